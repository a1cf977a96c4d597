package org.loopwright.cli.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.loopwright.api.Explanation;
import org.loopwright.api.Trajectory;
import org.loopwright.history.Gap;
import org.loopwright.history.History;
import org.loopwright.history.Note;
import org.loopwright.history.Span;
import org.loopwright.runtime.RecordedLoops;

/** The tables of a history, but for its signals' values. */
record HistoryTables(History history, Span span, Consumer<List<?>> rows) {
    void channels() {
        rows.accept(List.of("signal", "unit"));
        history.channels().forEach(channel -> rows.accept(List.of(channel.name(), channel.unit())));
    }

    /** @param sources blocks or signals; empty for all */
    void events(Predicate<Note> wanted, List<String> sources) {
        rows.accept(List.of("time", "level", "source", "message", "user"));
        history.events(span)
                .filter(wanted)
                .filter(note -> sources.isEmpty()
                        || sources.stream().anyMatch(name -> (note.source() + ".").startsWith(name + ".")))
                .forEach(note -> rows.accept(List.of(
                        HistoryOptions.format(note.time()), note.level(), note.source(), note.message(), note.user())));
    }

    void explanations(List<String> controllers) {
        rows.accept(List.of(
                "time",
                "controller",
                "loop time [s]",
                "status",
                "failure",
                "iterations",
                "solve time [s]",
                "active limits",
                "gave way"));
        controllers.forEach(name -> history.explanations(name, span).forEach(sample -> {
            Explanation why = sample.explanation();
            rows.accept(List.of(
                    HistoryOptions.format(sample.time()),
                    name,
                    sample.loopTime(),
                    why.status(),
                    sample.failure(),
                    why.iterations(),
                    sample.solveSeconds(),
                    String.join("; ", why.active()),
                    why.gaveWay().stream().map(Object::toString).collect(Collectors.joining("; "))));
        }));
    }

    void plans(List<String> controllers) {
        rows.accept(List.of("time", "controller", "port", "ahead [s]", "value"));
        controllers.forEach(name -> history.explanations(name, span).forEach(sample -> {
            for (Trajectory path : sample.explanation().plan()) {
                for (int i = 0; i < path.times().length; i++) {
                    rows.accept(List.of(
                            HistoryOptions.format(sample.time()),
                            name,
                            path.port(),
                            path.times()[i] - sample.loopTime(),
                            Export.cell(path.values()[i])));
                }
            }
        }));
    }

    void gaps() {
        rows.accept(List.of("from", "to", "reason"));
        for (Gap gap : history.gaps(span)) {
            String end = gap.span().to() == Span.ALL.to()
                    ? ""
                    : HistoryOptions.format(gap.span().to());
            rows.accept(List.of(HistoryOptions.format(gap.span().from()), end, gap.reason()));
        }
    }

    void loops() {
        rows.accept(List.of("time", "revision", "loop", "deployed by", "deployed with", "tuned since"));
        for (var run : history.runs(span)) {
            rows.accept(List.of(
                    HistoryOptions.format(run.time()),
                    run.revision(),
                    run.title(),
                    run.user(),
                    String.join(
                            "; ",
                            history.loop(run.revision())
                                    .map(RecordedLoops::options)
                                    .orElse(List.of())),
                    String.join("; ", run.sets())));
        }
    }
}
