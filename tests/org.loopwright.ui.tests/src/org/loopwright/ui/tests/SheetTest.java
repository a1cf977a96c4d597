package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loopwright.api.Example;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Lettering;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Band;
import org.loopwright.diagram.sheet.Link;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.diagram.sheet.Route;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Shape;
import org.loopwright.model.loop.Signal;

/** Placement and routing, which need no window. */
class SheetTest {
    private static Loop loop(String body) {
        return LoopFile.read(
                ("<loop format=\"1\" name=\"t\">" + body.replace('\'', '"') + "</loop>")
                        .getBytes(StandardCharsets.UTF_8),
                "t.loop");
    }

    private static Loop randomLoop(Random random, int blocks, int wires) {
        StringBuilder body = new StringBuilder();
        String[] symbols = {"vessel", "column", "tank", "membrane", "exchanger", "cabin", "splitter", "terminal", ""};
        List<String> compartments = new ArrayList<>();
        for (int i = 0; i < blocks; i++) {
            if (i < 2 || random.nextBoolean()) {
                body.append(
                        "<compartment name='b%d' symbol='%s'/>".formatted(i, symbols[random.nextInt(symbols.length)]));
                compartments.add("b" + i);
            } else {
                body.append("<controller name='b%d' level='%d' period='1s'/>".formatted(i, random.nextInt(3)));
            }
        }
        for (int i = 0; i < wires; i++) {
            if (random.nextInt(3) == 0) {
                String from = compartments.get(random.nextInt(compartments.size()));
                String to = compartments.get(random.nextInt(compartments.size()));
                body.append("<stream from='%s.out%d' to='%s.in%d'/>".formatted(from, i, to, i));
            } else {
                body.append("<signal from='b%d.y%d' to='b%d.u%d'/>"
                        .formatted(random.nextInt(blocks), random.nextInt(2), random.nextInt(blocks), i));
            }
        }
        return loop(body.toString());
    }

    private static Node node(Sheet sheet, String name) {
        return sheet.nodes().stream()
                .filter(n -> n.block().getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<Route> withTrace(Sheet sheet, Element element) {
        return Stream.concat(sheet.routes().stream(), sheet.trace(element).stream())
                .toList();
    }

    private static void assertTidy(Sheet sheet, List<Route> routes) {
        List<Box> solids = new ArrayList<>();
        for (Node node : sheet.nodes()) {
            solids.add(node.box());
            node.pins().forEach(pin -> pin.tagBox().ifPresent(solids::add));
        }
        for (Route route : routes) {
            String name =
                    route.link().wire().getFrom() + " to " + route.link().wire().getTo();
            assertEquals(
                    route.link().from().orElseThrow().anchor(), route.corners().get(0), name);
            assertEquals(
                    route.link().to().orElseThrow().anchor(),
                    route.corners().get(route.corners().size() - 1),
                    name);
            for (Box piece : route.segments()) {
                assertTrue(piece.width() == 0 ^ piece.height() == 0, name + " is not at right angles");
                assertTrue(solids.stream().noneMatch(piece::overlaps), name + " runs through a block or a tag");
                boolean covers = routes.stream()
                        .filter(other -> !other.link()
                                        .from()
                                        .equals(route.link().from())
                                && !other.link().to().equals(route.link().to()))
                        .flatMap(other -> other.segments().stream())
                        .anyMatch(other -> runTogether(piece, other));
                assertFalse(covers, name + " lies on another wire");
            }
        }
    }

    private static boolean runTogether(Box a, Box b) {
        return a.height() == 0 && b.height() == 0 && a.grown(0, 1).overlaps(b.grown(0, 1))
                || a.width() == 0 && b.width() == 0 && a.grown(1, 0).overlaps(b.grown(1, 0));
    }

    private static void assertApart(Sheet sheet) {
        for (Node a : sheet.nodes()) {
            for (Node b : sheet.nodes()) {
                for (Box part : parts(a)) {
                    assertFalse(
                            a != b && parts(b).stream().anyMatch(part::overlaps),
                            a.block().getName() + " overlaps " + b.block().getName());
                }
            }
        }
    }

    private static List<Box> parts(Node node) {
        return Stream.concat(Stream.of(node.box()), node.pins().stream().flatMap(pin -> pin.tagBox().stream()))
                .toList();
    }

    private static void assertEveryWireShown(Sheet sheet) {
        Set<Link> drawn = sheet.routes().stream().map(Route::link).collect(Collectors.toSet());
        for (Node node : sheet.nodes()) {
            for (Pin pin : node.pins()) {
                assertTrue(
                        drawn.containsAll(pin.links()) || !pin.tag().isEmpty(),
                        pin.terminal().name());
                pin.tagBox()
                        .ifPresent(box ->
                                assertTrue(box.width() > Lettering.width(pin.tag()) && box.height() > Lettering.SIZE));
            }
        }
    }

    @Test
    void loopsWithoutALayoutArePlacedApartAndWiredTidily() {
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            Loop loop = randomLoop(random, 2 + random.nextInt(12), random.nextInt(24));
            Sheet sheet = new Sheet(loop, Map.of());
            assertApart(sheet);
            assertEveryWireShown(sheet);
            assertTidy(sheet, withTrace(sheet, loop.getBlocks().get(0)));
            assertTidy(sheet, withTrace(sheet, loop.getBlocks().get(1)));
        }
    }

    @Test
    void blocksThrownOnTopOfEachOtherStillShowEveryWireAndHaveNoneThroughThem() {
        for (int seed = 0; seed < 5; seed++) {
            Random random = new Random(seed);
            Loop loop = randomLoop(random, 8, 12);
            loop.setLayout(LoopFactory.eINSTANCE.createLayout());
            for (Block block : loop.getBlocks()) {
                Shape shape = LoopFactory.eINSTANCE.createShape();
                shape.setBlock(block.getName());
                shape.setX(random.nextInt(700) - 300);
                shape.setY(random.nextInt(400) - 200);
                loop.getLayout().getShapes().add(shape);
            }
            Sheet sheet = new Sheet(loop, Map.of());
            assertEveryWireShown(sheet);
            assertTidy(sheet, sheet.routes());
        }
    }

    @Test
    void higherLevelsStandAboveLowerOnesAndThePlant() {
        Sheet sheet = new Sheet(loop("""
                <compartment name='tank'/><controller name='a' level='1' period='2s'/>
                <controller name='b' level='10' period='3600'/><controller name='c' level='10' period='6min'/>
                <controller name='d' level='high' period='often'/><source name='s'/>"""), Map.of());
        List<Band> bands = sheet.bands();
        assertEquals(
                List.of("Sources", "Level 10", "Level 1", "Control", "Plant"),
                bands.stream().map(band -> band.tier().title()).toList());
        assertEquals(List.of("6 min", "1 h"), bands.get(1).periods());
        for (int i = 1; i < bands.size(); i++) {
            assertTrue(bands.get(i - 1).box().bottom() <= bands.get(i).box().y());
        }
    }

    @Test
    void blocksOfDifferentTiersInOneRowEachGetATitleOfTheirOwn() {
        Sheet sheet = new Sheet(loop("""
                <compartment name='a'/><controller name='b' period='2s'/><compartment name='c'/>
                <layout><shape block='a' x='0'/><shape block='b' x='200'/><shape block='c' x='400'/></layout>"""), Map.of());
        for (Node node : sheet.nodes()) {
            assertEquals(
                    List.of(node.block().getName().equals("b") ? "Level 1" : "Plant"),
                    sheet.bands().stream()
                            .filter(band -> band.box().overlaps(node.box()))
                            .map(band -> band.tier().title())
                            .toList());
        }
    }

    @Test
    void aWireGoesRoundABlockInItsWayAndFanOutSharesATrunk() {
        Sheet sheet = new Sheet(loop("""
                <controller name='a'/><controller name='wall'/><controller name='b'/><controller name='c'/>
                <signal from='a.y' to='b.u'/><signal from='a.y' to='c.u'/>
                <layout><shape block='a' x='0' y='0'/><shape block='wall' x='200' y='-40' height='200'/>
                <shape block='b' x='600' y='0'/><shape block='c' x='600' y='96'/></layout>"""), Map.of());
        assertEquals(2, sheet.routes().size());
        assertTidy(sheet, sheet.routes());
        assertEquals(
                sheet.routes().get(0).corners().subList(0, 3),
                sheet.routes().get(1).corners().subList(0, 3));
    }

    @Test
    void aWireToNoBlockIsATagAndAPlaceFarOutIsBroughtIn() {
        Sheet sheet = new Sheet(loop("""
                <controller name='a'/><controller name='b'/><signal from='gone.y' to='a.u'/><signal from='a.y' to='b.u'/>
                <layout><shape block='a' x='0' y='0'/><shape block='b' x='2147483647' y='-2147483648' width='2147483647'/></layout>"""), Map.of());
        assertEquals("gone.y", node(sheet, "a").pins().get(0).tag());
        assertEquals(
                new Spot(100_000, -100_000),
                new Spot(node(sheet, "b").box().x(), node(sheet, "b").box().y()));
        assertEveryWireShown(sheet);
    }

    @Test
    void everyExampleIsFitToPrint() {
        Library library = Library.installed();
        assertFalse(library.examples().isEmpty());
        for (Example example : library.examples()) {
            Project project = Project.open(example.name(), library);
            Sheet sheet = new Sheet(project.loop(), Outline.of(project, library).blocks());
            assertApart(sheet);
            for (Band a : sheet.bands()) {
                assertTrue(
                        sheet.bands().stream().noneMatch(b -> a != b && a.box().overlaps(b.box())),
                        a.tier().title());
            }
            assertEquals(
                    project.loop().getWires().stream()
                            .filter(wire -> !(wire instanceof Signal))
                            .count(),
                    sheet.routes().stream()
                            .filter(route -> route.link().carries() != Carries.SIGNAL)
                            .count());
            for (Node node : sheet.nodes()) {
                List<Route> routes = withTrace(sheet, node.block());
                assertTidy(sheet, routes);
                assertEquals(
                        node.pins().stream()
                                .flatMap(pin -> pin.links().stream())
                                .distinct()
                                .count(),
                        routes.stream()
                                .filter(route -> route.link().touches(node.block()))
                                .count(),
                        "wires traced for " + node.block().getName());
            }
        }
    }
}
