package org.loopwright.diagram.pen;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the strokes as SVG. Text stays text, so that it can be searched and edited. */
public final class SvgPen extends Pen {
    private final StringBuilder svg = new StringBuilder();
    private String stroke = "";

    public SvgPen(Box page) {
        append(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%3$d\" height=\"%4$d\" viewBox=\"%1$d %2$d %3$d %4$d\""
                        + " font-family=\"DejaVu Sans, Verdana, sans-serif\">",
                page.x(), page.y(), page.width(), page.height());
        fill(Colour.PAPER, page);
    }

    /** One {@code svg} element, with no XML declaration. */
    public String finish() {
        return svg + "</svg>\n";
    }

    private void append(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static String hex(Colour colour) {
        return String.format(Locale.ROOT, "#%02x%02x%02x", colour.red(), colour.green(), colour.blue());
    }

    private static String points(int... xy) {
        return IntStream.of(xy).mapToObj(Integer::toString).collect(Collectors.joining(" "));
    }

    @Override
    public Pen stroke(Colour colour, double width, float... dashes) {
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
    public void polygon(Colour fill, int... xy) {
        append("<polygon points=\"%s\" fill=\"%s\" %s/>", points(xy), hex(fill), stroke);
    }

    @Override
    public void rounded(Colour fill, Box box, int rx, int ry) {
        rectangle(fill, box, " rx=\"" + rx + "\" ry=\"" + ry + "\" " + stroke);
    }

    @Override
    public void fill(Colour colour, Box box) {
        rectangle(colour, box, "");
    }

    private void rectangle(Colour fill, Box box, String more) {
        append(
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"%s/>",
                box.x(), box.y(), box.width(), box.height(), hex(fill), more);
    }

    @Override
    public void text(String text, Type type, Colour colour, Box box, double align) {
        String escaped = text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF]", " ");
        append(
                "<text x=\"%d\" y=\"%d\" font-size=\"%d\" font-weight=\"%s\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
                box.x() + (int) (align * box.width()),
                box.centre().y() + type.pixels / 3,
                type.pixels,
                type.bold ? "bold" : "normal",
                align == 0 ? "start" : align == 1 ? "end" : "middle",
                hex(colour),
                escaped);
    }
}
