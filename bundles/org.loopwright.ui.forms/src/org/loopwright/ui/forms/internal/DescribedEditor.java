package org.loopwright.ui.forms.internal;

import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.editors.BlockEditor;
import org.loopwright.ui.editors.OpenLoop;

/** The form of any block type, made from its description. */
public class DescribedEditor implements BlockEditor {
    private Optional<TypeForm> form = Optional.empty();

    @Override
    public final Control createControl(Composite parent, OpenLoop loop, ConfiguredBlock block) {
        TypeForm parts = new TypeForm(parent, loop, block);
        arrange(parts);
        parts.form().refresh();
        form = Optional.of(parts);
        return parts.form().panel();
    }

    void arrange(TypeForm parts) {
        parts.model();
        parts.parameters("Settings", name -> true);
        parts.tables().forEach(table -> parts.form().table(parts.rows(table)));
        parts.rest();
    }

    @Override
    public final void reveal(Element owner, String field) {
        form.ifPresent(shown -> shown.reveal(owner, field));
    }
}
