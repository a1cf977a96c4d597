package org.loopwright.engine.internal.build;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Port;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.internal.cycle.Task;
import org.loopwright.equations.model.Constant;
import org.loopwright.equations.model.Context;

/** A sampled block. */
final class ControllerPart extends Part {
    /** Attributes of the block that a scenario can change as it does a parameter. */
    static final List<String> TIMING = List.of("period", "hold");

    private static final int HIGHEST_LEVEL = 99;

    private final ControllerType type;
    private final ControllerConfiguration configuration;
    private final String level;
    private Optional<Task.Definition> definition = Optional.empty();

    ControllerPart(org.loopwright.model.loop.Controller block, Context context, Workshop workshop) {
        super(block, context.modifiers());
        ControllerType found = Workshop.type(block.getType(), workshop.library().controllers(), ControllerType::id);
        type = found;
        configuration = new ControllerConfiguration(block, found, context, workshop);
        level = block.getLevel().strip();
    }

    Task.Definition definition() {
        return definition.orElseThrow();
    }

    @Override
    String title() {
        return type.title();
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
        configuration.checkAll();
        org.loopwright.api.Controller controller = create();
        List<OptionalDouble> safe =
                controller.outputs().stream().map(this::safeValue).toList();
        definition = Optional.of(new Task.Definition(
                name(), location(), controller, level.isEmpty() ? 1 : Integer.parseInt(level), period, hold, safe));
        return Stream.concat(
                        controller.inputs().stream().map(port -> Pin.of(name(), port, Pin.Direction.IN)),
                        controller.outputs().stream().map(port -> Pin.of(name(), port, Pin.Direction.OUT)))
                .toList();
    }

    private org.loopwright.api.Controller create() {
        try {
            return type.create(configuration);
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new InputException(
                    "The type " + type.id() + " failed with " + e + ". Tell the author of its bundle.");
        }
    }

    private OptionalDouble safeValue(Port output) {
        configuration.describe(
                output.name(),
                "safe",
                output.unit(),
                "Sent once a failure has outlasted the hold time. Without it the last value stays.");
        OptionalDouble safe = configuration.attribute(output.name(), "safe", output.unit());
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
        return configuration.fields();
    }

    @Override
    List<String> settableNames() {
        return Stream.of(super.settableNames(), configuration.cellNames(), TIMING)
                .flatMap(List::stream)
                .toList();
    }

    @Override
    List<Problem> problems() {
        return configuration.problems();
    }
}
