package org.loopwright.charts.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.loopwright.base.Numbers;

/** One panel's frame, grid, tick labels and limits. */
record Axes(TimeScale time, Scale scale, int rowHeight) {
    private static final int PIXELS_PER_TIME_TICK = 62;

    private Step valueStep() {
        return scale.step(Math.min(10, rowHeight / 28));
    }

    /** Labels such as 3 d 2 h 5 min need twice the room, and those of a clock somewhat more. */
    private int tickPixels() {
        if (time.clock().isPresent()) {
            return PIXELS_PER_TIME_TICK * 3 / 2;
        }
        return time.isLate() ? 2 * PIXELS_PER_TIME_TICK : PIXELS_PER_TIME_TICK;
    }

    int labelWidth(Graphics2D graphics) {
        var metrics = graphics.getFontMetrics(Style.SMALL);
        return Math.max(
                metrics.stringWidth(scale.label(scale.low(), valueStep())),
                metrics.stringWidth(scale.label(scale.high(), valueStep())));
    }

    /** The labels lie outside {@code area}. */
    void draw(Graphics2D graphics, Rectangle area, List<Double> limits, boolean withTimeLabels) {
        Step timeStep = time.step(area.width / tickPixels());
        Step valueStep = valueStep();
        // The slack keeps a tick at the very end from being lost to rounding.
        NumberAxis x = axis(
                time.start(),
                time.end() + 1e-9 * (time.end() - time.start()),
                timeStep,
                value -> time.label(value, timeStep));
        NumberAxis y = axis(scale.low(), scale.high(), valueStep, value -> scale.label(value, valueStep));
        x.setTickLabelsVisible(withTimeLabels);
        x.setTickLabelInsets(new RectangleInsets(4, 0, 0, 0));
        y.setTickLabelsVisible(area.height >= 24);

        XYPlot plot = new XYPlot(new DefaultXYDataset(), x, y, new XYLineAndShapeRenderer());
        plot.setBackgroundPaint(null);
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setFixedDomainAxisSpace(new AxisSpace());
        plot.setFixedRangeAxisSpace(new AxisSpace());
        plot.setOutlinePaint(Style.FRAME);
        plot.setOutlineStroke(Style.THIN);
        plot.setDomainGridlinePaint(Style.GRID);
        plot.setDomainGridlineStroke(Style.THIN);
        plot.setRangeGridlinePaint(Style.GRID);
        plot.setRangeGridlineStroke(Style.THIN);
        limits.stream()
                .filter(scale::contains)
                .forEach(limit -> plot.addRangeMarker(new ValueMarker(limit, Style.LIMITS, Style.LIMIT)));
        // All of its lines are level or upright, and smoothing them would only cost time.
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        plot.draw(graphics, (Rectangle) area.clone(), null, null, null);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }

    /** Names the nearest limit beyond each edge. */
    void noteDistantLimits(Graphics2D graphics, Rectangle area, List<Double> limits) {
        if (area.height < 30) {
            return;
        }
        List<Double> finite = limits.stream().filter(Double::isFinite).toList();
        finite.stream()
                .filter(limit -> limit > scale.high())
                .min(Double::compare)
                .ifPresent(limit -> note(graphics, "↑ limit " + Numbers.brief(limit), area, area.y + 12));
        finite.stream()
                .filter(limit -> limit < scale.low())
                .max(Double::compare)
                .ifPresent(limit -> note(graphics, "↓ limit " + Numbers.brief(limit), area, area.y + area.height - 3));
    }

    private static void note(Graphics2D graphics, String text, Rectangle area, int baseline) {
        graphics.setFont(Style.SMALL);
        int width = graphics.getFontMetrics().stringWidth(text);
        int x = area.x + area.width - width - 4;
        graphics.setColor(new Color(0xb0ffffff, true));
        graphics.fillRect(x - 2, baseline - 10, width + 4, 12);
        graphics.setColor(Style.MUTED);
        graphics.drawString(text, x, baseline);
    }

    private static NumberAxis axis(double low, double high, Step step, DoubleFunction<String> label) {
        NumberAxis axis = new NumberAxis();
        axis.setRange(low, high);
        axis.setTickUnit(new NumberTickUnit(step.size()) {
            private static final long serialVersionUID = 1L;

            @Override
            public String valueToString(double value) {
                return label.apply(value);
            }
        });
        axis.setTickLabelFont(Style.SMALL);
        axis.setTickLabelPaint(Style.MUTED);
        axis.setTickMarkPaint(Style.FRAME);
        axis.setAxisLineVisible(false);
        return axis;
    }
}
