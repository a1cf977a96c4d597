package org.loopwright.ui.tests;

import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Setting;
import org.loopwright.ui.editors.BlockEditor;
import org.loopwright.ui.editors.OpenLoop;

/** A third party's property editor, written against the exported API alone. */
public final class DialEditor implements BlockEditor {
    @Override
    public Control createControl(Composite parent, OpenLoop loop, ConfiguredBlock block) {
        if (block.getType().equals("tests.broken")) {
            throw new IllegalStateException("This editor is meant to fail");
        }
        Setting gain = block.getSettings().get(0);
        Button button = new Button(parent, SWT.PUSH);
        Runnable show = () -> button.setText("Double " + gain.getValue());
        show.run();
        loop.onChange(button, show);
        button.addListener(
                SWT.Selection,
                event -> loop.execute(
                        SetCommand.create(loop.domain(), gain, Literals.SETTING__VALUE, "2 * " + gain.getValue())));
        return button;
    }
}
