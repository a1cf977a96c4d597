package org.loopwright.engine.internal.build;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.loopwright.api.Reading;
import org.loopwright.engine.internal.cycle.Conversion;
import org.loopwright.engine.internal.cycle.Fault;
import org.loopwright.engine.internal.cycle.Faults;
import org.loopwright.engine.internal.cycle.Noise;
import org.loopwright.engine.internal.cycle.Reader;
import org.loopwright.engine.internal.cycle.Schedule;
import org.loopwright.engine.internal.cycle.Signal;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.Variable;

/** Gives each pin its signal, and each signal that equations read its symbol. */
final class Signals {
    private final Graph graph;
    private final Wiring wiring;
    private final boolean open;
    private final Map<String, Part> parts;
    private final Map<String, Signal> signals = new LinkedHashMap<>();
    private final Map<Signal, Node> held = new LinkedHashMap<>();
    private final Map<Signal, Node> measured = new LinkedHashMap<>();

    /** @param open whether compartments get signals of their own for the inputs that an outsider may drive */
    Signals(Graph graph, Wiring wiring, Map<String, Part> parts, boolean open) {
        this.open = open;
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
        return signals.computeIfAbsent(origin.toString(), name -> {
            Optional<Schedule> schedule = schedule(origin).map(Wiring.Forced::schedule);
            Signal signal = new Signal(schedule);
            signal.set(origin.start().orElse(origin.variable().isPresent() ? Double.NaN : 0), Reading.Quality.GOOD);
            if (schedule.isEmpty()) {
                origin.variable().ifPresent(variable -> measured.put(signal, variable.node()));
            }
            return signal;
        });
    }

    Reader reader(Pin pin) {
        Pin origin = origin(pin);
        List<Pin> ends = Stream.of(pin, origin).distinct().toList();
        List<Noise> noises = new ArrayList<>();
        for (Pin end : ends) {
            Faults own = faults(List.of(end.toString()));
            if (own.hasAmounts()) {
                noises.add(new Noise(
                        end.toString(),
                        own,
                        Conversion.between(end.unit(), pin.unit()).factor()));
            }
        }
        return new Reader(
                pin.toString(),
                of(origin),
                Conversion.between(origin.unit(), pin.unit()),
                faults(ends.stream().map(Pin::toString).toList()),
                noises);
    }

    Faults faults(List<String> targets) {
        Map<Fault, List<Signal>> switches = new TreeMap<>();
        for (String target : targets) {
            wiring.faults(target)
                    .forEach((fault, schedule) -> switches.computeIfAbsent(fault, first -> new ArrayList<>())
                            .add(signals.computeIfAbsent(
                                    target + "." + fault.key(), first -> new Signal(Optional.of(schedule)))));
        }
        return Faults.of(switches);
    }

    /** The pin's value as equations see it. Inputs of compartments may still be symbols in it. */
    Node node(Pin pin) {
        if (isOpen(pin)) {
            return held.computeIfAbsent(terminal(pin), signal -> graph.symbol());
        }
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
        return Conversion.between(origin.unit(), pin.unit()).apply(graph, value);
    }

    /** Whether it is a compartment's input that an outsider drives, in place of a controller or a default. */
    boolean isOpen(Pin pin) {
        if (!open || pin.direction() != Pin.Direction.IN || pin.variable().isEmpty()) {
            return false;
        }
        Pin origin = origin(pin);
        return parts.get(origin.block()) instanceof ControllerPart
                || origin == pin
                        && (wiring.forced(pin).isPresent()
                                || pin.variable()
                                        .flatMap(Variable::fallback)
                                        .filter(Node::isConstant)
                                        .isPresent());
    }

    /** A signal for the pin alone, whatever is wired to it. */
    Signal terminal(Pin pin) {
        return signals.computeIfAbsent(
                pin.toString(), name -> new Signal(wiring.forced(pin).map(Wiring.Forced::schedule)));
    }

    Map<String, Signal> all() {
        return signals;
    }

    Map<Signal, Node> held() {
        return held;
    }

    Map<Signal, Node> measured() {
        return measured;
    }
}
