package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.runtime.tests.Eventually.assertMentions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.api.Trajectory;
import org.loopwright.base.Folder;
import org.loopwright.engine.Column;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.RunReport;
import org.loopwright.history.Explained;
import org.loopwright.history.History;
import org.loopwright.history.Place;
import org.loopwright.runtime.Legend;
import org.loopwright.runtime.RecordedLoops;
import org.loopwright.runtime.WhatIf;

/** Simulations from recorded moments, against what the emulated plant really did next. */
class WhatIfTest {
    /** Both runs are integrated to a millionth, and their steps differ. The values are of the order of 50. */
    private static final double TOLERANCE = 2e-3;

    private static final String TANKS = """
            model Tanks
              input Real Q(unit = "%", min = 0, max = 100);
              Real upper(unit = "kg", start = 10);
              Real lower(unit = "kg", start = 10);
              output Real T(unit = "degC");
              output Real hidden(unit = "kg");
              parameter Real k(unit = "kg/s/%") = 0.01;
              parameter Real tau(unit = "s") = 40;
              parameter Real scale(unit = "K/kg") = 2;
              parameter Real base(unit = "degC") = 5;
            equation
              der(upper) = k * Q - upper / tau;
              der(lower) = (upper - lower) / tau;
              T = base + scale * lower;
              hidden = upper;
            end Tanks;
            """;

    @TempDir
    Path folder;

    private Rehearsal rehearse(Project project, String... plantSets) {
        return new Rehearsal(Place.in(folder), project, List.of(plantSets), name -> false, 1);
    }

    private WhatIf whatIf(double second, long seconds, String... sets) {
        var options = new RunOptions(
                Optional.empty(),
                Optional.of(Duration.ofSeconds(seconds)),
                Optional.of(Duration.ofSeconds(1)),
                List.of(sets),
                List.of(),
                OptionalDouble.empty());
        try (History history = new History(Place.in(folder))) {
            // Through the questions and answers of a node, as the workbench reads it.
            return WhatIf.prepare(
                    List.of(new History(question -> history.answer(question, true))),
                    Rehearsal.micros(second),
                    Optional.empty(),
                    options,
                    Loops.LIBRARY);
        }
    }

    /** The greatest distance between the simulated and the real signal. */
    private static double miss(WhatIf whatIf, Rehearsal real, String signal) throws IOException {
        int column = whatIf.simulation().columns().stream()
                .map(Column::name)
                .toList()
                .indexOf(signal);
        long start = (whatIf.moment() - Counting.START) / 1_000_000;
        List<Double> misses = new ArrayList<>();
        RunReport report = whatIf.simulation()
                .run(
                        (seconds, values) -> misses.add(Math.abs(values[column]
                                - real.truth.get(start + Math.round(seconds)).get(signal))),
                        () -> false);
        assertEquals(RunReport.Ending.COMPLETED, report.ending());
        assertEquals(whatIf.simulation().duration().toSeconds() + 1, misses.size());
        return Collections.max(misses);
    }

    @Test
    void itFollowsWhatCameNextThroughADeadTimeAScheduleAndAnOperatorsEntry() throws IOException {
        try (var real =
                rehearse(Loops.project(Loops.HEATER.replace("schedule='50'", "schedule='50, 100s: 35, 150s: 45'")))) {
            real.until(200);
            real.loop.point("setpoint.value").force(55);
            real.until(400);

            // The moves of the 15 s before are still on their way, and the moment lies between two samples.
            WhatIf same = whatIf(107.5, 280);
            assertEquals(107, (same.moment() - Counting.START) / 1e6, 1e-3);
            assertMentions(String.join("\n", same.account()), "Measured: heater.T = ", "as recorded", "setpoint.value");
            assertEquals(0, miss(same, real, "heater.T"), TOLERANCE);
            assertTrue(miss(whatIf(107.5, 280, "pi.gain=2"), real, "heater.T") > 1);
            assertFalse(
                    whatIf(107.5, 280, "setpoint.value=40").account().toString().contains("as recorded"));

            // From the live state, the entry stands.
            WhatIf live = whatIf(1e6, 60);
            real.until(470);
            assertEquals(0, miss(live, real, "heater.T"), TOLERANCE);
            assertMentions(OnSite.refusal(() -> whatIf(-50, 10)), "No running loop", "Choose a moment");
        }
    }

    @Test
    void statesThatNobodyMeasuredForgetTheirWrongStartsAndAreNamed() throws IOException {
        Files.writeString(folder.resolve("Heater.mo"), TANKS);
        Project drawn = Loops.project(Loops.HEATER.replace("schedule='50'", "schedule='50, 580s: 30'"));
        try (var real = rehearse(
                new Project(drawn.loop(), Folder.onDisk(folder), "test.loop", Optional.empty()),
                "heater.upper.start=30",
                "heater.lower.start=2")) {
            real.until(800);
            WhatIf whatIf = whatIf(600.5, 150);
            assertMentions(
                    whatIf.account().get(0), "Not measured", "adjusted to the measured heater.T: heater.lower = ");
            assertMentions(
                    whatIf.account().get(1),
                    "Not measured, from the model, run through the 10 min before",
                    "heater.upper = ");
            assertEquals(0, miss(whatIf, real, "heater.hidden"), TOLERANCE);

            // After 10 s, the model still has exp(-10 / 40) of the 20 kg that it did not know of.
            assertEquals(20 * Math.exp(-0.25), miss(whatIf(10.5, 5), real, "heater.hidden"), TOLERANCE);
        }
    }

    @Test
    void anEstimatorGivesItsStatesAndAnMpcGoesOn() throws IOException {
        Files.writeString(folder.resolve("Heater.mo"), TANKS);
        Project drawn = Loops.project(Loops.HEATER.replace("schedule='50'", "schedule='50, 280s: 30, 350s: 40'") + """
                <controller name='filter' type='estimator' level='3' period='1s'>
                  <set name='plant' value='heater'/>
                  <row table='input' name='Q' signal='heater.Q'/>
                  <row table='measurement' name='T' signal='heater.T' noise='0.01'/>
                </controller>
                <controller name='mpc' type='linear-mpc' level='2' period='10s'>
                  <set name='plant' value='heater'/><set name='fallback' value='pi'/>
                  <row table='decision' name='Q' signal='heater.Q' maxMove='10' moveWeight='0.01'/>
                  <row table='output' name='T' signal='heater.T'/>
                </controller>
                <signal from='heater.T' to='filter.T'/><signal from='pi.output' to='filter.Q'/>
                <signal from='heater.T' to='mpc.T'/><signal from='setpoint.value' to='mpc.TSetpoint'/>
                <signal from='mpc.Q' to='pi.outputCommand'/>
                """);
        try (var real = rehearse(new Project(drawn.loop(), Folder.onDisk(folder), "test.loop", Optional.empty()))) {
            real.until(450);
            WhatIf whatIf = whatIf(303.5, 120);
            assertEquals(1, whatIf.account().size(), whatIf.account().toString());
            assertMentions(whatIf.account().get(0), "as estimated by filter: heater.upper = ", "heater.lower = ");
            assertEquals(0, miss(whatIf, real, "heater.T"), TOLERANCE);

            try (History history = new History(Place.in(folder))) {
                Legend legend = new Legend(
                        RecordedLoops.at(List.of(history), Rehearsal.micros(303))
                                .orElseThrow(),
                        Loops.LIBRARY);
                Explained sample =
                        history.explanationAt("mpc", Rehearsal.micros(303)).orElseThrow();
                Trajectory plan = legend.plans("mpc", sample).get("heater.T");
                assertEquals(Rehearsal.micros(300) / 1e6 - sample.solveSeconds(), plan.times()[0], 1e-3);
                assertEquals(real.truth.get(310L).get("heater.T"), plan.values()[1], 0.05);
                assertEquals(
                        real.truth.get(303L).get("heater.Q"),
                        legend.plans("mpc", sample).get("heater.Q").values()[0],
                        1e-9);
                assertEquals(List.of(0.0, 100.0), legend.limits().get("heater.Q"));
            }
        }
    }
}
