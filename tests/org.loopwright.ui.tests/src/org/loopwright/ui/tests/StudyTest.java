package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.find;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.study.Results;
import org.loopwright.ui.study.internal.StudyPane;

class StudyTest {
    @TempDir
    Path folder;

    private Desk desk;
    private Control page;

    @BeforeEach
    void openHeater() throws IOException {
        Project.open("heater", Library.installed()).saveAs(folder.resolve("heater.loop"));
        open();
    }

    private void open() {
        desk = new Desk(folder.resolve("heater.loop"));
        page = desk.page("Study");
    }

    @AfterEach
    void closeAll() {
        Trial.closeAll();
    }

    private Control field(String name) {
        Label label = find(page, Label.class)
                .filter(found -> found.getText().equals(name))
                .findFirst()
                .orElseThrow();
        List<Control> line = List.of(label.getParent().getChildren());
        return line.get(line.indexOf(label) + 1);
    }

    private void method(String title) {
        Combo methods = (Combo) field("Method");
        methods.select(methods.indexOf(title));
        methods.notifyListeners(SWT.Selection, new Event());
    }

    /** Names it in the blank line, and returns the field beside it. */
    private Combo add(String name) {
        Text blank = find(page, Text.class)
                .filter(text -> text.getMessage().startsWith("Name"))
                .reduce((a, b) -> b)
                .orElseThrow();
        blank.setText(name);
        blank.notifyListeners(SWT.FocusOut, new Event());
        List<Control> line = List.of(blank.getParent().getChildren());
        return (Combo) line.get(line.indexOf(blank) + 1);
    }

    private Optional<Results> start() {
        StudyPane pane = find(page, StudyPane.class).findFirst().orElseThrow();
        Desk.press(page, "Start Study");
        Dialogs.awaitLong("the study", () -> !pane.isRunning());
        return pane.results();
    }

    private double finalTemperature() {
        Window.awaitEnd(desk.document);
        return desk.document.run().orElseThrow().liveValue("heater.T").orElseThrow();
    }

    @Test
    void theWorstRunIsOneClickFromItsTrendsAndTheDesignIsRemembered() throws Exception {
        assertEquals("uniform(120, 180)", add("heater.tau").getText());
        add("pi.gain").setText("uniform(2, 30)");
        assertEquals("0.1", add("heater.T.fault.noise").getText());
        ((Text) field("Runs")).setText("8");
        Results results = start().orElseThrow();
        assertTrue(Window.words(page).contains("8 of 8 runs passed."), Window.words(page));

        Desk.press(page, "Show Worst Run");
        assertEquals(results.worst().orElseThrow().outcome().statistic(0, "final"), finalTemperature());
        Trial.chart(chart -> Trial.reached(chart) == 1200);
        assertTrue(desk.document.runSummary().startsWith("With a study's values: Completed"));

        Table runs = find(page, Table.class).reduce((a, b) -> b).orElseThrow();
        runs.getColumn(0).notifyListeners(SWT.Selection, new Event());
        runs.getColumn(0).notifyListeners(SWT.Selection, new Event());
        runs.select(0);
        runs.notifyListeners(SWT.DefaultSelection, new Event());
        assertEquals(results.rows().get(7).outcome().statistic(0, "final"), finalTemperature());
        assertFalse(desk.document.isDirty());

        Trial.closeAll();
        open();
        assertEquals("8", ((Text) field("Runs")).getText());
        assertEquals(
                results.worst().map(Results.Row::run),
                start().orElseThrow().worst().map(Results.Row::run));
    }

    @Test
    void theBestTuningIsAppliedAsOneEditThatCanBeUndone() {
        String before = desk.text();
        method("Tuning");
        add("pi.gain").setText("uniform(5, 15)");
        add("pi.period").setText("choice(1s)");
        add("pi.derivativeTime").setText("uniform(0, 5)");
        ((Text) field("Runs")).setText("12");
        ((Text) field("Cost")).setText("iae(heater.T, setpoint.value)");
        Results.Row best = start().orElseThrow().best().orElseThrow();

        Desk.press(page, "Apply Best");
        desk.assertHas("name=\"gain\" value=\"" + best.run().cells().get(0) + "\"");
        desk.assertHas("period=\"1s\"");
        assertTrue(Window.words(page).contains("Before the last edit"), Window.words(page));
        desk.document.start(Optional.empty());
        assertEquals(best.outcome().statistic(0, "final"), finalTemperature());
        desk.document.domain().getCommandStack().undo();
        assertEquals(before, desk.text());
    }

    @Test
    void aMistakeIsNamedByItsFieldAndADrillNeedsNoFactor() {
        add("heater.tua");
        assertEquals(Optional.empty(), start());
        assertTrue(
                Window.words(page).contains("heater.tua: 'heater.tua' is unknown. Did you mean heater.tau?"),
                Window.words(page));

        method("Fault drill");
        assertEquals(6, start().orElseThrow().rows().size());
    }
}
