package org.loopwright.charts.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A panel as it stood when drawing began. */
public record Strip(String title, List<Curve> curves, List<Double> limits) {
    Scale scale(double endSeconds) {
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        for (Curve curve : curves) {
            Points points = curve.points();
            for (int i = 0; i < points.size() && points.seconds()[i] <= endSeconds; i++) {
                if (!Double.isNaN(points.values()[i])) {
                    seen.accept(points.values()[i]);
                }
            }
        }
        return Scale.around(seen.getMin(), seen.getMax(), limits);
    }
}
