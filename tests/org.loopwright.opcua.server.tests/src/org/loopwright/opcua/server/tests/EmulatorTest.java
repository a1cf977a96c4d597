package org.loopwright.opcua.server.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.Durations;
import org.loopwright.engine.Emulation;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.opcua.server.Emulator;

class EmulatorTest {
    private static final String LAG = """
            model Lag
              input Real u(unit = "%", min = 0, max = 100) = 10;
              output Real y(unit = "%", start = 0);
              output Real clock(unit = "s", start = 0);
              parameter Real tau(unit = "s") = 100;
            equation
              der(y) = (u - y) / tau;
              der(clock) = 1;
              assert(y < 0.9, "It boils over");
            end Lag;
            """;

    @TempDir
    static Path folder;

    private final List<String> log = new CopyOnWriteArrayList<>();

    private Emulator start(OptionalDouble speed) throws IOException {
        return start(LAG, speed, log::add);
    }

    private static Emulator start(String model, OptionalDouble speed, Consumer<String> log) throws IOException {
        var library = new Library(List.of(), List.of(), List.of(), List.of());
        Project project =
                Project.open(Files.writeString(folder.resolve("Lag.mo"), model).toString(), library);
        var options = new RunOptions(
                Optional.empty(), Optional.empty(), Optional.empty(), List.of(), List.of(), OptionalDouble.of(1e-9));
        return Emulator.start(
                Emulation.prepare(project, library, options), new Emulator.Options(speed, "", 0, true, folder), log);
    }

    @Test
    void inLockStepTimeMovesOnlyForwardAndOnlyWhenWritten() throws Exception {
        try (Emulator emulator = start(OptionalDouble.empty());
                Peer peer = Peer.open(emulator.url(), Emulator.NAMESPACE)) {
            assertEquals(1, peer.number(Emulator.LOCK_STEP));
            assertEquals("Good", peer.write("u", 50));
            assertEquals(0, peer.number(Emulator.TIME));
            assertEquals("Good", peer.write(Emulator.TIME, 100));
            assertEquals(50 * (1 - Math.exp(-1)), peer.number("y"), 1e-5); // 200 times the tolerance on 50 %.
            assertEquals("Good", peer.write(Emulator.TIME, 100));
            assertEquals("Bad_RequestNotAllowed", peer.write(Emulator.TIME, 99.999));
            assertEquals("Bad_OutOfRange", peer.write("u", 101));
            assertEquals("Bad_NotWritable", peer.write("y", 1));
            assertEquals(100, peer.number(Emulator.TIME));
            assertTrue(log.get(0).contains("cannot go back"), log.toString());
        }
    }

    @Test
    void equationsThatFailStopThePlantWithBadQuality() throws Exception {
        try (Emulator emulator = start(OptionalDouble.empty());
                Peer peer = Peer.open(emulator.url(), Emulator.NAMESPACE)) {
            peer.write("u", 100);
            assertEquals("Bad_RequestNotAllowed", peer.write(Emulator.TIME, 1000));
            assertTrue(emulator.failure().orElseThrow().message().contains("It boils over"));
            assertTrue(peer.read("y").statusCode().isBad());
            assertEquals("Bad_RequestNotAllowed", peer.write("u", 0));
        }
    }

    @Test
    void aFreePlantNeverRunsAheadOfTheClockAndIsReadAtOneInstant() throws Exception {
        long before = System.nanoTime();
        try (Emulator emulator = start(OptionalDouble.of(1000));
                Peer peer = Peer.open(emulator.url(), Emulator.NAMESPACE)) {
            assertEquals(0, peer.number(Emulator.LOCK_STEP));
            assertEquals("Bad_NotWritable", peer.write(Emulator.TIME, 1e6));
            assertEquals("Good", peer.write("u", 50));
            Peer.await("the new level", () -> peer.number("y") > 49);
            List<DataValue> both = peer.client.readValues(
                    0, TimestampsToReturn.Neither, List.of(peer.node("clock"), peer.node(Emulator.TIME)));
            double time = (Double) both.get(1).value().value();
            assertEquals(time, (Double) both.get(0).value().value(), 1e-9 * time);
            assertTrue(time < 1000 * Durations.seconds(System.nanoTime() - before));
            assertTrue(peer.number(Emulator.TIME) > time, "Each read is fresh.");
        }
    }

    @Test
    void anInternalErrorBetweenRequestsIsThePlantsFailure() throws Exception {
        // It swings too fast to keep up, and cannot tell of that.
        String swinging = LAG.replace("der(clock) = 1;", "der(clock) = cos(10000 * time / tau);");
        try (Emulator emulator = start(swinging, OptionalDouble.of(Emulator.FASTEST), line -> {
            throw new IllegalStateException(line);
        })) {
            Peer.await("the failure", () -> emulator.failure().isPresent());
            String message = emulator.failure().orElseThrow().message();
            assertTrue(message.matches("Internal error.*falls behind.*"), message);
        }
    }

    @Test
    void aFreePlantFailsEvenWhenNobodyLooks() throws Exception {
        try (Emulator emulator = start(OptionalDouble.of(200))) {
            try (Peer peer = Peer.open(emulator.url(), Emulator.NAMESPACE)) {
                peer.write("u", 100);
            }
            Peer.await("the failure", () -> emulator.failure().isPresent());
        }
    }
}
