package org.loopwright.charts.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loopwright.charts.Band;
import org.loopwright.charts.Points;
import org.loopwright.charts.Series;
import org.loopwright.charts.Trace;

/** What of a trace lies on the time axis, as it stood when drawing began. */
record Curve(
        String name,
        String unit,
        boolean stepped,
        Points points,
        List<Points> earlier,
        Points plan,
        List<Band.Edges> ranges) {
    /** All that needs room on the value axis. */
    Stream<Points> lines() {
        return Stream.of(
                        Stream.of(points, plan),
                        earlier.stream(),
                        ranges.stream().flatMap(range -> Stream.of(range.low(), range.high())))
                .flatMap(lines -> lines);
    }

    static Curve of(Trace trace, TimeScale time, int pixels) {
        Function<Series, Points> visible = series -> series.points(time.startSeconds(), time.endSeconds(), pixels)
                .clipped(time.startSeconds(), time.endSeconds(), trace.stepped());
        return new Curve(
                trace.name(),
                trace.unit(),
                trace.stepped(),
                visible.apply(trace.series()),
                trace.earlier().stream().map(visible).toList(),
                visible.apply(trace.plan()),
                trace.series() instanceof Band band ? band.ranges() : List.of());
    }
}
