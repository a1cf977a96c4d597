package org.loopwright.ui.forms.internal;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Rectangle;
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
    private static final Color OUTLINE = new Color(190, 196, 204);

    private final OpenLoop loop;
    private final Composite row;
    private final Label label;
    private final Entry entry;
    private final Label unit;
    private final Label arrow;
    private final Label remark;
    private final FieldLayout layout;
    private boolean wrong;
    private Property property;
    private Optional<String> refusal = Optional.empty();

    FieldRow(Composite parent, OpenLoop loop, Property first) {
        this.loop = loop;
        property = first;
        row = new Composite(parent, SWT.NONE);
        Widgets.stretch(row);
        label = new Label(row, SWT.WRAP);
        entry = new Entry(row, loop, first, this::ended);
        Text text = entry.control();
        unit = new Label(row, SWT.NONE);
        arrow = new Label(row, SWT.CENTER);
        arrow.setText("\u25be");
        remark = new Label(row, SWT.WRAP);
        remark.setLayoutData(new GridData());
        layout = new FieldLayout(label, text, unit, arrow, remark);
        row.setLayout(layout);
        // A field with a border of its own is half as high again on GTK.
        row.addListener(SWT.Paint, event -> {
            Rectangle box = text.getBounds();
            event.gc.setForeground(OUTLINE);
            event.gc.drawRectangle(box.x - 1, box.y - 1, box.width + 1, box.height + 1);
        });
        label.addListener(
                SWT.MouseEnter,
                event -> label.setToolTipText(LegacyActionTools.escapeMnemonics(property.explanation())));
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
        text.addListener(SWT.Resize, event -> remark());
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
        Widgets.write(unit, now.unit());
        arrow.setVisible(!menu().isEmpty());
        remark();
    }

    /** What is wrong, or else the value once more if its field cuts it off or it is in another unit. */
    private void remark() {
        List<Problem> problems =
                refusal.map(why -> List.of(Problem.error(Location.NONE, why))).orElseGet(() -> property.problems(loop));
        Widgets.report(remark, problems, layout.cuts(property.value()) ? property.value() : property.converted());
        boolean now = problems.stream().anyMatch(Problem::isError);
        if (now != wrong) {
            wrong = now;
            entry.control().setBackground(now ? Widgets.WRONG : null);
            entry.control().setForeground(now ? Colours.INK : null);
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
