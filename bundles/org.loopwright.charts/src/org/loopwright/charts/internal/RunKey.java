package org.loopwright.charts.internal;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.util.List;

/** Tells which kind of line belongs to which run. */
final class RunKey {
    private static final int LINE = 16;
    private static final int SWATCH = 32;
    private static final int SPACE = 18;

    private RunKey() {}

    /** Returns the height that it took. */
    static int draw(Graphics2D graphics, List<String> runs, int top, int width) {
        graphics.setFont(Style.SMALL);
        FontMetrics metrics = graphics.getFontMetrics();
        int x = 8;
        int baseline = top + LINE - 3;
        for (int age = 0; age < runs.size(); age++) {
            String label = Style.fit(runs.get(age), metrics, width - SWATCH - 16);
            if (age > 0 && x + SWATCH + metrics.stringWidth(label) > width - 8) {
                x = 8;
                baseline += LINE;
            }
            graphics.setColor(age == 0 ? Style.TEXT : Style.earlier(Style.TEXT));
            graphics.setStroke(age == 0 ? Style.stroke(0) : Style.earlierStroke(age));
            graphics.drawLine(x, baseline - 4, x + SWATCH - 6, baseline - 4);
            graphics.setColor(age == 0 ? Style.TEXT : Style.MUTED);
            graphics.drawString(label, x + SWATCH, baseline);
            x += SWATCH + metrics.stringWidth(label) + SPACE;
        }
        return runs.isEmpty() ? 0 : baseline + 6 - top;
    }
}
