package org.loopwright.conformance.tests;

import java.util.Locale;
import org.junit.jupiter.api.Nested;
import org.loopwright.conformance.PlantContract;
import org.loopwright.conformance.Specimen;

class OurPlantsTest {
    /** Each subclass is named after the type that it tries. */
    abstract static class Contract extends PlantContract {
        static String typeOf(Class<?> contract) {
            return contract.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
        }

        @Override
        protected Specimen specimen() {
            Specimen specimen = Specimen.of(Ours.LIBRARY.compartments().stream()
                    .filter(installed -> installed.id().equals(typeOf(getClass())))
                    .findFirst()
                    .orElseThrow());
            Ours.LIBRARY.functions().forEach(specimen::function);
            return specimen;
        }
    }

    @Nested
    class Heater extends Contract {}

    @Nested
    class Feed extends Contract {}

    @Nested
    class Tank extends Contract {}

    @Nested
    class StirredReactor extends Contract {}

    @Nested
    class Mixer extends Contract {}

    @Nested
    class Splitter extends Contract {}

    @Nested
    class Valve extends Contract {}

    @Nested
    class Lag extends Contract {}

    @Nested
    class DeadTime extends Contract {}

    @Nested
    class StateSpace extends Contract {}

    @Nested
    class Sensor extends Contract {}

    @Nested
    class Sum extends Contract {}

    @Nested
    class Gain extends Contract {}

    @Nested
    class Limit extends Contract {}

    @Nested
    class Selector extends Contract {}

    @Nested
    class Expression extends Contract {}
}
