package org.loopwright.charts.internal;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.charts.Band;
import org.loopwright.charts.Points;

/** Draws one panel's curves: the earlier runs at the back, then the plans, then the present run. */
record Lines(Strip strip, Axes axes, Rectangle area) {
    /** Rows further apart than this many pixels are marked, so that nobody takes the line between them for data. */
    private static final int MARKED = 12;

    boolean hasRoom() {
        return area.width > 10 && area.height > 10;
    }

    /**
     * Touches nothing outside its area, and leaves {@code graphics} as it is.
     *
     * @param raster the image that {@code graphics} draws on, if it does
     */
    void draw(Graphics2D graphics, Optional<BufferedImage> raster) {
        Graphics2D inside = (Graphics2D) graphics.create();
        inside.translate(area.x, area.y);
        inside.clipRect(0, 0, area.width + 1, area.height + 1);
        inside.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        List<Curve> curves = strip.curves();
        markFuture(inside);
        for (int i = curves.size() - 1; i >= 0; i--) {
            Curve curve = curves.get(i);
            inside.setColor(Style.faded(Style.colour(i), 0x38));
            curve.ranges().forEach(range -> inside.fill(between(range)));
            for (int age = curve.earlier().size(); age > 0; age--) {
                Outline outline = outline(curve.earlier().get(age - 1), curve);
                inside.setColor(Style.faded(Style.colour(i), 0x20));
                fill(inside, outline, raster);
                inside.setColor(Style.earlier(Style.colour(i)));
                stroke(inside, outline, Style.earlierStroke(age));
            }
        }
        List<Outline> outlines =
                curves.stream().map(curve -> outline(curve.points(), curve)).toList();
        for (int i = 0; i < outlines.size(); i++) {
            inside.setColor(Style.faded(Style.colour(i), 0x50));
            fill(inside, outlines.get(i), raster);
        }
        // The first trace is the one that the panel is about, so it lies on top.
        for (int i = outlines.size() - 1; i >= 0; i--) {
            inside.setColor(Style.colour(i));
            inside.setStroke(Style.PLAN);
            inside.draw(outline(curves.get(i).plan(), curves.get(i)).lines());
            stroke(inside, outlines.get(i), Style.stroke(i));
            markRows(inside, curves.get(i).points());
        }
        axes.noteDistantLimits(inside, new Rectangle(area.getSize()), strip.limits());
        inside.dispose();
    }

    private Path2D between(Band.Edges range) {
        Path2D path = new Path2D.Double();
        int count = range.low().size();
        for (int i = 0; i < 2 * count; i++) {
            Points edge = i < count ? range.low() : range.high();
            int at = i < count ? i : 2 * count - 1 - i;
            double x = axes.time().share(edge.seconds()[at]) * area.width;
            double y = axes.scale().shareFromTop(edge.values()[at]) * area.height;
            if (Double.isFinite(y) && path.getCurrentPoint() == null) {
                path.moveTo(x, y);
            } else if (Double.isFinite(y)) {
                path.lineTo(x, y);
            }
        }
        return path;
    }

    /** Noise is clearer as a plain thin line, which is also many times quicker to draw. */
    private static void stroke(Graphics2D graphics, Outline outline, Stroke stroke) {
        boolean rough = outline.isRough();
        graphics.setStroke(rough ? Style.THIN : stroke);
        smooth(graphics, !rough);
        graphics.draw(outline.lines());
        smooth(graphics, true);
    }

    private static void smooth(Graphics2D graphics, boolean on) {
        graphics.setRenderingHint(
                RenderingHints.KEY_ANTIALIASING,
                on ? RenderingHints.VALUE_ANTIALIAS_ON : RenderingHints.VALUE_ANTIALIAS_OFF);
    }

    private void fill(Graphics2D graphics, Outline outline, Optional<BufferedImage> raster) {
        raster.ifPresentOrElse(
                image -> outline.tint(image, area, Objects.requireNonNull(graphics.getColor())),
                () -> graphics.fill(outline.bands()));
    }

    private Outline outline(Points points, Curve curve) {
        return new Outline(points, curve.stepped(), axes.time(), axes.scale(), area.width, area.height);
    }

    /** Shades what lies between now and the end of the plans. */
    private void markFuture(Graphics2D graphics) {
        int now = right(strip.curves().stream().map(Curve::points));
        int end = right(strip.curves().stream().map(Curve::plan));
        if (end > now) {
            graphics.setColor(Style.FUTURE);
            graphics.fillRect(now, 0, end - now, area.height);
            graphics.setColor(Style.MUTED);
            graphics.setStroke(Style.THIN);
            graphics.drawLine(now, 0, now, area.height);
            graphics.setFont(Style.SMALL);
            if (end - now > graphics.getFontMetrics().stringWidth("plan") + 4) {
                graphics.drawString("plan", now + 3, area.height - 4);
            }
        }
    }

    private int right(Stream<Points> lines) {
        return (int) lines.filter(points -> points.size() > 0)
                .mapToDouble(points -> axes.time().share(points.seconds()[points.size() - 1]) * area.width)
                .max()
                .orElse(0);
    }

    private void markRows(Graphics2D graphics, Points points) {
        if (points.size() < 2 || right(Stream.of(points)) < MARKED * points.size()) {
            return;
        }
        for (int i = 0; i < points.size(); i++) {
            double share = axes.time().share(points.seconds()[i]);
            // A point on the frame is where the line was cut off.
            if (share > 0 && share < 1 && Double.isFinite(points.values()[i])) {
                double y = axes.scale().shareFromTop(points.values()[i]) * area.height;
                graphics.fill(new Ellipse2D.Double(share * area.width - 1.5, y - 1.5, 4, 4));
            }
        }
    }
}
