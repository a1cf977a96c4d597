package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.runtime.tests.Eventually.assertMentions;
import static org.loopwright.runtime.tests.Eventually.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.api.Reading;
import org.loopwright.engine.live.AlarmRule;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.history.Span;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.server.Role;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmOrder;
import org.loopwright.runtime.AlarmOrder.Action;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Setup;
import org.loopwright.runtime.Snapshot;

/** A node's alarms, as a plant raises them and as operators handle them. */
class AlarmsTest extends OnSite {
    private static final String HOT = "too hot";
    private static final String LOOP = Loops.HEATER + """
            <alarm name='too hot' source='heater.T' kind='high' limit='80' deadband='2' delay='4s' priority='urgent'
                   latching='true' description='Switch it off.'/>
            <alarm source='heater.T' kind='low' limit='10'/>
            """;

    private String node;

    private void deploy(String loop) throws IOException {
        node = node == null ? site.start("a", "") : node;
        site.deploy(setup(loop, node), Modes.CLOSED);
        site.snapshot("a");
    }

    private Optional<Alarm> find(String name) {
        return site.overview("a").alarms().stream()
                .filter(alarm -> alarm.name().equals(name))
                .findFirst();
    }

    private String state(String name) {
        return find(name).map(alarm -> alarm.state().describe()).orElse("normal");
    }

    private Alarm expect(String name, String state) {
        await(name + " " + state, () -> state(name).equals(state));
        return find(name).orElse(null);
    }

    private boolean isUsable(String signal) {
        Snapshot now = site.snapshot("a");
        return now.reading(now.indexOf(signal)).isUsable();
    }

    private void order(AlarmOrder order) throws IOException {
        site.as(Role.OPERATOR, "a").handle(List.of(order));
    }

    @Test
    void aLatchedAlarmOutlivesATuningARestartAndADeploymentAndEveryStepIsLogged() throws Exception {
        deploy(LOOP);
        plc.set("T", 85);
        Alarm first = expect(HOT, "active, unacknowledged");
        assertEquals("heater.T is 85 degC, above 80 degC.", first.message());
        site.log.await("alarm: heater.T: Alarm \"too hot\" is raised, with urgent priority. heater.T is 85 degC");
        var acknowledgement = AlarmOrder.of(Action.ACKNOWLEDGE, first, "Seen");
        assertMentions(refusal(() -> site.as(Role.VIEWER, "a").handle(List.of(acknowledgement))), "operator");
        assertMentions(refusal(() -> order(AlarmOrder.of(Action.RESET, first, ""))), HOT, "cause is still there");
        site.as(Role.ENGINEER, "a").tune("pi.gain", "6");
        order(acknowledgement);
        site.log.await("\"too hot\" is acknowledged. Comment: Seen (operator)");
        order(AlarmOrder.shelve("heater.T low", Duration.ofHours(1), ""));
        plc.set("T", 50);
        expect(HOT, "latched");

        site.stop("a");
        site.start("a", "");
        assertEquals(List.of("latched", "shelved"), List.of(state(HOT), state("heater.T low")));
        await("the restart", () -> find("node restart").isPresent());
        deploy(LOOP.replace("limit='80'", "limit='70'"));
        assertEquals(List.of("latched", "shelved"), List.of(state(HOT), state("heater.T low")));

        plc.set("T", 75);
        Alarm second = expect(HOT, "active, unacknowledged");
        assertMentions(refusal(() -> order(acknowledgement)), "raised again");
        plc.set("T", 50);
        expect(HOT, "latched, unacknowledged");
        order(AlarmOrder.of(Action.RESET, second, ""));
        assertEquals("normal", state(HOT));
        site.as(Role.ENGINEER, "a").stop();
        site.log.await("\"heater.T low\" is no longer watched. It was shelved.");
    }

    @Test
    void aShelvingEndsByItselfAndTheAlarmIsRaisedAgain() throws Exception {
        deploy(LOOP);
        plc.set("T", 5);
        Alarm first = expect("heater.T low", "active, unacknowledged");
        order(AlarmOrder.shelve("heater.T low", Duration.ofSeconds(1), "Open door"));
        site.log.await("is shelved for 1 s. Comment: Open door (operator)");
        assertTrue(expect("heater.T low", "active, unacknowledged").state().raised()
                > first.state().raised());
        assertMentions(refusal(() -> order(new AlarmOrder(Action.SHELVE, HOT, 0, Long.MAX_VALUE, ""))), "1 s to 7 d");
        assertMentions(refusal(() -> order(AlarmOrder.shelve("to hot", Duration.ofHours(1), ""))), "no alarm", HOT);
    }

    @Test
    void aBadSensorRaisesItsAlarmAndTheFallbackAndLeavesALimitAsItWas() throws Exception {
        deploy(LOOP);
        plc.set("T", 5);
        expect("heater.T low", "active, unacknowledged");
        plc.set("T", 50, Reading.Quality.BAD);
        expect("heater.T bad", "active, unacknowledged");
        assertMentions(expect("pi fallback", "active, unacknowledged").message(), "pi failed", "measurement");
        assertEquals("active, unacknowledged", state("heater.T low"));
        plc.set("T", 50);
        expect("heater.T bad", "cleared, unacknowledged");
        expect("pi fallback", "cleared, unacknowledged");
    }

    @Test
    void aLostPlantIsOneAlarm() throws Exception {
        deploy(LOOP);
        plc.nextWrites("Q", 1);
        plc.close();
        assertEquals(
                AlarmRule.Priority.URGENT,
                expect("plc lost", "active, unacknowledged").definition().priority());
        long failures = site.status("a", "pi").failures();
        await("failing samples", () -> site.status("a", "pi").failures() > failures + 2);
        plc.start();
        expect("plc lost", "cleared, unacknowledged");
        assertEquals(
                List.of("normal", "normal"), List.of(state("heater.T bad"), state("pi fallback")), site.log::toString);
    }

    @Test
    void aSlowSampleThatBeganWithoutThePlantRaisesNoAlarmWhenThePlantIsBack() throws Exception {
        site.library = Loops.with(cycle -> {
            if (cycle.input(0).isUsable()) {
                return 1;
            }
            plc.set("T", 50);
            plc.set("Q", 37);
            await("good values", () -> isUsable("heater.T"));
            throw new IllegalStateException("blind");
        });
        String slow =
                "<controller name='slow' type='scripted' level='2' period='100s'/><signal from='heater.T' to='slow.u'/>";
        site.deploy(setup(Loops.HEATER + slow, site.start("a", "")), Modes.UNCHANGED);
        plc.set("Q", 37, Reading.Quality.BAD);
        await("a bad output", () -> !isUsable("heater.Q"));
        plc.set("T", 50, Reading.Quality.BAD);
        site.log.await("slow: The controller failed", "blind");
        site.log.await("slow: The controller has recovered");
        assertEquals("normal", state("slow fallback"), site.log::toString);
    }

    @Test
    void aFrozenTagAndAWriteThatDoesNotArriveRaiseAlarmsUnlessTheLoopTurnsOneOff() throws Exception {
        plc.stores(value -> value + 20);
        site.deploy(
                Loops.setup(
                        Loops.HEATER + "<alarm source='pi' kind='fallback' priority='off'/>",
                        Loops.endpoint(plc, "heater.T=T frozen='10min'", "heater.Q=Q") + site.start("a", "")),
                Modes.CLOSED);
        await(
                "a mismatch",
                () -> find("heater.Q write")
                        .filter(alarm -> alarm.message().contains("reads back as"))
                        .isPresent());
        expect("heater.T frozen", "active, unacknowledged");
        site.log.await("pi: The controller failed");
        assertEquals(List.of("normal", "normal"), List.of(state("heater.T bad"), state("pi fallback")));
    }

    @Test
    void anAlarmWithoutATagIsRefusedBeforeItIsTrusted() {
        Setup blind = Loops.setup(
                "<compartment name='spare' model='Heater.mo'><set name='Q' value='0'/></compartment><alarm source='spare.T' kind='high' limit='9'/>"
                        + Loops.HEATER,
                Loops.endpoint(plc));
        assertMentions(
                blind.check(Loops.LIBRARY).toString(), "No tag gives spare.T, so its alarm could never be raised");
    }

    @Test
    void anAbsentStoreAndItsGapRaiseAlarms() throws Exception {
        Place absent = Place.server("jdbc:postgresql://127.0.0.1:" + Plc.freePort() + "/none", "a");
        site.history =
                Optional.of(new Recorder.Options(absent, Duration.ofDays(1), 2000, () -> Span.micros(Instant.now())));
        deploy(Loops.HEATER);
        expect("history store", "active, unacknowledged");
        expect("history gap", "active, unacknowledged");
    }

    @Test
    void aDamagedFileOfAlarmsIsKeptAndTheNodeRuns() throws Exception {
        Files.writeString(
                Files.createDirectories(site.data("a")).resolve("alarms.json"), "{\"format\":1,\"alarms\":[{");
        deploy(LOOP);
        site.log.await("Earlier alarms and their shelving are forgotten", "It is kept as alarms.json.");
    }

    @Test
    void aScadaClientOfAnotherStackSeesAndHandlesThem(@TempDir Path pki) throws Exception {
        deploy(LOOP);
        plc.set("T", 85);
        expect(HOT, "active, unacknowledged");
        try (var scada = new Scada(site.url("a"), pki)) {
            new Trust(home).trustFile(Path.of(scada.ask("certificate").split("\t")[1]), false);
            assertEquals("Good", scada.ask("connect", "Basic256Sha256"));
            assertEquals("Good", scada.ask("login", "viewer", Site.PASSWORD));
            assertEquals("Good", scada.ask("alarms"));
            assertEquals(
                    "Good\t900\theater.T\theater.T is 85 degC, above 80 degC. Switch it off.\t",
                    scada.ask("alarm", HOT, "active latched retained"));
            assertEquals("BadUserAccessDenied", scada.ask("acknowledge", HOT, ""));
            assertEquals("Good\tRefreshStartEventType\tRefreshEndEventType", scada.ask("refresh"));

            assertEquals("Good", scada.ask("login", "operator", Site.PASSWORD));
            assertEquals("Good", scada.ask("alarms"));
            scada.ask("alarm", HOT, "active latched retained");
            assertEquals("Good", scada.ask("acknowledge", HOT, "On my way"));
            site.log.await("is acknowledged. Comment: On my way (operator)");
            assertTrue(scada.ask("alarm", HOT, "active acknowledged latched retained")
                    .endsWith("\toperator"));
            assertEquals("BadConditionBranchAlreadyAcked", scada.ask("acknowledge", HOT, ""));
            assertEquals("BadInvalidState", scada.ask("handle", HOT, "AlarmConditionType_Reset"));
            assertEquals(
                    "BadShelvingTimeOutOfRange",
                    scada.ask("handle", HOT, "ShelvedStateMachineType_TimedShelve", "1e12"));
            assertEquals("Good", scada.ask("handle", HOT, "ShelvedStateMachineType_TimedShelve", "3600000"));
            assertTrue(scada.ask("alarm", HOT, "active acknowledged shelved retained")
                    .startsWith("Good"));
            assertEquals("Good", scada.ask("handle", HOT, "ShelvedStateMachineType_Unshelve"));
            plc.set("T", 50);
            assertTrue(scada.ask("alarm", HOT, "latched retained").startsWith("Good"));
            assertEquals("Good", scada.ask("handle", HOT, "AlarmConditionType_Reset"));
            assertTrue(scada.ask("alarm", HOT, "acknowledged").startsWith("Good"));
        }
    }
}
