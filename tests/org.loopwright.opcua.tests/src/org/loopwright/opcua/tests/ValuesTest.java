package org.loopwright.opcua.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.model.variables.AnalogItemType;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.api.Connection;
import org.loopwright.api.Connection.Written;
import org.loopwright.api.Connection.Written.Result;
import org.loopwright.api.Reading;
import org.loopwright.api.Survey;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;

class ValuesTest extends WithDriver {
    private static Plc plc;
    private static Tags tags;
    private Connection connection;

    @BeforeAll
    static void startPlc() throws Exception {
        plc = new Plc();
        plc.nodesPerRequest = 50;
        tags = plc.start().tags();
    }

    @AfterAll
    static void stopPlc() {
        plc.close();
    }

    @BeforeEach
    void connect() {
        plc.writes.clear();
        plc.overrides.clear();
        plc.refusedAsTooMany.set(0);
        plc.losesContinuationPoints = false;
        connection = insecure(plc.url());
    }

    private String shown(String name) throws IOException {
        return connection.readText(List.of(Plc.address(name)), LONG).get(0).value();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            Boolean, 1,                    true,                 1,                     2,                   -1
            SByte,   -128.4,               -128,                 -128,                  127.5,               -129
            Byte,    254.6,                255,                  255,                   256,                 -0.6
            Int16,   42.5,                 42,                   42,                    32768,               -32769
            UInt16,  65535,                65535,                65535,                 65536,               -1
            Int32,   -2147483648,          -2147483648,          -2147483648,           2147483648,          -2147483649
            UInt32,  4294967295,           4294967295,           4294967295,            4294967296,          -1
            Int64,   -9223372036854775808, -9223372036854775808, -9223372036854775808,  9223372036854775808, -1e19
            UInt64,  1e19,                 10000000000000000000, 1e19,                  18446744073709551616, -1
            Float,   0.1,                  0.1,                  0.10000000149011612,   3.5e38,              -3.5e38
            Double,  0.1,                  0.1,                  0.1,                   Infinity,            -Infinity
            """)
    void convertsToTheVariablesTypeWithinItsRange(
            OpcUaDataType type, double given, String stored, double rounded, double high, double low) {
        tags.add(type.name(), type.getNodeId(), null);
        assertEquals(new Written(Result.ACCEPTED, rounded, ""), write(connection, type.name(), given));
        for (double misfit : new double[] {high, low, Double.NaN}) {
            assertEquals(Result.REFUSED, write(connection, type.name(), misfit).result(), "" + misfit);
        }
        assertEquals(1, plc.writes.size());
        assertInstanceOf(type.getBackingClass(), tags.value(type.name()));
        assertEquals(stored, tags.value(type.name()).toString());
        assertEquals(good(rounded), read(connection, type.name()));
    }

    @Test
    void findsTheBuiltInTypeBehindOthers() throws IOException {
        tags.add("word", tags.subtype("S7_COUNTER", tags.subtype("S7_WORD", NodeIds.UInt16)), UShort.MIN);
        tags.add("duration", NodeIds.Duration, 0.0);
        tags.add("state", NodeIds.ServerState, 0);
        tags.add("number", NodeIds.Number, 0f);
        tags.add("integer", NodeIds.Integer, null);
        tags.add("any", NodeIds.BaseDataType, (short) 0);
        Map.<String, Object>of(
                        "word",
                        UShort.valueOf(3),
                        "duration",
                        3.0,
                        "state",
                        3,
                        "number",
                        3f,
                        "integer",
                        3L,
                        "any",
                        (short) 3)
                .forEach((name, expected) -> {
                    assertEquals(new Written(Result.ACCEPTED, 3, ""), write(connection, name, 3), name);
                    assertEquals(expected, tags.value(name));
                });
        assertEquals(
                "S7_COUNTER",
                connection
                        .survey(List.of(Plc.address("word")), LONG)
                        .tags()
                        .get(0)
                        .type());
    }

    @Test
    void writesTheValueAlone() {
        tags.add("alone", 0.0);
        write(connection, "alone", 1);
        DataValue sent = plc.writes.get(0).getValue();
        assertTrue(sent.sourceTime().isNull() && sent.serverTime().isNull(), sent.toString());
    }

    @Test
    void eachValueOfAWriteHasItsOwnResult() {
        tags.add("open", 0.0);
        tags.add("locked", 0.0).setUserAccessLevel(AccessLevel.toValue(AccessLevel.READ_ONLY));
        tags.add("label", "text");
        List<String> addresses =
                List.of("Q", Plc.address("locked"), Plc.address("nowhere"), Plc.address("label"), Plc.address("open"));
        List<Written> results = connection.write(addresses, new double[] {1, 2, 3, 4, 5}, LONG);
        List<String> reasons = List.of("is not a node id", "Bad_UserAccessDenied", "no such node", "is no number");
        for (int i = 0; i < reasons.size(); i++) {
            assertEquals(Result.REFUSED, results.get(i).result());
            contains(results.get(i).detail(), reasons.get(i));
        }
        assertEquals(
                List.of(false, true, false, false, true),
                connection.read(addresses, LONG).stream().map(Reading::isUsable).toList());
        assertEquals(5.0, tags.value("open"));
    }

    @Test
    void followsAVariableThatAppearsOrChangesItsType() {
        assertEquals(Result.REFUSED, write(connection, "late", 1).result());
        UaVariableNode node = tags.add("late", 0.0);
        assertEquals(Result.ACCEPTED, write(connection, "late", 1).result());
        node.setDataType(NodeIds.Int16);
        contains(write(connection, "late", 2).detail(), "Bad_TypeMismatch");
        write(connection, "late", 3);
        assertEquals((short) 3, tags.value("late"));
    }

    @ParameterizedTest
    @CsvSource({
        "0x000000C0, 5, GOOD",
        "0x00960000, 5, GOOD",
        "0x40900000, 5, UNCERTAIN",
        "0x808C0000, 5, BAD",
        "0xC0000000, 5, BAD",
        "0, NaN, BAD"
    })
    void judgesQualityBySeverityAndNotByAge(long status, double value, Reading.Quality quality) {
        var longAgo = new DateTime(Instant.now().minus(Duration.ofDays(9)));
        plc.overrides.put(
                tags.id("steady"), new DataValue(new Variant(value), new StatusCode(status), longAgo, longAgo));
        assertEquals(
                new Reading(quality == Reading.Quality.BAD ? Double.NaN : value, quality), read(connection, "steady"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void splitsCallsToTheServersLimitEvenIfItDeclaresNone(boolean declared) throws IOException {
        if (!declared) {
            plc.overrides.put(
                    NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerRead,
                    new DataValue(new Variant(UInteger.MIN)));
            plc.overrides.put(
                    NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerWrite,
                    new DataValue(StatusCodes.Bad_NodeIdUnknown));
            connection.close();
            connection = insecure(plc.url());
        }
        NodeId folder = tags.folder("many" + declared);
        List<String> addresses = IntStream.range(0, 301)
                .mapToObj(i -> tags.add(folder, declared + "" + i, NodeIds.Int32, 0))
                .map(node -> Plc.address(node.getBrowseName().name()))
                .toList();
        double[] values = IntStream.range(0, 301).asDoubleStream().toArray();
        assertEquals(
                DoubleStream.of(values).boxed().toList(),
                connection.write(addresses, values, LONG).stream()
                        .map(Written::value)
                        .toList());
        assertEquals(DoubleStream.of(values).mapToObj(WithDriver::good).toList(), connection.read(addresses, LONG));
        assertEquals(declared, plc.refusedAsTooMany.get() == 0);
        assertTrue(connection.survey(addresses, LONG).tags().stream().allMatch(Survey.Tag::writable));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"DB 1\".\"Tank;s=2\".level ", "Füllstand, 100% = voll", "a\\b'c"})
    void aBrowsedIdCanBePastedAsItIs(String name) throws IOException {
        tags.add(name, 4.5);
        Connection.Child child = connection.browse("", LONG).children().stream()
                .filter(it -> it.name().equals(name))
                .findAny()
                .orElseThrow();
        assertEquals(new Connection.Child(name, Plc.address(name), true), child);
        assertEquals(List.of(good(4.5), good(4.5)), connection.read(List.of(child.address(), "ns=2;s=" + name), LONG));
    }

    @Test
    void listsALargeFolderWholeOrSaysThatItIsNot() throws IOException {
        NodeId folder = tags.folder("large");
        IntStream.range(0, 2100).forEach(i -> tags.add(folder, "large" + i, NodeIds.Double, 0.0));
        Connection.Listing whole = connection.browse(Plc.address("large"), LONG);
        assertEquals(2100, whole.children().size());
        assertEquals(Optional.empty(), whole.gap());

        plc.losesContinuationPoints = true;
        contains(connection.browse(Plc.address("large"), LONG).gap().orElseThrow(), "ends after 1000 entries");
        Await.until(plc.releases::get, count -> count == 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nsu=urn:test:plc;s=nowhere",
                "nsu=urn:none;i=1",
                "ns=9;i=1",
                "ns=70000;i=1",
                "i=-1",
                "i=4294967296",
                "g=1-1-1-1-1",
                "b=!",
                "Heater",
                "s="
            })
    void anUnknownNodeIsAnErrorAndNoEmptyList(String address) throws IOException {
        assertThrows(Connection.NoSuchAddress.class, () -> connection.browse(address, LONG));
        assertFalse(connection.readText(List.of(address), LONG).get(0).exists());
        assertThrows(InputException.class, () -> connection.writeText(address, "1", LONG));
    }

    @Test
    void surveysUnitsRangesAccessAndLimitsWithoutWriting() throws IOException {
        UaVariableNode level = tags.add("level", (short) 0);
        level.setProperty(
                AnalogItemType.ENGINEERING_UNITS,
                new EUInformation("", 0, LocalizedText.english("m³/h"), LocalizedText.NULL_VALUE));
        level.setProperty(
                AnalogItemType.EU_RANGE, new org.eclipse.milo.opcua.stack.core.types.structured.Range(-5.0, 80.0));
        level.setUserAccessLevel(AccessLevel.toValue(AccessLevel.READ_ONLY));
        tags.add("bare", 0f);
        tags.add("array", NodeIds.Double, new Double[] {1.0}).setValueRank(1);
        Survey survey = connection.survey(
                List.of(Plc.address("level"), "ns=2;s=bare", Plc.address("array"), "i=85", "nsu=urn:none;i=1"), LONG);

        assertEquals(
                new Survey.Tag(
                        Optional.empty(),
                        "Int16",
                        new Range(-32768, 32767),
                        true,
                        true,
                        false,
                        "m³/h",
                        Optional.of(new Range(-5, 80))),
                survey.tags().get(0));
        assertEquals(
                new Survey.Tag(
                        Optional.empty(),
                        "Float",
                        new Range(-Float.MAX_VALUE, Float.MAX_VALUE),
                        false,
                        true,
                        true,
                        "",
                        Optional.empty()),
                survey.tags().get(1));
        contains(survey.tags().get(2).defect().orElseThrow(), "array of Double");
        contains(survey.tags().get(3).defect().orElseThrow(), "not a variable");
        contains(survey.tags().get(4).defect().orElseThrow(), "no namespace 'urn:none'", Plc.NAMESPACE);
        contains(survey.notes().toString(), "at most 50 nodes in a read", "Prefer nsu=");
        assertEquals(List.of(), plc.writes);
    }

    @Test
    void aClockThatJumpsIsReportedAndHarmsNothing() throws IOException {
        long session = connection.state().session();
        for (Duration skew : List.of(Duration.ofHours(5), Duration.ofDays(-400))) {
            Instant start = Instant.now();
            plc.overrides.put(
                    NodeIds.Server_ServerStatus_CurrentTime,
                    new DataValue(new Variant(new DateTime(start.plus(skew)))));
            Duration error = connection
                    .survey(List.of(), LONG)
                    .clockSkew()
                    .orElseThrow()
                    .minus(skew)
                    .abs();
            // This clock stands still, so the time that the survey takes is the error.
            assertTrue(error.compareTo(Duration.between(start, Instant.now()).plusMillis(1)) <= 0, error.toString());
        }
        assertEquals(session, connection.state().session());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Boolean       | TRUE                      | true                 | yes
            Int16         | -1e3                      | -1000                | 2.5
            Int64         | 9223372036854775807       | 9223372036854775807  | 9223372036854775808
            UInt64        | 18446744073709551615      | 18446744073709551615 | -1
            Float         | 33.3                      | 33.3                 | 33,3
            Double        | 42                        | 42                   | NaN
            String        | 1,5 bar                   | 1,5 bar              |
            LocalizedText | an                        | an                   |
            DateTime      | 2025-03-01T13:00:00+01:00 | 2025-03-01T12:00:00Z | noon
            """)
    void showsAndTakesValuesAsText(OpcUaDataType type, String typed, String shown, String wrong) throws IOException {
        String name = "text" + type;
        tags.add(name, type.getNodeId(), null);
        assertEquals(
                Result.ACCEPTED,
                connection.writeText(Plc.address(name), typed, LONG).result());
        if (wrong != null) {
            contains(
                    assertThrows(InputException.class, () -> connection.writeText(Plc.address(name), wrong, LONG))
                            .getMessage(),
                    wrong);
        }
        assertEquals(shown, shown(name));
    }

    @Test
    void callsAMethodByItsBrowseName() throws IOException {
        NodeId owner = tags.folder("Node");
        tags.method(owner, "Echo", text -> text + "!");
        tags.method(owner, "Deploy", text -> {
            throw new UaException(text.isEmpty() ? StatusCodes.Bad_UserAccessDenied : StatusCodes.Bad_InternalError);
        });
        String node = Plc.address("Node");
        String large = "ü".repeat(3 << 20);
        assertTrue((large + "!").equals(connection.call(node, "Echo", large, LONG)));
        assertThrows(InputException.class, () -> connection.call(node, "Deploy", "", LONG));
        contains(
                assertThrows(IOException.class, () -> connection.call(node, "Deploy", "x", LONG))
                        .getMessage(),
                "Bad_InternalError");
        contains(
                assertThrows(IOException.class, () -> connection.call(node, "Stop", "", LONG))
                        .getMessage(),
                "no method Stop");
    }
}
