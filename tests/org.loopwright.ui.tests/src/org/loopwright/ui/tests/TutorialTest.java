package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.ui.tests.Window.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.cli.internal.Commands;
import org.loopwright.cli.internal.Console;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.engine.Library;
import org.loopwright.model.loop.Controller;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Run;
import org.loopwright.ui.diagram.internal.Diagram;
import org.loopwright.ui.diagram.internal.Palette;
import org.loopwright.ui.internal.LoopEditor;
import org.loopwright.ui.internal.Loops;

/** The path of docs/tutorial.md. With LOOPWRIGHT_SCREENSHOTS set to a folder, it also takes that page's pictures. */
class TutorialTest {
    @TempDir
    Path folder;

    private Window window;
    private LoopDocument document;
    private Diagram diagram;

    @AfterEach
    void closeAll() {
        Hands.release();
        Trial.closeAll();
    }

    @Test
    void theHeaterLoopIsBuiltFromNothingAndGivesTheCommandLineTheSameResult() throws Exception {
        Window.shell().forceActive();
        await("the keyboard", () -> Display.getCurrent().getActiveShell() == Window.shell());
        Hands.press("ctrl+n");
        await("a new loop", () -> Loops.page().getActiveEditor() instanceof LoopEditor);
        window = new Window((LoopEditor) Loops.page().getActiveEditor());
        document = window.document;
        diagram = window.diagram;

        place("Heater", 120, 120);
        place("PID", -70, 0);
        rename("pi");
        place("Constant", -250, -200);
        rename("setpoint");
        wire("setpoint.value", "pi.setpoint");
        wire("pi.output", "heater.Q");
        Hands.drag(port("heater.T"), port("pi.measurement"));
        await("the port's name", () -> diagram.overlay().message().equals("pi.measurement"));
        picture("wiring");
        finish(Hands::release);
        set("setpoint", "schedule", "50");
        set("pi", "period", "2s", "gain", "5", "integralTime", "2 min", "output.min", "0", "output.max", "100");
        Hands.type(Trial.duration(), "20min");
        finish(() -> Hands.press("Return"));
        assertEquals(List.of(), document.problems());

        Run first = run();
        Path file = folder.resolve("mine.loop");
        Hands.saveAs(file);
        await("the file", () -> Files.exists(file) && !document.isDirty());
        assertEquals(simulate(file.toString()), csv(first));
        // It is the shipped example but for the times of its rows, which move the integrator's steps.
        List<String> example =
                simulate("heater", "--record", "heater.T").lines().toList();
        assertEquals(
                Double.parseDouble(example.get(example.size() - 1).split(",")[1]),
                first.liveValue("heater.T").orElseThrow(),
                1e-3);
        picture("run");

        Window.shell().forceActive();
        set("pi", "gain", "2");
        assertEquals(simulate(file.toString(), "--set", "pi.gain=2"), csv(run()));
        Trial.chart(chart -> chart.runs().equals(List.of("Run 2: pi.gain = 2", "Run 1: pi.gain = 5")));
        picture("compare");

        addALevel();
    }

    private void addALevel() throws Exception {
        diagram.stage().zoom(-3); // Makes room at the right, on any screen.
        place("Lag", 380, 112);
        diagram.stage().fit();
        rename("product");
        set("product", "y.start", "21");
        wire("heater.T", "product.u");
        place("PID", -70, -112);
        assertEquals("2", ((Controller) document.selection()).getLevel());
        wire("setpoint.value", "pid.setpoint");
        wire("product.y", "pid.measurement");
        wire("pid.output", "pi.setpoint");
        set("pid", "integralTime", "5 min", "output.min", "20", "output.max", "70", "output.start", "50");
        // Integral action has all but removed the error after four of its time constants.
        assertEquals(50, run().liveValue("product.y").orElseThrow(), 1);
        diagram.stage().fit();
        picture("levels");
    }

    /** Waits for the one command that a gesture gives, and for its check. */
    private void finish(Runnable gesture) {
        Command before = document.domain().getCommandStack().getMostRecentCommand();
        gesture.run();
        await(
                "the edit",
                () -> document.domain().getCommandStack().getMostRecentCommand() != before && document.isChecked());
    }

    /** The middle of an empty canvas is the origin of the sheet. */
    private void place(String title, int x, int y) {
        Palette palette = Window.find(diagram, Palette.class).findFirst().orElseThrow();
        Hands.type(Window.find(palette, Text.class).findFirst().orElseThrow(), title);
        Table list = Window.find(palette, Table.class).findFirst().orElseThrow();
        await("the palette", () -> {
            Rectangle laid = list.getSelection()[0].getBounds();
            return laid.height > 0 && laid.y >= laid.height;
        });
        Rectangle row = list.getSelection()[0].getBounds();
        Hands.drag(
                list.toDisplay(row.x + 10, row.y + row.height / 2),
                onScreen(diagram.stage().onCanvas(new Spot(x, y))));
        finish(Hands::release);
    }

    private void rename(String name) {
        Hands.press("F2");
        await("the name's field", () -> diagram.canvas().getChildren().length == 1);
        Hands.type((Text) diagram.canvas().getChildren()[0], name);
        finish(() -> Hands.press("Return"));
    }

    private Point onScreen(Spot pixel) {
        return diagram.canvas().toDisplay(pixel.x(), pixel.y());
    }

    private Point port(String address) {
        return onScreen(window.port(address));
    }

    private void wire(String from, String to) {
        Hands.drag(port(from), port(to));
        finish(Hands::release);
    }

    private void set(String block, String... namesAndValues) throws Exception {
        Node node = window.node(block);
        if (document.selection() != node.block()) {
            Hands.click(onScreen(window.pixel(block)));
            await("the selection", () -> document.selection() == node.block());
        }
        for (int i = 0; i < namesAndValues.length; i += 2) {
            Text field = window.property(namesAndValues[i]);
            field.setFocus(); // Scrolls the form to it.
            Hands.type(field, namesAndValues[i + 1]);
            finish(() -> Hands.press("Return"));
        }
    }

    private Run run() {
        Optional<Run> before = document.run();
        Hands.press("F5");
        await("the run", () -> !document.run().equals(before));
        Window.awaitEnd(document);
        assertEquals(List.of(), document.run().orElseThrow().problems());
        return document.run().orElseThrow();
    }

    private static String csv(Run run) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        run.recorded().orElseThrow().writeCsv(bytes);
        return bytes.toString(StandardCharsets.UTF_8);
    }

    private static String simulate(String... arguments) {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        StringWriter messages = new StringWriter();
        PrintWriter text = new PrintWriter(messages, true);
        List<String> line = Stream.concat(Stream.of("simulate", "--out", "-"), Stream.of(arguments))
                .toList();
        assertEquals(
                0,
                Commands.execute(line, new Console(data, text, text, false, false), Library::installed),
                messages::toString);
        return data.toString(StandardCharsets.UTF_8);
    }

    private void picture(String name) {
        String target = System.getenv("LOOPWRIGHT_SCREENSHOTS");
        if (target == null) {
            return;
        }
        if (!name.equals("wiring")) {
            Hands.point(diagram.canvas().toDisplay(4, 4)); // Away from tool tips.
        }
        long painted = System.nanoTime() + 2_000_000_000L;
        await("the paint", () -> System.nanoTime() > painted);
        Rectangle area =
                Window.shell().getBounds().intersection(Display.getCurrent().getBounds());
        Image image = new Image(Display.getCurrent(), area.width, area.height);
        GC screen = new GC(Display.getCurrent());
        screen.copyArea(image, area.x, area.y);
        screen.dispose();
        ImageLoader loader = new ImageLoader();
        loader.data = new ImageData[] {image.getImageData()};
        loader.save(Path.of(target, "tutorial-" + name + ".png").toString(), SWT.IMAGE_PNG);
        image.dispose();
    }
}
