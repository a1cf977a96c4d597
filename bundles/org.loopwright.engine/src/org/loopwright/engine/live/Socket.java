package org.loopwright.engine.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.internal.build.Overrides;
import org.loopwright.engine.internal.build.Problems;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.build.Workshop;
import org.loopwright.engine.internal.cycle.Conversion;
import org.loopwright.engine.internal.simulate.Recording;
import org.loopwright.engine.internal.simulate.RunPlan;
import org.loopwright.model.loop.Scenario;

/**
 * One number at a port of a block, and where it comes from. It is what a display needs to know before there are values.
 *
 * @param name within the block
 * @param range what it can be, as far as it or its writer declares
 * @param limits those that requirements and controllers keep it within
 * @param actuators the inputs of compartments that it is wired to, by their full names
 * @param active false if its block is an alternative that does not run
 */
public record Socket(
        String block,
        String name,
        Role role,
        Unit unit,
        String help,
        Range range,
        Origin origin,
        List<Double> limits,
        List<String> actuators,
        boolean active) {
    public enum Role {
        INPUT,
        /** A controller's input that says what is wanted. */
        SETPOINT,
        OUTPUT
    }

    public enum Writer {
        /** An input without a wire. */
        NOBODY,
        SOURCE,
        COMPARTMENT,
        CONTROLLER
    }

    /** @param signal the full name of the pin that writes it, which is its own unless it is a wired input */
    public record Origin(String signal, Unit unit, Writer writer) {}

    /** Those of every sound block, in the loop's order. A scenario that the loop lacks is taken for the first. */
    public static List<Socket> of(Project project, Library library, Optional<String> scenario) {
        Optional<Scenario> chosen = Overrides.scenario(
                project.loop(),
                scenario.filter(name -> project.loop().getScenarios().stream()
                        .anyMatch(each -> each.getName().equals(name))));
        Problems problems = new Problems();
        Program program = new Program(new Workshop(project, library), Overrides.of(chosen, List.of()), false, problems);
        Recording recording = new RunPlan(program, chosen, RunOptions.of(Optional.empty()), problems).recording();
        Map<String, List<Double>> limits = new HashMap<>();
        for (Column column : recording.columns()) {
            limits.put(column.name(), recording.limits(limits.size()));
        }
        return program.terminals().sockets(limits);
    }

    /** The full name. */
    public String signal() {
        return block + "." + name;
    }

    /** A value of its origin, in its own unit. */
    public double fromOrigin(double value) {
        return Conversion.between(origin.unit, unit).apply(value);
    }
}
