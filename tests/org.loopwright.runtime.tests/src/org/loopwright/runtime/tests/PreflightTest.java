package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.loopwright.runtime.tests.Eventually.assertMentions;
import static org.loopwright.runtime.tests.Loops.HEATER;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.api.Connection;
import org.loopwright.api.Driver;
import org.loopwright.api.Survey;
import org.loopwright.base.InputException;
import org.loopwright.engine.Library;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.live.Mode;
import org.loopwright.runtime.Foreground;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Preflight;
import org.loopwright.runtime.Setup;

/** What is refused, and what is only warned of, before anything is written. */
class PreflightTest {
    @TempDir
    static Path home;

    private static Plc plc;

    @BeforeAll
    static void startPlc() {
        plc = Plc.heater(home).input("Kelvin", "K", 300).input("Bare", "", 20).start();
    }

    @AfterAll
    static void stopPlc() {
        plc.close();
        assertEquals(List.of(), plc.writes("Q"));
    }

    private static Preflight check(Setup setup, Modes modes) {
        try (var run = new Foreground(setup, modes, Loops.with(cycle -> 1), home, new Log())) {
            return run.preflight(() -> false).orElseThrow();
        }
    }

    private static Preflight check(Modes modes, String... tags) {
        return check(Loops.setup(HEATER, Loops.endpoint(plc, tags)), modes);
    }

    @Test
    void reportsEveryTagAndEveryDefectAtOnce() {
        Preflight report = check(Modes.CLOSED, "heater.T=Missing", "heater.Q=Bare");
        assertEquals(2, report.errors().size(), report.toString());
        assertMentions(
                report.errors().toString(),
                "test.loop:",
                "heater.T cannot be read",
                "heater.Q cannot be written",
                "read-only");
        assertMentions(String.join("\n", report.lines()), "heater.T", "unusable", "Double", "clock");
    }

    @Test
    void aTagThatCannotBeWrittenDoesNotBlockShadow() {
        Preflight report = check(Modes.UNCHANGED, "heater.T=T", "heater.Q=Bare");
        assertEquals(List.of(), report.errors());
        assertMentions(report.problems().toString(), "heater.Q cannot be written");
    }

    @Test
    void aMissingOrDifferentUnitAndAMissingRangeAreWarnings() {
        Preflight bare = check(Modes.CLOSED, "heater.T=Bare", "heater.Q=Q");
        assertEquals(List.of(), bare.errors());
        assertMentions(bare.problems().toString(), "no unit for heater.T", "no range for heater.T");
        Preflight kelvin = check(Modes.CLOSED, "heater.T=Kelvin", "heater.Q=Q");
        assertEquals(List.of(), kelvin.errors());
        assertMentions(kelvin.problems().toString(), "heater.T is in degC, but the server says 'K'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            heater.Q=Q | No tag gives heater.T
            heater.T=T | pi cannot leave shadow mode. No tag takes heater.Q
            heater.Temp=T;heater.Q=Q | There is no signal 'heater.Temp'
            heater.T=T;heater.T=Bare;heater.Q=Q | heater.T has two tags
            heater.T=T;heater.Q=Q;pi.output=Q | Both heater.Q and pi.output would write
            heater.T=T;heater.Q=Q;heartbeat=Q | Both heater.Q and heartbeat would write
            pi.measurement=T;heater.Q=Q | pi.measurement is wired to heater.T
            heater.T=T low='0';heater.Q=Q | The scaling is incomplete
            heater.T=T rawLow='1' rawHigh='1' low='0' high='9';heater.Q=Q | The scaling has no span
            heater.T=T;heater.Q=Q rawLow='0' rawHigh='1' low='200' high='300' | No value of heater.Q lies within both
            """)
    void aWrongTagListIsRefusedWithItsCause(String tags, String message) {
        assertMentions(
                assertThrows(InputException.class, () -> check(Modes.CLOSED, tags.split(";")))
                        .getMessage(),
                message);
    }

    /** Field fault: five minutes of skew broke the link. */
    @Test
    void aWrongClockIsOnlyAWarning() {
        Driver real = Loops.LIBRARY.driver(plc.url());
        Driver skewed = through(
                Driver.class,
                real,
                opened -> opened instanceof Connection connection
                        ? through(
                                Connection.class,
                                connection,
                                found -> found instanceof Survey survey
                                        ? new Survey(survey.tags(), Optional.of(Duration.ofMinutes(-5)), survey.notes())
                                        : found)
                        : opened);
        var library = new Library(Loops.LIBRARY.controllers(), List.of(), List.of(), List.of(), List.of(skewed));
        try (var run =
                new Foreground(Loops.setup(HEATER, Loops.endpoint(plc)), Modes.CLOSED, library, home, new Log())) {
            Preflight report = run.preflight(() -> false).orElseThrow();
            assertEquals(List.of(), report.errors());
            assertMentions(report.problems().toString(), "clock is 5 min behind ours");
        }
    }

    private static <T> T through(Class<T> type, T real, UnaryOperator<Object> change) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> change.apply(method.invoke(real, arguments))));
    }

    @Test
    void aPasswordInALoopIsRefused() {
        Setup setup = Loops.setup(
                HEATER, Loops.endpoint(plc).replace("<set ", "<set name='password' value='hunter2'/><set "));
        String message = assertThrows(InputException.class, () -> check(setup, Modes.UNCHANGED))
                .getMessage();
        assertMentions(message, "A password does not belong in a loop");
        assertFalse(message.contains("hunter2"));
    }

    @Test
    void aControllerCannotActOnAMeasurementThatComesFromShadow() {
        String filtered =
                HEATER.replace("to='pi.measurement'/>", "to='filter.u'/><signal from='filter.y' to='pi.measurement'/>")
                        + "<controller name='filter' type='scripted' level='1' period='2s'/>";
        var onlyPi = new Modes(Optional.empty(), Map.of("pi", Mode.CLOSED));
        Setup setup = Loops.setup(filtered, Loops.endpoint(plc));
        assertMentions(
                assertThrows(InputException.class, () -> check(setup, onlyPi)).getMessage(),
                "pi.measurement would stand still",
                "Close filter too");

        String cascade = HEATER.replace("from='setpoint.value'", "from='outer.y'")
                + "<controller name='outer' type='scripted' level='2' period='2s'/>";
        assertEquals(
                List.of(),
                check(Loops.setup(cascade, Loops.endpoint(plc)), onlyPi).errors());
    }

    @Test
    void theFirstScenariosFaultsDoNotReachARealPlantUnasked() {
        Setup fast = Loops.setup(
                HEATER + "<scenario name='drill'><set name='pi.fault.failed' value='1'/></scenario>",
                Loops.endpoint(plc));
        Setup real = new Setup(fast.project(), fast.deployment(), fast.options(), 1);
        assertMentions(check(real, Modes.CLOSED).problems().toString(), "pi.fault.failed is left out");
        Setup named = new Setup(fast.project(), fast.deployment(), RunOptions.of(Optional.of("drill")), 1);
        assertFalse(check(named, Modes.CLOSED).problems().toString().contains("left out"));
    }
}
