package org.loopwright.engine.internal.guard;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Explanation;
import org.loopwright.api.Mode;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;

/** A controller whose description has been copied, so that reading it runs no contributed code. */
public final class Vetted implements Controller {
    private final Controller controller;
    private final List<Port> inputs;
    private final List<Port> outputs;
    private final Map<String, List<Double>> limits;
    private final Map<String, List<Mode>> modes;

    /** It calls the controller, so guard it. */
    public Vetted(Controller controller) {
        this.controller = Objects.requireNonNull(controller, "it made no controller");
        inputs = sound(controller.inputs());
        outputs = sound(controller.outputs());
        limits = copy(controller.limits());
        modes = copy(controller.modes());
    }

    /** A copy, in which nothing is null. */
    public static List<Port> sound(List<Port> ports) {
        List<Port> copy = List.copyOf(ports);
        copy.forEach(port -> Stream.of(port.name(), port.unit(), port.help(), port.range())
                .forEach(part -> Objects.requireNonNull(part, "a part of a port is null")));
        return copy;
    }

    private static <T> Map<String, List<T>> copy(Map<String, List<T>> lists) {
        Map<String, List<T>> copy = new LinkedHashMap<>();
        lists.forEach((name, list) -> copy.put(Objects.requireNonNull(name), List.copyOf(list)));
        return Collections.unmodifiableMap(copy);
    }

    /** Whether it has a method of this name of its own, without parameters. If not, there is no need to ask and watch. */
    public boolean overrides(String method) {
        try {
            return controller.getClass().getMethod(method).getDeclaringClass() != Controller.class;
        } catch (NoSuchMethodException | LinkageError e) {
            return true;
        }
    }

    @Override
    public List<Port> inputs() {
        return inputs;
    }

    @Override
    public List<Port> outputs() {
        return outputs;
    }

    @Override
    public Map<String, List<Double>> limits() {
        return limits;
    }

    @Override
    public Map<String, List<Mode>> modes() {
        return modes;
    }

    @Override
    public Outcome step(Cycle cycle) {
        return controller.step(cycle);
    }

    @Override
    public Optional<Explanation> explanation() {
        return controller.explanation();
    }

    @Override
    public void takeOver(Controller previous) {
        controller.takeOver(previous instanceof Vetted vetted ? vetted.controller : previous);
    }

    @Override
    public Map<String, double[]> memory() {
        return controller.memory();
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        controller.recall(memory);
    }

    @Override
    public String statistics() {
        return controller.statistics();
    }
}
