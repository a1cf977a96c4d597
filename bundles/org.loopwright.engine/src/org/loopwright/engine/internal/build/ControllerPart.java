package org.loopwright.engine.internal.build;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Mode;
import org.loopwright.api.Parameter;
import org.loopwright.api.Port;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;
import org.loopwright.base.guard.Contributed;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.internal.cycle.Fault;
import org.loopwright.engine.internal.cycle.Task;
import org.loopwright.engine.internal.guard.Vetted;
import org.loopwright.equations.model.Constant;
import org.loopwright.equations.model.Context;
import org.loopwright.model.file.LoopFile;

/** A sampled block. */
final class ControllerPart extends Part {
    /** Settings of every controller, which the engine reads. */
    static final List<String> COMMON = List.of("period", "hold", "active", "fallback");

    static final String FAILING = "failing";
    static final String SAFETY_MODE = "safetyMode";

    private static final int HIGHEST_LEVEL = 99;
    private static final Parameter ACTIVE = Parameter.choice(
            "active",
            List.of("true", "false"),
            "An inactive controller does not run, and its wires give way to those of others.");
    private static final Parameter FALLBACK = Parameter.text(
                    "fallback",
                    "The controller below that passes this one's commands on, and takes over when it fails.")
            .orElse("");

    private final ControllerType type;
    private final ControllerConfiguration configuration;
    private final ParameterValues common;
    private final Assembly assembly;
    private final String level;
    private final Object question;
    private Optional<Task.Definition> definition = Optional.empty();

    ControllerPart(org.loopwright.model.loop.Controller block, Context context, Assembly assembly) {
        super(block, context.modifiers());
        this.assembly = assembly;
        ControllerType found =
                Workshop.type(block.getType(), assembly.workshop().library().controllers(), ControllerType::id);
        type = found;
        question = question(found, block);
        configuration = new ControllerConfiguration(block, found, context, assembly.workshop());
        common = new ParameterValues("", List.of(ACTIVE, FALLBACK), context, LoopFile.locate(block));
        level = block.getLevel().strip();
    }

    /** The input of a fallback that takes the command for one of its outputs. */
    static String commandOf(String output) {
        return output.replaceFirst("(?=\\[|$)", "Command");
    }

    Task.Definition definition() {
        return definition.orElseThrow();
    }

    /** The controller whose fallback this is. */
    Optional<String> supervisor() {
        return assembly.supervisorsOf(name()).stream().findFirst();
    }

    Pin pin(String local) {
        return pins(local).get(0);
    }

    @Override
    String title() {
        return type.title();
    }

    @Override
    String structure() {
        return level + supervisor();
    }

    @Override
    Map<String, List<Double>> limits() {
        return isActive() ? definition().controller().limits() : Map.of();
    }

    @Override
    Map<String, List<Mode>> modes() {
        Map<String, List<Mode>> modes = new TreeMap<>(definition().controller().modes());
        supervisor().ifPresent(upper -> modes.put(SAFETY_MODE, List.of(new Mode(0, "normal"), new Mode(1, "safety"))));
        return modes;
    }

    @Override
    boolean isActive() {
        return definition().active();
    }

    @Override
    List<Pin> makePins() {
        if (!level.matches("\\d{0,2}")) {
            throw new InputException(
                    "The level is " + Names.quote(level) + ". Give a whole number from 0 to " + HIGHEST_LEVEL + ".");
        }
        Duration period = configuration.period();
        Duration hold = modifiers()
                .take("hold")
                .map(given -> InputException.at(given.location(), () -> Durations.parse(given.text())))
                .orElse(Duration.ZERO);
        boolean active = common.text(ACTIVE.name()).equals("true");
        checkFallback();
        configuration.checkAll();
        Vetted controller = create();
        List<OptionalDouble> safe =
                controller.outputs().stream().map(this::safeValue).toList();
        definition = Optional.of(new Task.Definition(
                name(),
                type.id(),
                location(),
                controller,
                level.isEmpty() ? 1 : Integer.parseInt(level),
                period,
                hold,
                active,
                safe,
                type.id() + configuration.sources() + modifiers().fingerprint()));
        List<Pin> pins = pinsOf(controller);
        Set<String> names = new HashSet<>();
        pins.stream().filter(pin -> !names.add(pin.name())).findFirst().ifPresent(twice -> {
            throw new InputException(
                    "Two ports are named " + twice.name() + ". Rename the row or the variable behind one.");
        });
        return pins;
    }

    private List<Pin> pinsOf(Controller controller) {
        List<Pin> pins = new ArrayList<>();
        controller.inputs().forEach(port -> pins.add(Pin.of(name(), port, Pin.Direction.IN)));
        controller.outputs().forEach(port -> pins.add(Pin.of(name(), port, Pin.Direction.OUT)));
        supervisor().ifPresent(upper -> {
            for (Port output : controller.outputs()) {
                Port command = new Port(
                        commandOf(output.name()), output.unit(), "Passed on while " + upper + " is in control");
                pins.add(Pin.of(name(), command.startingAt(Double.NaN), Pin.Direction.IN));
            }
            pins.add(Pin.of(
                    name(),
                    new Port(SAFETY_MODE, Unit.ONE, "1 while it is in control in place of " + upper),
                    Pin.Direction.OUT));
        });
        pins.add(Pin.of(
                name(), new Port(FAILING, Unit.ONE, "1 while the controller is failing"), Pin.Direction.INTERNAL));
        return pins;
    }

    private void checkFallback() {
        String fallback = common.text(FALLBACK.name());
        if (!fallback.isEmpty() && (fallback.equals(name()) || !assembly.isController(fallback))) {
            List<String> others = assembly.controllers().stream()
                    .filter(other -> !other.equals(name()))
                    .toList();
            throw new InputException(
                    common.location(FALLBACK.name()),
                    "The fallback " + Names.quote(fallback) + " is no other controller. "
                            + Names.suggest(fallback, others));
        }
        List<String> supervisors = assembly.supervisorsOf(name());
        if (supervisors.stream().filter(assembly::isActive).count() > 1) {
            throw new InputException(
                    "It is the fallback of " + Names.list(supervisors) + ". Leave one of them active.");
        }
    }

    private Vetted create() {
        return Contributed.ask("The type " + type.id(), question, () -> new Vetted(type.create(configuration)));
    }

    private OptionalDouble safeValue(Port output) {
        configuration.describe(
                output.name(),
                "safe",
                output.unit(),
                "Sent once a failure has outlasted the hold time. Without it the last value stays.");
        OptionalDouble safe = configuration.number(output.name() + ".safe", output.unit());
        if (safe.isPresent() && !output.range().contains(safe.getAsDouble())) {
            throw new InputException(
                    configuration.location(output.name() + ".safe"),
                    output.name() + ".safe is outside the output's limits. "
                            + output.range().remedy(output.unit()));
        }
        return safe;
    }

    @Override
    Optional<Constant> constant(String local) {
        return local.equals("period")
                ? Optional.of(Constant.of(Durations.seconds(configuration.period()), Unit.SECOND))
                : configuration.constant(local);
    }

    @Override
    List<BlockOutline.Field> fields() {
        return Stream.concat(configuration.fields().stream(), common.fields().stream())
                .toList();
    }

    /** Its settings that are single numbers, with their values. */
    Map<BlockOutline.Field, Double> numbers() {
        return configuration.numbers();
    }

    @Override
    List<String> settableNames() {
        List<String> faults = Arrays.stream(Fault.values())
                .filter(fault -> !fault.isOfSignal())
                .map(Fault::key)
                .toList();
        return Stream.of(super.settableNames(), configuration.cellNames(), COMMON, faults)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    @Override
    List<Problem> problems() {
        return configuration.problems();
    }
}
