package org.loopwright.ui.diagram.internal;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.loopwright.ui.Colours;
import org.loopwright.ui.diagram.internal.sheet.Box;

/** Writes the strokes as SVG. Text stays text, so that it can be searched and edited. */
final class SvgPen extends Pen {
    private final StringBuilder svg = new StringBuilder();
    private String stroke = "";

    SvgPen(Box page) {
        append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        append(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%3$d\" height=\"%4$d\" viewBox=\"%1$d %2$d %3$d %4$d\""
                        + " font-family=\"DejaVu Sans, Verdana, sans-serif\">",
                page.x(), page.y(), page.width(), page.height());
        fill(Colours.PAPER, page);
    }

    String finish() {
        return svg + "</svg>\n";
    }

    private void append(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static String hex(Color colour) {
        return String.format(Locale.ROOT, "#%02x%02x%02x", colour.getRed(), colour.getGreen(), colour.getBlue());
    }

    private static String points(int... xy) {
        return IntStream.of(xy).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    @Override
    public Pen stroke(Color colour, double width, float... dashes) {
        String pattern = IntStream.range(0, dashes.length)
                .mapToObj(i -> Float.toString(dashes[i]))
                .collect(Collectors.joining(" "));
        stroke = "stroke=\"" + hex(colour) + "\" stroke-width=\"" + width + "\""
                + (pattern.isEmpty() ? "" : " stroke-dasharray=\"" + pattern + "\"");
        return this;
    }

    @Override
    public void line(int... xy) {
        append("<polyline points=\"%s\" fill=\"none\" %s/>", points(xy), stroke);
    }

    @Override
    public void polygon(Color fill, int... xy) {
        append("<polygon points=\"%s\" fill=\"%s\" %s/>", points(xy), hex(fill), stroke);
    }

    @Override
    void rounded(Color fill, Box box, int rx, int ry) {
        rectangle(fill, box, " rx=\"" + rx + "\" ry=\"" + ry + "\" " + stroke);
    }

    @Override
    void fill(Color colour, Box box) {
        rectangle(colour, box, "");
    }

    private void rectangle(Color fill, Box box, String more) {
        append(
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"%s/>",
                box.x(), box.y(), box.width(), box.height(), hex(fill), more);
    }

    @Override
    void text(String text, Type type, Color colour, Box box, double align) {
        String escaped = text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF]", " ");
        append(
                "<text x=\"%d\" y=\"%d\" font-size=\"%d\" font-weight=\"%s\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
                box.x() + (int) (align * box.width()),
                box.centre().y() + type.pixels / 3,
                type.pixels,
                type.style == SWT.BOLD ? "bold" : "normal",
                align == 0 ? "start" : align == 1 ? "end" : "middle",
                hex(colour),
                escaped);
    }
}
