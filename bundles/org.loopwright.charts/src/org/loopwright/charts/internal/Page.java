package org.loopwright.charts.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;

/** Lays the panels out in columns, each of which has its time axis at the bottom. */
public final class Page {
    public static final int MOST_COLUMNS = 3;

    private static final int LOWEST_GOOD_ROW = 110;
    private static final int NARROWEST_COLUMN = 280;
    private static final int TITLE_HEIGHT = 24;
    private static final int TIME_LABELS_HEIGHT = 16;
    /** Holds half of the last time label. */
    private static final int RIGHT_MARGIN = 25;

    private static final int ROW_GAP = 5;

    private Page() {}

    public static BufferedImage draw(String title, double endSeconds, List<Strip> strips, int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.setColor(Color.WHITE);
            graphics.fillRect(0, 0, width, height);
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            graphics.setColor(Style.TEXT);
            graphics.setFont(Style.TITLE);
            graphics.drawString(Style.fit(title, graphics.getFontMetrics(), width - 16), 8, 18);

            List<Strip> shown = strips.isEmpty() ? List.of(new Strip("No signals", List.of(), List.of())) : strips;
            TimeScale time = TimeScale.until(end(endSeconds, strips));
            int top = title.isBlank() ? 2 : TITLE_HEIGHT;
            int available = height - top - TIME_LABELS_HEIGHT;
            int columns = columns(shown.size(), width, available);
            int rows = rows(shown.size(), columns);
            for (int column = 0; column * rows < shown.size(); column++) {
                drawColumn(
                        graphics,
                        shown.subList(column * rows, Math.min(shown.size(), (column + 1) * rows)),
                        time,
                        new Rectangle(column * (width / columns), top, width / columns, available / rows));
            }
        } finally {
            graphics.dispose();
        }
        return image;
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

    private static double end(double wanted, List<Strip> strips) {
        if (wanted > 0 && Double.isFinite(wanted)) {
            return Math.max(wanted, 1e-12);
        }
        return strips.stream()
                .flatMap(strip -> strip.curves().stream().map(Curve::points))
                .filter(points -> points.size() > 0)
                .mapToDouble(points -> points.seconds()[points.size() - 1])
                .filter(last -> last > 1e-12)
                .max()
                .orElse(1);
    }

    /** @param cell the place of the column's first panel */
    private static void drawColumn(Graphics2D graphics, List<Strip> strips, TimeScale time, Rectangle cell) {
        List<Axes> axes = strips.stream()
                .map(strip -> new Axes(time, strip.scale(time.endSeconds()), cell.height))
                .toList();
        // One margin for the column aligns its time axes; its least size keeps a live chart from jumping.
        int margin = axes.stream().mapToInt(each -> each.labelWidth(graphics)).reduce(32, Math::max) + 10;
        int width = cell.width - margin - RIGHT_MARGIN;
        for (int row = 0; row < strips.size(); row++) {
            Strip strip = strips.get(row);
            int top = cell.y + row * cell.height;
            Header header = new Header(graphics, strip, width + RIGHT_MARGIN - 4, 1 + cell.height / 75);
            header.draw(graphics, cell.x + margin, top);
            Rectangle area = new Rectangle(
                    cell.x + margin, top + header.height(), width, cell.height - header.height() - ROW_GAP);
            if (area.width > 10 && area.height > 10) {
                axes.get(row).draw(graphics, area, strip.limits(), row == strips.size() - 1);
                drawCurves(graphics, strip, axes.get(row), area);
            }
        }
    }

    private static void drawCurves(Graphics2D graphics, Strip strip, Axes axes, Rectangle area) {
        List<Outline> outlines = strip.curves().stream()
                .map(curve -> new Outline(curve, axes.time(), axes.scale(), area.width, area.height))
                .toList();
        Graphics2D inside = (Graphics2D) graphics.create();
        inside.translate(area.x, area.y);
        inside.clipRect(0, 0, area.width + 1, area.height + 1);
        inside.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        for (int i = 0; i < outlines.size(); i++) {
            inside.setColor(new Color(Style.colour(i).getRGB() & 0x50ffffff, true));
            inside.fill(outlines.get(i).bands());
        }
        // The first trace is the one that the panel is about, so it lies on top.
        for (int i = outlines.size() - 1; i >= 0; i--) {
            inside.setColor(Style.colour(i));
            inside.setStroke(Style.stroke(i));
            inside.draw(outlines.get(i).lines());
        }
        inside.dispose();
        axes.noteDistantLimits(graphics, area, strip.limits());
    }
}
