package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.junit.jupiter.api.Test;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.engine.Project;
import org.loopwright.model.edit.Rename;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Plot;
import org.loopwright.ui.diagram.internal.Pictures;
import org.loopwright.ui.diagram.internal.edit.Clip;
import org.loopwright.ui.diagram.internal.edit.Part;
import org.loopwright.ui.internal.files.Storage;

/** What the diagram's commands do to a loop. */
class EditsTest {
    @Test
    void everyPartOfThePaletteWorksAsSoonAsItsInputsAreWired() {
        try (Drawing drawing = Drawing.empty()) {
            List<Part> parts = Part.of(drawing.document.library());
            assertEquals(
                    drawing.document.library().controllers().size()
                            + drawing.document.library().compartments().size()
                            + drawing.document.library().formats().size()
                            + 4,
                    parts.size());
            // A coordinator is nothing without the user's own compartments, and asks for them.
            parts.stream()
                    .filter(part ->
                            !part.title().equals("Coordinator") && part.filter().isEmpty())
                    .forEach(part -> drawing.place(part.title(), 0));
            assertEquals(
                    List.of(),
                    drawing.document.problems().stream()
                            .filter(problem -> !problem.message().contains("is not wired"))
                            .toList());
            assertEquals(
                    drawing.loop.getBlocks().size(), drawing.document.outlines().size());
        }
    }

    @Test
    void aControllerJoinsTheBandThatItIsDroppedInOrStartsASlowerLevelAbove() {
        try (Drawing drawing = Drawing.of("heater")) {
            int band = drawing.nodes("pi").get(0).box().y();
            Controller beside = (Controller) drawing.place("PID", band);
            Controller above = (Controller) drawing.place("PID", band - 200);
            assertEquals(List.of("pid", "1", "2s"), List.of(beside.getName(), beside.getLevel(), beside.getPeriod()));
            assertEquals(List.of("pid2", "2", "10s"), List.of(above.getName(), above.getLevel(), above.getPeriod()));
        }
    }

    @Test
    void unitsSpreadThroughACascadeInTheCommandThatWiresIt() {
        try (Drawing drawing = Drawing.empty()) {
            List.of("Constant", "PID", "PID", "Heater").forEach(title -> drawing.place(title, 0));
            drawing.wire("source.value", "pid2.setpoint");
            drawing.wire("pid2.output", "pid.setpoint");
            String before = drawing.text();
            drawing.wire("heater.T", "pid.measurement");
            assertEquals("degC", drawing.port("pid2.output", false).terminal().unit());
            assertEquals("", drawing.port("source.value", false).terminal().unit());
            drawing.document.domain().getCommandStack().undo();
            assertEquals(before, drawing.text());
            drawing.wire("heater.T", "pid2.measurement");
            assertEquals("degC", drawing.port("source.value", false).terminal().unit());
        }
    }

    @Test
    void anInputKeepsOneWriterAndAStreamOneReader() {
        try (Drawing drawing = Drawing.empty()) {
            List.of("Tank", "Tank", "Tank", "Lag").forEach(title -> drawing.place(title, 0));
            drawing.wire("tank.level", "lag.u");
            drawing.wire("tank2.level", "lag.u");
            drawing.wire("tank.outlet", "tank2.inlet");
            assertEquals(List.of("tank2.level > lag.u", "tank.outlet > tank2.inlet"), drawing.wires());
            Port outlet = drawing.port("tank.outlet", false);
            Port inlet = drawing.port("tank3.inlet", true);
            assertTrue(drawing.connections()
                    .refusal(inlet, outlet, Optional.empty())
                    .orElseThrow()
                    .contains("splitter"));
            assertEquals(
                    Optional.empty(),
                    drawing.connections()
                            .refusal(
                                    inlet,
                                    outlet,
                                    Optional.of(drawing.loop.getWires().get(1))));
        }
    }

    @Test
    void pastedBlocksBringTheirWiresAndEquationsAndGetFreeNames() {
        try (Drawing heater = Drawing.of("heater");
                Drawing other = Drawing.empty()) {
            Clip clip = Clip.of(heater.document, heater.sheet(), heater.sheet().nodes());
            other.paste(clip);
            other.paste(clip);
            assertEquals(List.of(), other.document.problems());
            assertEquals(
                    List.of("setpoint2.value > pi2.setpoint", "heater2.T > pi2.measurement", "pi2.output > heater2.Q"),
                    other.wires().subList(3, 6));
            assertEquals(
                    heater.document.models().text("Heater.mo"),
                    other.document.models().text("Heater.mo"));
        }
    }

    @Test
    void aDeletedBlockTakesItsWiresAndCurvesButNoRequirement() {
        try (Drawing drawing = Drawing.of("heater")) {
            drawing.document.execute(drawing.edits()
                    .delete(List.of(drawing.nodes("heater").get(0).block())));
            assertEquals(List.of("setpoint.value > pi.setpoint"), drawing.wires());
            assertEquals(
                    List.of("setpoint.value"),
                    drawing.loop.getPlots().stream().map(Plot::getSignals).toList());
            assertEquals(1, drawing.loop.getRequirements().size());
            assertFalse(drawing.text().contains("block=\"heater\""));
        }
    }

    @Test
    void aGroupChangesOnlyTheLayoutAndItsPortsAreTheWiresThatCrossIt() {
        try (Drawing drawing = Drawing.of("heater")) {
            String before = drawing.text();
            drawing.document.execute(drawing.edits().group(drawing.nodes("pi", "heater")));
            assertEquals(before.split("<layout>")[0], drawing.text().split("<layout>")[0]);
            assertEquals(
                    List.of("pi.setpoint"),
                    drawing.nodes("group").get(0).pins().stream()
                            .map(Pin::label)
                            .toList());
            assertEquals(2, drawing.sheet().nodes().size());
            drawing.group = "group";
            assertEquals(
                    "setpoint.value", drawing.nodes("pi").get(0).pins().get(0).tag());
            drawing.group = "";
            drawing.document.execute(
                    drawing.edits().ungroup(drawing.nodes("group").get(0)));
            assertEquals(before, drawing.text());
        }
    }

    @Test
    void groupsThatContainEachOtherOrDoNotExistHideNothing() {
        Loop loop = LoopFile.read("""
            <loop format="1"><source name="a"/><source name="b"/><layout>
            <shape block="a" group="g"/><shape block="b" group="gone"/>
            <group name="g" group="h"/><group name="h" group="g"/><group name="i" group="i"/></layout></loop>""".getBytes(StandardCharsets.UTF_8), "t");
        assertEquals(
                List.of("b 1", "h 1", "i 0"),
                new Sheet(loop, Map.of())
                        .nodes().stream()
                                .map(node -> node.block().getName() + " "
                                        + node.members().size())
                                .toList());
    }

    @Test
    void automaticLayoutKeepsTheBandsInOrderAndTheBlocksApart() {
        try (Drawing drawing = Drawing.of("melissa")) {
            drawing.document.execute(drawing.edits().arrange());
            Sheet sheet = drawing.sheet();
            for (int i = 1; i < sheet.bands().size(); i++) {
                assertTrue(sheet.bands().get(i - 1).box().bottom()
                        <= sheet.bands().get(i).box().y());
            }
            for (Node a : sheet.nodes()) {
                assertTrue(sheet.nodes().stream()
                        .noneMatch(b -> a != b && a.footprint().overlaps(b.footprint())));
            }
            assertTrue(drawing.nodes("supply").get(0).box().right()
                    < drawing.nodes("drain").get(0).box().x());
        }
    }

    @Test
    void picturesShowTheWholeSheetAndKeepTextAsText() {
        try (Drawing drawing = Drawing.of("heater")) {
            drawing.place("Note", 0).setDescription("<script>&\u0001");
            Sheet sheet = drawing.sheet();
            String svg = new String(Pictures.svg(sheet, Set.of(), Optional.empty()), StandardCharsets.UTF_8);
            assertTrue(
                    svg.contains(">&lt;script&gt;&amp;") && !svg.contains("\u0001") && svg.contains(">Level 1</text>"),
                    svg);
            ImageData png = new ImageData(new ByteArrayInputStream(Pictures.png(sheet, Set.of(), Optional.empty())));
            assertEquals(2 * (sheet.extent().width() + 24), png.width);
            Spot note =
                    drawing.nodes("").get(0).box().corner().minus(sheet.extent().corner());
            assertEquals(
                    new RGB(255, 250, 214), png.palette.getRGB(png.getPixel(2 * (note.x() + 16), 2 * (note.y() + 16))));
        }
    }

    @Test
    void deletingCopyingAndRenamingKeepADeploymentSound() {
        String text = """
    <loop format="1" name="rig">
      <controller name="a" type="pid" period="1s"/>
      <controller name="b" type="pid" period="1s"/>
      <controller name="heartbeat" type="pid" period="1s"/>
      <deployment name="site">
        <endpoint name="plc" url="opc.tcp://localhost:4840">
          <tag signal="a.output" node="ns=2;s=a"/>
          <tag signal="b.output" node="ns=2;s=b"/>
          <tag signal="heartbeat" node="ns=2;s=alive"/>
        </endpoint>
        <node name="first" controllers="a, b"/>
        <node name="second" controllers="heartbeat"/>
        <node name="rest"/>
      </deployment>
    </loop>
    """;
        Loop loop = LoopFile.read(text.getBytes(StandardCharsets.UTF_8), "rig");
        try (Drawing drawing = new Drawing(new Project(loop, Storage.untitled(1).folder(), "rig", Optional.empty()))) {
            Deployment site = loop.getDeployments().get(0);
            Supplier<List<String>> bound = () -> Stream.concat(
                            site.getEndpoints().get(0).getTags().stream().map(tag -> tag.getSignal()),
                            site.getNodes().stream().map(node -> node.getName() + ": " + node.getControllers()))
                    .toList();
            List<String> before = bound.get();

            drawing.paste(Clip.of(drawing.document, drawing.sheet(), drawing.nodes("a", "b")));
            assertEquals(before, bound.get());
            drawing.document.execute(
                    Rename.command(drawing.document.domain(), loop.getBlocks().get(1), "c"));
            drawing.document.execute(drawing.edits()
                    .delete(List.of(loop.getBlocks().get(0), loop.getBlocks().get(2))));
            assertEquals(List.of("c.output", "heartbeat", "first: c", "rest: "), bound.get());

            while (drawing.document.domain().getCommandStack().canUndo()) {
                drawing.document.domain().getCommandStack().undo();
            }
            assertEquals(text, drawing.text());
        }
    }
}
