package org.loopwright.runtime;

import java.util.List;
import org.loopwright.charts.Points;
import org.loopwright.history.Channel;
import org.loopwright.history.History;
import org.loopwright.history.Span;
import org.loopwright.history.Value;

/** Reads a history for a chart, whose times are seconds since 1970. */
public final class Trends {
    private Trends() {}

    public static Span span(double fromSeconds, double toSeconds) {
        return new Span(
                Math.round(Math.max(0, fromSeconds) * 1e6), Math.min(Span.ALL.to(), Math.round(toSeconds * 1e6)));
    }

    /** A bad value is a gap. */
    public static Points fetch(History history, Channel channel, double fromSeconds, double toSeconds, int intervals) {
        List<Value> values = history.trend(channel, span(fromSeconds, toSeconds), intervals);
        return new Points(
                values.stream().mapToDouble(value -> value.time() / 1e6).toArray(),
                values.stream().mapToDouble(value -> value.reading().value()).toArray());
    }
}
