package org.loopwright.conformance.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.loopwright.api.CompartmentType;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Driver;
import org.loopwright.api.PlantType;

/** Every type that the runtime installs has a contract test. */
class CoverageTest {
    private static Stream<Class<?>> nested(Class<?> test) {
        return Stream.of(test.getDeclaredClasses()).filter(contract -> contract.isAnnotationPresent(Nested.class));
    }

    @Test
    void controllers() {
        List<Ours> tried = nested(OurControllersTest.class)
                .map(OurControllersTest.Contract::kindOf)
                .sorted()
                .toList();
        assertEquals(List.of(Ours.values()), tried);
        assertEquals(
                Ours.LIBRARY.controllers().stream().map(ControllerType::id).toList(),
                tried.stream()
                        .map(kind -> kind.specimen().type())
                        .distinct()
                        .sorted()
                        .toList());
    }

    @Test
    void plants() {
        assertEquals(
                Stream.concat(
                                Ours.LIBRARY.compartments().stream().map(CompartmentType::id),
                                Ours.LIBRARY.plants().stream().map(PlantType::id))
                        .sorted()
                        .toList(),
                nested(OurPlantsTest.class)
                        .map(OurPlantsTest.Contract::typeOf)
                        .sorted()
                        .toList());
    }

    @Test
    void drivers() {
        assertEquals(
                Ours.LIBRARY.drivers().stream().map(Driver::scheme).toList(),
                List.of(new OpcUaDriverTest().driver().scheme()));
    }
}
