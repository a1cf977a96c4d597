package org.loopwright.conformance.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Shows that the tests of a contract can fail. */
final class Catches {
    private Catches() {}

    static void assertFails(Object contract, String test, String complaint) {
        Throwable failure = assertThrows(
                        InvocationTargetException.class,
                        () -> contract.getClass()
                                .getSuperclass()
                                .getMethod(test)
                                .invoke(contract),
                        test + " passed")
                .getCause();
        assertTrue(failure instanceof AssertionError && failure.getMessage().contains(complaint), failure.toString());
    }

    static void assertCovered(Class<?> contract, Stream<String> tests) {
        assertEquals(
                Stream.of(contract.getMethods())
                        .filter(method -> method.isAnnotationPresent(Test.class))
                        .map(Method::getName)
                        .sorted()
                        .toList(),
                tests.filter(test -> !test.isEmpty()).distinct().sorted().toList());
    }
}
