package org.loopwright.conformance.tests;

import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.loopwright.conformance.ControllerContract;
import org.loopwright.conformance.Rig;
import org.loopwright.conformance.Specimen;

class OurControllersTest {
    /** Each subclass is named after the constant of {@link Ours} that it tries. */
    abstract static class Contract extends ControllerContract {
        static Ours kindOf(Class<?> contract) {
            return Ours.valueOf(
                    contract.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "_").toUpperCase(Locale.ROOT));
        }

        Ours kind() {
            return kindOf(getClass());
        }

        @Override
        protected Specimen specimen() {
            return kind().specimen();
        }

        @Override
        protected Rig rig() {
            return kind().rig();
        }

        /** Those that iterate stop within 1e-6 of a range of at most 100; the others repeat every bit. */
        @Override
        protected double solverTolerance() {
            return Set.of(Ours.MPC_RADAU, Ours.MIN_MAX, Ours.HYBRID).contains(kind()) ? 1e-4 : 0;
        }
    }

    /** The manual states this exemption. These start in the mode that is in force, which {@link LiveControllersTest} shows. */
    abstract static class Switching extends Contract {
        private static final String REASON = "Each mode has its own outputs, and a value between two belongs to none";

        @Test
        @Disabled(REASON)
        @Override
        public void startsWithoutABump() {
            super.startsWithoutABump();
        }

        @Test
        @Disabled(REASON)
        @Override
        public void resumesWithoutABump() {
            super.resumesWithoutABump();
        }
    }

    @Nested
    class Pid extends Contract {}

    @Nested
    class P extends Contract {}

    @Nested
    class Pfc extends Contract {}

    @Nested
    class Calculation extends Contract {}

    @Nested
    class StateMachine extends Switching {}

    @Nested
    class SteadyFilter extends Contract {}

    @Nested
    class VaryingFilter extends Contract {}

    @Nested
    class ExtendedFilter extends Contract {}

    @Nested
    class UnscentedFilter extends Contract {}

    @Nested
    class Predictor extends Contract {}

    @Nested
    class SlidingMode extends Contract {}

    @Nested
    class LinearMpc extends Contract {}

    @Nested
    class MpcQp extends Contract {}

    @Nested
    class MpcWithoutMoveCost extends Contract {}

    @Nested
    class MpcRadau extends Contract {}

    @Nested
    class MinMax extends Contract {}

    @Nested
    class Linearised extends Contract {}

    @Nested
    class Hybrid extends Switching {}

    @Nested
    class StepTest extends Contract {}

    @Nested
    class ModelWatch extends Contract {}

    @Nested
    class Coordinator extends Contract {}
}
