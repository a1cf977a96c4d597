package org.loopwright.ui.history.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loopwright.api.Port;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Points;
import org.loopwright.charts.Trace;
import org.loopwright.history.Replay;
import org.loopwright.history.Result;

/** What a replay of one controller gave. */
record Moves(String controller, List<String> changes, List<Replay.Move> samples, Replay.Verdict verdict) {
    private static final int MOST_PANELS = 12;

    /** One output of one sample. */
    record Line(Replay.Move move, int output) {
        String[] cells(boolean changed) {
            List<String> remarks = new ArrayList<>();
            if (!move.recorded().failure().isEmpty()) {
                remarks.add("failed: " + move.recorded().failure());
            }
            if (!move.replayed().isSameAs(move.recorded())) {
                remarks.add("the replay differs");
            }
            move.changed()
                    .map(Result::failure)
                    .filter(text -> !text.isEmpty())
                    .ifPresent(text -> remarks.add("the changed tuning fails: " + text));
            return new String[] {
                Clock.LOCAL.format(move.time(), "HH:mm:ss.S"),
                move.outputs().get(output).name(),
                number(move.recorded()),
                changed ? move.changed().map(this::number).orElse("") : number(move.replayed()),
                String.join("; ", remarks)
            };
        }

        private String number(Result result) {
            return Double.isNaN(result.output(output)) ? "" : Numbers.format(result.output(output), 6);
        }
    }

    List<Line> lines() {
        return samples.stream()
                .flatMap(move -> IntStream.range(0, move.outputs().size()).mapToObj(i -> new Line(move, i)))
                .toList();
    }

    /** How the changed tuning differs, as a sentence. */
    String difference() {
        double[] shifts = samples.stream()
                .flatMap(move -> move
                        .changed()
                        .filter(other -> !other.isSameAs(move.recorded()))
                        .map(other -> other.distance(move.recorded()))
                        .stream())
                .mapToDouble(shift -> shift)
                .toArray();
        return shifts.length == 0
                ? "makes the same moves."
                : "moves otherwise in " + Numbers.count(shifts.length, "sample") + ", by up to "
                        + Numbers.brief(Arrays.stream(shifts).max().orElse(0))
                        + ". The plant does not respond here; for that, use What If.";
    }

    /** One for each output, by its name and unit, since a deployment within the span may have changed the ports. */
    List<Panel> panels() {
        Map<List<String>, List<Line>> outputs = new LinkedHashMap<>();
        for (Line line : lines()) {
            Port port = line.move.outputs().get(line.output);
            outputs.computeIfAbsent(List.of(port.name(), port.unit().toString()), first -> new ArrayList<>())
                    .add(line);
        }
        return outputs.entrySet().stream()
                .limit(MOST_PANELS)
                .map(entry -> panel(entry.getKey(), entry.getValue()))
                .toList();
    }

    private Panel panel(List<String> port, List<Line> lines) {
        BiFunction<String, Function<Replay.Move, Optional<Result>>, Trace> trace = (name, result) -> new Trace(
                name,
                port.get(1),
                true,
                new Points(
                        lines.stream()
                                .mapToDouble(line -> line.move.time() / 1e6)
                                .toArray(),
                        lines.stream()
                                .mapToDouble(line -> result.apply(line.move)
                                        .map(found -> found.output(line.output))
                                        .orElse(Double.NaN))
                                .toArray()));
        List<Trace> traces = new ArrayList<>(List.of(trace.apply("recorded", move -> Optional.of(move.recorded()))));
        if (!changes.isEmpty()) {
            traces.add(trace.apply("changed", Replay.Move::changed));
        }
        if (changes.isEmpty() || !verdict.isExact()) {
            traces.add(trace.apply("replayed", move -> Optional.of(move.replayed())));
        }
        return new Panel(controller + "." + port.get(0), traces, List.of());
    }
}
