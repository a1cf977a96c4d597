package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.loopwright.engine.tests.Runs.assertContains;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.loopwright.base.InputException;
import org.loopwright.engine.Column;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.Simulation;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Source;

class LiveRunTest {
    private final Project project = Project.open("heater", Runs.LIBRARY);
    private final Simulation simulation = Simulation.prepare(project, Runs.LIBRARY, RunOptions.of(Optional.empty()));

    private Block block(String name) {
        return project.loop().getBlocks().stream()
                .filter(block -> block.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private void set(String block, String name, String value) {
        List<Setting> settings = ((ConfiguredBlock) block(block)).getSettings();
        settings.removeIf(setting -> setting.getName().equals(name));
        Setting setting = LoopFactory.eINSTANCE.createSetting();
        setting.setName(name);
        setting.setValue(value);
        settings.add(setting);
    }

    /** The series of a column, with the edit made at 100 s. */
    private List<Double> run(String column, Runnable edit) throws IOException {
        int index = simulation.columns().stream().map(Column::name).toList().indexOf(column);
        List<Double> series = new ArrayList<>();
        simulation.run((time, values) -> series.add(values[index]), () -> false, moment -> {
            if (moment.time() == 100) {
                edit.run();
                simulation.update(project);
            }
        });
        return series;
    }

    @Test
    void aNewSetPointTakesEffectAtOnce() throws IOException {
        List<Double> temperature = run(
                "heater.T",
                () -> ((Source) block("setpoint")).getChannels().get(0).setSchedule("40"));
        assertEquals(40, temperature.get(1200), 0.01);
    }

    @Test
    void aNewGainCausesNoBump() throws IOException {
        List<Double> power = run("heater.Q", () -> set("pi", "gain", "10"));
        double untouched = Runs.example("heater").run("102s").last("heater.Q");
        double error = 50 - Runs.example("heater").run("102s").last("heater.T");
        assertEquals(power.get(100) + 10 * error * 2 / 120, power.get(102), 1e-9);
        assertNotEquals(untouched, power.get(102), 0.1);
    }

    @Test
    void manualModeCanBeChosenWhileItRuns() throws IOException {
        List<Double> power = run("heater.Q", () -> set("pi", "manual", "1"));
        assertEquals(power.get(100), power.get(1200));
    }

    @Test
    void aChangeToThePlantWaitsForTheNextRun() {
        set("heater", "tau", "10");
        assertContains(
                assertThrows(InputException.class, () -> simulation.update(project))
                        .getMessage(),
                "heater",
                "Run again");
    }

    @Test
    void aWrongTuningIsRefused() {
        ((Controller) block("pi")).setPeriod("0");
        assertContains(
                assertThrows(InputException.class, () -> simulation.update(project))
                        .getMessage(),
                "period is wrong");
    }
}
