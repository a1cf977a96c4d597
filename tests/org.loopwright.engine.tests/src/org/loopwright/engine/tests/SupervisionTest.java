package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;
import static org.loopwright.engine.tests.Runs.source;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.api.Outcome;
import org.loopwright.base.Numbers;

/** The upper controller samples every 4 s and sends what is applied plus 1. The lower one, every second, sends 50. */
class SupervisionTest {
    private static final String LOOP =
            source("s", "", "0") + Scripted.block("upper", 2, "4s", ">" + settings("fallback=lower"))
                    + "<controller name='lower' type='calculation' model='Law.mo' period='1s'/>"
                    + signals("s.value>upper.u", "upper.y>lower.yCommand");
    private static final String LAW = "Law output Real y = 50;";
    private static final Scripted UPPER = new Scripted(cycle -> {
        cycle.write(0, cycle.applied(0) + (cycle.resumed() ? 10 : 1));
        return cycle.input(0).isUsable() ? Outcome.OK : Outcome.failed("blind");
    });

    private static Runs.Result run(String... sets) {
        return Runs.loop(LOOP, LAW).with(UPPER).set(sets).every("1s").run("12s");
    }

    private static String text(double[] series) {
        return Arrays.stream(series).mapToObj(Numbers::brief).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            upper.fault.link=0 | 10 10 10 10 11 11 11 11 12 12 12 12 13 | 0000000000000
            upper.fault.link=0, 2s: 1, 6s: 0 | 10 10 50 50 50 50 50 50 60 60 60 60 61 | 0011110000000
            upper.fault.failed=0, 4s: 1, 8s: 0 | 10 10 10 10 50 50 50 50 60 60 60 60 61 | 0000111100000
            upper.fault.late=0, 2s: 1, 6s: 0 | 10 10 10 10 50 50 50 50 60 60 60 60 61 | 0000111100000
            upper.fault.throws=0, 2s: 1, 6s: 0 | 10 10 10 10 50 50 50 50 60 60 60 60 61 | 0000111100000
            s.value.fault.bad=0, 2s: 1, 6s: 0 | 10 10 10 10 50 50 50 50 60 60 60 60 61 | 0000111100000
            upper.active=false | 50 50 50 50 50 50 50 50 50 50 50 50 50 | 1111111111111
            """)
    void eachCauseHandsControlDownAndItReturnsFromTheOutputInForce(String fault, String output, String safetyMode) {
        var result = run(fault);
        assertEquals(output, text(result.series("lower.y")));
        assertEquals(safetyMode, text(result.series("lower.safetyMode")).replace(" ", ""));
    }

    @Test
    void normalModeReturnsOnlyWhenEveryCauseHasCleared() {
        var result = run("upper.fault.link=0, 1s: 1, 5s: 0", "upper.fault.failed=0, 3s: 1, 9s: 0");
        assertEquals("0111111110000", text(result.series("lower.safetyMode")).replace(" ", ""));
        assertEquals(60, result.last("lower.y"));
        assertContains(result.report().warnings().toString(), "At time 1 s", "its link is lost", "lower is in control");
    }

    @Test
    void anInactiveFallbackHoldsTheLastCommand() {
        assertEquals(10, run("lower.active=false", "upper.fault.link=0, 2s: 1").last("lower.y"));
    }

    @Test
    void withoutADeclaredFallbackALostLinkHoldsAndThenGoesSafe() {
        var result = Runs.example("heater")
                .set("pi.fault.link=0, 101s: 1")
                .record("heater.Q, pi.failing")
                .run("200s");
        assertEquals(result.at(100, "heater.Q"), result.at(161, "heater.Q"));
        assertEquals(0, result.at(162, "heater.Q"));
        assertEquals(1, result.last("pi.failing"));
    }

    private static Runs.Result read(String... sets) {
        String copy = "<controller name='%s' type='calculation' model='Copy.mo' period='1s'/>";
        return Runs.loop(
                        source("s", "degC", "20")
                                + copy.formatted("a")
                                + copy.formatted("b")
                                + signals("s.value>a.u", "s.value>b.u"),
                        "Copy input Real u(unit = \"degF\"); output Real y(unit = \"degF\"); equation y = u;")
                .set(sets)
                .every("1s")
                .run("4000s");
    }

    @Test
    void noiseAndBiasAreDifferencesInTheSignalsUnitAndTheSameForAllReaders() {
        var result = read("s.value.fault.noise=500 mK", "s.value.fault.bias=1");
        double[] read = result.series("a.y");
        double mean = Arrays.stream(read).average().orElseThrow();
        // Each bound is four standard errors.
        assertEquals(69.8, mean, 0.06);
        assertEquals(
                0.9,
                Math.sqrt(Arrays.stream(read)
                        .map(x -> (x - mean) * (x - mean))
                        .average()
                        .orElseThrow()),
                0.04);
        assertEquals(
                0,
                IntStream.range(1, read.length)
                        .mapToDouble(i -> (read[i] - mean) * (read[i - 1] - mean))
                        .average()
                        .orElseThrow(),
                0.05);
        assertArrayEquals(read, result.series("b.y"));
        assertEquals(20, result.last("s.value"));
        assertNotEquals(
                read[9],
                read("s.value.fault.noise=500 mK", "s.value.fault.bias=1", "s.value.fault.seed=1")
                        .at(9, "a.y"));
    }

    @Test
    void noiseOnOneInputFollowsItsScheduleAndLeavesOtherReaders() {
        var result = read("a.u.fault.noise=0, 10s: 1");
        assertEquals(68, result.at(9, "a.y"), 1e-12);
        assertNotEquals(68, result.at(10, "a.y"), 1e-6);
        assertEquals(68, result.at(10, "b.y"), 1e-12);
        assertContains(Runs.example("heater").set("heater.T.fault.noise=-1").refusal(), "cannot be negative");
    }

    @Test
    void aStuckSensorLooksGoodAndMisleads() {
        var result =
                Runs.example("heater").set("heater.T.fault.stuck=0, 60s: 1").run();
        assertEquals(100, result.last("heater.Q"));
        assertEquals(List.of(), result.report().warnings());
    }

    @Test
    void aScenarioChoosesAmongAlternativeControllers() {
        String loop = "<controller name='a' type='calculation' model='Law.mo' period='1s'>" + settings("active=false")
                + "</controller>" + Scripted.block("b", 1, "1s", "") + "<compartment name='p' type='gain'/>"
                + signals("a.y>p.u", "b.y>p.u");
        assertEquals(10, Runs.loop(loop, LAW).with(UPPER).run("0s").last("p.y"));
        assertEquals(
                50,
                Runs.loop(loop, LAW)
                        .with(UPPER)
                        .set("a.active=true", "b.active=false")
                        .run("0s")
                        .last("p.y"));
        assertContains(Runs.loop(loop, LAW).with(UPPER).set("a.active=true").refusal(), "two writers");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            upper.fault.lnk=1 | Did you mean upper.fault.link?
            s.value.fault.stuk=1 | Did you mean s.value.fault.stuck?
            upper.failing=1 | set upper.fault.failed
            lower.y.fault.bad=1 | No controller reads lower.y
            """)
    void refusesAFaultThatMeansNothing(String set, String cause) {
        assertContains(Runs.loop(LOOP, LAW).with(UPPER).set(set).refusal(), cause);
    }

    @Test
    void aFallbackMustTakeCommandsAndRunAfterItsSupervisor() {
        assertContains(
                Runs.loop(LOOP.replace(signals("upper.y>lower.yCommand"), ""), LAW)
                        .with(UPPER)
                        .refusal(),
                "Wire upper to lower.yCommand");
        assertContains(
                Runs.loop(LOOP.replace("level='2'", "level='0'"), LAW)
                        .with(UPPER)
                        .refusal(),
                "lower level");
    }
}
