package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.runtime.tests.Eventually.assertMentions;
import static org.loopwright.runtime.tests.Eventually.await;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.api.Cycle;
import org.loopwright.api.Explanation;
import org.loopwright.engine.Emulation;
import org.loopwright.engine.Library;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.live.Mode;
import org.loopwright.history.Channel;
import org.loopwright.history.Explained;
import org.loopwright.history.History;
import org.loopwright.history.Note;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.history.Replay;
import org.loopwright.history.Span;
import org.loopwright.opcua.server.Emulator;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmOrder;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.RecordedLoops;
import org.loopwright.runtime.Setup;

/** A node against the emulated plant, and what its history tells afterwards. */
class ReplayTest extends InBothStores {
    private static final String LOOP =
            Loops.HEATER.replace("schedule='50'", "schedule='50, 70s: 40, repeat 130s'") + """
            <controller name='mpc' type='linear-mpc' level='2' period='10s'>
              <set name='plant' value='heater'/><set name='fallback' value='pi'/>
              <row table='decision' name='Q' signal='heater.Q' maxMove='10' moveWeight='0.001'/>
              <row table='output' name='T' signal='heater.T'/>
            </controller>
            <controller name='moody' type='scripted' level='3' period='2s'/>
            <signal from='heater.T' to='mpc.T'/>
            <signal from='setpoint.value' to='mpc.TSetpoint'/>
            <signal from='mpc.Q' to='pi.outputCommand'/>
            """;

    @TempDir
    static Path home;

    @BeforeAll
    static void furnish() {
        Site.furnish(home);
    }

    /** Now and then it throws, or works until its time is up and gives a value that tells how long that was. */
    private static double moody(Cycle cycle) {
        long turn = cycle.resumed() ? 0 : (long) cycle.applied(1);
        if (turn % 10 == 3) {
            throw new IllegalStateException("moody");
        }
        int questions = 0;
        while (turn % 25 == 10 && !cycle.expired()) {
            LockSupport.parkNanos(5_000_000);
            questions++;
        }
        return questions % 100;
    }

    private static void awaitSamples(Site site, String controller, int more) {
        long wanted = site.status("a", controller).samples() + more;
        await("samples of " + controller, () -> site.status("a", controller).samples() >= wanted);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SQLite", "PostgreSQL"})
    void aFaultIsFoundExplainedAndReplayedExactlyAcrossEveryKindOfChange(String store) throws Exception {
        Place place = place(store);
        Library library = Loops.with(ReplayTest::moody);
        operate(place, library);
        try (var history = new History(place)) {
            List<Note> events = history.events(Span.ALL).toList();
            assertEquals(
                    List.of(
                            "engineer Deployed",
                            "operator Alarm",
                            "engineer Tuned",
                            "engineer The",
                            "engineer The",
                            "operator Set",
                            "engineer Deployed"),
                    events.stream()
                            .filter(note -> !note.user().isEmpty())
                            .map(note -> note.user() + " " + note.message().split(" ")[0])
                            .toList());
            assertTrue(events.stream()
                    .anyMatch(note ->
                            note.source().equals("mpc") && note.message().contains("The controller failed")));
            assertTrue(events.stream()
                    .anyMatch(
                            note -> note.source().equals("pi") && note.message().contains("safety mode")));
            assertTrue(events.stream()
                    .anyMatch(note -> note.level().equals("alarm")
                            && note.source().equals("mpc")
                            && note.message()
                                    .startsWith("Alarm \"mpc fallback\" is raised, with high priority. mpc failed")));
            assertTrue(history.explanations("mpc", Span.ALL)
                    .map(Explained::explanation)
                    .anyMatch(why -> why.status().equals(Explanation.SOLVED)
                            && !why.active().isEmpty()
                            && !why.plan().isEmpty()));
            assertEquals(1, history.gaps(Span.ALL).size());
            assertTrue(history.values(new Channel("setpoint.value", "degC"), Span.ALL)
                    .anyMatch(value -> value.reading().value() == 45));
            checkReplays(history, library);
        }
    }

    private void operate(Place place, Library library) throws Exception {
        try (var site = new Site(home, folder);
                var plant = Emulator.start(
                        Emulation.prepare(Loops.project(LOOP), library, RunOptions.of(Optional.empty())),
                        new Emulator.Options(OptionalDouble.of(Loops.SPEED), ServerOptions.LOOPBACK, 0, true, home),
                        line -> {})) {
            site.library = library;
            site.history = Optional.of(new Recorder.Options(place, Recorder.Options.KEEP));
            String node = site.start("a", "");
            Function<String, Setup> setup = loop -> {
                Setup made = Loops.setup(loop, node, "mpc.fault.failed=0, 150s: 1, repeat 200s");
                made.deployment()
                        .getEndpoints()
                        .add(Setup.endpoint("plant", plant.url(), Map.of("insecure", "true"), plant.tags()));
                return made;
            };
            site.deploy(setup.apply(LOOP), Modes.CLOSED);
            site.log.await("mpc: The controller failed");
            site.log.await("pi: It has left safety mode");
            site.log.await("Alarm \"mpc fallback\" is raised");
            Alarm fallback = site.overview("a").alarms().stream()
                    .filter(alarm -> alarm.name().equals("mpc fallback"))
                    .findFirst()
                    .orElseThrow();
            site.as(Role.OPERATOR, "a").handle(List.of(AlarmOrder.of(AlarmOrder.Action.ACKNOWLEDGE, fallback, "")));
            NodeClient engineer = site.as(Role.ENGINEER, "a");
            engineer.tune("mpc.horizon", "20");
            awaitSamples(site, "mpc", 3);
            engineer.setMode("mpc", Mode.SHADOW);
            awaitSamples(site, "pi", 5);
            engineer.setMode("mpc", Mode.CLOSED);
            site.as(Role.OPERATOR, "a").set("setpoint.value", "45");
            site.deploy(setup.apply(LOOP.replace("'gain' value='5'", "'gain' value='8'")), Modes.UNCHANGED);
            awaitSamples(site, "mpc", 3);
            site.stop("a");
            site.start("a", "");
            awaitSamples(site, "moody", 125);
        }
    }

    private static void checkReplays(History history, Library library) {
        Replay replay = new Replay(history, RecordedLoops.maker(library));
        Map<String, List<Replay.Move>> moves = new HashMap<>();
        for (String name : List.of("mpc", "pi", "moody")) {
            List<Replay.Move> all = moves.computeIfAbsent(name, first -> new ArrayList<>());
            Replay.Verdict verdict = replay.run(name, Span.ALL, List.of(), 0, all::add);
            assertEquals(new Replay.Verdict(all.size(), 0, 0, 0, List.of()), verdict, name);
            assertTrue(all.size() > 5, name);
        }
        assertTrue(moves.get("moody").stream()
                .anyMatch(move -> move.recorded().failure().contains("threw")));
        assertTrue(moves.get("moody").stream().anyMatch(move -> move.replayed().output(0) > 0), "No sample was slow.");

        // A span in the midst of a run: from the controller's start, and from its memory.
        for (Map.Entry<String, Integer> runUp :
                Map.of("mpc", Replay.RUN_UP, "moody", 0).entrySet()) {
            List<Replay.Move> all = moves.get(runUp.getKey());
            Span end = new Span(all.get(all.size() - 3).time(), Span.ALL.to());
            assertEquals(
                    new Replay.Verdict(3, 0, 0, 0, List.of()),
                    replay.run(runUp.getKey(), end, List.of(), runUp.getValue(), move -> {}));
        }

        List<Replay.Move> tuned = new ArrayList<>();
        assertTrue(replay.run("mpc", Span.ALL, List.of("mpc.Q.maxMove=4"), 0, tuned::add)
                .isExact());
        // Where both move as fast as they may, they are 10 - 4 apart, up to the solver's tolerance.
        assertTrue(tuned.stream()
                .anyMatch(
                        move -> Math.abs(move.recorded().distance(move.changed().orElseThrow()) - 6) < 1e-6));
        assertMentions(
                OnSite.refusal(() -> replay.run("mpc", Span.ALL, List.of("mpc.period=5s"), 0, move -> {})), "period");

        // Its count drifts off too, the further the longer the node ran, but never by this much.
        Replay.Verdict other = new Replay(history, RecordedLoops.maker(Loops.with(cycle -> 1e6)))
                .run("moody", Span.ALL, List.of(), 0, move -> {});
        assertEquals(List.of(other.samples(), 1e6), List.of(other.different(), other.largest()));
        assertMentions(other.remarks().get(0), "first differs at", "code");
    }
}
