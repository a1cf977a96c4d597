package org.loopwright.ui.operate.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.charts.Backfill;
import org.loopwright.charts.Points;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.history.Channel;
import org.loopwright.history.Explained;
import org.loopwright.history.History;
import org.loopwright.history.Run;
import org.loopwright.history.Span;
import org.loopwright.runtime.Legend;
import org.loopwright.runtime.RecordedLoops;
import org.loopwright.runtime.Setup;
import org.loopwright.runtime.Trends;
import org.loopwright.ui.LiveFeed;

/** Gives the online trends what the nodes' histories hold: the past, the limits and the plans. It has a thread of its own. */
final class Outlook {
    private static final long PAUSE_NANOS = 1_000_000_000;
    private static final int TURNS_BETWEEN_EXTENTS = 60;

    private record Seen(Picture picture, LiveFeed feed) {}

    private final Function<String, History> nodes;
    private final Library library;
    private final Map<String, Explained> samples = new HashMap<>();
    private final Map<String, String> owners = new ConcurrentHashMap<>();
    private volatile Optional<Seen> seen = Optional.empty();
    private volatile Optional<Supplier<Setup>> drawn = Optional.empty();
    private volatile boolean closed;
    private List<Object> legendOf = List.of();
    private Optional<Legend> legend = Optional.empty();
    private double oldest = Double.POSITIVE_INFINITY;

    /** @param nodes gives a node's history by its name */
    Outlook(Function<String, History> nodes, Library library) {
        this.nodes = nodes;
        this.library = library;
    }

    void start() {
        Work.start("Following plans", () -> {
            for (long turn = 0; !closed; LockSupport.parkNanos(PAUSE_NANOS)) {
                Optional<Seen> now = seen.filter(last -> !Double.isNaN(last.picture.time()));
                if (now.isPresent()) {
                    follow(now.get(), turn++ % TURNS_BETWEEN_EXTENTS == 0 || Double.isInfinite(oldest));
                }
            }
        });
    }

    void see(Picture picture, LiveFeed feed) {
        picture.samples.forEach((name, sample) -> owners.put(name, sample.node()));
        seen = Optional.of(new Seen(picture, feed));
    }

    /** The editor's loop stands in where the one that runs cannot be read from a history. */
    void offer(Supplier<Setup> setup) {
        drawn = Optional.of(setup);
    }

    /** Each signal's past is with the node that owns it. */
    Backfill.Source past(List<Column> columns) {
        Map<String, String> units = new HashMap<>();
        columns.forEach(column -> units.put(column.name(), column.unit()));
        return (signal, from, to, intervals) -> Trends.fetch(
                nodes.apply(owners.getOrDefault(signal, "")),
                new Channel(signal, units.getOrDefault(signal, "")),
                from,
                to,
                intervals);
    }

    private void follow(Seen now, boolean extent) {
        List<History> histories = now.picture.nodes.stream()
                .filter(node -> node.isFresh(now.picture.now))
                .map(node -> nodes.apply(node.node()))
                .toList();
        if (extent) {
            oldest = histories.stream()
                    .flatMap(history -> attempt(history::oldest).stream())
                    .filter(time -> time > 0)
                    .mapToDouble(time -> time / 1e6)
                    .min()
                    .orElse(oldest);
        }
        now.feed.reachBack(oldest);
        learn(histories);
        legend.ifPresent(known -> {
            known.limits().forEach(now.feed::limits);
            now.feed.plans(plans(known, now.picture));
        });
    }

    /** The trends say why a history cannot be read, so that is not told here again. */
    private static <T> Optional<T> attempt(Supplier<T> work) {
        try {
            return Optional.ofNullable(work.get());
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private void learn(List<History> histories) {
        long end = Span.ALL.to();
        List<Run> runs = histories.stream()
                .flatMap(history -> attempt(() -> history.runs(new Span(end, end))).orElse(List.of()).stream())
                .toList();
        Optional<Supplier<Setup>> own = drawn;
        if (legendOf.contains(runs) && (legendOf.size() == 1 || legendOf.contains(own))) {
            return;
        }
        Optional<Setup> recorded =
                attempt(() -> RecordedLoops.at(histories, end)).flatMap(found -> found);
        legendOf = recorded.isPresent() ? List.of(runs) : List.of(runs, own);
        legend = recorded.or(() -> own.flatMap(Outlook::attempt))
                .flatMap(setup -> attempt(() -> new Legend(setup, library)));
    }

    /** Where several controllers plan a signal, the last one counts, which is the lowest. */
    private Map<String, Points> plans(Legend known, Picture picture) {
        Map<String, Points> plans = new HashMap<>();
        Map<String, List<String>> explainers = new HashMap<>();
        for (Picture.Member member : picture.members.values()) {
            History history = nodes.apply(member.node());
            Optional<Long> sampled = member.status()
                    .filter(status -> member.fresh() && status.delivering())
                    .map(status -> status.sampled());
            if (sampled.isPresent()
                    && explainers
                            .computeIfAbsent(
                                    member.node(),
                                    node -> attempt(history::explainers).orElse(List.of()))
                            .contains(member.name())) {
                Optional<Explained> last = Optional.ofNullable(samples.get(member.name()))
                        .filter(sample -> sample.loopTime() == Durations.seconds(sampled.get()))
                        .or(() -> attempt(() -> history.explanationAt(member.name(), Span.ALL.to()))
                                .flatMap(found -> found));
                last.ifPresent(sample -> {
                    samples.put(member.name(), sample);
                    known.plans(member.name(), sample)
                            .forEach((signal, path) -> plans.put(signal, new Points(path.times(), path.values())));
                });
            }
        }
        return plans;
    }

    void close() {
        closed = true;
    }
}
