package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.api.Example;
import org.loopwright.diagram.Drawing;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** The diagram of a report, drawn without a window. */
class DrawingTest {
    private static String svg(Project project) {
        return Drawing.svg(project.loop(), Outline.of(project, Runs.LIBRARY).blocks(), Optional.empty());
    }

    /** Checks that the drawing can stand in a page, and gives its lines of text. */
    private static List<String> texts(String svg) throws Exception {
        assertTrue(svg.startsWith("<svg "), svg);
        Element root = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getDocumentElement();
        assertTrue(root.getAttribute("viewBox").matches("-?\\d+ -?\\d+ [1-9]\\d* [1-9]\\d*"), svg);
        List<String> texts = new ArrayList<>();
        NodeList all = root.getElementsByTagName("*");
        for (int i = 0; i < all.getLength(); i++) {
            Element element = (Element) all.item(i);
            assertTrue(element.getTagName().matches("rect|polyline|polygon|text"), element.getTagName());
            assertFalse(element.hasAttribute("id"));
            if (element.getTagName().equals("text")) {
                texts.add(element.getTextContent());
            }
        }
        return texts;
    }

    @Test
    void everyExampleIsDrawnWithItsLayoutAndWithout() throws Exception {
        assertFalse(Runs.LIBRARY.examples().isEmpty());
        for (Example example : Runs.LIBRARY.examples()) {
            Project project = Project.open(example.name(), Runs.LIBRARY);
            Loop loop = project.loop();
            Map<String, BlockOutline> outlines =
                    Outline.of(project, Runs.LIBRARY).blocks();
            assertTrue(texts(Drawing.svg(
                            loop, outlines, loop.getScenarios().stream().findFirst()))
                    .contains("Plant"));

            loop.setLayout(null);
            byte[] before = LoopFile.write(loop);
            List<String> texts = texts(Drawing.svg(loop, outlines, Optional.empty()));
            loop.getBlocks().forEach(block -> assertTrue(texts.contains(block.getName()), block.getName()));
            assertArrayEquals(before, LoopFile.write(loop));
        }
    }

    @Test
    void aLoneModelIsOneBlockWithItsPorts(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(
                folder.resolve("Pond.mo"),
                "model Pond input Real feed; output Real depth(start = 1); equation der(depth) = feed - depth; end Pond;");
        List<String> texts = texts(svg(Project.open(file.toString(), Runs.LIBRARY)));
        assertTrue(texts.containsAll(List.of("Pond", "feed", "depth")), texts.toString());
    }

    @Test
    void anEmptyLoopIsBlankPaper() throws Exception {
        assertEquals(List.of(), texts(Drawing.svg(LoopFactory.eINSTANCE.createLoop(), Map.of(), Optional.empty())));
    }

    @Test
    void namesAndDescriptionsStayText() throws Exception {
        String name = "</text></svg><script>x()</script>";
        String description = "\"'&amp;%s]]><!--<img/onerror=x()>";
        Loop loop = Project.open("heater", Runs.LIBRARY).loop();
        loop.setLayout(null);
        for (Block block : loop.getBlocks()) {
            block.setName(name + loop.getBlocks().indexOf(block));
            block.setDescription(description + "\u0001\ud800\uffff");
        }
        List<String> texts = texts(Drawing.svg(loop, Map.of(), Optional.empty()));
        loop.getBlocks().forEach(block -> assertTrue(texts.contains(block.getName()), block.getName()));
        assertEquals(loop.getBlocks().size(), Collections.frequency(texts, description + "   "), texts.toString());
    }
}
