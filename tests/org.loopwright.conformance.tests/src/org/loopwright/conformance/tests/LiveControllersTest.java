package org.loopwright.conformance.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.api.Outcome;
import org.loopwright.conformance.Bench;

/** What each of our controllers promises on a live plant, beyond the contract. */
class LiveControllersTest {
    private static Bench loaded(Ours kind) {
        return kind.bench().load(kind == Ours.HYBRID ? 0 : 0.5);
    }

    private static Bench restart(Bench bench, Ours kind) {
        return bench.restart(kind.specimen().controller(), bench.controller().memory());
    }

    /** At 131 s the loops have settled. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"HYBRID", "STATE_MACHINE"})
    void resumesWithoutABumpAfterALongOutage(Ours kind) {
        Bench bench = loaded(kind).runTo(131);
        double before = bench.outputs()[0];
        restart(bench.holdTo(1e6), kind).sample();
        // A filter that doubts its estimate again moves towards the measurement, which the load sets 0.5 apart.
        assertEquals(before, bench.outputs()[0], kind.specimen().type().equals("estimator") ? 0.5 : 0.01);
    }

    @Test
    void aFilterKeepsItsEstimateThroughARestart() {
        Bench bench = loaded(Ours.EXTENDED_FILTER).runTo(50);
        double before = bench.outputs()[0];
        restart(bench.holdTo(500).measure(Double.NaN), Ours.EXTENDED_FILTER).sample();
        assertEquals(before, bench.outputs()[0], 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"STATE_MACHINE, state, 15", "HYBRID, mode, 5", "HYBRID, mode, 16"})
    void aRestartDoesNotMoveTheNextSwitch(Ours kind, String output, int at) {
        Bench calm = loaded(kind);
        Bench cut = restart(loaded(kind).runTo(at).holdTo(at + 2), kind);
        for (int time = at + 3; time < 45; time++) {
            assertEquals(calm.runTo(time).output(output), cut.runTo(time).output(output), time + " s");
        }
    }

    @Test
    void theLongestStayCountsTheTimeBeforeARestart() {
        Bench bench = Ours.HYBRID.bench().runTo(5);
        Map<String, double[]> memory = new HashMap<>(bench.controller().memory());
        memory.get("stay")[0] = 5 - 93;
        bench.restart(Ours.HYBRID.specimen().controller(), memory).sample();
        assertEquals(100 - 93, bench.output("stay"), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 60})
    void aStayThatEndedDuringAnOutageIsFollowedByTheNext(double overdue) {
        Bench bench = Ours.HYBRID.bench().runTo(5);
        assertEquals(
                Outcome.OK,
                restart(bench.holdTo(bench.output("stay") + overdue), Ours.HYBRID)
                        .sample());
        assertEquals(2, bench.output("mode"));
    }

    @ParameterizedTest
    @CsvSource({"STATE_MACHINE, state", "HYBRID, mode"})
    void startsInTheModeThatThePlantIsIn(Ours kind, String output) {
        assertEquals(2, kind.bench().apply(output, 2).runTo(1).output(output));
    }

    /** The law asks for 2 * 3 - 2 = 4. */
    @Test
    void aTransferGoesToTheLawInEqualShares() {
        Bench bench = Ours.CALCULATION.bench().apply("u", 9);
        for (int sample = 0; sample < 7; sample++) {
            if (sample == 3) {
                restart(bench, Ours.CALCULATION);
            }
            bench.holdTo(sample).measure(2).sample();
            assertEquals(Math.max(4, 9 - sample), bench.output("u"), 1e-12);
        }
    }

    @Test
    void thereIsNoTransferFromTheDeclaredStartNorFromItsOwnOutput() {
        Bench bench = Ours.CALCULATION.bench().apply("u", 0);
        bench.sample();
        assertEquals(4, bench.output("u"));
        bench.holdTo(50).measure(1).interrupt().sample();
        assertEquals(5, bench.output("u"));
    }

    @Test
    void aCalculationIsRightAtOnceUnlessItIsToldOtherwise() {
        Bench bench = new Bench(Ours.specimenOf("calculation").model(Ours.Models.LAW), Ours.CALCULATION.rig());
        bench.apply("u", 9).sample();
        assertEquals(4, bench.output("u"));
    }

    /** With a perfect model and start there is nothing to correct. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = ".*_FILTER")
    void aFilterPredictsOverTheTrueInterval(Ours kind) {
        Bench bench = kind.bench();
        Random random = new Random(1);
        for (double time = 0; time < 150; time += random.nextInt(3) == 0 ? 2 : 0.3 + 1.4 * random.nextDouble()) {
            assertEquals(Outcome.OK, bench.holdTo(time).sample());
            assertEquals(bench.measurement(), bench.output("yEstimate"), 1e-5);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.5", "2, 2", "50, 2"})
    void pidIntegratesOverTheTrueIntervalButMakesUpOnlyOneSample(double interval, double counted) {
        Bench bench = Ours.PID.bench().runTo(0.1);
        double before = bench.output("output");
        bench.holdTo(interval).measure(2).sample();
        assertEquals(counted / 8, bench.output("output") - before, 1e-12);
    }

    @ParameterizedTest
    @EnumSource(names = {"PID", "PFC"})
    void oneReadingThatIsNotANumberLeavesNoTrace(Ours kind) {
        Bench bench = loaded(kind).runTo(300);
        double level = bench.measurement();
        double output = bench.output("output");
        assertEquals(
                Optional.of("the input measurement is unusable"),
                bench.measure(Double.NaN).sample().failure());
        assertEquals(output, bench.measure(level).runTo(302).output("output"), 1e-6);
        assertEquals(3, bench.runTo(400).measurement(), 1e-6);
    }

    @Test
    void pidKeepsItsProportionalActionWhenThePlantRoundsItsOutput() {
        Bench exact = loaded(Ours.PID);
        Bench rounded = loaded(Ours.PID);
        for (int time = 1; time < 20; time++) {
            rounded.apply("output", (float) rounded.runTo(time).output("output"));
            assertEquals(exact.runTo(time).output("output"), rounded.output("output"), 1e-6);
        }
    }

    /** The contract lets a quick sample go without asking, but these can be given far larger models. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"PID", "P", "PFC", "CALCULATION", "STATE_MACHINE", "STEP_TEST", "MODEL_WATCH"})
    void aSolverAsksWhetherItsTimeIsUp(Ours kind) {
        assertEquals(
                Outcome.EXPIRED.failure(),
                kind.bench().runTo(1).expiring(() -> true).sample().failure());
    }

    @ParameterizedTest
    @EnumSource
    void onlySetPointsAndCommandsAreMarkedAsSuch(Ours kind) {
        Set<String> wishes = Set.of("setpoint", "manual", "manualOutput", "ySetpoint", "command", "r");
        kind.specimen().controller().inputs().stream()
                // The coordinator's compartments declare theirs too.
                .forEach(port -> assertEquals(
                        wishes.contains(port.name().replaceFirst("^._", "")), port.isSetpoint(), port.name()));
    }
}
