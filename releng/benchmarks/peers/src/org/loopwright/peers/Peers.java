package org.loopwright.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Durations;
import org.loopwright.control.mpc.internal.Horizons;
import org.loopwright.engine.Simulation;

/** Runs one example in closed loop, and then races on what was recorded. Each race adds a line to the file figures. */
public final class Peers {
    private Peers() {}

    /** @param arguments the example, its scenario, how many stretches to record, their length, and "plant" or "mpc" or both */
    public static void main(String[] arguments) throws IOException {
        String example = arguments[0];
        List<String> races = List.of(arguments).subList(4, arguments.length);
        Simulation simulation = Examples.prepare(example, arguments[1], Optional.empty());
        Excerpts excerpts = new Excerpts(
                Durations.seconds(simulation.duration()),
                Integer.parseInt(arguments[2]),
                Durations.seconds(Durations.parsePositive(arguments[3])));
        Plant plant = new Plant(simulation, excerpts);
        Optional<Horizons> horizons =
                races.contains("mpc") ? Optional.of(new Horizons(simulation, excerpts)) : Optional.empty();
        Examples.run(simulation, plant::note);
        if (races.contains("plant")) {
            System.out.printf("%n%s: its plant beside CVODE %s%n", simulation.title(), Native.cvodeVersion());
            report(example + "-plant", new IntegratorRace(plant).run());
        }
        if (horizons.isPresent()) {
            System.out.printf("%n%s: its MPC beside IPOPT %s%n", simulation.title(), Native.ipoptVersion());
            report(example + "-mpc", new SolverRace(horizons.get()).run());
        }
    }

    private static void report(String name, Race race) throws IOException {
        Files.writeString(
                Path.of("figures"),
                String.format(
                        "%s %.1f %.1f %.2f %.2f %.2f%n",
                        name,
                        1e6 * race.ours(),
                        1e6 * race.theirs(),
                        race.ratio(),
                        race.leastRatio(),
                        race.mostRatio()),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }
}
