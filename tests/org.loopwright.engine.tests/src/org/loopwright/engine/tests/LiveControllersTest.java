package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Outcome;
import org.loopwright.engine.tests.Bench.Kind;

/** What a live plant asks of every type of controller. */
class LiveControllersTest {
    /** Those that iterate stop within 1e-6 of a range of at most 100; the others repeat every bit. */
    private static double tolerance(Kind kind) {
        return Set.of(Kind.MPC_RADAU, Kind.MIN_MAX, Kind.HYBRID).contains(kind) ? 1e-4 : 0;
    }

    @Test
    void everyTypeIsOnTheBench() {
        assertEquals(
                Runs.LIBRARY.controllers().stream().map(ControllerType::id).collect(Collectors.toSet()),
                Arrays.stream(Kind.values()).map(Kind::type).collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @EnumSource
    void goesOnAsBeforeWhenItIsReplacedByItsLike(Kind kind) {
        Bench calm = new Bench(kind);
        Bench replaced = new Bench(kind);
        for (int time = 1; time < 40; time++) {
            calm.wanted = time < 3 ? 3 : 4;
            replaced.wanted = calm.wanted;
            assertArrayEquals(calm.runTo(time).applied, replaced.runTo(time).applied, tolerance(kind), time + " s");
            if (time % 6 == 5) {
                Controller next = kind.create();
                next.takeOver(replaced.controller);
                replaced.controller = next;
            }
        }
    }

    /** At 131 s the loops have settled, and neither the machine nor the vessel is about to switch. */
    @ParameterizedTest
    @EnumSource
    void resumesWithoutABumpAfterARestart(Kind kind) {
        for (double gap : kind == Kind.HYBRID || kind == Kind.STATE_MACHINE ? List.of(2.5) : List.of(2.5, 1e6)) {
            Bench bench = new Bench(kind).runTo(131);
            double before = bench.applied[0];
            Map<String, double[]> memory = bench.controller.memory();
            assertTrue(memory.values().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
            bench.holdTo(131 + gap).restart(kind.create(), memory).runTo(131.5 + gap);
            // A filter that doubts its estimate again moves towards the measurement, which the load sets 0.5 apart.
            assertEquals(before, bench.applied[0], kind.type().equals("estimator") ? 0.5 : 0.01, gap + " s");
        }
    }

    @Test
    void aFilterKeepsItsEstimateThroughARestart() {
        Bench bench = new Bench(Kind.EXTENDED_FILTER).runTo(50);
        double before = bench.applied[0];
        bench.y = Double.NaN;
        bench.holdTo(500)
                .restart(Kind.EXTENDED_FILTER.create(), bench.controller.memory())
                .sample();
        assertEquals(before, bench.applied[0], 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"STATE_MACHINE, state, 15", "HYBRID, mode, 5", "HYBRID, mode, 16"})
    void aRestartDoesNotMoveTheNextSwitch(Kind kind, String output, int at) {
        Bench calm = new Bench(kind);
        Bench cut = new Bench(kind).runTo(at);
        cut.holdTo(at + 2).restart(kind.create(), cut.controller.memory());
        for (int time = at + 3; time < 45; time++) {
            assertEquals(calm.runTo(time).output(output), cut.runTo(time).output(output), time + " s");
        }
    }

    @Test
    void theLongestStayCountsTheTimeBeforeARestart() {
        Bench bench = new Bench(Kind.HYBRID).runTo(5);
        Map<String, double[]> memory = new HashMap<>(bench.controller.memory());
        memory.get("stay")[0] = 5 - 93;
        bench.restart(Kind.HYBRID.create(), memory).sample();
        assertEquals(100 - 93, bench.output("stay"), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 60})
    void aStayThatEndedDuringAnOutageIsFollowedByTheNext(double overdue) {
        Bench bench = new Bench(Kind.HYBRID).runTo(5);
        bench.holdTo(bench.output("stay") + overdue).restart(Kind.HYBRID.create(), bench.controller.memory());
        assertEquals(Outcome.OK, bench.sample());
        assertEquals(2, bench.output("mode"));
    }

    @ParameterizedTest
    @EnumSource
    void ignoresDamagedMemory(Kind kind) {
        Map<String, double[]> sound = new Bench(kind).runTo(12).controller.memory();
        double[] expected = new Bench(kind).holdTo(12).runTo(15).applied;
        List<UnaryOperator<double[]>> damages = List.of(
                values -> Arrays.copyOf(values, values.length + 1),
                values -> new double[0],
                values -> Arrays.stream(values).map(value -> Double.NaN).toArray(),
                values -> Arrays.stream(values)
                        .map(value -> Double.POSITIVE_INFINITY)
                        .toArray());
        for (UnaryOperator<double[]> damage : damages) {
            Map<String, double[]> memory = new HashMap<>(sound);
            memory.replaceAll((key, values) -> damage.apply(values));
            Bench bench = new Bench(kind).holdTo(12);
            assertArrayEquals(expected, bench.restart(bench.controller, memory).runTo(15).applied);
        }
        for (String lost : sound.keySet()) {
            Map<String, double[]> memory = new HashMap<>(sound);
            memory.put(lost, new double[] {Double.NaN});
            Bench bench = new Bench(kind).holdTo(12);
            assertTrue(
                    Arrays.stream(bench.restart(bench.controller, memory).runTo(15).applied)
                            .allMatch(Double::isFinite),
                    lost);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PID", "P", "PFC", "LINEAR_MPC", "MPC_QP", "MPC_RADAU", "MIN_MAX", "LINEARISED"})
    void startsFromWhatThePlantHolds(Kind kind) {
        Bench bench = new Bench(kind);
        bench.applied[0] = 7;
        bench.y = 7;
        bench.wanted = 7;
        bench.sample();
        // The robust laws hedge against a gain that is 1 % off.
        assertEquals(7, bench.applied[0], kind == Kind.MIN_MAX || kind == Kind.LINEARISED ? 0.07 : 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"STATE_MACHINE, state, 1", "HYBRID, mode, 1"})
    void startsInTheModeThatThePlantIsIn(Kind kind, String output, int place) {
        Bench bench = new Bench(kind);
        bench.applied[place] = 2;
        assertEquals(2, bench.runTo(1).output(output));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"HYBRID", "STATE_MACHINE"})
    void settlesAlikeWhenSamplesAreSkippedOrLate(Kind kind) {
        Bench regular = new Bench(kind);
        Bench irregular = new Bench(kind);
        regular.load = 0;
        irregular.load = 0;
        Random random = new Random(1);
        for (double time = 0; time < 150; time += random.nextInt(3) == 0 ? 2 : 0.3 + 1.4 * random.nextDouble()) {
            assertEquals(Outcome.OK, irregular.holdTo(time).sample());
            if (kind.type().equals("estimator")) {
                // With a perfect model and start there is nothing to correct, if it predicts over the true interval.
                assertEquals(irregular.y, irregular.output("yEstimate"), 1e-5);
            }
        }
        assertEquals(regular.runTo(150).y, irregular.y, 0.01);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.5", "2, 2", "50, 2"})
    void pidIntegratesOverTheTrueIntervalButMakesUpOnlyOneSample(double interval, double counted) {
        Bench bench = new Bench(Kind.PID).runTo(0.1);
        double before = bench.applied[0];
        bench.holdTo(interval).y = 2;
        bench.sample();
        assertEquals(counted / 8, bench.applied[0] - before, 1e-12);
    }

    @Test
    void pidKeepsItsProportionalActionWhenThePlantRoundsItsOutput() {
        Bench exact = new Bench(Kind.PID);
        Bench rounded = new Bench(Kind.PID);
        for (int time = 1; time < 20; time++) {
            rounded.runTo(time).applied[0] = (float) rounded.applied[0];
            assertEquals(exact.runTo(time).applied[0], rounded.applied[0], 1e-6);
        }
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"PID", "P", "PFC", "CALCULATION", "STATE_MACHINE", "STEP_TEST", "MODEL_WATCH"})
    void aSolverGivesUpWheneverItsTimeRunsOutAndThenRecovers(Kind kind) {
        Bench bench = new Bench(kind);
        int expiries = 0;
        for (int allowed = 0; ; allowed = 2 * allowed + 1) {
            AtomicInteger left = new AtomicInteger(allowed);
            bench.timeIsUp = () -> false;
            assertEquals(Outcome.OK, bench.sample());
            bench.timeIsUp = () -> left.getAndDecrement() <= 0;
            Outcome outcome = bench.holdTo(bench.time() + 1).sample();
            if (left.get() >= 0) {
                assertEquals(Outcome.OK, outcome);
                break;
            }
            assertEquals(Optional.of("it used up its time budget"), outcome.failure(), "After " + allowed);
            expiries++;
        }
        assertTrue(expiries > 0);
    }

    @ParameterizedTest
    @EnumSource
    void onlySetPointsAndCommandsAreMarkedAsSuch(Kind kind) {
        Set<String> wishes = Set.of("setpoint", "manual", "manualOutput", "ySetpoint", "command", "r");
        kind.create().inputs().stream()
                // The coordinator's compartments declare theirs too.
                .forEach(port -> assertEquals(
                        wishes.contains(port.name().replaceFirst("^._", "")), port.isSetpoint(), port.name()));
    }
}
