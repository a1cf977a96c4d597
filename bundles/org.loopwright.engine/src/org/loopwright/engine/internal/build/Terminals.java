package org.loopwright.engine.internal.build;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.api.Controller;
import org.loopwright.api.Reading;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.internal.cycle.Conversion;
import org.loopwright.engine.internal.cycle.Signal;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Point;
import org.loopwright.engine.live.Socket;

/** The pins of a program, each with the signal behind it and the part it plays towards hardware. */
public final class Terminals {
    /**
     * @param origin the pin that writes it
     * @param forced whether a scenario or --set has put a schedule in the place of its wire or its block
     * @param commanded whether a controller writes it
     */
    public record Terminal(
            String name, Point.Kind kind, Pin pin, Pin origin, Signal signal, boolean forced, boolean commanded) {
        public Conversion conversion() {
            return Conversion.between(origin.unit(), pin.unit());
        }
    }

    private final Assembly assembly;
    private final Map<String, Part> parts;
    private final Wiring wiring;
    private final Signals signals;

    Terminals(Assembly assembly, Map<String, Part> parts, Wiring wiring, Signals signals) {
        this.assembly = assembly;
        this.parts = parts;
        this.wiring = wiring;
        this.signals = signals;
    }

    public List<Terminal> all() {
        return parts.values().stream()
                .flatMap(part -> part.pins().stream().map(pin -> terminal(part, pin)))
                .toList();
    }

    /** For each signal that is commanded, what its writer may send and all its readers take, in the writer's unit. */
    public static Map<Signal, Range> limits(List<Terminal> all) {
        Map<Signal, Range> limits = new HashMap<>();
        for (Terminal terminal : all) {
            Range own = terminal.conversion().undo(terminal.pin.range());
            if (terminal.origin == terminal.pin || terminal.origin.variable().isEmpty()) {
                limits.merge(
                        terminal.signal,
                        own,
                        (a, b) -> new Range(Math.max(a.min(), b.min()), Math.min(a.max(), b.max())));
            }
        }
        return limits;
    }

    /** The signal by which an outsider drives this input of an {@linkplain Program#open open} program, if one may. */
    public Optional<Signal> opening(Pin pin) {
        return signals.isOpen(pin) ? Optional.of(signals.terminal(pin)) : Optional.empty();
    }

    public List<LiveLoop.Tuning> tunings() {
        List<LiveLoop.Tuning> tunings = new ArrayList<>();
        for (Part part : parts.values()) {
            if (part instanceof ControllerPart controller) {
                controller
                        .numbers()
                        .forEach((field, value) -> tunings.add(new LiveLoop.Tuning(
                                part.name() + "." + field.name(),
                                part.name(),
                                Unit.parse(field.unit()),
                                value,
                                field.help())));
            }
        }
        return tunings;
    }

    /** @param limits by the full names of outputs, in their units */
    public List<Socket> sockets(Map<String, List<Double>> limits) {
        Map<Pin, List<String>> actuators = new HashMap<>();
        parts.values().stream()
                .flatMap(part -> part.pins().stream())
                .filter(pin -> pin.variable().isPresent() && signals.origin(pin) != pin)
                .forEach(pin -> actuators
                        .computeIfAbsent(signals.origin(pin), first -> new ArrayList<>())
                        .add(pin.toString()));
        List<Socket> sockets = new ArrayList<>();
        for (Part part : parts.values()) {
            Map<String, Socket.Role> roles = roles(part);
            for (Pin pin : part.pins()) {
                Optional.ofNullable(roles.get(pin.name()))
                        .ifPresent(role -> sockets.add(socket(pin, role, limits, actuators, part.isActive())));
            }
        }
        return sockets;
    }

    /** The ports that the engine adds to a controller have none, and nor has a compartment's inner variable. */
    private static Map<String, Socket.Role> roles(Part part) {
        Map<String, Socket.Role> roles = new HashMap<>();
        if (part instanceof ControllerPart block) {
            Controller controller = block.definition().controller();
            controller
                    .inputs()
                    .forEach(port ->
                            roles.put(port.name(), port.isSetpoint() ? Socket.Role.SETPOINT : Socket.Role.INPUT));
            controller.outputs().forEach(port -> roles.put(port.name(), Socket.Role.OUTPUT));
        } else {
            part.pins().stream()
                    .filter(pin -> pin.direction() != Pin.Direction.INTERNAL)
                    .forEach(pin -> roles.put(
                            pin.name(), pin.direction() == Pin.Direction.IN ? Socket.Role.INPUT : Socket.Role.OUTPUT));
        }
        return roles;
    }

    private Socket socket(
            Pin pin,
            Socket.Role role,
            Map<String, List<Double>> limits,
            Map<Pin, List<String>> actuators,
            boolean active) {
        Pin origin = signals.origin(pin);
        Conversion conversion = Conversion.between(origin.unit(), pin.unit());
        Range given = conversion.apply(origin.range());
        return new Socket(
                pin.block(),
                pin.name(),
                role,
                pin.unit(),
                pin.help(),
                new Range(
                        Math.max(given.min(), pin.range().min()),
                        Math.min(given.max(), pin.range().max())),
                new Socket.Origin(origin.toString(), origin.unit(), writer(origin)),
                limits.getOrDefault(origin.toString(), List.of()).stream()
                        .map(conversion::apply)
                        .toList(),
                actuators.getOrDefault(pin, List.of()),
                active);
    }

    private Socket.Writer writer(Pin origin) {
        if (origin.direction() == Pin.Direction.IN) {
            return Socket.Writer.NOBODY;
        }
        return origin.variable().isPresent()
                ? Socket.Writer.COMPARTMENT
                : parts.get(origin.block()) instanceof SourcePart ? Socket.Writer.SOURCE : Socket.Writer.CONTROLLER;
    }

    private Terminal terminal(Part part, Pin pin) {
        Pin origin = signals.origin(pin);
        Point.Kind kind = kind(part, pin, origin);
        boolean forced = wiring.forced(pin).isPresent()
                && (pin.direction() == Pin.Direction.IN ? wiring.link(pin).isPresent() : !(part instanceof SourcePart));
        String name = assembly.fullName(pin.block(), pin.name());
        if (kind == Point.Kind.PASSIVE
                || kind == Point.Kind.MEASUREMENT && !signals.all().containsKey(pin.toString())) {
            // No controller reads it, so the simulator need not compute it for one.
            Signal unread = new Signal(Optional.empty());
            unread.set(Double.NaN, Reading.Quality.BAD);
            return new Terminal(name, kind, pin, pin, unread, forced, false);
        }
        boolean commanded =
                parts.get(origin.block()) instanceof ControllerPart && origin.direction() != Pin.Direction.IN;
        return new Terminal(name, kind, pin, origin, signals.of(origin), forced, commanded);
    }

    private Point.Kind kind(Part part, Pin pin, Pin origin) {
        if (part instanceof SourcePart) {
            return Point.Kind.SETPOINT;
        }
        boolean input = pin.direction() == Pin.Direction.IN;
        if (part instanceof ControllerPart) {
            return input ? origin == pin ? Point.Kind.SETPOINT : Point.Kind.WIRED : Point.Kind.OUTPUT;
        }
        boolean driven = origin.variable().isEmpty()
                || origin == pin && wiring.forced(pin).isPresent();
        return input ? driven ? Point.Kind.ACTUATOR : Point.Kind.PASSIVE : Point.Kind.MEASUREMENT;
    }
}
