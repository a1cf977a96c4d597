package org.loopwright.ui.forms.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Layout;
import org.eclipse.swt.widgets.Text;

/**
 * Lays out a {@link FieldRow}: name, field, unit and arrow on a line, and the remark under them. It measures text itself,
 * since asking GTK for the size of each widget makes a long form take a second to appear.
 */
final class FieldLayout extends Layout {
    private static final int NAME_WIDTH = 124;
    private static final int UNIT_WIDTH = 44;
    private static final int ARROW_WIDTH = 18;
    private static final int GAP = 5;
    private static final int PADDING = 5;

    private final Label name;
    private final Text field;
    private final Label unit;
    private final Label arrow;
    private final Label remark;
    private final Map<String, Point> extents = new HashMap<>();

    FieldLayout(Label name, Text field, Label unit, Label arrow, Label remark) {
        this.name = name;
        this.field = field;
        this.unit = unit;
        this.arrow = arrow;
        this.remark = remark;
    }

    private Point extent(String text) {
        return Objects.requireNonNull(extents.computeIfAbsent(text, key -> {
            GC pen = new GC(name);
            try {
                return pen.stringExtent(key);
            } finally {
                pen.dispose();
            }
        }));
    }

    /** Whether the field, as it is laid out now, is too short for this text. */
    boolean cuts(String text) {
        int room = field.getSize().x - PADDING;
        return room > 0 && !text.isEmpty() && extent(text).x > room;
    }

    private int nameHeight() {
        Point text = extent(name.getText());
        return text.x > NAME_WIDTH ? name.computeSize(NAME_WIDTH, SWT.DEFAULT).y : text.y;
    }

    private int lineHeight() {
        return Math.max(nameHeight(), extent(name.getText()).y + 2 * PADDING) + 2;
    }

    private int remarkHeight(int width) {
        return remark.getText().isEmpty() ? 0 : remark.computeSize(width, SWT.DEFAULT).y + 2;
    }

    @Override
    protected Point computeSize(@Nullable Composite row, int width, int height, boolean flush) {
        int wide = Math.max(width, 2 * NAME_WIDTH);
        return new Point(wide, lineHeight() + remarkHeight(wide));
    }

    @Override
    protected void layout(@Nullable Composite row, boolean flush) {
        int width = name.getParent().getSize().x;
        int line = lineHeight();
        int text = extent(name.getText()).y;
        int unitWidth = unit.getText().isEmpty() ? 0 : Math.max(UNIT_WIDTH, extent(unit.getText()).x + 2) + GAP;
        int end = width - ARROW_WIDTH - unitWidth;
        name.setBounds(0, (line - nameHeight()) / 2, NAME_WIDTH, nameHeight());
        field.setBounds(
                NAME_WIDTH + GAP,
                (line - text) / 2 - PADDING,
                Math.max(1, end - NAME_WIDTH - GAP - 1),
                text + 2 * PADDING);
        if (unitWidth > 0) {
            unit.setBounds(end + GAP, (line - text) / 2, unitWidth - GAP, text);
        }
        unit.setVisible(unitWidth > 0);
        arrow.setBounds(width - ARROW_WIDTH, (line - text) / 2, ARROW_WIDTH, text);
        if (!remark.getText().isEmpty()) {
            remark.setBounds(0, line + 1, width, remarkHeight(width) - 2);
        }
        name.getParent().redraw();
    }
}
