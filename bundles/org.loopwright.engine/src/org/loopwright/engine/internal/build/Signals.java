package org.loopwright.engine.internal.build;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;
import org.loopwright.engine.internal.cycle.Conversion;
import org.loopwright.engine.internal.cycle.Schedule;
import org.loopwright.engine.internal.cycle.Signal;
import org.loopwright.engine.internal.cycle.Task;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.Variable;

/** Gives each pin its signal, and each signal that equations read its symbol. */
final class Signals {
    private final Graph graph;
    private final Wiring wiring;
    private final Map<String, Part> parts;
    private final Map<Pin, Signal> signals = new LinkedHashMap<>();
    private final Map<Signal, Node> held = new LinkedHashMap<>();
    private final Map<Signal, Node> measured = new LinkedHashMap<>();

    Signals(Graph graph, Wiring wiring, Map<String, Part> parts) {
        this.graph = graph;
        this.wiring = wiring;
        this.parts = parts;
    }

    /** The pin that writes this one: itself unless it is a wired input. */
    Pin origin(Pin pin) {
        return wiring.forced(pin).isPresent()
                ? pin
                : wiring.link(pin).map(Wiring.Link::from).orElse(pin);
    }

    /** The schedule that a writing pin follows, if any. */
    Optional<Wiring.Forced> schedule(Pin origin) {
        return wiring.forced(origin)
                .or(() -> parts.get(origin.block()) instanceof SourcePart source
                        ? Optional.of(new Wiring.Forced(source.schedule(origin.name()), source.location(origin.name())))
                        : Optional.empty());
    }

    /** The signal of a writing pin. */
    Signal of(Pin origin) {
        return signals.computeIfAbsent(origin, pin -> {
            Optional<Schedule> schedule = schedule(pin).map(Wiring.Forced::schedule);
            Signal signal = new Signal(schedule);
            if (schedule.isEmpty()) {
                pin.variable().ifPresent(variable -> measured.put(signal, variable.node()));
            }
            return signal;
        });
    }

    Task.Input input(Pin pin, Port port) {
        Pin origin = origin(pin);
        Signal signal = of(origin);
        if (origin == pin && !signal.isScheduled()) {
            signal.set(port.start().orElse(Double.NaN), Reading.Quality.GOOD);
        }
        return new Task.Input(signal, Conversion.between(origin.unit(), pin.unit()));
    }

    /** The pin's value as equations see it. Inputs of compartments may still be symbols in it. */
    Node node(Pin pin) {
        Pin origin = origin(pin);
        Node value;
        if (origin.variable().isPresent() && wiring.forced(origin).isEmpty()) {
            Variable variable = origin.variable().get();
            value = origin.direction() == Pin.Direction.IN
                    ? variable.fallback().orElse(graph.constant(0))
                    : variable.node();
        } else {
            value = held.computeIfAbsent(of(origin), signal -> graph.symbol());
        }
        Conversion conversion = Conversion.between(origin.unit(), pin.unit());
        return graph.add(graph.multiply(conversion.factor(), value), graph.constant(conversion.shift()));
    }

    List<Signal> all() {
        return List.copyOf(signals.values());
    }

    Map<Signal, Node> held() {
        return held;
    }

    Map<Signal, Node> measured() {
        return measured;
    }
}
