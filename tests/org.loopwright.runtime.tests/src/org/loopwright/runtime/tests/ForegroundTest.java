package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.runtime.tests.Eventually.assertMentions;
import static org.loopwright.runtime.tests.Eventually.await;
import static org.loopwright.runtime.tests.Loops.HEATER;
import static org.loopwright.runtime.tests.Loops.SUPERVISED;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.api.Reading;
import org.loopwright.engine.Library;
import org.loopwright.engine.live.Mode;
import org.loopwright.runtime.Modes;

/** A whole loop against a server whose values the test sets. */
class ForegroundTest {
    @TempDir
    static Path home;

    private final Plc plc = Plc.heater(home);

    @AfterEach
    void stopPlc() {
        plc.close();
    }

    private Running run(String body, Modes modes, String... tags) {
        return new Running(Loops.setup(body, Loops.endpoint(plc, tags)), modes, Loops.LIBRARY, home);
    }

    @Test
    void shadowComputesAndWritesNothingNotEvenAHeartbeatOrASafeValue() {
        plc.output("Beat", "", 0).start().set("T", 48);
        try (var run = run(HEATER, Modes.UNCHANGED, "heater.T=T", "heater.Q=Q", "heartbeat=Beat")) {
            run.awaitRows(40);
            assertEquals(37, run.latest("heater.Q"));
            assertEquals(37.2, run.latest("pi.output.proposed"), 1e-9);
            assertEquals(Optional.empty(), run.stop().failure());
        }
        assertEquals(List.of(), plc.writes("Q"));
        assertEquals(List.of(), plc.writes("Beat"));
    }

    @Test
    void closedLoopStartsFromThePlantsOutputAndStopsAtTheSafeValue() {
        plc.output("Beat", "", 0).start().set("T", 48);
        try (var run = run(Loops.SLOW_HEATER, Modes.CLOSED, "heater.T=T", "heater.Q=Q", "heartbeat=Beat")) {
            List<Double> beats = plc.nextWrites("Beat", 2);
            await("two moves", () -> plc.writes("Q").size() >= 2);
            assertEquals(1, beats.get(1) - beats.get(0));
            assertEquals(37.2, plc.writes("Q").get(0), 1e-9);
            assertEquals(37.4, plc.writes("Q").get(1), 1e-9);
            assertEquals(Optional.empty(), run.stop().failure());
        }
        assertEquals(3, plc.get("Q"));
    }

    @Test
    void anOutputWithoutASafeValueStaysAtTheStop() {
        plc.start();
        try (var run = run(HEATER.replace("<set name='output.safe' value='3'/>", ""), Modes.CLOSED)) {
            plc.nextWrites("Q", 2);
            run.stop();
        }
        assertEquals(37, plc.get("Q"));
    }

    @Test
    void aSafeValueThatCannotBeWrittenFailsTheStop() {
        plc.start();
        try (var run = run(HEATER, Modes.CLOSED)) {
            plc.nextWrites("Q", 1);
            plc.close();
            run.log.await("plc", "connection is lost");
            assertMentions(run.stop().failure().orElseThrow(), "safe value of heater.Q could not be written");
        }
    }

    @Test
    void rawCountsAreScaledBothWaysAndTheOutputStaysWithinItsScale() {
        plc.start().set("T", 13_824 - 2_764.8);
        plc.set("Q", 6_912);
        try (var run = run(
                HEATER,
                Modes.CLOSED,
                "heater.T=T rawLow='0' rawHigh='27648' low='0' high='100'",
                "heater.Q=Q rawLow='0' rawHigh='13824' low='0' high='50'")) {
            assertEquals(40, run.latest("heater.T"), 1e-9);
            await("the end of the scale", () -> plc.get("Q") == 13_824);
            assertEquals(276.48 * 26, plc.writes("Q").get(0), 1e-6);
            assertEquals(List.of(13_824.0, 13_824.0, 13_824.0), plc.nextWrites("Q", 3));
            assertMentions(
                    run.preflight.join().problems().toString(),
                    "heater.Q may be 0 to 100 %, but its tag holds only 0 to 50 %");
            // Nothing has wound up behind the limit.
            plc.set("T", 13_824 + 276.48);
            await("a lower output", () -> plc.get("Q") < 13_824);
            assertTrue(plc.writes("Q").stream().filter(raw -> raw == 13_824).count()
                    < plc.writes("Q").size());
            assertEquals(
                    49.9,
                    plc.writes("Q").stream()
                                    .dropWhile(raw -> raw < 13_824)
                                    .dropWhile(raw -> raw == 13_824)
                                    .findFirst()
                                    .orElseThrow()
                            / 276.48,
                    1e-9);
        }
    }

    /** Field fault: writing 42 stored 1.1e9. */
    @Test
    void aValueThatReadsBackWronglyIsReportedAndNeverBuiltOn() {
        plc.start().stores(value -> 1.1e9);
        try (var run = run(HEATER, Modes.CLOSED)) {
            run.log.await("heater.Q", "was written as 37 %, but reads back as");
            assertEquals(List.of(37.0, 37.0, 37.0), plc.nextWrites("Q", 3));
        }
    }

    @Test
    void roundingInThePlcIsNoMismatchAndLosesNoSmallMove() {
        plc.start().stores(value -> Math.rint(value * 10) / 10);
        plc.set("T", 49.9);
        try (var run = run(HEATER, Modes.CLOSED)) {
            await("moves of 0.01 % to add up", () -> plc.get("Q") >= 37.3);
            assertFalse(run.log.has("reads back"), run.log.toString());
        }
    }

    @Test
    void anOutputThatThePlcOverridesIsFollowed() {
        plc.start();
        try (var run = run(HEATER, Modes.CLOSED)) {
            plc.nextWrites("Q", 1);
            plc.stores(value -> 20);
            await(
                    "the controller to go on from there",
                    () -> plc.nextWrites("Q", 1).get(0) == 20);
            run.log.await("heater.Q", "reads back as 20 %");
        }
    }

    /** Field faults: the last good number went on being used, and one NaN drove a heater to full power. */
    @ParameterizedTest
    @CsvSource({"20, BAD", "NaN, GOOD", "Infinity, GOOD", "20, UNCERTAIN"})
    void anUnusableMeasurementHoldsTheOutputThenShedsItAndLeavesNoTrace(double value, Reading.Quality quality) {
        plc.start();
        try (var run = run(HEATER.replace("1000d", "10s"), Modes.CLOSED)) {
            plc.nextWrites("Q", 1);
            plc.set("T", value, quality);
            await("the safe value", () -> plc.get("Q") == 3);
            await("a row without a value", () -> Double.isNaN(run.latest("heater.T")));
            run.log.await("pi: The controller failed", "unless it recovers within 10 s");
            plc.set("T", 50);
            assertEquals(List.of(3.0, 3.0), plc.nextWrites("Q", 2));
            assertEquals(Set.of(37.0, 3.0), Set.copyOf(plc.writes("Q")));
        }
    }

    @Test
    void anEndpointCanAllowUncertainValues() {
        plc.start().set("T", 49, Reading.Quality.UNCERTAIN);
        String endpoint = Loops.endpoint(plc).replace("<set ", "<set name='uncertain' value='use'/><set ");
        try (var run = new Running(Loops.setup(HEATER, endpoint), Modes.CLOSED, Loops.LIBRARY, home)) {
            assertEquals(49, run.latest("heater.T"));
            await("control", () -> plc.get("Q") > 37);
        }
    }

    /** Field fault: a steady value was taken for a stale one. Frozen sensors are a check of their own. */
    @Test
    void aSteadyValueIsGoodUnlessItsTagSaysHowLongItMayStandStill() {
        plc.input("Other", "degC", 50).start();
        try (var run = run(HEATER, Modes.CLOSED, "heater.T=T frozen='20s'", "heater.Q=Q", "setpoint.value=Other")) {
            run.log.await("heater.T", "has not changed for 20 s");
            await("a row without a value", () -> Double.isNaN(run.latest("heater.T")));
            assertEquals(50, run.latest("setpoint.value"));
            plc.set("T", 50.01);
            run.log.await("heater.T", "good again");
        }
    }

    @Test
    void waitsForAPlantThatStartsLaterAndAfterAnOutageSendsNothingStale() {
        plc.set("T", 48);
        try (var run = run(HEATER.replace("1000d", "0s"), Modes.CLOSED)) {
            run.log.await("Waiting for plc");
            plc.start();
            plc.nextWrites("Q", 2);
            plc.close();
            run.log.await("pi: The controller failed");
            int before = plc.writes("Q").size();
            plc.set("Q", 80);
            plc.start();
            plc.nextWrites("Q", 1);
            // Neither the last move nor the safe value of the outage arrives.
            assertEquals(80.2, plc.writes("Q").get(before), 1e-9);
            run.log.await("plc", "connected again");
        }
    }

    @Test
    void aSourceThatDrivesATagIsWrittenWhenItChanges() {
        plc.start();
        String open = "<source name='step'><channel name='value' unit='%' schedule='10, 40s: 60'/></source>"
                + "<compartment name='heater' model='Heater.mo'/><signal from='step.value' to='heater.Q'/>";
        try (var run = run(open, Modes.CLOSED)) {
            await("the step", () -> plc.get("Q") == 60);
            run.awaitRows(5);
            assertEquals(List.of(10.0, 60.0), plc.writes("Q"));
        }
    }

    /** Field fault: a solver looped for ever. */
    @Test
    void aControllerThatHangsNeitherDelaysTheLevelBelowNorSendsItsLateMove() {
        plc.start();
        var hang = new AtomicBoolean();
        var expired = new AtomicBoolean();
        Library library = Loops.with(cycle -> {
            boolean hung = hang.get();
            while (hang.get()) {
                expired.set(cycle.expired());
                Thread.onSpinWait();
                java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
            }
            return hung ? 99 : 40;
        });
        try (var run = new Running(Loops.setup(SUPERVISED, Loops.endpoint(plc)), Modes.CLOSED, library, home)) {
            await("the command from above", () -> plc.get("Q") == 40);
            hang.set(true);
            run.log.await("upper: The controller failed: its output came too late");
            await("the solver to be told", expired::get);
            assertEquals(List.of(40.0, 40.0, 40.0), plc.nextWrites("Q", 3));
            run.log.await("pi: It is in safety mode");
            hang.set(false);
            run.log.await("pi: It has left safety mode");
            assertFalse(plc.writes("Q").contains(99.0));
        } finally {
            hang.set(false);
        }
    }

    @Test
    void aSlowSampleThatIsInTimeIsSentWhenItEnds() {
        plc.start();
        Library library = Loops.with(cycle -> {
            java.util.concurrent.locks.LockSupport.parkNanos(30_000_000);
            return 41;
        });
        try (var run = new Running(Loops.setup(SUPERVISED, Loops.endpoint(plc)), Modes.CLOSED, library, home)) {
            await("the command from above", () -> plc.get("Q") == 41);
            run.stop();
        }
    }

    @Test
    void aLevelInShadowLeavesItsFallbackInControl() {
        plc.start();
        var modes = new Modes(Optional.empty(), Map.of("pi", Mode.CLOSED));
        try (var run =
                new Running(Loops.setup(SUPERVISED, Loops.endpoint(plc)), modes, Loops.with(cycle -> 90), home)) {
            await("a proposal", () -> run.latest("upper.y.proposed") == 90);
            assertEquals(List.of(37.0, 37.0), plc.nextWrites("Q", 2));
            assertEquals(1, run.latest("pi.safetyMode"));
        }
    }
}
