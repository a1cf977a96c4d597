package org.loopwright.ui.trends.internal;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Points;
import org.loopwright.charts.Series;
import org.loopwright.charts.Trace;
import org.loopwright.engine.Column;
import org.loopwright.ui.LiveFeed;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Recorded;
import org.loopwright.ui.Run;
import org.loopwright.ui.Runs;

/** Makes the chart of a loop's runs, as its board says. */
public final class RunCharts {
    /** How much of a plant's past is shown before the user asks for more. */
    private static final double LEAD_SECONDS = 600;

    private RunCharts() {}

    /** The present run if it has recorded anything, and the earlier ones that are shown; the newest first. */
    static List<Run> shown(Runs runs, Board board) {
        return Stream.concat(runs.current().stream(), runs.earlier().stream())
                .filter(run -> run.recorded().isPresent())
                .limit(board.isOverlaid() ? Long.MAX_VALUE : 1)
                .toList();
    }

    /** The rows that the trends are about. */
    static Optional<Recorded> newest(LoopDocument document, Board board) {
        return document.feed()
                .map(LiveFeed::recorded)
                .or(() -> shown(document.runs(), board).stream().findFirst().flatMap(Run::recorded));
    }

    /** Also brings the board up to date. */
    static Chart of(LiveFeed feed, Board board) {
        board.use(feed.recorded());
        List<Panel> panels = board.groups().stream()
                .map(group -> panel(group, List.of(feed.recorded()), feed::plan))
                .toList();
        TimeWindow window = board.window();
        window.advance(
                feed.oldestSeconds(),
                Math.max(feed.oldestSeconds(), feed.firstSeconds() - LEAD_SECONDS),
                Math.max(feed.reachedSeconds(), planned(panels)),
                feed.reachedSeconds(),
                true);
        return new Chart(
                "",
                window.from(),
                window.to(),
                panels,
                List.of(feed.recorded().title()),
                feed.recorded().past().map(past -> ZoneId.systemDefault()));
    }

    private static double planned(List<Panel> panels) {
        return panels.stream()
                .flatMap(panel -> panel.traces().stream())
                .flatMapToDouble(trace -> Arrays.stream(trace.plan().seconds()))
                .max()
                .orElse(0);
    }

    /** Also brings the board up to date. Empty before the first run. */
    public static Optional<Chart> of(Runs runs, Board board) {
        List<Run> shown = shown(runs, board);
        if (shown.isEmpty()) {
            return Optional.empty();
        }
        Run newest = shown.get(0);
        board.use(newest.recorded().orElseThrow());
        List<Recorded> rows =
                shown.stream().map(run -> run.recorded().orElseThrow()).toList();
        List<Panel> panels = board.groups().stream()
                .map(group -> panel(group, rows, newest::plan))
                .toList();
        // While a run lasts, its plans are cut off at its end, or the axis would creep at each sample.
        double end = shown.stream()
                .mapToDouble(run -> run.isOver()
                        ? run.reachedSeconds()
                        : run.recorded().orElseThrow().durationSeconds())
                .reduce(newest.isOver() ? planned(panels) : 0, Math::max);
        TimeWindow window = board.window();
        window.advance(end, newest.reachedSeconds(), !newest.isOver());
        List<String> labels = Runs.labels(shown);
        boolean plain = shown.size() == 1
                && !labels.get(0).contains(":")
                && runs.current().equals(Optional.of(newest));
        return Optional.of(new Chart("", window.from(), window.to(), panels, plain ? List.of() : labels));
    }

    static Panel panel(Group group, List<Recorded> runs, IntFunction<Points> plans) {
        Recorded newest = runs.get(0);
        List<Trace> traces = new ArrayList<>();
        Set<Double> limits = new LinkedHashSet<>();
        for (String signal : group.signals()) {
            int place = newest.place(signal).orElseThrow();
            Column column = newest.columns().get(place);
            List<Series> earlier =
                    runs.stream().skip(1).map(run -> series(run, column)).toList();
            traces.add(new Trace(
                    signal, column.unit(), column.stepped(), newest.series(place), earlier, plans.apply(place)));
            limits.addAll(newest.limits(place));
        }
        return new Panel(group.title().isEmpty() ? group.signals().get(0) : group.title(), traces, List.copyOf(limits));
    }

    /** A signal whose unit has been changed since is no longer the same. */
    private static Series series(Recorded run, Column wanted) {
        OptionalInt place = run.place(wanted.name());
        return place.isPresent() && run.columns().get(place.getAsInt()).unit().equals(wanted.unit())
                ? run.series(place.getAsInt())
                : Points.NONE;
    }
}
