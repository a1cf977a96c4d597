package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.ui.diagram.internal.LikelyPorts;

class LikelyPortsTest {
    @Test
    void blocksThatDifferInNumbersShareTheirPortsAndOthersDoNot(@TempDir Path folder) throws IOException {
        String blocks = IntStream.rangeClosed(1, 40)
                .mapToObj(unit -> """
                    <source name="s%1$d"><channel name="value" unit="%2$s" schedule="%1$d"/></source>
                    <compartment name="t%1$d" type="%3$s"/>
                    <controller name="c%1$d" type="pid" period="1s"><set name="gain" value="%1$d"/><set name="inputUnit" value="%2$s"/></controller>
                    """.formatted(unit, unit % 2 == 0 ? "m2" : "m3", unit % 3 == 0 ? "tank" : "lag"))
                .collect(Collectors.joining());
        Library library = Library.installed();
        Project project = Project.open(Desk.write(folder, blocks).toString(), library);
        var likely = new LikelyPorts(project);
        assertTrue(likely.isQuick());
        Map<String, BlockOutline> guessed = likely.find(library);
        Map<String, BlockOutline> checked = Outline.of(project, library).blocks();
        assertEquals(120, checked.size());
        checked.forEach((name, outline) -> {
            assertEquals(outline.inputs(), guessed.get(name).inputs(), name);
            assertEquals(outline.outputs(), guessed.get(name).outputs(), name);
        });
        assertFalse(new LikelyPorts(Project.open("melissa", library)).isQuick());
    }
}
