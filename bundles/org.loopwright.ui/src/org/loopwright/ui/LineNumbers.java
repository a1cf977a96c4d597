package org.loopwright.ui;

import org.eclipse.swt.custom.Bullet;
import org.eclipse.swt.custom.LineStyleEvent;
import org.eclipse.swt.custom.ST;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GlyphMetrics;

/** Numbers in the margin of a text, whose long lines go on indented. */
public final class LineNumbers {
    private LineNumbers() {}

    public static void number(StyledText text, LineStyleEvent line, Color colour) {
        StyleRange number = new StyleRange();
        number.foreground = colour;
        number.metrics = new GlyphMetrics(
                0,
                0,
                text.getLineHeight() * (String.valueOf(text.getLineCount()).length() + 3) / 2);
        line.bullet = new Bullet(ST.BULLET_NUMBER | ST.BULLET_TEXT, number);
        line.bullet.text = " ";
        line.wrapIndent = number.metrics.width + 2 * text.getLineHeight();
        line.bulletIndex = text.getLineAtOffset(line.lineOffset);
    }
}
