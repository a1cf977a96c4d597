package org.loopwright.charts.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Picture;

/** Lays the panels out in columns, each of which has its time axis at the bottom. */
public final class Page {
    public static final int MOST_COLUMNS = 3;

    private static final int LOWEST_GOOD_ROW = 110;
    private static final int NARROWEST_COLUMN = 280;
    private static final int TITLE_HEIGHT = 24;
    private static final int TIME_LABELS_HEIGHT = Picture.TIME_AXIS_HEIGHT - 4;
    /** Holds half of the last time label. */
    private static final int RIGHT_MARGIN = 25;

    private static final int ROW_GAP = 5;

    private Page() {}

    /**
     * @param raster the image that it draws on, if it does, where several threads can each fill a panel
     * @return each panel's frame
     */
    public static List<Rectangle> draw(
            Graphics2D graphics, Chart chart, int width, int height, int mostColumns, Optional<BufferedImage> raster) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Style.TEXT);
        graphics.setFont(Style.TITLE);
        graphics.drawString(Style.fit(chart.title(), graphics.getFontMetrics(), width - 16), 8, 18);
        int top = chart.title().isBlank() ? 2 : TITLE_HEIGHT;
        top += RunKey.draw(graphics, chart.runs(), top, width);

        TimeScale time = TimeScale.of(chart.startSeconds(), end(chart)).on(chart.clock());
        List<Strip> shown = chart.panels().isEmpty()
                ? List.of(new Strip("No signals", List.of(), List.of()))
                : chart.panels().stream()
                        .map(panel -> Strip.of(panel, time, width))
                        .toList();
        int available = height - top - TIME_LABELS_HEIGHT;
        int columns = Math.min(mostColumns, columns(shown.size(), width, available));
        int rows = rows(shown.size(), columns);
        // The rows' remainder goes to the top, so that the time axis is always at the same height.
        top += Math.max(0, available) % rows;
        List<Lines> panels = new ArrayList<>();
        for (int column = 0; column * rows < shown.size(); column++) {
            panels.addAll(drawColumn(
                    graphics,
                    shown.subList(column * rows, Math.min(shown.size(), (column + 1) * rows)),
                    time,
                    new Rectangle(column * (width / columns), top, width / columns, available / rows)));
        }
        List<Lines> legible = panels.stream().filter(Lines::hasRoom).toList();
        (raster.isPresent() ? legible.parallelStream() : legible.stream())
                .forEach(panel -> panel.draw(graphics, raster));
        return panels.stream().limit(chart.panels().size()).map(Lines::area).toList();
    }

    /** As few as give each panel a readable height. */
    public static int columns(int panels, int width, int height) {
        int most = Math.min(MOST_COLUMNS, width / NARROWEST_COLUMN);
        int best = 1;
        for (int columns = 2; columns <= most && height / rows(panels, best) < LOWEST_GOOD_ROW; columns++) {
            best = rows(panels, columns) < rows(panels, best) ? columns : best;
        }
        return best;
    }

    private static int rows(int panels, int columns) {
        return (panels - 1) / columns + 1;
    }

    private static double end(Chart chart) {
        double start = chart.startSeconds();
        if (chart.endSeconds() > start && Double.isFinite(chart.endSeconds())) {
            return Math.max(chart.endSeconds(), start + 1e-12);
        }
        return chart.panels().stream()
                .flatMap(panel -> panel.traces().stream())
                .map(trace -> trace.series().points(Double.MAX_VALUE, Double.MAX_VALUE, 1))
                .filter(points -> points.size() > 0)
                .mapToDouble(points -> points.seconds()[points.size() - 1])
                .filter(last -> last > start + 1e-12)
                .max()
                .orElse(start + 1);
    }

    /**
     * Draws the headings and axes, and returns what is left to draw.
     *
     * @param cell the place of the column's first panel
     */
    private static List<Lines> drawColumn(Graphics2D graphics, List<Strip> strips, TimeScale time, Rectangle cell) {
        List<Axes> axes = strips.stream()
                .map(strip -> new Axes(time, strip.scale(), cell.height))
                .toList();
        // One margin for the column aligns its time axes; its least size keeps a live chart from jumping.
        int margin = axes.stream().mapToInt(each -> each.labelWidth(graphics)).reduce(32, Math::max) + 10;
        int width = cell.width - margin - RIGHT_MARGIN;
        List<Lines> panels = new ArrayList<>();
        for (int row = 0; row < strips.size(); row++) {
            Strip strip = strips.get(row);
            int top = cell.y + row * cell.height;
            Header header = new Header(graphics, strip, width + RIGHT_MARGIN - 4, 1 + cell.height / 75);
            header.draw(graphics, cell.x + margin, top);
            Rectangle area = new Rectangle(
                    cell.x + margin, top + header.height(), width, cell.height - header.height() - ROW_GAP);
            Lines lines = new Lines(strip, axes.get(row), area);
            if (lines.hasRoom()) {
                axes.get(row).draw(graphics, area, strip.limits(), row == strips.size() - 1);
            }
            panels.add(lines);
        }
        return panels;
    }
}
