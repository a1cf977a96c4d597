package org.loopwright.ui.operate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.Problem;
import org.loopwright.ui.Colours;

/** Coloured lines of text that wrap, scroll and can be copied. */
final class Lines {
    record Line(String text, Color ink, boolean bold) {
        static Line of(String text) {
            return of(text, Colours.INK);
        }

        static Line of(String text, Color ink) {
            return new Line(text, ink, false);
        }

        static Line of(Problem problem) {
            return of((problem.isError() ? "Error: " : "Warning: ") + Work.line(problem), Colours.of(problem));
        }

        static Line heading(String text) {
            return new Line(text, Colours.INK, true);
        }
    }

    private final StyledText text;
    private List<Line> shown = List.of();

    /** @param height in lines */
    Lines(Composite parent, int height, boolean growing) {
        StyledText area = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL | SWT.BORDER);
        area.setAlwaysShowScrollBars(false);
        area.setMargins(4, 2, 4, 2);
        area.setBackground(Colours.PAPER);
        area.setCaret(null);
        GridDataFactory.fillDefaults()
                .grab(true, growing)
                .hint(1, height * area.getLineHeight())
                .applyTo(area);
        text = area;
    }

    StyledText control() {
        return text;
    }

    void show(List<Line> lines) {
        if (lines.equals(shown)) {
            return;
        }
        shown = List.copyOf(lines);
        StringJoiner all = new StringJoiner("\n");
        List<StyleRange> styles = new ArrayList<>();
        for (Line line : lines) {
            String plain = Parts.oneLine(line.text);
            all.add(plain);
            styles.add(new StyleRange(
                    all.length() - plain.length(), plain.length(), line.ink, null, line.bold ? SWT.BOLD : SWT.NORMAL));
        }
        int top = text.getTopPixel();
        text.setText(all.toString());
        text.setStyleRanges(styles.toArray(StyleRange[]::new));
        text.setTopPixel(top);
    }
}
