package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.loopwright.api.Reading;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.diagram.internal.Diagram;
import org.loopwright.ui.diagram.internal.Mark;
import org.loopwright.ui.diagram.internal.Stage;
import org.loopwright.ui.editors.Feed;

/** Gestures and keys on the canvas. */
class CanvasTest {
    private final Window window = new Window("heater");
    private final Diagram diagram = window.diagram;
    private final LoopDocument document = window.document;

    @AfterEach
    void closeAll() {
        Trial.closeAll();
    }

    private void drag(Spot from, Spot to) {
        window.mouse(SWT.MouseDown, from);
        window.mouse(SWT.MouseMove, to);
        window.mouse(SWT.MouseUp, to);
    }

    private void key(int code, int modifiers) {
        Event event = new Event();
        event.keyCode = code;
        event.stateMask = modifiers;
        diagram.canvas().notifyListeners(SWT.KeyDown, event);
    }

    private List<String> shown() {
        return diagram.sheet().nodes().stream()
                .map(node -> node.block().getName())
                .toList();
    }

    @Test
    void aWireThatDoesNotFitIsRefusedWithTheReason() {
        drag(window.port("heater.T"), window.port("heater.Q"));
        assertEquals(
                "heater.T is in degC, which cannot be converted to %.",
                diagram.overlay().message());
        assertFalse(document.isDirty());
    }

    @Test
    void draggingAWiredInputTakesItsWireElsewhereInOneCommand() {
        Wire wire = document.loop().getWires().get(0);
        drag(window.port("pi.setpoint"), window.port("pi.measurement"));
        assertEquals("pi.measurement", wire.getTo());
        assertEquals(2, document.loop().getWires().size());
        document.domain().getCommandStack().undo();
        assertEquals(3, document.loop().getWires().size());
        assertFalse(document.isDirty());
    }

    @Test
    void escapeGivesUpADrag() {
        window.mouse(SWT.MouseDown, window.pixel("pi"));
        window.mouse(SWT.MouseMove, window.pixel("heater"));
        key(SWT.ESC, 0);
        window.mouse(SWT.MouseUp, window.pixel("heater"));
        assertFalse(document.isDirty());
    }

    @Test
    void aRubberBandSelectsBlocksThatTheKeysThenGroupOpenAndLeave() {
        drag(diagram.stage().onCanvas(window.node("pi").box().corner().minus(new Spot(4, 16))), window.pixel("heater"));
        key('g', SWT.MOD1);
        assertEquals(List.of("setpoint", "group"), shown());
        key(SWT.CR, 0);
        assertEquals(List.of("heater", "pi"), shown());
        key(SWT.BS, 0);
        assertEquals(List.of("setpoint", "group"), shown());
        key(SWT.CR, 0);
        document.domain().getCommandStack().undo();
        assertEquals(List.of("setpoint", "heater", "pi"), shown());
    }

    @Test
    void aNameIsEditedInPlaceAndOneThatIsTakenStaysToBeCorrected() {
        key('n', 0);
        key(SWT.F2, 0);
        Text text = Window.find(diagram.canvas(), Text.class).findFirst().orElseThrow();
        text.setText("pi");
        text.traverse(SWT.TRAVERSE_RETURN);
        assertEquals(
                "The name 'pi' is taken. Choose another.", diagram.overlay().message());
        text.setText("wanted");
        text.traverse(SWT.TRAVERSE_RETURN);
        assertEquals("wanted.value", document.loop().getWires().get(0).getFrom());
        document.domain().getCommandStack().undo();
        assertFalse(document.isDirty());
    }

    @Test
    void outputsShowTheirValuesOnceThereIsARun() {
        assertEquals(Map.of(), diagram.overlay().liveValues());
        document.start(Optional.empty());
        Window.awaitEnd(document);
        assertEquals(
                "50 degC",
                diagram.overlay()
                        .liveValues()
                        .get(window.node("setpoint").pins().get(0)));
    }

    @Test
    void atEveryZoomNamesAndValuesAreReadableInViewAndCoverNeitherBlocksNorEachOther() {
        Window window = new Window("melissa");
        Map<String, Feed.Value> values = new HashMap<>();
        Feed.Value wide =
                new Feed.Value(new Reading(-1.234e-7, Reading.Quality.GOOD), Duration.ZERO, Duration.ofDays(1));
        window.diagram
                .sheet()
                .nodes()
                .forEach(node -> node.pins().forEach(pin -> {
                    values.put(pin.port().address(), wide);
                    values.put(pin.port().address() + ".flow", wide);
                }));
        window.document.feed("Plant", List.of()).show(values, Map.of());
        Stage stage = window.diagram.stage();
        stage.zoom((int) Math.round(Math.log(0.3 / stage.scale()) / Math.log(1.25)));

        for (; stage.scale() < 1; stage.zoom(1)) {
            List<Mark> marks = window.diagram.overlay().marks();
            Box canvas = new Box(0, 0, stage.getSize().width, stage.getSize().height).grown(1, 1);
            List<Box> taken = new ArrayList<>();
            for (Mark mark : marks) {
                // Scaling rounds to the pixel.
                Box box = mark.box().grown(-1, -1);
                assertTrue(mark.box().height() >= 9 && canvas.union(box).equals(canvas), mark.toString());
                assertTrue(taken.stream().noneMatch(box::overlaps), mark.toString());
                taken.add(box);
                assertTrue(
                        window.diagram.sheet().nodes().stream()
                                .filter(node -> !node.block().getName().equals(mark.text()))
                                .noneMatch(node -> stage.onCanvas(node.box()).overlaps(box)),
                        mark.toString());
            }
            assertTrue(marks.stream().anyMatch(mark -> mark.tone().isPresent()), "No value at " + stage.scale());
            assertEquals(
                    13 * stage.scale() < 8.4,
                    marks.stream().anyMatch(mark -> mark.text().equals("level2")),
                    "The name at " + stage.scale());
        }
    }

    @Test
    void aStreamShowsItsFlowWithItsUnit() throws Exception {
        Trial trial = new Trial("wastewater");
        double flow = trial.step().liveValue("pump.outlet.flow").orElseThrow();
        Window window = new Window("wastewater");
        window.diagram.stage().fit();

        assertEquals(
                List.of(Numbers.format(flow, 4) + " mL/min"),
                window.diagram.overlay().liveValues().entrySet().stream()
                        .filter(entry -> entry.getKey().port().address().equals("pump.outlet"))
                        .map(Map.Entry::getValue)
                        .toList());
    }
}
