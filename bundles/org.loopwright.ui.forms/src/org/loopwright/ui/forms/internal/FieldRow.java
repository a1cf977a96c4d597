package org.loopwright.ui.forms.internal;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.ui.Colours;
import org.loopwright.ui.editors.OpenLoop;

/** A label, a field, its unit and its menu, and under them what is wrong with it. */
final class FieldRow {
    private static final int LABEL_WIDTH = 124;
    private static final int UNIT_WIDTH = 64;
    private static final int PADDING = 6;
    private static final int ALWAYS_FITS = 8;

    private final OpenLoop loop;
    private final Composite row;
    private final Label label;
    private final Entry entry;
    private final Label unit;
    private final Label arrow;
    private final Label remark;
    private Property property;
    private Optional<String> refusal = Optional.empty();

    FieldRow(Composite parent, OpenLoop loop, Property first) {
        this.loop = loop;
        property = first;
        row = Widgets.panel(parent, 4);
        label = Widgets.label(row, Colours.INK);
        GridDataFactory.swtDefaults().hint(LABEL_WIDTH, SWT.DEFAULT).applyTo(label);
        entry = new Entry(row, loop, first, this::ended);
        Text text = entry.control();
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .align(SWT.FILL, SWT.CENTER)
                .hint(UNIT_WIDTH, text.getLineHeight() + 6)
                .applyTo(text);
        unit = Widgets.label(row, Colours.FAINT);
        GridDataFactory.swtDefaults().applyTo(unit);
        arrow = Widgets.label(row, Colours.INK);
        arrow.setText(" \u25be ");
        arrow.setToolTipText("Choices and actions (Alt+Down)");
        GridDataFactory.swtDefaults().applyTo(arrow);
        remark = Widgets.label(row, Colours.ERROR);
        ((GridData) remark.getLayoutData()).horizontalSpan = 4;
        arrow.addListener(SWT.MouseUp, event -> openMenu());
        text.addListener(SWT.MouseUp, event -> {
            if (event.button == 1 && !property.choices().isEmpty()) {
                openMenu();
            }
        });
        text.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.ARROW_DOWN && (event.stateMask & SWT.ALT) != 0) {
                event.doit = false;
                openMenu();
            }
        });
        text.addListener(SWT.Resize, event -> event.display.asyncExec(() -> ended(refusal)));
        show(first);
    }

    private void ended(Optional<String> why) {
        refusal = why;
        if (!row.isDisposed()) {
            show(property);
        }
    }

    private List<Property.Action> menu() {
        return property.menu(text -> ended(property.set(loop, text)));
    }

    private void openMenu() {
        loop.commitTyping();
        if (!row.isDisposed() && !menu().isEmpty()) {
            FormPane.explain(row, property.explanation());
            Widgets.popUp(entry.control(), menu());
        }
    }

    void show(Property now) {
        property = now;
        entry.show(now);
        Widgets.write(label, now.label());
        label.setToolTipText(LegacyActionTools.escapeMnemonics(now.explanation()));
        entry.control().setToolTipText(LegacyActionTools.escapeMnemonics(now.value()));
        Widgets.write(unit, now.unit());
        arrow.setVisible(!menu().isEmpty());
        List<Problem> problems =
                refusal.map(why -> List.of(Problem.error(Location.NONE, why))).orElseGet(() -> now.problems(loop));
        Widgets.report(remark, problems, isCut(now.value()) ? now.value() : now.converted());
        if (now.isEditable()) {
            entry.control().setBackground(problems.stream().anyMatch(Problem::isError) ? Widgets.WRONG : Colours.PAPER);
        }
    }

    /** A value that its field cannot show whole is repeated under it. */
    private boolean isCut(String value) {
        int room = entry.control().getSize().x - PADDING;
        if (room <= 0 || value.length() < ALWAYS_FITS) {
            return false;
        }
        GC pen = new GC(label);
        try {
            return pen.stringExtent(value).x > room;
        } finally {
            pen.dispose();
        }
    }

    Control control() {
        return row;
    }

    void focus() {
        FormPane.focus(entry.control());
        entry.control().selectAll();
    }
}
