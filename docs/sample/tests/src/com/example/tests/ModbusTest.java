package com.example.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.example.modbus.Address;
import com.example.modbus.ModbusDriver;
import com.ghgande.j2mod.modbus.procimg.SimpleDigitalIn;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.loopwright.api.Connection;
import org.loopwright.api.Connection.Written;
import org.loopwright.api.Connection.Written.Result;
import org.loopwright.api.Endpoint;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;

/** What the contract cannot know: areas, types, units and batches, as the server sees them. */
class ModbusTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private Plc plc;
    private Connection connection;

    @BeforeEach
    void connect() throws Exception {
        plc = new Plc(0);
        connection = open(plc.port + "");
        assertTrue(connection.await(PATIENCE).isUp(), connection.state().detail());
    }

    @AfterEach
    void close() {
        connection.close();
        plc.close();
    }

    private static Connection open(String portAndUnit) {
        return new ModbusDriver()
                .open(new Endpoint("modbus.tcp://127.0.0.1:" + portAndUnit, Map.of("timeout", "1min"), Path.of("")));
    }

    private double[] read(List<String> addresses) {
        return connection.read(addresses, PATIENCE).stream()
                .mapToDouble(Reading::value)
                .toArray();
    }

    private List<Result> write(List<String> addresses, double... values) {
        return connection.write(addresses, values, PATIENCE).stream()
                .map(Written::result)
                .toList();
    }

    private void assertStored(String address, double value, int... words) {
        assertEquals(List.of(Result.ACCEPTED), write(List.of(address), value));
        assertArrayEquals(
                words, IntStream.range(0, words.length).map(plc.first::holding).toArray(), address);
        assertEquals(value, read(List.of(address))[0], address);
    }

    @Test
    void storesEachTypeInBothWordOrders() {
        assertStored("holding:0", 65_535, 0xFFFF);
        assertStored("holding:0:int16", -2, 0xFFFE);
        assertStored("holding:0:int32", -65_538, 0xFFFE, 0xFFFE);
        assertStored("holding:0:int32:swapped", 0x1234_8678, 0x8678, 0x1234);
        assertStored("holding:0:uint32", 0xFEDC_BA98L, 0xFEDC, 0xBA98);
        assertStored("holding:0:float32", -12.5, 0xC148, 0);
        assertStored("Holding:0:Float32:Swapped", (float) Math.PI, 0x0FDB, 0x4049);
    }

    @Test
    void reportsTheRoundedValueAndRefusesOneThatRoundsOutOfRange() {
        assertEquals(
                3,
                connection
                        .write(List.of("holding:0"), new double[] {2.6}, PATIENCE)
                        .get(0)
                        .value());
        assertEquals(List.of(Result.REFUSED), write(List.of("holding:0:int16"), 32_767.6));
        assertEquals(3, plc.first.holding(0));
    }

    @Test
    void reachesAllFourAreasAndWritesOnlyTwo() {
        ((SimpleDigitalIn) plc.first.getDigitalIn(9)).set(true);
        plc.first.setInput(9, 0xFFFB);
        assertArrayEquals(new double[] {0, 1, -5}, read(List.of("discrete:8", "discrete:9", "input:9:int16")));
        assertEquals(List.of(Result.REFUSED, Result.REFUSED), write(List.of("discrete:9", "input:9"), 0, 0));

        List<String> coils = IntStream.range(3, 14).mapToObj(i -> "coil:" + i).toList();
        double[] pattern = {1, 1, 0, 1, 0, 0, 0, 0, 1, 0, 1};
        write(coils, pattern);
        write(List.of("coil:20"), 1);
        assertEquals(
                List.of(3, 4, 6, 11, 13, 20),
                IntStream.range(0, Plc.SIZE)
                        .filter(i -> plc.first.getDigitalOut(i).isSet())
                        .boxed()
                        .toList());
        assertArrayEquals(pattern, read(coils));
    }

    @Test
    void takesTheUnitFromTheAddressOrElseTheUrl() {
        write(List.of("holding:0", "2/holding:1"), 11, 22);
        assertEquals(
                List.of(11, 0, 0, 22),
                List.of(plc.first.holding(0), plc.first.holding(1), plc.second.holding(0), plc.second.holding(1)));
        try (Connection other = open(plc.port + "/2")) {
            other.await(PATIENCE);
            assertEquals(22, other.read(List.of("holding:1"), PATIENCE).get(0).value());
        }
    }

    @Test
    void packsNeighboursIntoAsFewRequestsAsFit() {
        List<String> floats = IntStream.range(0, 100)
                .mapToObj(i -> "holding:" + 2 * i + ":float32")
                .toList();
        double[] values = IntStream.range(0, 100).mapToDouble(i -> i + 0.25).toArray();
        plc.first.holdingRequests.set(0);
        write(floats, values);
        assertArrayEquals(values, read(floats));
        assertEquals(4, plc.first.holdingRequests.get(), "200 registers are two writes and two reads");
    }

    @Test
    void aMissingNeighbourSpoilsOnlyItself() {
        List<String> edge = List.of("holding:" + (Plc.SIZE - 1), "holding:" + Plc.SIZE);
        assertEquals(List.of(Result.ACCEPTED, Result.REFUSED), write(edge, 4, 5));
        assertArrayEquals(new double[] {4, Double.NaN}, read(edge));
    }

    @Test
    void refusesAddressesThatCannotBe() {
        for (String wrong : List.of("40001", "256/coil:0", "holding:65535:int32", "coil:0:int16", "input:0:swapped")) {
            assertThrows(InputException.class, () -> Address.parse(wrong), wrong);
        }
    }

    /** Only a reset keeps TCP from delivering it when the network is back. */
    @Test
    void anUnansweredWriteResetsTheConnection() throws Exception {
        try (var listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Connection client = open(listener.getLocalPort() + "");
                Socket device = listener.accept()) {
            device.setSoTimeout((int) PATIENCE.toMillis());
            device.getOutputStream().write(device.getInputStream().readNBytes(12), 0, 4);
            device.getOutputStream().write(HexFormat.of().parseHex("0003018302")); // No such register.
            assertTrue(client.await(PATIENCE).isUp());

            Result result = Result.NOT_SENT;
            for (long millis = 100; result == Result.NOT_SENT && millis < PATIENCE.toMillis(); millis *= 2) {
                result = client.write(List.of("coil:0"), new double[] {1}, Duration.ofMillis(millis))
                        .get(0)
                        .result();
            }
            assertEquals(Result.UNKNOWN, result);
            assertFalse(client.state().isUp());
            assertThrows(SocketException.class, device.getInputStream()::readAllBytes);
        }
    }

    @Test
    void anotherProtocolIsNoSession() throws Exception {
        try (var listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Connection client = open(listener.getLocalPort() + "");
                Socket device = listener.accept()) {
            device.getOutputStream().write("HTTP/1.1 400 Bad Request".getBytes(StandardCharsets.US_ASCII));
            Connection.State state = client.await(PATIENCE);
            assertTrue(!state.isUp() && state.detail().contains("not Modbus TCP"), state.detail());
        }
    }
}
