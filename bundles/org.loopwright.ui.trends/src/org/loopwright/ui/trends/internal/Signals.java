package org.loopwright.ui.trends.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.engine.Column;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Source;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.Recorded;

/** What a run's wiring tells of its columns: which a name stands for, and which belong together. */
record Signals(Recorded run) {
    private static final int MOST_DEFAULT_PLOTS = 8;

    /** The columns of a signal, a stream or an array. An input stands for what is wired to it. */
    List<String> named(String name) {
        List<String> own = members(name);
        return own.isEmpty() ? writer(name).map(this::members).orElse(own) : own;
    }

    private List<String> members(String name) {
        return run.columns().stream()
                .map(Column::name)
                .filter(column -> Recorded.isPart(column, name))
                .toList();
    }

    private Optional<String> writer(String input) {
        return loop().getWires().stream()
                .filter(wire -> Recorded.isPart(input, wire.getTo().strip()))
                .min(Comparator.comparing(wire -> isInactive(wire.getFrom())))
                .map(wire -> wire.getFrom().strip()
                        + input.substring(wire.getTo().strip().length()));
    }

    String unit(String signal) {
        return run.unit(signal);
    }

    /** The signal, followed by the set points that controllers compare it with. */
    List<String> withSetpoints(String signal) {
        Stream<String> setpoints = loop().getWires().stream()
                .filter(wire -> wire.getFrom().strip().equals(signal) && !isInactive(wire.getTo()))
                .map(wire -> wire.getTo().strip())
                .map(input -> input.endsWith(".measurement")
                        ? input.replaceFirst("measurement$", "setpoint")
                        : input + "Setpoint")
                .flatMap(input -> named(input).stream())
                .filter(setpoint -> unit(setpoint).isEmpty() || unit(setpoint).equals(unit(signal)));
        return Stream.concat(Stream.of(signal), setpoints).distinct().toList();
    }

    /** The loop's own plots; without any, what each controller measures and moves, and what disturbs the plant. */
    List<Group> defaults() {
        List<Group> groups = new ArrayList<>();
        if (loop().getPlots().isEmpty()) {
            for (Block block : loop().getBlocks()) {
                if (block instanceof Controller && !isInactive(block.getName())) {
                    addControlled(block, groups);
                }
            }
        }
        if (groups.isEmpty()) {
            return run.plots().stream()
                    .map(plot -> new Group(
                            plot.title(),
                            plot.columns().stream()
                                    .map(i -> run.columns().get(i).name())
                                    .toList()))
                    .toList();
        }
        loop().getWires().stream()
                .filter(wire -> is(wire.getFrom(), Source.class) && is(wire.getTo(), Compartment.class))
                .forEach(wire -> add(wire.getFrom(), groups));
        return groups.stream().limit(MOST_DEFAULT_PLOTS).toList();
    }

    private void addControlled(Block controller, List<Group> groups) {
        List<Wire> wires = loop().getWires();
        wires.stream()
                .filter(wire -> Recorded.isPart(wire.getTo().strip(), controller.getName())
                        && is(wire.getFrom(), Compartment.class))
                .forEach(wire -> add(wire.getFrom(), groups));
        // The plant's own input keeps its name when another controller takes over, so that the two can be compared.
        wires.stream()
                .filter(wire -> Recorded.isPart(wire.getFrom().strip(), controller.getName())
                        && is(wire.getTo(), Compartment.class))
                .forEach(wire -> add(wire.getTo(), groups));
    }

    private void add(String name, List<Group> groups) {
        for (String signal : named(name.strip())) {
            if (groups.stream().noneMatch(group -> group.signals().contains(signal))) {
                groups.add(new Group("", withSetpoints(signal)));
            }
        }
    }

    private boolean is(String end, Class<? extends Block> kind) {
        return block(end).filter(kind::isInstance).isPresent();
    }

    private boolean isInactive(String end) {
        return block(end).stream()
                .flatMap(block -> block instanceof Controller controller
                        ? controller.getSettings().stream()
                        : Stream.<Setting>empty())
                .anyMatch(setting -> setting.getName().equals("active")
                        && setting.getValue().strip().equals("false"));
    }

    private Optional<Block> block(String end) {
        return loop().getBlocks().stream()
                .filter(block -> Recorded.isPart(end.strip(), block.getName()))
                .findFirst();
    }

    private Loop loop() {
        return run.loop();
    }
}
