package org.loopwright.conformance.tests;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Cycle;
import org.loopwright.api.Memory;
import org.loopwright.api.Outcome;
import org.loopwright.api.Parameter;
import org.loopwright.api.Port;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.conformance.ControllerContract;
import org.loopwright.conformance.Specimen;

/** A PI controller passes the contract, and with any one flaw it fails the test that is meant for that. */
class FaultyControllersTest extends ControllerContract {
    enum Flaw {
        NONE("", ""),
        NO_HELP("describesItself", "help of gain"),
        DEFAULT_OUT_OF_RANGE("describesItself", "not allowed"),
        THROWS_ON_A_SETTING("refusesOrSurvivesOddSettings", "Only an InputException"),
        THROWS_LATER_ON_A_SETTING("refusesOrSurvivesOddSettings", "integralTime=0"),
        IGNORES_QUALITY("ignoresBadValuesAndRecovers", "used the number"),
        STAYS_FAILED("ignoresBadValuesAndRecovers", "does not recover"),
        OVERFLOWS("survivesAbsurdValues", "no finite value"),
        PASSES_ITS_LIMITS("keepsItsLimitsWithoutWindingUp", "within its limits"),
        WINDS_UP("keepsItsLimitsWithoutWindingUp", "winds up"),
        STARTS_AT_ZERO("startsWithoutABump", "first sample"),
        JUMPS_ONE_SAMPLE_LATER("startsWithoutABump", "sample 2"),
        RESUMES_WHERE_IT_WAS("resumesWithoutABump", "bumped"),
        FORGETS("goesOnAsBeforeWhenItIsReplaced", "lacks something"),
        SAVES_NAN("restartsFromItsMemory", "not finite"),
        RECALLS_WRONGLY("restartsFromItsMemory", "bumped"),
        TRUSTS_ITS_MEMORY("ignoresDamagedMemory", "memory"),
        SHARES_A_COUNTER("repeatsItself", "Sample"),
        NEEDS_ITS_GRID("toleratesLateAndMissedSamples", "off the grid"),
        GOES_ON_WHEN_LATE("givesUpAtItsDeadline", "ran out"),
        SLOW_AND_DEAF("givesUpAtItsDeadline", "never asks");

        final String test;
        final String complaint;

        Flaw(String test, String complaint) {
            this.test = test;
            this.complaint = complaint;
        }
    }

    private Flaw flaw = Flaw.NONE;

    @Override
    protected Specimen specimen() {
        return Specimen.of(new PiType(flaw))
                .set("output.min=0", "output.max=10")
                .every(Duration.ofMillis(flaw == Flaw.SLOW_AND_DEAF ? 10 : 1000));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void isCaught(Flaw chosen) {
        flaw = chosen;
        Catches.assertFails(this, chosen.test, chosen.complaint);
    }

    @Test
    void everyTestCatchesAFlaw() {
        Catches.assertCovered(ControllerContract.class, Stream.of(Flaw.values()).map(each -> each.test));
    }

    private record PiType(Flaw flaw) implements ControllerType {
        @Override
        public String id() {
            return "pi";
        }

        @Override
        public String title() {
            return "PI";
        }

        @Override
        public String description() {
            return "Proportional and integral action";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(
                    Parameter.number("gain", "1", flaw == Flaw.NO_HELP ? "" : "Output per error")
                            .within(new Range(0, 1e6))
                            .orElse(flaw == Flaw.DEFAULT_OUT_OF_RANGE ? "-1" : "1"),
                    Parameter.number("integralTime", "1", "In periods")
                            .atLeast(flaw == Flaw.THROWS_LATER_ON_A_SETTING ? 0 : 1)
                            .orElse("8"));
        }

        @Override
        public Controller create(Configuration configuration) {
            if (flaw == Flaw.THROWS_ON_A_SETTING && configuration.number("gain") == 0) {
                throw new IllegalArgumentException();
            }
            return new Pi(flaw, configuration);
        }
    }

    private static final class Pi implements Controller {
        private static final AtomicInteger SAMPLES = new AtomicInteger();

        private final Flaw flaw;
        private final Port output;
        private final double gain;
        private final double integralTime;
        private double integral = Double.NaN;
        private boolean failed;
        private boolean recalled;

        Pi(Flaw flaw, Configuration configuration) {
            this.flaw = flaw;
            output = configuration.output("output", Unit.ONE, "");
            gain = configuration.number("gain");
            integralTime = configuration.number("integralTime");
        }

        @Override
        public List<Port> inputs() {
            return List.of(new Port("setpoint", Unit.ONE, "").asSetpoint(), new Port("measurement", Unit.ONE, ""));
        }

        @Override
        public List<Port> outputs() {
            return List.of(output);
        }

        @Override
        public Outcome step(Cycle cycle) {
            double error = cycle.input(0).value() - cycle.input(1).value();
            boolean usable = cycle.input(0).isUsable() && cycle.input(1).isUsable();
            failed = flaw == Flaw.STAYS_FAILED && failed
                    || (flaw == Flaw.IGNORES_QUALITY ? Double.isNaN(error) : !usable);
            if (failed) {
                return Outcome.failed("an input is unusable");
            }
            if (flaw == Flaw.NEEDS_ITS_GRID && cycle.time() % 1 != 0) {
                return Outcome.failed("it is off the grid");
            }
            if (integralTime == 0) {
                throw new ArithmeticException();
            }
            dawdle(cycle);
            double proportional =
                    gain * (flaw == Flaw.OVERFLOWS ? 2 * error - error : Math.max(-1e9, Math.min(1e9, error)));
            cycle.write(0, control(cycle, proportional));
            return Outcome.OK;
        }

        private double control(Cycle cycle, double proportional) {
            boolean keeps = flaw == Flaw.RESUMES_WHERE_IT_WAS || flaw == Flaw.RECALLS_WRONGLY && recalled;
            if (Double.isNaN(integral) || cycle.resumed() && !keeps) {
                integral = (flaw == Flaw.STARTS_AT_ZERO ? 0 : cycle.applied(0)) - proportional;
            } else if (flaw == Flaw.JUMPS_ONE_SAMPLE_LATER) {
                integral = 2;
            }
            integral += proportional / integralTime;
            double free =
                    integral + proportional + (flaw == Flaw.SHARES_A_COUNTER ? 1e-15 * SAMPLES.incrementAndGet() : 0);
            double value =
                    flaw == Flaw.PASSES_ITS_LIMITS ? free : output.range().clamp(free);
            integral += flaw == Flaw.WINDS_UP ? 0 : value - free;
            return value;
        }

        private void dawdle(Cycle cycle) {
            if (flaw == Flaw.GOES_ON_WHEN_LATE) {
                cycle.expired();
            }
            var threads = ManagementFactory.getThreadMXBean();
            long end = flaw == Flaw.SLOW_AND_DEAF ? threads.getCurrentThreadCpuTime() + 20_000_000 : 0;
            while (threads.getCurrentThreadCpuTime() < end) {
                Thread.onSpinWait();
            }
        }

        @Override
        public Map<String, double[]> memory() {
            Map<String, double[]> memory = new HashMap<>();
            Memory.put(memory, "integral", flaw == Flaw.FORGETS ? Double.NaN : integral);
            return flaw == Flaw.SAVES_NAN ? Map.of("integral", new double[] {Double.NaN}) : memory;
        }

        @Override
        public void recall(Map<String, double[]> memory) {
            integral = flaw == Flaw.TRUSTS_ITS_MEMORY && !memory.isEmpty()
                    ? memory.get("integral")[0]
                    : Memory.number(memory, "integral") * (flaw == Flaw.RECALLS_WRONGLY ? 2 : 1);
            recalled = true;
        }
    }
}
