package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.Simulation;
import org.loopwright.model.file.LoopFile;
import org.loopwright.ui.identify.internal.IdentifyDialog;

class IdentifyTest {
    @TempDir
    Path folder;

    private Trial trial;

    @BeforeEach
    void openHeater() throws IOException {
        trial = Trial.heater(folder);
    }

    @AfterEach
    void closeAll() {
        dialog().ifPresent(Shell::close);
        Trial.closeAll();
    }

    private static Optional<Shell> dialog() {
        return Stream.of(Display.getCurrent().getShells())
                .filter(shell -> shell.getData() instanceof IdentifyDialog)
                .findFirst();
    }

    private static Control field(String name) {
        Label label = Window.find(dialog().orElseThrow(), Label.class)
                .filter(found -> found.getText().equals(name))
                .findFirst()
                .orElseThrow();
        List<Control> line = List.of(label.getParent().getChildren());
        return line.get(line.indexOf(label) + 1);
    }

    private static void choose(String name, String item) {
        var combo = (Combo) field(name);
        combo.select(combo.indexOf(item));
        combo.notifyListeners(SWT.Selection, new Event());
    }

    private static void awaitStatus(String part) {
        await(
                part,
                () -> Window.find(dialog().orElseThrow(), StyledText.class)
                        .anyMatch(status -> status.getText().contains(part)));
    }

    /** The heater's own step response, in degF and with numbers that can be read in two ways. */
    private void openData() throws Exception {
        var csv = new StringBuilder("t;Power [%];T [degF]\n");
        for (int t = 0; t < 900; t += 5) {
            double celsius = t < 65 ? 21 : 51 - 30 * Math.exp((65 - t) / 150.0);
            csv.append(String.format(Locale.GERMANY, "%d;%d;%.3f%n", t, t < 50 ? 0 : 50, 32 + 1.8 * celsius));
        }
        trial.command("identify");
        ((org.eclipse.swt.widgets.Text) field("File"))
                .setText(Files.writeString(folder.resolve("step.csv"), csv).toString());
        awaitStatus("'69,800' may mean");
        choose("Decimal", "comma");
        awaitStatus("The fit is 100 %");
    }

    private void identify(String law) throws Exception {
        openData();
        choose("Law", law);
        for (String button : List.of("Next", "Next", "Apply")) {
            Desk.press(dialog().orElseThrow(), button);
        }
        assertEquals(Optional.empty(), dialog());
    }

    private String text() {
        return new String(LoopFile.write(trial.document.loop()), StandardCharsets.UTF_8);
    }

    @Test
    void retunesInTheControllersUnitsAsOneUndoableEdit() throws Exception {
        String before = text();
        identify("PID");
        // SIMC: 150 s / (0.6 K/% * (30 s + 15 s + 2 s / 2)).
        assertTrue(text().contains("name=\"gain\" value=\"5.435\"") && text().contains("value=\"150 s\""), text());
        trial.document.domain().getCommandStack().undo();
        assertEquals(before, text());
    }

    @Test
    void anotherLawTakesTheControllersPlaceAndHoldsTheSetPoint() throws Exception {
        String before = text();
        for (String law : List.of("PFC", "MPC")) {
            identify(law);
            double[] last = new double[2];
            var options = new RunOptions(
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    List.of(),
                    List.of("heater.T", "heater.Q"),
                    OptionalDouble.empty());
            Simulation.prepare(trial.document.project(), trial.document.library(), options)
                    .run(
                            (time, values) -> {
                                last[0] = values[0];
                                last[1] = Math.max(last[1], values[1]);
                            },
                            () -> false);
            assertArrayEquals(new double[] {50, 100}, last, 0.05, text());
            assertTrue(text().contains("name=\"active\" value=\"false\""));
            trial.document.domain().getCommandStack().undo();
            assertEquals(before, text());
            assertEquals(Optional.empty(), trial.document.models().text("Fitted.mo"));
        }
    }

    @Test
    void fitsChosenParametersOfTheLoopsOwnEquations() throws Exception {
        openData();
        choose("Model", "Your own equations");
        awaitStatus("Name 1 to 30 parameters");
        ((org.eclipse.swt.widgets.Text) field("Set")).setText("tau=60; gain=1");
        ((org.eclipse.swt.widgets.Text) field("Variables")).setText("Q=Power; T=T");
        ((org.eclipse.swt.widgets.Text) field("Fit")).setText("tau, gain");
        awaitStatus("enter the values");
        assertEquals(
                List.of("150 s", "0.6 K/%"),
                Window.find(dialog().orElseThrow(), org.eclipse.swt.widgets.Table.class)
                        .flatMap(table -> Stream.of(table.getItems()))
                        .filter(item -> item.getText().matches("tau|gain"))
                        .map(item -> item.getText(1))
                        .toList());
    }

    @Test
    void aWatchsModelTunesItsControllerOnlyOnceItIsApproved() throws Exception {
        Trial.closeAll();
        trial = Trial.heater(Files.createDirectory(folder.resolve("watched")), "<requirement", """
                <source name="person"><channel name="approve" schedule="0"/></source>
                <controller name="watch" type="model-watch" level="2" period="2s">
                  <set name="inputUnit" value="degC"/><set name="outputUnit" value="%"/><set name="processGain" value="1.2"/>
                  <set name="timeConstant" value="150 s"/><set name="deadTime" value="15 s"/>
                  <set name="window" value="400 s"/><set name="every" value="400 s"/>
                </controller>
                <signal from="pi.output" to="watch.actuator"/>
                <signal from="heater.T" to="watch.measurement"/>
                <signal from="person.approve" to="watch.approve"/>
                <requirement""");
        // SIMC: 150 s / (gain * (30 s + 15 s + 2 s / 2)), with the watch's first gain and then the plant's.
        for (Map.Entry<String, Double> step : List.of(Map.entry("0", 1.2), Map.entry("0, 500s: 1", 0.6))) {
            trial.schedule("person", step.getKey());
            trial.run();
            trial.command("retune");
            awaitStatus("pi gets these settings");
            Desk.press(dialog().orElseThrow(), "Apply");
            double gain = Double.parseDouble(text().replaceFirst("(?s).*name=\"gain\" value=\"([^\"]+).*", "$1"));
            assertEquals(150 / 46.0 / step.getValue(), gain, 0.01, text());
        }
    }

    @Test
    void savingElsewhereTakesADataFileAlong() throws IOException {
        Files.writeString(folder.resolve("wanted.csv"), "t,T\n0,40\n60,45\n");
        trial.schedule("setpoint", "T from wanted.csv");
        trial.document.saveTo(folder.resolve("copy/heater.loop"));
        assertEquals(-1, Files.mismatch(folder.resolve("wanted.csv"), folder.resolve("copy/wanted.csv")));
    }
}
