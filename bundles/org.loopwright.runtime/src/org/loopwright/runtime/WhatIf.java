package org.loopwright.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Names;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.Simulation;
import org.loopwright.history.History;

/**
 * A simulation that goes on from a recorded moment.
 *
 * @param moment UTC in microseconds: the last instant of the node's cycle up to the time that was asked for
 * @param speed loop time per real time, as it was recorded
 * @param account where its states and signals came from, in sentences
 */
public record WhatIf(Simulation simulation, long moment, double speed, List<String> account) {
    /**
     * @param histories of the loop's nodes
     * @param time UTC in microseconds; one after the last record means that record, which is the live state
     * @param edited to run in the place of the recorded loop with its tunings
     * @param options its scenario is ignored, and its sets lie over the loop
     * @throws InputException if nothing ran then, or the loop cannot be made
     */
    public static WhatIf prepare(
            List<History> histories, long time, Optional<Project> edited, RunOptions options, Library library) {
        long asked = Math.min(
                time,
                histories.stream()
                        .mapToLong(History::newest)
                        .filter(newest -> newest > 0)
                        .min()
                        .orElse(0));
        Setup then = RecordedLoops.at(histories, asked).orElseThrow(() -> Recollection.nothingAt(asked));
        Recollection past = new Recollection(histories, asked, then, library);
        Project project = edited.orElse(then.project());
        Optional<String> scenario = then.options()
                .scenario()
                .filter(name -> project.loop().getScenarios().stream()
                        .anyMatch(own -> own.getName().equals(name)));
        List<String> sets =
                new ArrayList<>(edited.isPresent() ? List.of() : then.options().sets());
        sets.addAll(options.sets());
        Simulation simulation = Simulation.prepare(
                project,
                library,
                new RunOptions(
                        scenario, options.duration(), options.every(), sets, options.record(), options.tolerance()),
                past);
        List<String> account = new ArrayList<>(simulation.account());
        if (!past.withheld().isEmpty()) {
            account.add("Not in closed loop then, but so here: " + Names.list(past.withheld()) + ".");
        }
        return new WhatIf(simulation, past.moment(), then.speed(), account);
    }
}
