package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;
import org.loopwright.api.Parameter;
import org.loopwright.api.Port;

class StepTestTest {
    private static Runs test(String... sets) {
        return Runs.loop(
                        "<compartment name='p' type='heater'/><controller name='t' type='step-test' period='10s' hold='1min'>"
                                + settings(
                                        "inputUnit=degC",
                                        "outputUnit=%",
                                        "size=20",
                                        "stay=5min",
                                        "output.start=10",
                                        "output.min=0",
                                        "output.max=100",
                                        "output.safe=0")
                                + "</controller>" + signals("p.T>t.measurement", "t.output>p.Q"))
                .every("5min")
                .set(sets);
    }

    private static void assertSeries(String expected, Runs.Result run, String name) {
        assertArrayEquals(Runs.numbers(expected), run.series(name), Arrays.toString(run.series(name)));
    }

    @Test
    void restsStepsWithinTheOutputsLimitsAndReturns() {
        Runs.Result run = test("t.pattern=doublet", "t.repeats=2").run("40min");
        assertSeries("10 30 0 10 30 0 10 10 10", run, "t.output");
        assertSeries("1 1 1 1 1 1 1 2 2", run, "t.phase");
    }

    @Test
    void theRandomPatternIsAMaximalSequence() {
        double[] sent = test("t.pattern=random", "t.size=1").run("160min").series("t.output");
        for (int shift = 1; shift < 31; shift++) {
            int by = shift;
            assertEquals(
                    -1,
                    IntStream.range(0, 31)
                            .mapToDouble(i -> (sent[1 + i] - 10) * (sent[1 + (i + by) % 31] - 10))
                            .sum());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.high=30", "p.T.fault.bad=0, 6min: 1, 7min: 0"})
    void goesBackAndStaysThereAfterALimitOrABadMeasurement(String cause) {
        Runs.Result run = test(cause).every("2min").run("14min");
        assertArrayEquals(new double[] {10, 3}, new double[] {run.at(480, "t.output"), run.at(480, "t.phase")});
        assertArrayEquals(new double[] {10, 3}, run.lastOf("t.output, t.phase"));
    }

    @Test
    void runStopsItAndStartsItAnew() {
        assertSeries(
                "10 10 30 10 10 30 10",
                test("t.run=0, 5min: 1, 11min: 0, 20min: 1").run("30min"),
                "t.output");
    }

    @Test
    void aLostSampleDoesNotLeaveTheStepInForceButASafeValueEndsTheTest() {
        assertSeries("10 30 30 10", test("t.fault.late=0, 595s: 1, 615s: 0").run("15min"), "t.output");
        assertArrayEquals(
                new double[] {0, 3},
                test("t.fault.failed=0, 6min: 1, 8min: 0").run("15min").lastOf("t.output, t.phase"));
    }

    /** Restarts the block in the middle of its step, or after its end. */
    @ParameterizedTest
    @ValueSource(ints = {420, 1000})
    void carriesOnAfterARestart(int when) {
        ControllerType real = Runs.LIBRARY.controllers().stream()
                .filter(type -> type.id().equals("step-test"))
                .findFirst()
                .orElseThrow();
        var restarting = new ControllerType() {
            @Override
            public String id() {
                return "restarting";
            }

            @Override
            public String title() {
                return id();
            }

            @Override
            public String description() {
                return id();
            }

            @Override
            public List<Parameter> parameters() {
                return real.parameters();
            }

            @Override
            public Controller create(Configuration configuration) {
                Controller first = real.create(configuration);
                Controller second = real.create(configuration);
                return new Controller() {
                    @Override
                    public List<Port> inputs() {
                        return first.inputs();
                    }

                    @Override
                    public List<Port> outputs() {
                        return first.outputs();
                    }

                    @Override
                    public Outcome step(Cycle cycle) {
                        if (cycle.time() == when) {
                            second.recall(first.memory());
                            second.recall(Map.of("test", new double[] {9, Double.NaN}));
                            return Outcome.failed("it restarts");
                        }
                        return (cycle.time() < when ? first : second).step(cycle);
                    }
                };
            }
        };
        Runs.Result run = Runs.loop("<controller name='t' type='restarting' period='10s' hold='1min'>"
                        + settings("size=20", "stay=5min", "output.start=10", "measurement=0") + "</controller>")
                .with(restarting)
                .every("4min")
                .run("24min");
        assertSeries("10 10 30 10 10 10 10", run, "t.output");
    }

    @Test
    void refusesATestThatCannotMove() {
        assertContains(test("t.size=0").refusal(), "size is zero");
        assertContains(test("t.stay=1").refusal(), "shorter than the period");
    }
}
