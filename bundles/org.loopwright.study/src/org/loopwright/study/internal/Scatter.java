package org.loopwright.study.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.loopwright.charts.internal.Scale;
import org.loopwright.charts.internal.Step;

/** A dot for each run, as SVG. */
public final class Scatter {
    private static final int WIDTH = 368;
    private static final int HEIGHT = 240;
    private static final int LEFT = 62;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 26;
    private static final int BOTTOM = HEIGHT - 40;
    private static final int MOST_DOTS = 1000;
    private static final int LONGEST_TITLE = 56;

    private final StringBuilder svg = new StringBuilder();

    private Scatter() {}

    /** @param margin whether a value below 0 is a failure */
    public static String svg(List<double[]> points, String across, String up, boolean margin) {
        Scale x = scale(points, 0, List.of());
        Scale y = scale(points, 1, margin ? List.of(0.0) : List.of());
        Scatter plot = new Scatter();
        plot.add(
                "<svg width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d %2$d\" font-size=\"11\" role=\"img\">",
                WIDTH, HEIGHT);
        plot.text(up, 4, 16, "start\" font-weight=\"bold");
        plot.text(across, (LEFT + RIGHT) / 2.0, HEIGHT - 8, "middle");
        ticks(x, (tick, label) -> {
            plot.line(left(x, tick), TOP, left(x, tick), BOTTOM, "#ebebeb");
            plot.text(label, left(x, tick), BOTTOM + 14, "middle");
        });
        ticks(y, (tick, label) -> {
            plot.line(LEFT, top(y, tick), RIGHT, top(y, tick), margin && tick == 0 ? "#b02020" : "#ebebeb");
            plot.text(label, LEFT - 5, top(y, tick) + 4, "end");
        });
        plot.add(
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#b0b0b0\"/>",
                LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP);
        int stride = (points.size() - 1) / MOST_DOTS + 1;
        for (int i = 0; i < points.size(); i += stride) {
            double[] point = points.get(i);
            plot.add(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\" fill=\"%s\" opacity=\".6\"/>",
                    left(x, point[0]), top(y, point[1]), margin && point[1] < 0 ? "#c41e1e" : "#0072b2");
        }
        return plot.svg + "</svg>\n";
    }

    private static Scale scale(List<double[]> points, int axis, List<Double> limits) {
        DoubleSummaryStatistics seen =
                points.stream().mapToDouble(point -> point[axis]).summaryStatistics();
        return Scale.around(seen.getMin(), seen.getMax(), limits);
    }

    private static void ticks(Scale scale, BiConsumer<Double, String> tick) {
        Step step = scale.step(5);
        for (long i = (long) Math.ceil(scale.low() / step.size()); i * step.size() <= scale.high(); i++) {
            tick.accept(i * step.size(), scale.label(i * step.size(), step));
        }
    }

    private static double left(Scale scale, double value) {
        return LEFT + (RIGHT - LEFT) * (value - scale.low()) / (scale.high() - scale.low());
    }

    private static double top(Scale scale, double value) {
        return BOTTOM - (BOTTOM - TOP) * (value - scale.low()) / (scale.high() - scale.low());
    }

    private void line(double x1, double y1, double x2, double y2, String colour) {
        add("<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>", x1, y1, x2, y2, colour);
    }

    private void text(String text, double x, double y, String anchor) {
        String shown = text.length() <= LONGEST_TITLE
                ? text
                : text.substring(0, LONGEST_TITLE - 13) + "\u2026" + text.substring(text.length() - 12);
        add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"#333\">%s</text>", x, y, anchor, Html.escape(shown));
    }

    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }
}
