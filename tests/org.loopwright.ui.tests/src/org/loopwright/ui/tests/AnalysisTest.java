package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.InputException;
import org.loopwright.charts.Points;
import org.loopwright.charts.Trace;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Setting;
import org.loopwright.ui.Recorded;
import org.loopwright.ui.Run;
import org.loopwright.ui.analysis.internal.AddMpcDialog;
import org.loopwright.ui.analysis.internal.AnalyseDialog;
import org.loopwright.ui.analysis.internal.Findings;
import org.loopwright.ui.analysis.internal.MpcDraft;
import org.loopwright.ui.analysis.internal.Plant;
import org.loopwright.ui.analysis.internal.Report;

class AnalysisTest {
    private static final String TANK = """
            <loop format="1" name="tank">
              <source name="supply"><channel name="flow" unit="L/min" schedule="2, 6h: 2.2"/></source>
              <compartment name="tank" type="tank"><set name="pump" value="20"/></compartment>
              <signal from="supply.flow" to="tank.inlet.flow"/>
              <scenario name="day" duration="12h"/>
            </loop>
            """;

    @TempDir
    Path folder;

    @AfterEach
    void closeAll() {
        dialogs().forEach(Shell::close);
        Trial.closeAll();
    }

    private static Stream<Shell> dialogs() {
        return Stream.of(Display.getCurrent().getShells())
                .filter(shell -> shell.getData() instanceof AnalyseDialog || shell.getData() instanceof AddMpcDialog);
    }

    private static Shell open(Trial trial, String command, String compartment) throws Exception {
        trial.document.select(trial.block(compartment));
        trial.command(command);
        return dialogs().findFirst().orElseThrow();
    }

    private static Button button(Shell dialog, String label) {
        Supplier<Optional<Button>> found = () -> Window.find(dialog, Button.class)
                .filter(button -> button.getText().matches(label) && button.isEnabled())
                .findFirst();
        await(label, () -> found.get().isPresent());
        return found.get().orElseThrow();
    }

    private static void press(Shell dialog, String label) {
        Button button = button(dialog, label);
        button.setSelection(!button.getSelection());
        button.notifyListeners(SWT.Selection, new Event());
    }

    /** The first field on a variable's line. */
    private static Text field(Shell dialog, String variable) {
        Button tick = button(dialog, variable);
        List<Control> line = List.of(tick.getParent().getChildren());
        return (Text) line.get(line.indexOf(tick) + 1);
    }

    private static String report(Shell dialog, String awaited) {
        StyledText text = Window.find(dialog, StyledText.class).findFirst().orElseThrow();
        await(awaited, () -> text.getText().contains(awaited));
        return text.getText().replaceAll("\\s+", " ");
    }

    private static void assertHolds(String text, String... parts) {
        Stream.of(parts).forEach(part -> assertTrue(text.contains(part), part + " in " + text));
    }

    private Plant model(String equations) throws IOException {
        Path file = Files.writeString(folder.resolve("p.mo"), "model p " + equations + " end p;");
        return new Plant(Project.open(file.toString(), Library.installed()), Library.installed(), List.of("p"));
    }

    private static String report(Plant plant, boolean steady) {
        return Report.of(new Findings(plant, plant.defaults().at(steady))).replaceAll("\\s+", " ");
    }

    @Test
    void theHeaterHasItsGainItsTimeConstantAndTheSteadyStateOfItsNominalPower() throws Exception {
        Shell dialog = open(new Trial("heater"), "analyse", "heater");
        assertHolds(
                report(dialog, "Steady state"),
                "heater.T 21 degC",
                "heater.T 0.6 K per %",
                "-0.006667 150 s",
                "Stable.",
                "Controllable:",
                "Observable:");
        field(dialog, "heater.Q").setText("50");
        report(dialog, "51 degC");
        field(dialog, "heater.Q").setText("3 kg");
        report(dialog, "The nominal value of heater.Q is wrong");
        field(dialog, "heater.Q").setText("120");
        report(dialog, "out of range");
    }

    @Test
    void aStepResponseIsThatOfTheStepItNames() throws Exception {
        Plant lag = model("input Real u(min = 0, max = 50); output Real y; equation 10 * der(y) = 3 * u - y;");
        Trace response = new Findings(lag, lag.defaults())
                .stepResponses()
                .panels()
                .get(0)
                .traces()
                .get(0);
        assertEquals("p.u + 5", response.name());
        Points points = response.series().points(0, 1e9, 1000);
        assertEquals(15 * (1 - Math.exp(-points.seconds()[40] / 10)), points.values()[40], 1e-9);
    }

    @Test
    void theRelativeGainsAreGivenOrTheReasonWhyNot() throws Exception {
        String head = "input Real u, v; output Real x, y; equation ";
        // 1 / (1 - k12 k21 / (k11 k22)) = 1 / (1 - 6 / 4).
        assertHolds(
                report(model(head + "der(x) = u + 2 * v - x; der(y) = 3 * u + 4 * v - y;"), true), "p.x -2 3 p.y 3 -2");
        assertHolds(
                report(model(head + "der(x) = u + v - x; der(y) = u + v - y;"), true),
                "singular",
                "Not controllable: the inputs reach 1 of 2");
        assertHolds(
                report(model(head + "der(x) = u; der(y) = v - y;"), false),
                "integrates upwards",
                "an output integrates",
                "Not every mode decays");
        assertHolds(
                report(model("input Real u, v; output Real x; equation der(x) = u + v + x;"), true),
                "but 2 and 1 are chosen",
                "Unstable",
                "1 s, grows");
    }

    @Test
    void aPlantThatCannotRestSaysWhatToDo() throws Exception {
        Plant filling = model("input Real u = 1; output Real x; equation der(x) = u;");
        assertHolds(
                Findings.explain(assertThrows(InputException.class, () -> report(filling, true))),
                "No steady state",
                "start values");
    }

    @Test
    void aCompartmentFedByAnotherIsTakenAtWhatThatSendsAtTheStart() throws Exception {
        Path file = Files.writeString(folder.resolve("two.loop"), """
                <loop format="1" name="two">
                  <compartment name="upper" type="tank"><set name="level.start" value="0.64"/></compartment>
                  <compartment name="lower" type="tank"/>
                  <stream from="upper.outlet" to="lower.inlet"/>
                </loop>
                """);
        Library library = Library.installed();
        Plant lower = new Plant(Project.open(file.toString(), library), library, List.of("lower"));
        // Alike tanks pass the same flow at the same level.
        assertHolds(report(lower, true), "lower.level 0.64 m");
        MpcDraft draft = new MpcDraft(new Findings(lower, lower.defaults()), "2 min");
        assertHolds(draft.describe(), "every 2 min and looks 1 h ahead");
        assertDoesNotThrow(() -> draft.check(Project.open(file.toString(), library), library));
    }

    @Test
    void periodsAreRoundedUp() {
        assertArrayEquals(
                new double[] {0.005, 1, 15, 60, 3600, 172_800},
                DoubleStream.of(0.0021, 0.7, 10.1, 60, 1801, 90_000)
                        .map(MpcDraft::roundUp)
                        .toArray());
    }

    @Test
    void anAddedMpcControlsTheHeaterExplainsItselfAndIsUndoneInOneStep() throws Exception {
        Trial trial = Trial.heater(folder);
        press(open(trial, "addMpc", "heater"), "Add");
        await("the check", trial.document::isChecked);
        assertEquals(List.of(), trial.document.problems());
        assertSame(trial.block("mpc"), trial.document.selection());

        trial.step();
        StyledText view = Trial.inView("org.loopwright.ui.mpc", StyledText.class);
        await("the explanation", () -> view.getText().startsWith("mpc  at 0 s: solved, "));
        assertHolds(view.getText(), " ms", "Active limits  none");
        Points plan = Trial.chart(
                        chart -> chart.panels().get(0).traces().get(0).plan().size() > 0)
                .panels()
                .get(0)
                .traces()
                .get(0)
                .plan();
        // The plant needs 15 s + 150 s * ln 10 for nine tenths of a step.
        assertTrue(plan.seconds()[plan.size() - 1] >= 360);
        assertEquals(21, plan.values()[0], 1e-6);
        assertTrue(plan.values()[plan.size() - 1] > 45);

        Run run = trial.run();
        assertEquals(50, run.liveValue("heater.T").orElseThrow(), 0.01);
        assertEquals(0, run.liveValue("pi.output").orElseThrow());
        assertFalse(run.hasFailed());

        trial.document.domain().getCommandStack().undo();
        assertArrayEquals(Files.readAllBytes(folder.resolve("mine.loop")), LoopFile.write(trial.document.loop()));
    }

    @Test
    void theDisplacedControllerCanBeTheFallbackAndTheViewTellsOfTheFailure() throws Exception {
        Trial trial = Trial.heater(folder);
        Shell dialog = open(trial, "addMpc", "heater");
        field(dialog, "heater.T");
        press(dialog, "Keep the present.*");
        press(dialog, "Add");
        Setting fault = LoopFactory.eINSTANCE.createSetting();
        fault.setName("mpc.fault.late");
        fault.setValue("0, 10min: 1");
        trial.document.execute(new AddCommand(
                trial.document.domain(),
                trial.document.loop().getScenarios().get(0).getSettings(),
                fault));
        trial.schedule("setpoint", "50, 11min: 48");
        Run run = trial.run();
        Recorded recorded = run.recorded().orElseThrow();
        assertEquals(
                0,
                recorded.series(recorded.place("pi.safetyMode").orElseThrow())
                        .points(300, 300, 1)
                        .valueAt(300, true));
        assertEquals(1, run.liveValue("pi.safetyMode").orElseThrow());
        assertEquals(48, run.liveValue("heater.T").orElseThrow(), 0.1);
        StyledText view = Trial.inView("org.loopwright.ui.mpc", StyledText.class);
        await(
                "the failure",
                () -> view.getText().contains("at 20 min: failed")
                        && view.getText().contains("Nothing sent"));
    }

    @Test
    void theViewNamesTheLimitThatIsActiveAndTheOneThatGaveWay() throws Exception {
        Trial trial = Trial.heater(folder);
        press(open(trial, "addMpc", "heater"), "Add");
        Setting low = LoopFactory.eINSTANCE.createSetting();
        low.setName("low");
        low.setValue("30");
        trial.document.execute(new AddCommand(
                trial.document.domain(),
                ((Controller) trial.block("mpc")).getRows().get(1).getCells(),
                low));
        trial.step();
        StyledText view = Trial.inView("org.loopwright.ui.mpc", StyledText.class);
        await("the explanation", () -> view.getText().contains("Gave way"));
        // Through the dead time it stays near 21 degC, whatever the power.
        assertTrue(
                view.getText().matches("(?s).*Gave way  T.low by 8\\.\\d+ K\\s+Active limits  Q.max; T.low"),
                view.getText());
    }

    @Test
    void anAddedMpcHoldsALibraryTanksLevelAgainstItsFeed() throws Exception {
        Trial trial =
                new Trial(Files.writeString(folder.resolve("tank.loop"), TANK).toString());
        Shell dialog = open(trial, "addMpc", "tank");
        assertTrue(button(dialog, "tank.pump").getSelection()
                && button(dialog, "tank.level").getSelection());
        field(dialog, "tank.level").setText("0.64");
        press(dialog, "Add");
        assertEquals(
                List.of("decision", "output", "disturbance"),
                ((Controller) trial.block("mpc"))
                        .getRows().stream().map(row -> row.getTable()).toList());
        Run run = trial.run();
        assertEquals(0.64, run.liveValue("tank.level").orElseThrow(), 1e-3);
        // Of 132 L/h, 100 L/h * sqrt(0.64) leave by gravity.
        assertEquals(52, run.liveValue("tank.pump").orElseThrow(), 0.1);
    }

    @Test
    void anMpcThatCouldNotWorkCannotBeAdded() throws Exception {
        Trial trial =
                new Trial(Files.writeString(folder.resolve("tank.loop"), TANK).toString());
        Shell dialog = open(trial, "addMpc", "tank");
        Button add = button(dialog, "Add");
        press(dialog, "tank.c");
        await(
                "the reason",
                () -> Window.find(dialog, Label.class)
                        .anyMatch(label -> label.getText().contains("No decision moves tank.c")));
        assertFalse(add.isEnabled());
    }
}
