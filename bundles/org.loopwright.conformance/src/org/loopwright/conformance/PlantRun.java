package org.loopwright.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Emulation;
import org.loopwright.engine.Outline;
import org.loopwright.engine.RunOptions;

/** One compartment on the engine, with the contract in place of its wires. */
final class PlantRun {
    /** Odd values can make a sound model so fast that it would never reach the end. */
    private static final int MOST_STEPS = 2000;

    private final Emulation emulation;
    private final List<Emulation.Point> points;
    private final double[] start;
    private final double period;

    PlantRun(Specimen specimen) {
        feedInputs(specimen);
        emulation = Emulation.prepare(specimen.project(), specimen.library(), RunOptions.of(Optional.empty()));
        points = emulation.points();
        period = Durations.seconds(specimen.period());
        start = IntStream.range(0, points.size()).mapToDouble(emulation::read).toArray();
    }

    /** @throws InputException if it cannot be built */
    static BlockOutline outline(Specimen specimen) {
        Outline outline = Outline.of(specimen.project(), specimen.library());
        return Optional.ofNullable(outline.blocks().get(Specimen.BLOCK))
                .orElseThrow(() -> new InputException(outline.problems()));
    }

    private static void feedInputs(Specimen specimen) {
        for (BlockOutline.Terminal input : outline(specimen).inputs()) {
            for (String member : input.optional() ? List.<String>of() : input.members()) {
                String dot = member.isEmpty() || member.startsWith("[") ? "" : ".";
                specimen.setIfAbsent(input.name() + dot + member, "1");
            }
        }
    }

    /** The engine turns an exception into a message that names its class, which tells a user nothing. */
    static void assertExplained(Problem problem, String cause) {
        assertFalse(
                problem.message().matches("(?s).*\\w\\.\\w*(Exception|Error)\\b.*"),
                () -> "With " + cause + " it threw: " + problem);
    }

    void close() {
        emulation.close();
    }

    int[] inputs() {
        return IntStream.range(0, points.size())
                .filter(i -> points.get(i).writable())
                .toArray();
    }

    String name(int point) {
        return points.get(point).name();
    }

    Range range(int point) {
        return points.get(point).range();
    }

    void write(int input, double value) {
        emulation.write(input, range(input).clamp(value));
    }

    /** Every ten periods the inputs go up by a tenth, or to 1 from 0, and back. */
    double[] stirAndAdvance(int count, int stops) {
        if (count % 10 == 5) {
            for (int input : inputs()) {
                write(input, count % 20 > 10 ? start[input] : start[input] == 0 ? 1 : 1.1 * start[input]);
            }
        }
        return advance(stops);
    }

    /** Goes on by a period, in which all must be well, and returns every value. */
    double[] advance(int stops) {
        double from = emulation.time();
        double[] values = start;
        for (int stop = 1; stop <= stops; stop++) {
            emulation.advance(from + period * stop / stops, () -> false);
            assertEquals(Optional.empty(), emulation.failure());
            values = IntStream.range(0, points.size())
                    .mapToDouble(emulation::read)
                    .toArray();
        }
        for (int i = 0; i < values.length; i++) {
            // The integrator may overshoot a limit by its tolerance.
            assertEquals(
                    range(i).clamp(values[i]),
                    values[i],
                    1e-6 * Math.max(1, Math.abs(values[i])),
                    name(i) + " left its limits at " + emulation.time() + " s");
            assertTrue(Double.isFinite(values[i]), name(i) + " is " + values[i]);
        }
        return values;
    }

    void survives(String cause) {
        AtomicInteger steps = new AtomicInteger();
        emulation.advance(3 * period, () -> steps.incrementAndGet() > MOST_STEPS);
        double[] values =
                IntStream.range(0, points.size()).mapToDouble(emulation::read).toArray();
        emulation.failure().ifPresent(problem -> assertExplained(problem, cause));
        assertTrue(
                emulation.failure().isPresent() || Arrays.stream(values).allMatch(Double::isFinite),
                () -> "With " + cause + " it goes on, at " + Arrays.toString(values));
    }
}
