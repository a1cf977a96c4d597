package org.loopwright.charts.internal;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;

/** A panel's title and unit, followed by its legend on as few lines as it takes. */
final class Header {
    private static final int LINE = 15;
    private static final int SWATCH = 16;
    private static final int SPACE = 10;
    private static final int SHORTEST_NAME = 60;

    private record Entry(String name, int x, int line) {}

    private final FontMetrics metrics;
    private final int width;
    private final int mostLines;
    private final String title;
    private final String unit;
    private final int unitX;
    private final int legendX;
    private final List<String> names;
    private final List<Entry> entries;

    Header(Graphics2D graphics, Strip strip, int width, int mostLines) {
        this.width = width;
        this.mostLines = mostLines;
        metrics = graphics.getFontMetrics(Style.SMALL);
        List<String> units = strip.curves().stream().map(Curve::unit).distinct().toList();
        boolean shared = units.size() == 1;
        boolean titleSaysAll =
                strip.curves().size() == 1 && strip.curves().get(0).name().equals(strip.title());
        names = strip.curves().stream()
                .filter(curve -> !titleSaysAll)
                .map(curve -> curve.name() + (shared ? "" : bracketed(curve.unit())))
                .toList();
        unit = Style.fit(shared ? bracketed(units.get(0)) : "", metrics, width / 3);
        int room = width - metrics.stringWidth(unit);
        FontMetrics bold = graphics.getFontMetrics(Style.HEADING);
        title = Style.fit(strip.title(), bold, names.isEmpty() || mostLines > 1 ? room : room * 2 / 3);
        unitX = bold.stringWidth(title);
        legendX = unitX + metrics.stringWidth(unit) + SPACE;
        entries = arrange();
    }

    private static String bracketed(String unit) {
        return unit.isBlank() || unit.equals("1") ? "" : " [" + unit + "]";
    }

    int height() {
        return LINE * (entries.isEmpty() ? 1 : entries.get(entries.size() - 1).line() + 1) + 3;
    }

    /** Shortens the names until all fit; failing that, leaves room to count the rest. */
    private List<Entry> arrange() {
        for (int longest = width - SWATCH; longest >= SHORTEST_NAME; longest = longest * 9 / 10) {
            List<Entry> placed = flow(longest, width);
            if (placed.size() == names.size()) {
                return placed;
            }
        }
        return flow(SHORTEST_NAME, width - metrics.stringWidth(" +" + names.size()));
    }

    private List<Entry> flow(int longest, int right) {
        List<Entry> placed = new ArrayList<>();
        int x = legendX;
        int line = 0;
        for (String name : names) {
            String shown = Style.fit(name, metrics, longest);
            int needed = SWATCH + metrics.stringWidth(shown);
            if (x + needed > right) {
                x = 0;
                if (++line == mostLines) {
                    break;
                }
            }
            placed.add(new Entry(shown, x, line));
            x += needed + SPACE;
        }
        return placed;
    }

    void draw(Graphics2D graphics, int left, int top) {
        int baseline = top + LINE - 2;
        graphics.setColor(Style.TEXT);
        graphics.setFont(Style.HEADING);
        graphics.drawString(title, left, baseline);
        graphics.setFont(Style.SMALL);
        graphics.drawString(unit, left + unitX, baseline);
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            int x = left + entry.x();
            int y = baseline + entry.line() * LINE;
            graphics.setColor(Style.colour(i));
            graphics.setStroke(Style.stroke(i));
            graphics.drawLine(x, y - 4, x + SWATCH - 4, y - 4);
            graphics.drawLine(x, y - 5, x + SWATCH - 4, y - 5);
            graphics.setColor(Style.MUTED);
            graphics.drawString(entry.name(), x + SWATCH, y);
        }
        if (entries.size() < names.size()) {
            String rest = "+" + (names.size() - entries.size());
            graphics.drawString(rest, left + width - metrics.stringWidth(rest), top + height() - 5);
        }
    }
}
