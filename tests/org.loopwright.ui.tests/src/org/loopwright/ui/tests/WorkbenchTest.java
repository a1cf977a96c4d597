package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Symbol;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunReport;
import org.loopwright.model.file.LoopFile;
import org.loopwright.ui.Run;
import org.loopwright.ui.internal.Loops;

class WorkbenchTest {
    @TempDir
    Path folder;

    @AfterEach
    void closeAll() {
        Trial.closeAll();
    }

    private Path heater(String from, String to) throws IOException {
        Path file = folder.resolve("mine.loop");
        Project.open("heater", Library.installed()).saveAs(file);
        assertTrue(Files.readString(file).contains(from));
        return Files.writeString(file, Files.readString(file).replace(from, to));
    }

    @Test
    void anExampleOpensWholeInViewUnderItsName() throws Exception {
        Window window = new Window("melissa");
        assertEquals("melissa - Loopwright", window.diagram.getShell().getText());
        Box sheet = window.diagram.sheet().extent();
        var canvas = window.diagram.stage().getBounds();
        for (Spot corner : List.of(new Spot(sheet.x(), sheet.y()), new Spot(sheet.right(), sheet.bottom()))) {
            Spot pixel = window.diagram.stage().onCanvas(corner);
            assertTrue(canvas.contains(pixel.x(), pixel.y()));
        }
        assertEquals("No problems.", window.text("problems"));
        assertSame(window.editor, new Window("melissa").editor);
    }

    @Test
    void aRealClickSelectsABlockAndShowsItsSettings() throws Exception {
        Window window = new Window("heater");
        await(
                "a click on the block",
                () -> realClick(window, "pi")
                        && window.document.selection() == window.node("pi").block());
        assertEquals("5", window.property("gain").getText());
        assertEquals("2s", window.property("period").getText());
        assertTrue(window.beside("integralTime").startsWith("s"));
    }

    /** Aims anew each time, since the window may still be settling. */
    private static boolean realClick(Window window, String block) {
        var point = window.diagram
                .canvas()
                .toDisplay(window.pixel(block).x(), window.pixel(block).y());
        try {
            Process click =
                    new ProcessBuilder("xdotool", "mousemove", "" + point.x, "" + point.y, "click", "1").start();
            await("xdotool", () -> !click.isAlive());
            assertEquals(0, click.exitValue());
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void selectingABlockTracesItsSignalsAndAKindCanBeHidden() throws Exception {
        Window window = new Window("melissa");
        Supplier<Long> fromTank = () -> window.diagram.routes().stream()
                .filter(route -> route.link().wire().getFrom().equals("tank.level"))
                .count();
        assertEquals(0, fromTank.get());
        window.click(window.pixel("tank"));
        assertEquals(2, fromTank.get());

        window.button("Gas").setSelection(false);
        window.button("Gas").notifyListeners(SWT.Selection, new Event());
        assertEquals(
                Set.of(Carries.LIQUID, Carries.SIGNAL),
                window.diagram.routes().stream()
                        .map(route -> route.link().carries())
                        .collect(Collectors.toSet()));

        // Tags are drawn only at a size at which they can be read.
        while (window.diagram.stage().scale() < 0.7) {
            window.diagram.stage().zoom(1);
        }
        Spot tag = window.diagram
                .stage()
                .onCanvas(window.node("splitter").pins().stream()
                        .flatMap(pin -> pin.tagBox().stream())
                        .findFirst()
                        .orElseThrow()
                        .centre());
        window.mouse(SWT.MouseMove, tag);
        assertEquals(
                "splitter.ratio [1]: Share that goes to the branch\nfrom level2.ratio",
                window.diagram.canvas().getToolTipText());
        window.click(tag);
        assertEquals("level2.ratio", window.property("from").getText());
    }

    @Test
    void anEditIsUndoneRedoneAndSavedAsOneChangedLine() throws Exception {
        Path file = heater("", "");
        String before = Files.readString(file);
        Window window = new Window(file.toString());
        window.click(window.pixel("pi"));
        window.enter("gain", "7.5");
        assertTrue(window.editor.isDirty());

        window.menu("undo");
        assertEquals("5", window.property("gain").getText());
        assertFalse(window.editor.isDirty());

        window.menu("redo");
        window.menu("save");
        assertFalse(window.editor.isDirty());
        assertEquals(before.replace("\"gain\" value=\"5\"", "\"gain\" value=\"7.5\""), Files.readString(file));
    }

    @Test
    void saveTakesWhatIsStillBeingTypedAndClearingASettingRemovesIt() throws Exception {
        Path file = heater("", "");
        Window window = new Window(file.toString());
        window.click(window.pixel("pi"));
        window.enter("output.safe", "");
        window.type("period", "4s");
        window.menu("save");
        assertTrue(Files.readString(file).contains("period=\"4s\""));
        assertFalse(Files.readString(file).contains("output.safe"));
    }

    @Test
    void anExampleSavedElsewhereKeepsItsEditsAndItsUndo() throws Exception {
        Window window = new Window("heater");
        window.click(window.pixel("setpoint"));
        window.enter("schedule", "40");
        Path file = folder.resolve("copy.loop");
        window.document.saveTo(file);
        await("the check", window.document::isChecked);
        assertEquals("copy - Loopwright", window.diagram.getShell().getText());
        assertEquals(List.of(), window.document.problems());
        assertTrue(Files.readString(file).contains("schedule=\"40\""));

        window.menu("undo");
        window.menu("save");
        assertTrue(Files.readString(file).contains("schedule=\"50\""));
    }

    @Test
    void aWrongValueIsReportedOnItsBlockWhichKeepsItsFields() throws Exception {
        Window window = new Window("heater");
        window.click(window.pixel("pi"));
        window.enter("integralTime", "3 kg");
        assertTrue(window.text("problems").startsWith("Error in pi"), window.text("problems"));
        assertTrue(window.beside("integralTime").startsWith("s"));

        window.menu("run");
        assertTrue(window.finish().hasFailed());
        assertTrue(window.text("result").contains("Error in pi"), window.text("result"));

        window.menu("undo");
        await("the check", window.document::isChecked);
        assertEquals("No problems.", window.text("problems"));
    }

    @Test
    void aChoiceIsMadeFromAMenu() throws Exception {
        Window window = new Window("heater");
        window.click(window.pixel("heater"));
        window.choose("symbol", "vessel");
        assertEquals(Symbol.VESSEL, window.node("heater").symbol());
    }

    @Test
    void aDragIsOneCommandAndMovesNoOtherBlock() throws Exception {
        Path file = heater("", "");
        Files.writeString(file, Files.readString(file).replaceAll("(?s)  <layout>.*</layout>\n", ""));
        Window window = new Window(file.toString());
        Box pi = window.node("pi").box();
        Box plant = window.node("heater").box();
        Spot to = window.diagram
                .stage()
                .onCanvas(new Spot(pi.centre().x() + 240, pi.centre().y() + 16));
        window.mouse(SWT.MouseDown, window.pixel("pi"));
        window.mouse(SWT.MouseMove, new Spot(to.x() - 30, to.y()));
        window.mouse(SWT.MouseMove, to);
        window.mouse(SWT.MouseUp, to);
        assertEquals(
                new Box(pi.x() + 240, pi.y() + 16, pi.width(), pi.height()),
                window.node("pi").box());
        assertEquals(plant, window.node("heater").box());

        window.menu("undo");
        assertFalse(window.editor.isDirty());
        assertArrayEquals(Files.readAllBytes(file), LoopFile.write(window.document.loop()));
    }

    @Test
    void aBlockOfAMissingTypeIsDrawnFromItsWiresAndSavedWhole() throws Exception {
        Path file = heater("type=\"pid\"", "type=\"acme.fuzzy\"");
        String before = Files.readString(file);
        Window window = new Window(file.toString());
        assertEquals(
                List.of("setpoint", "measurement", "output"),
                window.node("pi").pins().stream()
                        .map(pin -> pin.terminal().name())
                        .toList());
        assertEquals(3, window.diagram.routes().size());
        window.click(window.pixel("pi"));
        assertTrue(Window.words(window.properties()).contains("acme.fuzzy"), Window.words(window.properties()));

        window.enter("gain", "6");
        window.menu("save");
        assertEquals(before.replace("\"gain\" value=\"5\"", "\"gain\" value=\"6\""), Files.readString(file));
    }

    @Test
    void theHeaterRunsToItsEditedSetPointAndItsTrendsAreDrawn() throws Exception {
        // The integral action leaves no offset, and 20 min are ten integral times.
        String checks = """
                <requirement name="Settles" signal="heater.T" statistic="final" low="44.9" high="45.1"/>
                <requirement name="Stays cold" signal="heater.T" high="30"/>
                <scenario\s""";
        Window window = new Window(heater("<scenario ", checks).toString());
        window.click(window.pixel("setpoint"));
        window.enter("schedule", "45");
        window.menu("run");
        assertTrue(window.finish().hasFailed());
        String result = window.text("result");
        assertTrue(result.startsWith("Completed 20 min. Requirements: 2 passed, 1 failed"), result);
        assertTrue(result.contains("Passed  Settles") && result.contains("Failed  Stays cold"), result);
        Trial.chart(chart -> Trial.reached(chart) == 1200);

        window.enter("schedule", "60");
        assertTrue(window.text("result").startsWith("Before the last edit: Completed"));
    }

    @Test
    void aLoneModelIsOneBlockWithItsPortsAndRuns() throws Exception {
        Path model = Files.writeString(folder.resolve("Lag.mo"), """
            model Lag
              parameter Real tau(unit = "s", min = 1) = 5 "Time constant";
              input Real u(unit = "m");
                  output Real y(unit = "m", start = 1);
            equation
              der(y) = (u - y) / tau;
            end Lag;
            """);
        Window window = new Window(model.toString());
        assertEquals(
                List.of("u", "y"),
                window.node("Lag").pins().stream().map(pin -> pin.tag()).toList());
        window.click(window.pixel("Lag"));
        window.enter("tau", "0.5");
        assertTrue(window.text("problems").startsWith("Error"), window.text("problems"));
        window.enter("tau", "2 min");
        window.enter("u", "3");
        window.menu("run");
        assertEquals(
                RunReport.Ending.COMPLETED,
                window.finish().report().orElseThrow().ending());
    }

    /** Thirty years in steps of 2 s outlast any test. */
    private Window endlessRun() throws Exception {
        Window window = new Window(heater("duration=\"20min\" every=\"1s\"", "duration=\"11000d\" every=\"1h\"")
                .toString());
        window.button("Run").notifyListeners(SWT.Selection, new Event());
        Run run = window.document.run().orElseThrow();
        await("some progress", () -> run.reachedSeconds() > 0 || run.isOver());
        assertFalse(run.isOver(), run.problems().toString());
        return window;
    }

    @Test
    void trendsAreLiveAndStopEndsTheRun() throws Exception {
        Window window = endlessRun();
        Trial.chart(chart -> Trial.reached(chart) > 0);
        assertFalse(window.button("Run").isEnabled());
        window.menu("stop");
        assertEquals(
                RunReport.Ending.STOPPED, window.finish().report().orElseThrow().ending());
        assertTrue(window.text("result").startsWith("Stopped at "));
    }

    @Test
    void closingStopsTheRun() throws Exception {
        Window window = endlessRun();
        Run run = window.document.run().orElseThrow();
        window.menu("close");
        await("the end of the run", run::isOver);
        assertEquals(RunReport.Ending.STOPPED, run.report().orElseThrow().ending());
        assertEquals("Loopwright", Loops.page().getWorkbenchWindow().getShell().getText());
    }
}
