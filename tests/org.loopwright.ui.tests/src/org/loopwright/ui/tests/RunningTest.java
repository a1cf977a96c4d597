package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Window.await;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.engine.RunReport;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.ui.Run;
import org.loopwright.ui.Runs;

class RunningTest {
    @TempDir
    Path folder;

    @AfterEach
    void closeAll() {
        Trial.closeAll();
    }

    @Test
    void stepsGoFromInstantToInstantAndChangeNoNumber() throws Exception {
        Trial trial = Trial.heater(folder);
        Run run = trial.step();
        assertEquals(21, run.liveValue("heater.T").orElseThrow());
        for (int seconds = 1; seconds <= 3; seconds++) {
            assertEquals(seconds, trial.step().reachedSeconds());
        }
        assertEquals("Paused at 3 s of 20 min", trial.document.runSummary());
        assertSame(run, trial.run());

        var bytes = new ByteArrayOutputStream();
        run.recorded().orElseThrow().writeCsv(bytes);
        assertEquals(Trial.csvOf(folder.resolve("mine.loop")), bytes.toString(StandardCharsets.UTF_8));
    }

    @Test
    void aSetPointReachesTheRunAndAPlantParameterIsSaidToWait() throws Exception {
        Trial trial =
                Trial.heater(folder, "symbol=\"exchanger\"[^>]*/>", "><set name=\"tau\" value=\"150\"/></compartment>");
        Runs runs = trial.document.runs();
        trial.step();
        trial.step();
        trial.schedule("setpoint", "40");
        await("the edit", () -> !runs.notice().text().isEmpty());
        assertEquals(new Runs.Notice("From 1 s on, the run has setpoint.value = 40 degC.", false), runs.notice());

        trial.tune("heater", "tau", "10");
        await("the refusal", () -> runs.notice().waiting());
        assertTrue(
                runs.notice().text().contains("heater") && runs.notice().text().contains("Run again"),
                runs.notice().text());

        // Twenty minutes are ten integral times.
        assertEquals(40, trial.run().liveValue("heater.T").orElseThrow(), 0.01);
        assertTrue(trial.document.runSummary().startsWith("Before the last edit"));
        assertEquals(
                List.of("Run 1: setpoint.value = 40 degC from 1 s"),
                Trial.chart(chart -> !chart.runs().isEmpty()).runs());
    }

    @Test
    void aRequirementEditedDuringTheRunIsSaidToWait() throws Exception {
        Trial trial = Trial.heater(folder);
        trial.step();
        trial.edit(trial.document.loop().getRequirements().get(0), LoopPackage.Literals.REQUIREMENT__HIGH, "30");
        await("the notice", () -> trial.document.runs().notice().waiting());
        assertFalse(trial.run().hasFailed());
        assertTrue(trial.document.runSummary().startsWith("Before the last edit"));
    }

    @Test
    void aPacedRunCanBePausedAndStoppedWhileItWaits() throws Exception {
        Trial trial = Trial.heater(folder);
        trial.document.runs().setSpeed(1e-6);
        trial.command("run");
        Run run = trial.document.run().orElseThrow();
        await("the first row", () -> run.liveValue("heater.T").isPresent());
        trial.command("pause");
        await("the pause", () -> run.pace().isHeld());
        trial.command("pause");
        trial.command("stop");
        await("the end", run::isOver);
        assertEquals(RunReport.Ending.STOPPED, run.report().orElseThrow().ending());
        assertTrue(run.reachedSeconds() <= 2);
    }

    @Test
    void aLoopWithoutAScenarioKeepsTheDurationTypedInTheBar() throws Exception {
        Trial trial = Trial.heater(folder, "<scenario [^>]*>", "");
        Trial.duration().setText("soon");
        trial.command("run");
        assertTrue(trial.document.run().isEmpty());
        assertFalse(trial.document.isDirty());

        Trial.duration().setText("3min");
        assertEquals(180, trial.run().reachedSeconds());
        Trial.duration().setText("4min");
        assertEquals(240, trial.run().reachedSeconds());
        trial.command("save");
        assertTrue(Trial.csvOf(folder.resolve("mine.loop"))
                .lines()
                .reduce("", (first, last) -> last)
                .startsWith("240,"));
    }

    @Test
    void anotherDurationForAScenarioLeavesTheLoopAsItIs() throws Exception {
        Trial trial = Trial.heater(folder);
        Trial.duration().setText("90 s");
        assertEquals(90, trial.run().reachedSeconds());
        assertFalse(trial.document.isDirty());
    }

    @Test
    void anEditThatWaitsHoldsNoOtherBack() throws Exception {
        Trial trial =
                Trial.heater(folder, "symbol=\"exchanger\"[^>]*/>", "><set name=\"tau\" value=\"150\"/></compartment>");
        Runs runs = trial.document.runs();
        trial.step();
        trial.tune("heater", "tau", "10");
        trial.schedule("setpoint", "40");
        await("the set point", () -> runs.notice().text().contains("setpoint.value = 40"));
        assertTrue(
                runs.notice().waiting() && runs.notice().text().contains("heater"),
                runs.notice().text());

        trial.tune("heater", "tau", "wrong");
        trial.schedule("setpoint", "45");
        await("the next set point", () -> runs.notice().text().contains("setpoint.value = 45"));

        // Twenty minutes are ten integral times.
        assertEquals(45, trial.run().liveValue("heater.T").orElseThrow(), 0.01);
        assertEquals(
                List.of("setpoint.value = 40 degC from 0 s", "setpoint.value = 45 degC from 0 s"), runs.editsTaken());
        assertFalse(runs.isFresh());
    }
}
