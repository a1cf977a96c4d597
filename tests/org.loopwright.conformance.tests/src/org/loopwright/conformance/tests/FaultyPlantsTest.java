package org.loopwright.conformance.tests;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.ComputedPlant;
import org.loopwright.api.Parameter;
import org.loopwright.api.PlantType;
import org.loopwright.api.Port;
import org.loopwright.api.Settings;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.conformance.PlantContract;
import org.loopwright.conformance.Specimen;

/** A lag in Java passes the contract, and with any one flaw it fails the test that is meant for that. */
class FaultyPlantsTest extends PlantContract {
    enum Flaw {
        NONE("", ""),
        NO_DESCRIPTION("describesItself", "description of"),
        THROWS_ON_A_SETTING("refusesOrSurvivesOddSettings", "tau=0"),
        THROWS_ON_AN_INPUT("survivesAbsurdInputs", "threw"),
        PASSES_ITS_LIMITS("keepsItsLimits", "left its limits"),
        SHARES_A_COUNTER("repeatsItself", "Period"),
        TAKES_ONE_EULER_STEP("doesNotDependOnItsSteps", "specimen.y in period");

        final String test;
        final String complaint;

        Flaw(String test, String complaint) {
            this.test = test;
            this.complaint = complaint;
        }
    }

    private Supplier<Specimen> specimen = () -> Specimen.of(new LagType(Flaw.NONE));

    @Override
    protected Specimen specimen() {
        return specimen.get();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void isCaught(Flaw flaw) {
        specimen = () -> Specimen.of(new LagType(flaw));
        Catches.assertFails(this, flaw.test, flaw.complaint);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "parameter Real k = 1; output Real y = k;                         | describesItself | help of k",
                "input Real u(min = 0, max = 5) = 1; output Real y(max = 2) = u;  | keepsItsLimits  | left its limits",
                "input Real u(min = 0) = 1; output Real y = 1 / u;                | keepsItsLimits  | Infinity"
            })
    void aFlawInEquationsIsCaught(String body, String test, String complaint) {
        specimen = () -> Specimen.of(new Written("model M " + body + " end M;"));
        Catches.assertFails(this, test, complaint);
    }

    @Test
    void everyTestCatchesAFlaw() {
        Catches.assertCovered(PlantContract.class, Stream.of(Flaw.values()).map(each -> each.test));
    }

    private record Written(String description) implements CompartmentType, Folder {
        @Override
        public String id() {
            return "written";
        }

        @Override
        public Folder folder() {
            return this;
        }

        @Override
        public String file() {
            return "M.mo";
        }

        @Override
        public byte[] bytes(String name) {
            return description.getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public String label(String name) {
            return name;
        }
    }

    private record LagType(Flaw flaw) implements PlantType {
        @Override
        public String id() {
            return "java-lag";
        }

        @Override
        public String description() {
            return flaw == Flaw.NO_DESCRIPTION ? "" : "A first-order lag";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.number("tau", "s", "Time constant").orElse("10"));
        }

        @Override
        public ComputedPlant create(Settings settings) {
            if (settings.number("tau") <= 0) {
                throw flaw == Flaw.THROWS_ON_A_SETTING
                        ? new IllegalArgumentException()
                        : new InputException("tau is not positive. Give a longer time.");
            }
            return new Lag(flaw, settings.number("tau"));
        }
    }

    private static final class Lag implements ComputedPlant {
        private static final AtomicInteger STEPS = new AtomicInteger();

        private final Flaw flaw;
        private final double tau;
        private double time;
        private double input;
        private double output;

        Lag(Flaw flaw, double tau) {
            this.flaw = flaw;
            this.tau = tau;
        }

        @Override
        public List<Port> inputs() {
            return List.of(
                    new Port("u", Unit.ONE, "Input").within(new Range(0, 5)).startingAt(1));
        }

        @Override
        public List<Port> outputs() {
            return List.of(
                    new Port("y", Unit.ONE, "Output").within(new Range(0, flaw == Flaw.PASSES_ITS_LIMITS ? 2 : 5)));
        }

        @Override
        public void set(double[] inputs) {
            input = inputs[0];
            if (flaw == Flaw.THROWS_ON_AN_INPUT && input == 0) {
                throw new ArithmeticException();
            }
        }

        @Override
        public double value(int variable) {
            return output;
        }

        @Override
        public double advance(double until, double[] slopes) {
            double span = (until - time) / tau;
            output += (input - output) * (flaw == Flaw.TAKES_ONE_EULER_STEP ? span : -Math.expm1(-span));
            output += flaw == Flaw.SHARES_A_COUNTER ? 1e-15 * STEPS.incrementAndGet() : 0;
            time = until;
            return until;
        }
    }
}
