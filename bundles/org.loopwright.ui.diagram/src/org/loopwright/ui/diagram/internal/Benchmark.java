package org.loopwright.ui.diagram.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;
import org.loopwright.base.Durations;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.Named;
import org.loopwright.ui.internal.LoopEditor;
import org.loopwright.ui.internal.Loops;

/** Opens a loop of 500 blocks in the running workbench and drags one, for releng/benchmark. Prints lines of name and value. */
public final class Benchmark implements IStartup {
    private static final int UNITS = 125;
    private static final int FRAMES = 120;
    private static final long PATIENCE_NANOS = 120_000_000_000L;

    private static final String UNIT = """
        <source name="wanted%1$d"><channel name="value" unit="m" schedule="1"/></source>
        <controller name="pid%1$d" type="pid" period="1s"><set name="gain" value="-%1$d"/></controller>
        <compartment name="tank%1$d" type="tank" symbol="tank"><set name="drain" value="%1$d"/></compartment>
        <compartment name="lag%1$d" type="lag"><set name="tau" value="%1$d"/></compartment>
        <signal from="wanted%1$d.value" to="pid%1$d.setpoint"/>
        <signal from="pid%1$d.output" to="tank%1$d.pump"/>
        <signal from="tank%1$d.level" to="lag%1$d.u"/>
        <signal from="lag%1$d.y" to="pid%1$d.measurement"/>
        """;

    private int paints;

    @Override
    public void earlyStartup() {
        if ("diagram".equals(System.getenv("LOOPWRIGHT_BENCHMARK"))) {
            Display.getDefault().asyncExec(() -> {
                try {
                    measure();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                } finally {
                    Loops.page().closeAllEditors(false);
                    PlatformUI.getWorkbench().close();
                }
            });
        }
    }

    private static String loop() {
        StringBuilder text = new StringBuilder("<loop format=\"1\" name=\"large\">\n");
        for (int unit = 1; unit <= UNITS; unit++) {
            text.append(String.format(Locale.ROOT, UNIT, unit));
            if (unit > 1) {
                text.append("<stream from=\"tank" + (unit - 1) + ".outlet\" to=\"tank" + unit + ".inlet\"/>\n");
            }
        }
        return text + "</loop>\n";
    }

    private void measure() throws IOException {
        Path file = Files.createTempFile("large", ".loop");
        try {
            Files.writeString(file, loop());
            until(open("heater").document()::isChecked);
            long start = System.nanoTime();
            Diagram diagram = open(file.toString());
            report("open", seconds(start));
            until(diagram.document()::isChecked);
            diagram.canvas().redraw();
            painted();
            report("checked", seconds(start));
            report("problems", diagram.document().problems().size());
            start = System.nanoTime();
            Outline.of(diagram.document().project(), diagram.document().library());
            report("check", seconds(start));
            Node node = diagram.sheet().nodes().get(2 * UNITS);
            drag("fitted", diagram, node.block());
            diagram.stage().zoom((int) Math.round(Math.log(1 / diagram.stage().scale()) / Math.log(Stage.ZOOM_STEP)));
            diagram.reveal(node.block());
            drag("close", diagram, node.block());
        } finally {
            Files.delete(file);
        }
    }

    /** Until the loop is on the screen with its ports and wires. */
    private Diagram open(String name) {
        LoopEditor editor = Loops.open(Project.open(name, Library.installed()));
        Diagram diagram = Objects.requireNonNull(editor.getAdapter(Diagram.class));
        diagram.canvas().addListener(SWT.Paint, event -> paints++);
        until(diagram::hasPorts);
        diagram.canvas().redraw();
        painted();
        return diagram;
    }

    /** Frames a second, each of them one move of the mouse painted. */
    private void drag(String name, Diagram diagram, Named block) {
        diagram.document().select(block);
        Spot from = diagram.stage()
                .onCanvas(diagram.sheet().node(block).orElseThrow().box().centre());
        mouse(diagram, SWT.MouseDown, from);
        long start = System.nanoTime();
        for (int frame = 1; frame <= FRAMES; frame++) {
            mouse(diagram, SWT.MouseMove, from.plus(new Spot(Gestures.SLACK + frame, frame / 2)));
            painted();
        }
        report(name, FRAMES / seconds(start));
        if (diagram.overlay().drag().filter(MoveDrag.class::isInstance).isEmpty()) {
            throw new IllegalStateException("The mouse missed " + block.getName());
        }
        start = System.nanoTime();
        mouse(
                diagram,
                SWT.MouseUp,
                from.plus(new Spot(0, 1 + (int) (3 * Spot.GRID * diagram.stage().scale()))));
        painted();
        report(name + "Drop", seconds(start));
    }

    private static void mouse(Diagram diagram, int type, Spot pixel) {
        Event event = new Event();
        event.x = pixel.x();
        event.y = pixel.y();
        event.button = 1;
        diagram.canvas().notifyListeners(type, event);
    }

    private void painted() {
        int before = paints;
        until(() -> paints > before);
    }

    private static void until(BooleanSupplier done) {
        Display display = Display.getDefault();
        long start = System.nanoTime();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new IllegalStateException("The diagram does not answer");
            }
            if (!display.readAndDispatch()) {
                display.timerExec(100, () -> {});
                display.sleep();
            }
        }
    }

    private static double seconds(long since) {
        return Durations.seconds(System.nanoTime() - since);
    }

    private static void report(String name, double value) {
        System.out.println(String.format(Locale.ROOT, "%s %.2f", name, value));
    }
}
