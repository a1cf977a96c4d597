package org.loopwright.model.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.file.internal.Document;
import org.loopwright.model.file.internal.Migrations;
import org.loopwright.model.file.internal.Node;
import org.loopwright.model.loop.Loop;

class MigrationTest {
    private static final String OLD = """
            <loop format="1" name="old">
              <!-- kept -->
              <chart title='T'></chart>
              <obsolete/> <!-- orphan -->
              <signal to='b'  from='a'/>
            </loop>
            """;

    private final Migrations chain =
            new Migrations(List.of(MigrationTest::chartsBecomePlots, MigrationTest::titlesBecomeNames));

    private static void chartsBecomePlots(Node root) {
        root.all().filter(node -> node.name().equals("chart")).forEach(node -> node.rename("plot"));
        root.children().removeIf(node -> node.name().equals("obsolete"));
        root.children().add(new Node("layout", root.location()));
    }

    private static void titlesBecomeNames(Node root) {
        root.all()
                .filter(node -> node.name().equals("plot"))
                .forEach(node -> node.attributes().put("name", node.attributes().remove("title")));
    }

    private Loop read(String text) {
        return Document.read(text.getBytes(UTF_8), "a.loop", chain);
    }

    @Test
    void theReleasedStepsLeadToTheCurrentFormat() {
        assertEquals(LoopFile.FORMAT, Migrations.RELEASED.newestFormat());
    }

    @Test
    void anOldFileIsUpgradedOnDiskOnlyOnceItIsEdited() {
        Loop loop = read(OLD);
        assertEquals(3, LoopFile.locate(loop.getPlots().get(0)).line());
        assertEquals(OLD, Samples.write(loop));

        loop.setName("new");
        assertEquals("""
                <loop format="3" name="new">
                  <!-- kept -->
                  <plot name="T"></plot>
                  <signal to='b'  from='a'/>
                  <layout/>
                  <!-- orphan -->
                </loop>
                """, Samples.write(loop));
    }

    @Test
    void onlyTheStepsAfterTheFilesFormatRun() {
        Loop loop = read("<loop format='2'><plot title='T'/></loop>");
        assertEquals("T", loop.getPlots().get(0).getName());
        assertNull(loop.getLayout());
    }
}
