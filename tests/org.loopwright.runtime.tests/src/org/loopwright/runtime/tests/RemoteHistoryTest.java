package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.runtime.tests.Eventually.assertMentions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.Durations;
import org.loopwright.history.Channel;
import org.loopwright.history.History;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.history.Span;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Role;
import org.loopwright.runtime.NodeClient;

/** A history read through its node. */
class RemoteHistoryTest {
    @TempDir
    Path home;

    @TempDir
    Path folder;

    private final List<NodeClient> clients = new ArrayList<>();

    @AfterEach
    void close() {
        clients.forEach(NodeClient::close);
    }

    private History history(Site site, String identity) {
        clients.add(new NodeClient(
                site.url("a"),
                new NodeClient.Login(site.library, home, Map.of("login", "certificate", "identity", identity))));
        return Site.connected(clients.get(clients.size() - 1)).history();
    }

    @Test
    void aNodeGivesWhatItsStoreHoldsInPagesAndItsLoopsOnlyToAnEngineer() throws Exception {
        new Trust(home).trustOwn();
        new Accounts(home).addWithCertificate("vera", Role.VIEWER, home.resolve("identities/client/certificate.pem"));
        new Accounts(home).addWithCertificate("emil", Role.ENGINEER, home.resolve("identities/node/certificate.pem"));
        Place place = Place.in(folder);
        Random random = new Random(3);
        // Larger than any one answer, even when deflated.
        String loop = random.ints(1_200_000, 0x400, 0x4ff)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        try (var counting = new Counting(place)) {
            counting.recorder.begin("r1", loop, "title", List.of("pi.gain=2"), "anna");
            LongStream.rangeClosed(1, 9000).forEach(counting::record);
            IntStream.range(0, 2500)
                    .forEach(i -> counting.recorder.event("info", "pi", "Event " + i, i % 100 == 0 ? "anna" : ""));
            counting.awaitStored();
        }
        Span span = new Span(0, Counting.START + 9001 * Counting.MINUTE);
        Channel channel = Counting.CHANNELS.get(3);
        try (var site = new Site(home, folder);
                var store = new History(place)) {
            site.history = Optional.of(
                    new Recorder.Options(place, Durations.LONGEST, 1 << 20, () -> span.to() + 60 * Counting.MINUTE));
            site.start("a", "");
            History remote = history(site, "client");
            Eventually.await("the node's start", () -> !remote.gaps(span).isEmpty());
            // A trend picks other points from a chunk than from the inbox, and the node packs all that is an hour old.
            Eventually.await("an empty inbox", () -> InBothStores.number(place, "SELECT COUNT(*) FROM lw_inbox") == 0);
            assertEquals(Counting.START + Counting.MINUTE, remote.oldest());
            for (Function<History, List<?>> question : List.<Function<History, List<?>>>of(
                    History::channels,
                    history -> history.values(channel, span).toList(),
                    history -> history.valuesBackwards(channel, span).toList(),
                    history -> history.trend(channel, span, 100),
                    history -> history.events(span).toList(),
                    history -> history.events(span, true, true).toList(),
                    history -> history.gaps(span),
                    history -> history.runs(span))) {
                assertFalse(question.apply(store).isEmpty());
                assertEquals(question.apply(store), question.apply(remote));
            }
            assertEquals(
                    List.of(2500L, 25L),
                    List.of(
                            remote.events(span).count(),
                            remote.events(span, true, true).count()));
            assertTrue(remote.trend(channel, span, Integer.MAX_VALUE).size() < 9000, "The node bounds the intervals.");
            assertMentions(OnSite.refusal(() -> remote.loop("r1")), "Only an engineer");
            History engineers = history(site, "node");
            assertEquals(
                    List.of(Optional.of(loop), Optional.empty()), List.of(engineers.loop("r1"), engineers.loop("r2")));
            assertMentions(OnSite.refusal(() -> store.answer(new byte[] {99}, true)), "later release");
            assertEquals(
                    List.of(),
                    site.overview("a").events().stream()
                            .filter(event -> !event.user().isEmpty())
                            .toList());
        }
    }
}
