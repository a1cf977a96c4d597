package org.loopwright.ui.identify.internal;

import java.util.List;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.identify.FittedPlant;
import org.loopwright.model.loop.Controller;
import org.loopwright.ui.editors.OpenLoop;

/**
 * The model that a model watch has accepted, as the plant or the last run shows it.
 *
 * @param controller the one that measures what the watch predicts
 */
record WatchedModel(String watch, FittedPlant plant, Optional<Controller> controller) {
    private static final String TYPE = "model-watch";

    /** The selected one, or else the only one. */
    private static Optional<Controller> find(OpenLoop open) {
        List<Controller> watches = watches(open);
        return watches.stream()
                .filter(watch -> watch == open.selection() || watches.size() == 1)
                .findFirst();
    }

    private static List<Controller> watches(OpenLoop open) {
        return open.loop().getBlocks().stream()
                .filter(Controller.class::isInstance)
                .map(Controller.class::cast)
                .filter(block -> block.getType().equals(TYPE))
                .toList();
    }

    /** @throws InputException if its values are not known */
    static WatchedModel of(OpenLoop open) {
        Controller watch = find(open)
                .orElseThrow(() -> new InputException(
                        watches(open).isEmpty()
                                ? "The loop has no model watch. Add one from the palette, and let it run."
                                : "The loop has several model watches. Select one."));
        String name = watch.getName();
        Unit measured = Unit.parse(TuningEdit.value(Optional.of(watch), "inputUnit"));
        Unit moved = Unit.parse(TuningEdit.value(Optional.of(watch), "outputUnit"));
        double nominal = wired(open, name + ".actuator", moved);
        // Only an MPC's scales go by it, and the watch does not tell how far the actuator moved.
        double reach = Math.max(Math.abs(nominal) / 5, nominal == 0 ? 1 : 0);
        FittedPlant.Input input = new FittedPlant.Input(
                writer(open, name + ".actuator").orElse("actuator"),
                moved,
                nominal,
                new Range(nominal - reach / 2, nominal + reach / 2),
                value(open, name + ".acceptedGain"),
                value(open, name + ".acceptedTimeConstant"),
                0,
                value(open, name + ".acceptedDeadTime"),
                value(open, name + ".acceptedGain") != 0);
        Optional<String> sensor = writer(open, name + ".measurement");
        List<Controller> readers = TuningEdit.candidates(open).stream()
                .filter(block -> sensor.isPresent()
                        && writer(open, block.getName() + ".measurement").equals(sensor))
                .filter(block ->
                        !TuningEdit.value(Optional.of(block), "active").strip().equals("false"))
                .toList();
        return new WatchedModel(
                name,
                new FittedPlant(measured, wired(open, name + ".measurement", measured), List.of(input)),
                readers.stream().filter(block -> readers.size() == 1).findFirst());
    }

    private static Optional<String> writer(OpenLoop open, String input) {
        return open.loop().getWires().stream()
                .filter(wire -> wire.getTo().strip().equals(input))
                .map(wire -> wire.getFrom().strip())
                .findFirst();
    }

    private static double wired(OpenLoop open, String input, Unit unit) {
        String signal = writer(open, input)
                .orElseThrow(() -> new InputException(input + " is not wired. Wire it, and run the loop."));
        Unit own = Unit.parse(open.unit(signal));
        return own.isAbsent() || unit.isAbsent() ? value(open, signal) : own.convert(value(open, signal), unit);
    }

    private static double value(OpenLoop open, String signal) {
        return open.value(signal)
                .filter(value -> !value.isStale() && value.reading().isUsable())
                .orElseThrow(() -> new InputException(
                        signal + " has no present value. Go online to the plant, or run the loop as it is now."))
                .reading()
                .value();
    }

    String description() {
        FittedPlant.Input input = plant.inputs().get(0);
        return "The accepted model of " + watch + " has the gain " + Numbers.format(input.gain(), 4)
                + ", the time constant " + Numbers.format(input.lag(), 4) + " s and the dead time "
                + Numbers.format(input.deadTime(), 4) + " s. A proposal counts only once it is approved.";
    }
}
