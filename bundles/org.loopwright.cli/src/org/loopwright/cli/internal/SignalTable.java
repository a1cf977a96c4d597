package org.loopwright.cli.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.history.Channel;
import org.loopwright.history.History;
import org.loopwright.history.Span;
import org.loopwright.history.Value;

/** Recorded signals side by side, each with its quality. A value holds until the next. */
final class SignalTable {
    private static final int MOST_SIGNALS = 500;
    private static final Reading NOTHING = new Reading(Double.NaN, Reading.Quality.BAD);

    private final List<Channel> channels;
    private final List<Trace> traces = new ArrayList<>();
    private final Span span;

    private static final class Trace {
        private final Iterator<Value> values;
        private Reading now;
        private Optional<Value> next = Optional.empty();

        Trace(History history, Channel channel, Span span) {
            now = history.valuesBackwards(channel, new Span(0, span.from() - 1))
                    .findFirst()
                    .map(Value::reading)
                    .orElse(NOTHING);
            values = history.values(channel, span).iterator();
            fetch();
        }

        private void fetch() {
            next = values.hasNext() ? Optional.of(values.next()) : Optional.empty();
        }

        long nextTime() {
            return next.map(Value::time).orElse(Long.MAX_VALUE);
        }

        Reading at(long time) {
            while (nextTime() <= time) {
                now = next.orElseThrow().reading();
                fetch();
            }
            return now;
        }
    }

    SignalTable(History history, List<String> names, Span wanted) {
        List<Channel> known = history.channels();
        channels = names.stream()
                .flatMap(name -> find(name, known).stream())
                .distinct()
                .toList();
        if (channels.size() > MOST_SIGNALS) {
            throw new InputException(
                    "That names " + channels.size() + " signals, and a table takes " + MOST_SIGNALS + ". Name fewer.");
        }
        Span recorded = new Span(wanted.from(), Math.min(wanted.to(), history.newest()));
        span = recorded;
        channels.forEach(channel -> traces.add(new Trace(history, channel, recorded)));
    }

    private static List<Channel> find(String name, List<Channel> known) {
        List<Channel> exact =
                known.stream().filter(channel -> channel.name().equals(name)).toList();
        List<Channel> found = !exact.isEmpty()
                ? exact
                : known.stream()
                        .filter(channel -> channel.name().startsWith(name + ".")
                                || channel.name().startsWith(name + "["))
                        .toList();
        if (found.isEmpty()) {
            throw new InputException("The history has no signal " + Names.quote(name) + ". "
                    + Names.suggest(name, known.stream().map(Channel::name).toList()));
        }
        return found;
    }

    /** @param every without it, there is a row wherever one of the signals has a record */
    void give(Optional<Duration> every, Consumer<List<?>> rows) {
        List<String> header = new ArrayList<>(List.of("time"));
        for (Channel channel : channels) {
            header.add(channel.name() + (channel.unit().isEmpty() ? "" : " [" + channel.unit() + "]"));
            header.add(channel.name() + " quality");
        }
        rows.accept(header);
        long step = every.map(period -> Math.max(1, period.toNanos() / 1000)).orElse(0L);
        long time = nextRecord();
        if (step > 0 && time <= span.to()) {
            long first = traces.stream().anyMatch(trace -> trace.now.isUsable()) ? span.from() : time;
            time = first + Math.floorMod(-first, step);
        }
        for (; time <= span.to(); time = step > 0 ? time + step : nextRecord()) {
            List<Object> row = new ArrayList<>(List.of(HistoryOptions.format(time)));
            for (Trace trace : traces) {
                Reading reading = trace.at(time);
                row.add(Export.cell(reading.value()));
                row.add(reading.quality().name().toLowerCase(Locale.ROOT));
            }
            rows.accept(row);
        }
    }

    private long nextRecord() {
        return traces.stream().mapToLong(Trace::nextTime).min().orElse(Long.MAX_VALUE);
    }
}
