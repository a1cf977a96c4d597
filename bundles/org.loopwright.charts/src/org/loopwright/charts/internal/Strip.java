package org.loopwright.charts.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.loopwright.charts.Panel;

/** A panel as it stood when drawing began. */
record Strip(String title, List<Curve> curves, List<Double> limits) {
    static Strip of(Panel panel, TimeScale time, int pixels) {
        return new Strip(
                panel.title(),
                panel.traces().stream()
                        .map(trace -> Curve.of(trace, time, pixels))
                        .toList(),
                panel.limits());
    }

    Scale scale() {
        DoubleSummaryStatistics seen = curves.stream()
                .flatMap(Curve::lines)
                .flatMapToDouble(points -> Arrays.stream(points.values()))
                .filter(Double::isFinite)
                .summaryStatistics();
        return Scale.around(seen.getMin(), seen.getMax(), limits);
    }
}
