package org.loopwright.charts.internal;

import java.util.List;
import java.util.function.Function;
import org.loopwright.charts.Points;
import org.loopwright.charts.Series;
import org.loopwright.charts.Trace;

/** What of a trace lies on the time axis, as it stood when drawing began. */
record Curve(String name, String unit, boolean stepped, Points points, List<Points> earlier, Points plan) {
    static Curve of(Trace trace, TimeScale time, int pixels) {
        Function<Series, Points> visible = series -> series.points(time.startSeconds(), time.endSeconds(), pixels)
                .clipped(time.startSeconds(), time.endSeconds(), trace.stepped());
        return new Curve(
                trace.name(),
                trace.unit(),
                trace.stepped(),
                visible.apply(trace.series()),
                trace.earlier().stream().map(visible).toList(),
                visible.apply(trace.plan()));
    }
}
