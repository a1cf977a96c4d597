package org.loopwright.engine.internal.build;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.internal.cycle.Reader;
import org.loopwright.engine.internal.cycle.Supervision;
import org.loopwright.engine.internal.cycle.Task;
import org.loopwright.equations.solve.Components;

/** Makes the tasks of a loop's controllers, in the order in which they run. */
final class Tasks {
    private final Signals signals;
    private final Wiring wiring;
    private final Map<String, Task> tasks = new LinkedHashMap<>();

    private Tasks(Signals signals, Wiring wiring) {
        this.signals = signals;
        this.wiring = wiring;
    }

    /** From the top level down; within a level each runs after those that feed it, and otherwise as drawn. */
    static List<Task> of(List<ControllerPart> controllers, Signals signals, Wiring wiring, Problems problems) {
        Tasks made = new Tasks(signals, wiring);
        controllers.stream()
                .collect(Collectors.groupingBy(part -> -part.definition().level(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(made::addLevel);
        for (ControllerPart part : controllers) {
            part.supervisor()
                    .filter(made.tasks::containsKey)
                    .ifPresent(
                            upper -> problems.check(part.name(), part.location(), () -> made.supervise(upper, part)));
        }
        return List.copyOf(made.tasks.values());
    }

    private void addLevel(List<ControllerPart> level) {
        Map<String, Integer> places = new HashMap<>();
        level.forEach(part -> places.put(part.name(), places.size()));
        IntFunction<int[]> feeders = index -> level.get(index).pins().stream()
                .flatMap(pin -> wiring.link(pin).stream())
                .mapToInt(link -> places.getOrDefault(link.from().block(), -1))
                .filter(feeder -> feeder >= 0)
                .toArray();
        Components.of(level.size(), feeders).forEach(group -> group.forEach(index -> add(level.get(index))));
    }

    private void add(ControllerPart part) {
        Task.Definition definition = part.definition();
        tasks.put(
                part.name(),
                new Task(
                        definition,
                        definition.controller().inputs().stream()
                                .map(port -> signals.reader(part.pin(port.name())))
                                .toList(),
                        definition.controller().outputs().stream()
                                .map(port -> signals.of(part.pin(port.name())))
                                .toList(),
                        signals.faults(List.of(part.name())),
                        signals.of(part.pin(ControllerPart.FAILING))));
    }

    private void supervise(String upper, ControllerPart lower) {
        List<String> order = List.copyOf(tasks.keySet());
        if (order.indexOf(upper) >= order.indexOf(lower.name())) {
            throw new InputException(
                    "It is the fallback of " + upper + ", but does not run after it. Put it on a lower level.");
        }
        List<Pin> commands = lower.definition().controller().outputs().stream()
                .map(port -> lower.pin(ControllerPart.commandOf(port.name())))
                .toList();
        if (commands.stream()
                        .flatMap(pin -> wiring.link(pin).stream())
                        .findAny()
                        .isEmpty()
                && !wiring.isExcused(lower.name())) {
            throw new InputException("It is the fallback of " + upper + ", but takes no command from it. Wire " + upper
                    + " to " + Names.list(commands.stream().map(Pin::toString).toList()) + ".");
        }
        Objects.requireNonNull(tasks.get(lower.name()))
                .supervisedBy(new Supervision(
                        Objects.requireNonNull(tasks.get(upper)),
                        commands.stream()
                                .map(pin -> wiring.link(pin).isPresent()
                                                || wiring.forced(pin).isPresent()
                                        ? Optional.of(signals.reader(pin))
                                        : Optional.<Reader>empty())
                                .toList(),
                        signals.of(lower.pin(ControllerPart.SAFETY_MODE))));
    }
}
