package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.loopwright.api.Connection;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Driver;
import org.loopwright.api.Endpoint;
import org.loopwright.api.Outcome;
import org.loopwright.api.PlantType;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.base.guard.Vigil;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.Simulation;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Pace;
import org.loopwright.engine.live.Status;
import org.loopwright.engine.tests.Mischief.Way;
import org.loopwright.equations.EquationFunction;

/** Contributed code that throws or hangs, in any call, takes no other block with it. */
@Timeout(300)
class IsolationTest {
    private static final long SECOND = 1_000_000_000;

    /** The block "bad" counts its samples from 1, and "good" runs after it and follows the time. */
    private static final String LOOP = Scripted.block("bad", 2, "1s", ">" + Runs.settings("y.safe=99"))
            + "<controller name='good' type='calculation' model='Clock.mo' period='1s'/>";

    private static final String CLOCK = "Clock output Real y = time;";

    @BeforeAll
    static void beImpatient() {
        // Classes are loaded first, which on a busy machine can outlast the patience.
        loop(counter()).run("1s");
        Runs.loop("<compartment name='p' type='coded-lag'/>")
                .with(new CodedLag())
                .run("1s");
        System.setProperty(Vigil.PATIENCE, "2");
    }

    @AfterAll
    static void bePatient() {
        System.clearProperty(Vigil.PATIENCE);
    }

    private static ControllerType counter() {
        return Scripted.writing(cycle -> Math.min(cycle.time() + 1, 90));
    }

    private static Runs loop(ControllerType type) {
        return Runs.loop(LOOP, CLOCK).with(type).every("1s");
    }

    private static Runs loop(Mischief mischief) {
        return loop(mischief.on(ControllerType.class, counter()));
    }

    /** Each method with each way to throw; those marked with "!" also hang, which takes time. */
    private static Stream<Arguments> faults(String methods) {
        return Stream.of(methods.split(" "))
                .flatMap(method -> Stream.of(Way.values())
                        .filter(way -> way != Way.HANG || method.endsWith("!"))
                        .map(way -> Arguments.of(method.replace("!", ""), way)));
    }

    static Stream<Arguments> making() {
        return faults("create! inputs outputs! limits modes");
    }

    @ParameterizedTest
    @MethodSource("making")
    void aControllerThatCannotBeMadeIsAnErrorOfItsBlock(String method, Way way) {
        try (Mischief mischief = new Mischief(method, way)) {
            Runs runs = loop(mischief);
            Outline outline = runs.outline();
            assertEquals(Set.of("good"), outline.blocks().keySet());
            assertContains(outline.problems().toString(), "bad: The type scripted", way.sign);
            assertContains(runs.refusal(), way.sign);
            assertTrue(mischief.hanging.get() <= 1, "Each check costs a thread");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSimulationGoesOnWithoutASampleThatGoesWrong(Way way) {
        try (Mischief mischief = new Mischief("step", way, 2)) {
            Runs.Result result = loop(mischief).run("5s");
            assertArrayEquals(new double[] {1, 2, 99, 99, 99, 99}, result.series("bad.y"));
            assertArrayEquals(new double[] {0, 1, 2, 3, 4, 5}, result.series("good.y"));
            assertEquals(RunReport.Ending.COMPLETED, result.report().ending());
            assertContains(result.report().warnings().toString(), "bad", "2 s", way.sign);
            assertContains(result.report().statistics().toString(), "bad: 6 samples, 4 failed");
        }
    }

    @Test
    void aSampleThatReturnsAfterItWasGivenUpChangesNothing() throws Exception {
        Mischief mischief = new Mischief("step", Way.HANG, 2);
        List<Double> seen = new ArrayList<>();
        Simulation simulation = loop(mischief).record("bad.y").lasting("5s").prepare();
        simulation.run(
                (time, values) -> {
                    seen.add(values[0]);
                    if (time == 3) {
                        mischief.close();
                    }
                },
                () -> false);
        assertEquals(List.of(1.0, 2.0, 99.0, 99.0, 99.0, 99.0), seen);
    }

    @Test
    void aWatcherMayPauseARunForLongerThanThePatience() throws Exception {
        RunReport report = loop(counter()).lasting("1s").prepare().run((time, values) -> {}, () -> false, moment -> {
            LockSupport.parkNanos(moment.time() == 0 ? 5 * SECOND / 2 : 0);
        });
        assertEquals(List.of(), report.warnings());
        assertTrue(report.succeeded());
    }

    @Test
    void aPlanThatThrowsLaterFailsItsWriterAndNoReader() {
        Profile treacherous = new Profile() {
            @Override
            public double at(double time) {
                return time < 100 ? 1 : 1 / (int) (time - time);
            }

            @Override
            public double nextChange(double time) {
                return time + 50;
            }
        };
        Scripted writer = new Scripted(cycle -> {
            cycle.write(0, treacherous);
            return Outcome.OK;
        });
        assertContains(loop(writer).run("1s").report().warnings().toString(), "bad", "ArithmeticException");
    }

    static Stream<Arguments> asking() {
        return faults("explanation! statistics!");
    }

    @ParameterizedTest
    @MethodSource("asking")
    void aSimulationSurvivesAnAnswerThatGoesWrong(String method, Way way) throws Exception {
        try (Mischief mischief = new Mischief(method, way)) {
            RunReport report = loop(mischief)
                    .lasting("3s")
                    .prepare()
                    .run((time, values) -> {}, () -> false, moment -> moment.samples());
            assertEquals(RunReport.Ending.COMPLETED, report.ending());
            assertTrue(mischief.strikes.get() > 0);
            assertContains(
                    report.warnings() + " " + report.statistics(),
                    "bad",
                    way == Way.HANG ? "not answered" : way.sign,
                    method);
        }
    }

    static Stream<Arguments> running() {
        return faults("step! memory! recall! takeOver! explanation! statistics!");
    }

    /** A node starts from a checkpoint, is asked for all that a node asks, and is deployed again. */
    @ParameterizedTest
    @MethodSource("running")
    void aLiveCycleGoesOnWhateverCallGoesWrong(String method, Way way) {
        AtomicLong clock = new AtomicLong();
        try (Mischief mischief = new Mischief(method, way);
                LiveLoop sound = loop(counter()).live();
                LiveLoop first = loop(mischief).live();
                LiveLoop second = loop(mischief).live()) {
            first.recall(sound.memory());
            drive(first, clock, new Pace(clock::get, 1));
            second.succeed(first, clock.get());
            drive(second, clock, new Pace(clock::get, 1));
            assertTrue(mischief.strikes.get() > 0);
            Status bad = second.statuses().get(0);
            // One that only throws when it is asked about itself goes on controlling.
            boolean fails = method.equals("step") || way == Way.HANG;
            assertEquals(fails, !bad.failure().isEmpty(), bad.toString());
            assertEquals(fails ? 99 : 8, second.point("bad.y").read().value());
        }
    }

    @Test
    void aLockStepGoesOnWithoutASampleThatHangs() {
        try (Mischief mischief = new Mischief("step", Way.HANG);
                LiveLoop live = loop(mischief).live()) {
            drive(live, new AtomicLong(), Pace.WAITING);
            assertContains(live.statuses().get(0).failure(), Way.HANG.sign);
        }
    }

    /** Four periods, in each of which "good" must deliver. */
    private static void drive(LiveLoop live, AtomicLong clock, Pace pace) {
        live.setModes(Map.of("bad", Mode.CLOSED, "good", Mode.CLOSED));
        live.start(pace, clock.get(), () -> {});
        for (int period = 0; period < 4; period++, clock.addAndGet(SECOND)) {
            long now = clock.get();
            // A sample that the watchdog has left behind is collected at a later call.
            for (int tries = 0;
                    tries == 0 || !hasSampled(live, 1, now) || tries < 40 && isUndecided(live, now);
                    tries++) {
                live.run(now, () -> {});
                LockSupport.parkNanos(tries * 100_000L);
            }
            assertEquals(now / 1e9, live.point("good.y").read().value());
            live.memory();
            live.samples();
            live.statistics();
        }
    }

    private static boolean isUndecided(LiveLoop live, long now) {
        return !hasSampled(live, 0, now) && live.statuses().get(0).failure().isEmpty();
    }

    private static boolean hasSampled(LiveLoop live, int controller, long now) {
        return live.statuses().get(controller).sampled() == now;
    }

    static Stream<Arguments> planting() {
        return faults("create! inputs open! set begin value advance! hasEnded close!");
    }

    /** A plant has no fallback. */
    @ParameterizedTest
    @MethodSource("planting")
    void aPlantThatGoesWrongEndsTheRunUnderItsName(String method, Way way) {
        try (Mischief mischief = new Mischief(method, way)) {
            Runs runs = Runs.loop("<compartment name='pond' type='coded-lag'/>")
                    .with(mischief.on(PlantType.class, new CodedLag()));
            assertContains(outcome(runs), "pond", way.sign);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFunctionThatGoesWrongIsNamed(Way way) {
        EquationFunction sound = Runs.LIBRARY.functions().stream()
                .filter(function -> function.name().equals("gaussian"))
                .findFirst()
                .orElseThrow();
        for (String argument : List.of("1", "floor(time)")) {
            try (Mischief mischief = new Mischief("value", way)) {
                Runs runs = Runs.model("output Real y = gaussian(" + argument + ", 1);")
                        .with(mischief.on(EquationFunction.class, sound));
                assertContains(outcome(runs), "The function gaussian", way.sign);
            }
        }
    }

    private static String outcome(Runs runs) {
        try {
            RunReport report = runs.run("3s").report();
            return report.failure() + " " + report.warnings();
        } catch (InputException refusal) {
            return refusal.getMessage();
        }
    }

    static Stream<Arguments> connecting() {
        return faults("state! read! write");
    }

    @ParameterizedTest
    @MethodSource("connecting")
    void aDriverThatGoesWrongLooksLikeAnOutage(String method, Way way) {
        try (Mischief mischief = new Mischief(method, way);
                Connection connection = connect(mischief)) {
            Supplier<List<Boolean>> works = () -> List.of(
                    connection.state().isUp(),
                    connection.read(List.of("a"), Duration.ZERO).get(0).isUsable(),
                    connection
                                    .write(List.of("a"), new double[1], Duration.ZERO)
                                    .get(0)
                                    .result()
                            == Connection.Written.Result.ACCEPTED);
            assertEquals(
                    List.of("state", "read", "write").indexOf(method),
                    works.get().indexOf(false));
            works.get();
            assertTrue(mischief.hanging.get() <= 1, "Each call costs a thread");
            mischief.close();
            while (works.get().contains(false)) {
                LockSupport.parkNanos(1_000_000);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDriverThatCannotOpenOrCloseStopsNobody(Way way) {
        try (Mischief opening = new Mischief("open", way);
                Mischief closing = new Mischief("close", way)) {
            assertContains(
                    assertThrows(InputException.class, () -> connect(opening)).getMessage(),
                    "The driver for toy",
                    way.sign);
            connect(closing).close();
            assertEquals(1, closing.strikes.get());
        }
    }

    /** A default method that a stand-in did not pass on would hide the contribution's own. */
    @Test
    void standInsPassEveryMethodOn() {
        try (Mischief none = new Mischief("", Way.EXCEPTION);
                Connection connection = connect(none);
                LiveLoop live = loop(none).live()) {
            assertPassesOn(Connection.class, connection);
            assertPassesOn(org.loopwright.api.Controller.class, live.controller("bad"));
        }
    }

    private static void assertPassesOn(Class<?> contract, Object standIn) {
        assertEquals(
                List.of(),
                Stream.of(standIn.getClass().getMethods())
                        .filter(method -> method.getDeclaringClass() == contract)
                        .map(Method::getName)
                        .toList());
    }

    private static Connection connect(Mischief mischief) {
        Map<String, Object> answers = new HashMap<>(Map.of(
                "scheme",
                "toy",
                "hashCode",
                0,
                "state",
                new Connection.State(1, "", false),
                "read",
                List.of(new Reading(1, Reading.Quality.GOOD)),
                "write",
                List.of(new Connection.Written(Connection.Written.Result.ACCEPTED, 0, ""))));
        Object sound = Proxy.newProxyInstance(
                Driver.class.getClassLoader(),
                new Class<?>[] {Driver.class, Connection.class},
                (proxy, method, arguments) -> answers.get(method.getName()));
        answers.put("open", sound);
        return new Library(List.of(), List.of(), List.of(), List.of(), List.of(mischief.on(Driver.class, sound)))
                .connect(new Endpoint("toy://127.0.0.1", Map.of(), Path.of("")));
    }
}
