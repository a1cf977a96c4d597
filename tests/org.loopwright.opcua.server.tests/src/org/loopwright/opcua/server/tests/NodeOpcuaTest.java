package org.loopwright.opcua.server.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.api.Reading;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Past;

/** Our server as a stack that shares no code with it sees it. */
class NodeOpcuaTest extends Served {
    private static final String OURS = "nsu=" + URI + ";s=";
    private static final String LEVEL = OURS + "tank.level";

    private static Process client;
    private static BufferedReader answers;
    private static Path complaints;

    @BeforeAll
    static void startClient(@TempDir Path pki) throws Exception {
        Path scripts = Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve("tests/node-opcua"))
                .filter(folder -> Files.isDirectory(folder.resolve("node_modules")))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Run 'npm ci' in tests/node-opcua, as releng/verify does."));
        complaints = pki.resolve("stderr");
        client = new ProcessBuilder("node", scripts.resolve("client.js").toString(), server.url(), pki.toString())
                .redirectError(complaints.toFile())
                .start();
        answers = client.inputReader(StandardCharsets.UTF_8);

        LOG.clear();
        assertTrue(ask("connect", "Basic256Sha256").startsWith("Failed"));
        expectLog("Refused a connection.*TestPeer.* is not trusted");
        new Trust(home).trustFile(Path.of(ask("certificate").split("\t")[1]), false);
    }

    @AfterAll
    static void stopClient() throws Exception {
        client.destroyForcibly().waitFor();
    }

    private static String ask(String... words) throws IOException {
        client.getOutputStream().write((String.join("\t", words) + "\n").getBytes(StandardCharsets.UTF_8));
        client.getOutputStream().flush();
        String answer = answers.readLine();
        assertNotNull(answer, Files.readString(complaints));
        return answer;
    }

    private static void login(String policy, String user) throws IOException {
        assertEquals("Good", ask("connect", policy));
        assertEquals("Good", ask("login", user, PASSWORD));
    }

    @Test
    void browsesFoldersUnitsAndRanges() throws Exception {
        login("Basic256Sha256", "");
        assertTrue(ask("browse", "i=85").contains("\ttank=" + OURS + "folder:tank\t"));
        assertEquals(
                "Good\ttank.level=" + LEVEL + "\ttank.flow=" + OURS + "tank.flow", ask("browse", OURS + "folder:tank"));
        assertEquals("Good\tpid=" + OURS + "folder:control/pid", ask("browse", OURS + "folder:control"));
        assertEquals("Good\techo=" + OURS + "Node:echo\tdeploy=" + OURS + "Node:deploy", ask("browse", OURS + "Node"));
        assertEquals("Good\tm\t5067858\t0\t4\tfalse", ask("describe", LEVEL));
        assertEquals("Good\tmmol/(L.h)\t-1\t\t\tfalse", ask("describe", OURS + "tank.flow"));
        assertEquals("Good\tauto", ask("read", OURS + "pid.mode"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Basic256Sha256", "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss", "None"})
    void anOperatorWritesAndSeesTheChange(String policy) throws Exception {
        login(policy, "operator");
        assertTrue(ask("describe", LEVEL).endsWith("true"));
        assertEquals("Good\t1.5", ask("subscribe", LEVEL));
        assertEquals("Good", ask("write", LEVEL, "Int16", "3"));
        assertEquals("Good", ask("await", LEVEL, "3"));
        assertEquals(List.of("operator 3.0"), handled);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            10; 50; 0; ''    ; Good 10=1 20=Bad 30=Uncertain 40=4
            10; 51; 2; ''    ; Good 10=1 20=Bad | 30=Uncertain 40=4 | 50=5
            50; 20; 2; ''    ; Good 50=5 40=4 | 30=Uncertain
            40; 40; 0; ''    ; Good 40=4
            41; 49; 0; ''    ; GoodNoData
            35; ''; 9; ''    ; Good 40=4 50=5
            ''; 25; 9; ''    ; Good 20=Bad 10=1
            35; 45; 2; bounds; Good 30=Uncertain 40=4 | 50=5
            40; 50; 0; bounds; Good 40=4 50=5
            45; 60; 1; bounds; Good 40=4 | 50=5 | 60=BadBoundNotFound
            15;  5; 0; bounds; Good 20=Bad 10=1 5=BadBoundNotFound
            10; ''; 0; ''    ; BadHistoryOperationInvalid
            """)
    void readsRawHistory(String start, String end, String count, String bounds, String expected) throws Exception {
        List<Past.Value> values = IntStream.rangeClosed(1, 5)
                .mapToObj(i -> new Past.Value(
                        i * 10_000L,
                        new Reading(
                                i == 2 ? Double.NaN : i, i == 3 ? Reading.Quality.UNCERTAIN : Reading.Quality.GOOD)))
                .toList();
        Past past = (first, last, most) -> values.stream()
                .filter(value -> Math.min(first, last) <= value.time() && value.time() <= Math.max(first, last))
                .sorted(Comparator.comparingLong(value -> Math.abs(value.time() - first)))
                .limit(most)
                .toList();
        server.publish(
                List.of(Item.number("tank.level", List.of(), "", Unit.ABSENT, Range.ALL, level::get)
                        .withPast(past)),
                List.of());
        login("None", "");
        assertEquals(expected, ask("history", LEVEL, start, end, count, bounds).replace('\t', ' '));
    }

    @Test
    void onlyAnEngineerDeploys() throws Exception {
        login("Basic256Sha256", "viewer");
        assertEquals("BadUserAccessDenied", ask("call", OURS + "Node", OURS + "Node:deploy", "loop"));
        expectLog(
                "call of \"Node:deploy\" by viewer at 127.0.0.1. That takes the role engineer, and they are a viewer.");
        assertEquals("Good", ask("login", "engineer", PASSWORD));
        assertEquals("Good\tengineer loop", ask("call", OURS + "Node", OURS + "Node:deploy", "loop"));
    }

    @Test
    void anAnonymousWriteAndAWrongPasswordAreRefused() throws Exception {
        login("Basic256Sha256", "");
        assertEquals("BadUserAccessDenied", ask("write", LEVEL, "Double", "3"));
        expectLog("write to \"tank.level\" by anonymous at 127.0.0.1. Anonymous users never write.");
        assertTrue(ask("login", "operator", "wrong").contains("BadUserAccessDenied"));
        expectLog("login of \"operator\" .* The password is wrong");
        assertEquals(List.of(), handled);
    }
}
