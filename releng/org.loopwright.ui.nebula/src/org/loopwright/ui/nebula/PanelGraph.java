package org.loopwright.ui.nebula;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.eclipse.draw2d.FigureUtilities;
import org.eclipse.draw2d.geometry.Dimension;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.nebula.visualization.xygraph.dataprovider.CircularBufferDataProvider;
import org.eclipse.nebula.visualization.xygraph.dataprovider.Sample;
import org.eclipse.nebula.visualization.xygraph.figures.Axis;
import org.eclipse.nebula.visualization.xygraph.figures.DefaultAxesFactory;
import org.eclipse.nebula.visualization.xygraph.figures.Trace.PointStyle;
import org.eclipse.nebula.visualization.xygraph.figures.Trace.TraceType;
import org.eclipse.nebula.visualization.xygraph.figures.XYGraph;
import org.eclipse.nebula.visualization.xygraph.linearscale.LinearScale;
import org.eclipse.swt.graphics.Color;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Points;
import org.loopwright.charts.Series;
import org.loopwright.charts.Trace;

/** One panel of an {@link Excerpt} as an XYGraph. */
final class PanelGraph {
    /** Of the runs before this one, the newest first. */
    static final List<TraceType> EARLIER =
            List.of(TraceType.DASH_LINE, TraceType.DASHDOT_LINE, TraceType.DASHDOTDOT_LINE);

    /** The same for all panels, so that their time axes line up. */
    private static final int AXIS_WIDTH = 76;
    /** Taking in a limit may stretch the value axis by this factor. */
    private static final double STRETCH = 4;

    private final XYGraph graph;
    private final Panel panel;
    private final TimeLine time;

    PanelGraph(Chart chart, Panel panel) {
        this.panel = panel;
        time = TimeLine.of(chart);
        graph = new XYGraph(new Axes(time));
        graph.setShowTitle(false);
        graph.setShowLegend(false);
        for (Axis axis : graph.getAxisList()) {
            axis.setFont(Look.small());
            axis.setTitleFont(Look.small());
            axis.setForegroundColor(Look.INK);
            axis.setShowMajorGrid(true);
            axis.setDashGridLine(false);
            axis.setMajorGridColor(Look.GRID);
            axis.setMinorTicksVisible(false);
        }
        graph.getPrimaryXAxis().setRange(time.onAxis(chart.startSeconds()), time.onAxis(chart.endSeconds()));
        graph.getPrimaryXAxis().setMajorTickMarkStepHint(90);
        graph.getPrimaryYAxis()
                .setTitle(panel.traces().stream()
                        .map(Trace::unit)
                        .filter(unit -> !unit.equals("1"))
                        .findFirst()
                        .orElse(""));
        scale(graph.getPrimaryYAxis());
        double[] span = {chart.startSeconds(), chart.endSeconds()};
        for (double limit : panel.limits()) {
            draw(new Points(span, new double[] {limit, limit}), false, Look.LIMIT, TraceType.DASH_LINE, 1);
        }
        // The first trace is the one that the panel is about, so it lies on top.
        for (int i = panel.traces().size() - 1; i >= 0; i--) {
            Trace trace = panel.traces().get(i);
            for (int age = 0; age < trace.earlier().size(); age++) {
                draw(trace.earlier().get(age), trace.stepped(), Look.trace(i), EARLIER.get(age % EARLIER.size()), 1);
            }
            draw(trace.plan(), trace.stepped(), Look.trace(i), TraceType.DOT_LINE, 2);
            draw(trace.series(), trace.stepped(), Look.trace(i), TraceType.SOLID_LINE, 2);
        }
    }

    XYGraph figure() {
        return graph;
    }

    /** The limits that would flatten the traces, and are not drawn. */
    List<Double> distantLimits() {
        return panel.limits().stream()
                .filter(limit -> !graph.getPrimaryYAxis().getRange().inRange(limit))
                .toList();
    }

    /** The time and each trace's value. */
    String readOut(double seconds) {
        StringJoiner lines = new StringJoiner("\n").add(time.inFull(seconds));
        for (Trace trace : panel.traces()) {
            double value = ((Points) trace.series()).valueAt(seconds, trace.stepped());
            lines.add(trace.name() + ": "
                    + (Double.isNaN(value) ? "no value" : Numbers.format(value, 4) + " " + trace.unit()));
        }
        return lines.toString();
    }

    private void scale(Axis axis) {
        DoubleSummaryStatistics values = panel.traces().stream()
                .flatMap(trace -> Stream.concat(Stream.of(trace.series(), trace.plan()), trace.earlier().stream()))
                .flatMapToDouble(series -> Arrays.stream(((Points) series).values()))
                .filter(Double::isFinite)
                .summaryStatistics();
        double low = values.getCount() == 0 ? 0 : values.getMin();
        double high = values.getCount() == 0 ? 1 : values.getMax();
        double size = Math.max(Math.abs(low), Math.abs(high));
        // An integrator's noise is drawn as a constant.
        if (high - low <= 1e-5 * size) {
            double half = size == 0 ? 1 : size / 20;
            low -= half;
            high += half;
        }
        double widest = STRETCH * (high - low);
        for (double limit : panel.limits()) {
            if (Math.max(high, limit) - Math.min(low, limit) <= widest) {
                low = Math.min(low, limit);
                high = Math.max(high, limit);
            }
        }
        // Nebula labels both ends of an axis, so they are made round.
        double step = Math.pow(10, Math.floor(Math.log10((high - low) / 3)));
        axis.setRange(Math.floor(low / step - 0.2) * step, Math.ceil(high / step + 0.2) * step);
    }

    /** Each stretch between gaps is a trace of its own, so that no line crosses a gap. */
    private void draw(Series series, boolean stepped, Color colour, TraceType type, int width) {
        Points points = (Points) series;
        int from = 0;
        for (int to = 0; to <= points.size(); to++) {
            if (to == points.size() || !Double.isFinite(points.values()[to])) {
                if (to > from) {
                    var trace = new org.eclipse.nebula.visualization.xygraph.figures.Trace(
                            "", graph.getPrimaryXAxis(), graph.getPrimaryYAxis(), samples(points, from, to, stepped));
                    trace.setTraceColor(colour);
                    trace.setTraceType(type);
                    trace.setLineWidth(width);
                    trace.setPointStyle(to - from == 1 ? PointStyle.POINT : PointStyle.NONE);
                    graph.addTrace(trace);
                }
                from = to + 1;
            }
        }
    }

    /** Steps get their corners here, since Nebula's own cannot be dashed. */
    private CircularBufferDataProvider samples(Points points, int from, int to, boolean stepped) {
        CircularBufferDataProvider samples = new CircularBufferDataProvider(true);
        samples.setBufferSize(2 * (to - from));
        for (int i = from; i < to; i++) {
            double at = time.onAxis(points.seconds()[i]);
            if (stepped && i > from) {
                samples.addSample(new Sample(at, points.values()[i - 1]));
            }
            samples.addSample(new Sample(at, points.values()[i]));
        }
        return samples;
    }

    /** Numbers are written as everywhere in Loopwright, whatever the locale, and times with their unit. */
    @NonNullByDefault({})
    private static final class Axes extends DefaultAxesFactory {
        private final TimeLine time;

        Axes(TimeLine time) {
            this.time = time;
        }

        @Override
        public Axis createXAxis() {
            Axis axis = new Axis("", false) {
                @Override
                public String format(Object value, boolean end) {
                    return time.label(((Number) value).doubleValue(), number(value, this));
                }

                /** It has no title to leave room for. */
                @Override
                public Dimension getPreferredSize(int width, int height) {
                    Dimension size = super.getPreferredSize(width, height);
                    return new Dimension(
                            size.width, size.height - FigureUtilities.getTextExtents("", Look.small()).height);
                }
            };
            axis.setTickLabelSide(LinearScale.LabelSide.Primary);
            return axis;
        }

        @Override
        public Axis createYAxis() {
            Axis axis = new Axis("", true) {
                @Override
                public String format(Object value, boolean end) {
                    return number(value, this);
                }

                @Override
                public Dimension getPreferredSize(int width, int height) {
                    Dimension size = super.getPreferredSize(width, height);
                    return new Dimension(Math.max(AXIS_WIDTH, size.width), size.height);
                }
            };
            axis.setOrientation(LinearScale.Orientation.VERTICAL);
            axis.setTickLabelSide(LinearScale.LabelSide.Primary);
            return axis;
        }

        /** To three digits of the span of the axis. */
        private static String number(Object value, Axis axis) {
            double span = axis.getRange().getUpper() - axis.getRange().getLower();
            double step = Math.pow(10, Math.floor(Math.log10(Math.abs(span))) - 2);
            return Numbers.format(Math.rint(((Number) value).doubleValue() / step) * step, 9);
        }
    }
}
