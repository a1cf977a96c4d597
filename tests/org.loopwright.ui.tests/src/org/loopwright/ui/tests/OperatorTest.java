package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Dialogs.awaitLong;
import static org.loopwright.ui.tests.Dialogs.field;
import static org.loopwright.ui.tests.Dialogs.finish;
import static org.loopwright.ui.tests.Dialogs.titled;
import static org.loopwright.ui.tests.Window.await;
import static org.loopwright.ui.tests.Window.find;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.Range;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.ui.RendererChoice;
import org.loopwright.ui.internal.Loops;
import org.loopwright.ui.operate.GaugeRenderer;
import org.loopwright.ui.operate.internal.faces.Face;
import org.loopwright.ui.operate.internal.faces.Instruments;
import org.loopwright.ui.operate.internal.faces.Scales;

class OperatorTest {
    private static final String PID = """
        <controller name="%1$s" type="pid" period="10s"><set name="inputUnit" value="%%"/><set name="outputUnit" value="mL/min"/>
          <set name="gain" value="1"/><set name="output.min" value="0"/><set name="output.max" value="500"/></controller>
        <signal from="wanted.level" to="%1$s.setpoint"/><signal from="tank.level" to="%1$s.measurement"/>
        """;
    private static final String WANTED =
            "<source name=\"wanted\"><channel name=\"level\" unit=\"1\" schedule=\"0.6\"/></source>\n";

    @TempDir
    Path folder;

    /** Stands for another bundle's renderer. */
    public static final class Noting implements GaugeRenderer {
        static boolean broken;
        private Label label;

        @Override
        public Control createControl(Composite parent, Kind kind) {
            label = new Label(parent, SWT.NONE);
            label.setToolTipText(kind.name());
            return label;
        }

        @Override
        public void show(Indication indication) {
            if (broken) {
                throw new IllegalStateException("A test of a renderer that fails");
            }
            label.setText("needle at " + indication.value());
        }
    }

    @AfterEach
    void close() {
        Stream.of(Window.shell().getShells())
                .filter(shell -> !shell.isDisposed() && shell.getData() instanceof Dialog)
                .forEach(Shell::dispose);
        Trial.closeAll();
        Stream.of("online", "events", "alarms")
                .forEach(view -> Loops.page().hideView(Loops.page().findView("org.loopwright.ui." + view)));
        Noting.broken = false;
        // Choosing one forgets that it has failed.
        RendererChoice.GAUGES.choose("Noting");
        RendererChoice.GAUGES.choose("Standard");
    }

    /** What each tile that has widgets says. */
    private static List<String> tiles(Control page) {
        return find(page, Canvas.class)
                .flatMap(tile -> tile.getData() instanceof Supplier<?> words
                        ? Stream.of(words.get().toString())
                        : Stream.empty())
                .toList();
    }

    static void awaitWords(Control page, String pattern) {
        awaitLong("a tile like " + pattern, () -> tiles(page).stream().anyMatch(words -> words.matches(pattern)));
    }

    private static void awaitLine(Control page, String line) {
        awaitWords(page, "(?sm).*^" + Pattern.quote(line) + "$.*");
    }

    private static Instruments instruments(String loop) {
        return Instruments.of(Project.open(loop, Library.installed()), Library.installed(), Optional.empty());
    }

    private static List<String> pairs(Instruments instruments) {
        return instruments.faces().stream()
                .flatMap(face -> face.lines().stream())
                .flatMap(line -> line.setpoint().map(wanted -> line.socket().signal() + " " + wanted.name()).stream())
                .toList();
    }

    /** Of a controller with these inputs, each wired to a tank of its own. A star marks a declared set point. */
    private List<String> pairsAmong(String... inputs) throws IOException {
        StringBuilder model = new StringBuilder("model Law\n");
        StringBuilder loop = new StringBuilder(
                WANTED + "<controller name=\"c\" type=\"calculation\" model=\"Law.mo\" period=\"1s\"/>");
        for (String input : inputs) {
            String name = input.replace("*", "");
            model.append("input Real " + name + "(unit = \"%\")"
                    + (name.equals(input) ? ";\n" : " annotation(setpoint = true);\n"));
            loop.append("<compartment name=\"t_%1$s\" model=\"Tank.mo\"/><signal from=\"t_%1$s.level\" to=\"c.%1$s\"/>"
                    .formatted(name));
        }
        Files.writeString(folder.resolve("Law.mo"), model + "output Real u;\nequation\nu = 1;\nend Law;\n");
        Instruments found = instruments(Desk.write(folder, loop.toString()).toString());
        assertEquals(1, found.faces().size());
        return pairs(found);
    }

    @Test
    void theExamplesSetPointsFindTheirMeasurementsAndTheirLevelsBecomeTanks() {
        Instruments rig = instruments("four-tank");
        assertEquals(
                List.of("linear.h1 h1Setpoint", "linear.h2 h2Setpoint", "safety.h1 wanted1", "safety.h2 wanted2"),
                pairs(rig));
        assertEquals(
                List.of("filter", "linear", "safety", "nonlinear", "ism"),
                rig.faces().stream().map(Face::name).toList());
        assertEquals(
                List.of("coordinator.bath_L LSetpoint", "coordinator.turbine_Ttb130 Ttb130Setpoint"),
                pairs(instruments("cold-box")));
        assertEquals(List.of("mpc.X setpoint"), pairs(instruments("photobioreactor")));
        Instruments melissa = instruments("melissa");
        assertEquals(List.of("pfc2.measurement setpoint", "pfc1.measurement setpoint"), pairs(melissa));
        assertEquals(
                List.of("tank.level", "diluted.level"),
                melissa.gauges().stream()
                        .filter(gauge -> gauge.kind() == GaugeRenderer.Kind.TANK)
                        .map(gauge -> gauge.socket().signal())
                        .toList());
    }

    @Test
    void portsOfOtherNamesArePairedUnlessThereIsDoubt() throws IOException {
        assertEquals(
                List.of("c.top top_sp", "c.bottom targetBottom"),
                pairsAmong("top", "bottom", "targetBottom", "top_sp"));
        assertEquals(List.of("c.ist soll"), pairsAmong("ist", "soll*"));
        assertEquals(List.of(), pairsAmong("ist", "other", "soll*"));
        assertEquals(List.of(), pairsAmong("ist", "soll*", "auch*"));
        assertEquals(List.of(), pairsAmong("speed", "wasp"));
    }

    @Test
    void aScaleHoldsItsPointsAndNeverShrinks() {
        Random random = new Random(7);
        for (int trial = 0; trial < 500; trial++) {
            Scales scales = new Scales();
            double size = Math.pow(10, random.nextInt(40) - 20);
            Range declared = List.of(Range.ALL, new Range(0, Double.POSITIVE_INFINITY), new Range(size, size))
                    .get(trial % 3);
            List<Double> seen = new ArrayList<>();
            for (int step = 0; step < 10; step++) {
                seen.add(size * (trial % 4 + random.nextGaussian()));
                Range scale = scales.of("x", declared, trial % 2 == 0, DoubleStream.of(seen.get(step), Double.NaN));
                assertTrue(scale.min() < scale.max() && Double.isFinite(scale.max() - scale.min()), scale.toString());
                assertTrue(seen.stream().allMatch(scale::contains), scale + " " + seen);
            }
        }
    }

    @Test
    void aSimulationShowsWhatTheControllerSeesInItsOwnUnitAndTurnsOldWithAnEdit() throws Exception {
        Desk desk =
                new Desk(Desk.write(folder, Desk.PLANT + WANTED + PID.formatted("lic") + PID.formatted("blind") + """
            <scenario name="s" duration="1min"><set name="blind.measurement.fault.bad" value="0, 30s: 1"/></scenario>
            """));
        RendererChoice.GAUGES.choose("Noting");
        Control page = desk.page("Operator");
        awaitLine(page, "PV tank.level \u2013");
        desk.window.menu("run");
        desk.window.finish();
        awaitWords(page, "(?s)lic auto, simulated\nPID\nPV tank.level 50 %\nSP wanted.level 60 %\n.*");
        awaitWords(page, "(?s)blind .*Fallback: .*PV tank.level \u00d7 bad.*OUT output \\? .*");
        assertEquals("Only abnormal (1 of 3)", Desk.button(page, "Only").getText());
        assertTrue(Window.words(page).contains("needle at 50.0"), Window.words(page));

        desk.document.execute(new SetCommand(
                desk.document.domain(), desk.select("lic"), LoopPackage.Literals.CONTROLLER__PERIOD, "5s"));
        awaitLine(page, "PV tank.level 50 %, old");
        awaitLine(page, "tank.level 50 %, old");
        assertTrue(Window.words(page).contains("needle at NaN"), Window.words(page));
    }

    @Test
    void aGaugeRendererThatFailsGivesWayToTheStandardOne() {
        Noting.broken = true;
        RendererChoice.GAUGES.choose("Noting");
        Control page = new Desk(Path.of("heater")).page("Operator");
        await(
                "the standard gauge",
                () -> tiles(page).size() == 2 && find(page, Canvas.class).count() == 4);
        assertEquals("Standard (Noting failed; see the log)", RendererChoice.GAUGES.describe());
    }

    @Test
    void ofHundredsOfControllersOnlyThoseInSightHaveWidgetsAndTheAbnormalOneIsFound() throws Exception {
        Desk desk = new Desk(Desk.write(
                folder,
                Desk.PLANT + WANTED
                        + IntStream.range(0, 300)
                                .mapToObj(i -> PID.formatted("c" + i))
                                .collect(Collectors.joining()) + """
            <scenario name="s" duration="20s"><set name="c250.measurement.fault.bad" value="1"/></scenario>
            """));
        Control page = desk.page("Operator");
        awaitWords(page, "(?s)c0 .*");
        assertTrue(tiles(page).size() < 60, tiles(page).size() + " tiles");
        Event end = new Event();
        end.keyCode = SWT.END;
        find(page, Canvas.class).findFirst().orElseThrow().notifyListeners(SWT.KeyDown, end);
        awaitWords(page, "(?s)c299 .*");
        assertTrue(tiles(page).size() < 60, tiles(page).size() + " tiles");

        field(page, 0).setText("C17");
        assertEquals(11, tiles(page).size());
        field(page, 0).setText("");
        Desk.button(page, "Only").setSelection(true);
        Desk.press(page, "Only");
        assertEquals(List.of(), tiles(page));
        desk.window.menu("run");
        awaitWords(page, "(?s)c250 .*");
        assertEquals(1, tiles(page).size());
    }

    private static void switchTo(Control page, String item, String dialog, String choice) {
        Window.choose(() -> Desk.press(page, "Mode"), item);
        Shell question = titled(dialog);
        Desk.button(question, choice).setSelection(true);
        Desk.press(question, choice);
        finish(question, "Switch");
    }

    @Test
    void anOperatorSetsTheSetPointChangesModesAndAcceptsAMove() throws Exception {
        // A higher level is emulated more slowly, which leaves time to accept a move.
        Path file = folder.resolve("slow.loop");
        Project.open("heater", Library.installed()).saveAs(file);
        Desk desk = new Desk(Files.writeString(file, Files.readString(file).replace("level=\"1\"", "level=\"2\"")));
        Control page = desk.page("Operator");
        desk.window.menu("emulate");
        awaitLine(page, "pi auto, closed loop");

        Desk.press(page, "Set");
        Shell set = titled("Set setpoint.value");
        field(set, 0).setText("328.15 K");
        finish(set, "Set");
        awaitLine(page, "SP setpoint.value 55 degC, entered");

        assertFalse(Desk.button(page, "Accept").isEnabled());
        switchTo(page, "Shadow, Advisory or Closed Loop...", "Switch pi", "advisory");
        awaitWords(page, "(?s)pi auto, advisory.*OUT heater.Q .* \u2192 .*");
        double power = desk.document.value("heater.Q").orElseThrow().reading().value();
        Desk.press(page, "Accept");
        awaitLong(
                "the move",
                () -> desk.document.value("heater.Q").orElseThrow().reading().value() != power);

        switchTo(page, "Auto or Manual...", "Switch pi.manual", "manual");
        awaitLine(page, "pi manual, advisory");

        desk.window.menu("goOffline");
        awaitLine(page, "PV heater.T \u2013");
        assertEquals(1, find(page, Button.class).count(), "Only the filter's box is left");
    }
}
