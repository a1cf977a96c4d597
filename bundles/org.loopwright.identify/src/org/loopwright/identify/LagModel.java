package org.loopwright.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.identify.Experiment.Signal;
import org.loopwright.numerics.fit.LagFit;

/** The models that need no equations. */
public enum LagModel {
    FOPDT("First order with dead time"),
    SOPDT("Second order with dead time");

    private static final int MOST_INPUTS = 8;

    private final String title;

    LagModel(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /**
     * @param stop asked often; if it says yes, a {@link java.util.concurrent.CancellationException} is thrown
     * @throws InputException if the data cannot tell how the inputs act
     */
    public Fit fit(Experiment experiment, List<String> inputColumns, String outputColumn, BooleanSupplier stop) {
        if (inputColumns.isEmpty() || inputColumns.size() > MOST_INPUTS) {
            throw new InputException("A fit takes 1 to " + MOST_INPUTS + " inputs. Choose those that move the output.");
        }
        List<Signal> inputs = inputColumns.stream()
                .map(column -> experiment.input(column, Unit.ABSENT))
                .toList();
        inputs.forEach(input -> requireMoves(experiment, input));
        Signal output = experiment.output(outputColumn, Unit.ABSENT);
        requireUsable(experiment, inputs, output);
        LagFit found = LagFit.of(
                inputs.stream().map(Signal::samples).toList(),
                output.samples(),
                ordinal() + 1,
                experiment.gapEnds(inputs),
                stop);
        if (found.effects().stream().noneMatch(LagFit.Effect::evident)) {
            throw experiment.refusal(Names.quote(output.name()) + " shows no response to "
                    + Names.list(inputs.stream().map(LagModel::withRange).toList())
                    + ". The input moves too little against noise and disturbances, or a column is the wrong one."
                    + " Record larger or more steps.");
        }
        List<Fit.Value> values = new ArrayList<>();
        List<FittedPlant.Input> effects = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            Signal input = inputs.get(i);
            LagFit.Effect effect = found.effects().get(i);
            values.addAll(values(input, output, effect));
            Optional<String> doubt = doubt(input, output, effect);
            doubt.ifPresent(experiment::warn);
            effects.add(new FittedPlant.Input(
                    input.name(),
                    input.unit(),
                    input.samples().values()[0],
                    range(input),
                    effect.gain().value(),
                    effect.lag().sum(),
                    effect.lag().shape(),
                    effect.deadTime().value(),
                    effect.evident() && (!effect.gain().contains(0) || isUnsettled(output, effect))));
        }
        var plant = new FittedPlant(output.unit(), found.level(), effects);
        return Fit.of(
                title + ": " + output.name(),
                experiment,
                inputs,
                List.of(output),
                List.of(found.modelled()),
                values,
                Optional.of(plant));
    }

    private static void requireMoves(Experiment experiment, Signal input) {
        if (input.samples().changes().size() == 1) {
            throw experiment.refusal("The input " + Names.quote(input.name()) + " never moves: it is always "
                    + input.unit().format(input.samples().values()[0])
                    + ". Record a step in it, beginning before the step.");
        }
    }

    private void requireUsable(Experiment experiment, List<Signal> inputs, Signal output) {
        int least = 2 * (ordinal() + 3) * inputs.size();
        for (int i = 0; i < inputs.size(); i++) {
            Signal input = inputs.get(i);
            double firstMove = input.samples().changes().seconds()[1];
            if (Arrays.stream(output.samples().seconds())
                            .filter(time -> time > firstMove)
                            .count()
                    < least) {
                throw experiment.refusal("Fewer than " + least + " samples of " + Names.quote(output.name())
                        + " follow the first move of " + Names.quote(input.name())
                        + ". Record until the output has settled.");
            }
            if (Arrays.equals(input.samples().values(), output.samples().values())) {
                throw experiment.refusal(Names.quote(input.name())
                        + " is the same as the output. Choose the column that was moved as the input.");
            }
            for (Signal other : inputs.subList(0, i)) {
                if (other.samples().size() == input.samples().size()
                        && Math.abs(other.samples().correlation(input.samples())) > 0.9999) {
                    throw experiment.refusal(
                            Names.quote(other.name()) + " and " + Names.quote(input.name())
                                    + " always move together, so their effects cannot be told apart. Leave one out, or step them at different times.");
                }
            }
        }
    }

    private static List<Fit.Value> values(Signal input, Signal output, LagFit.Effect effect) {
        String name = input.name();
        Unit perInput = input.unit().isAbsent() || output.unit().isAbsent()
                ? Unit.ABSENT
                : output.unit().per(input.unit());
        List<Fit.Value> values = new ArrayList<>();
        values.add(new Fit.Value(name, "gain", perInput, effect.gain()));
        values.add(new Fit.Value(name, "timeConstant", Unit.SECOND, effect.timeConstant()));
        effect.second()
                .ifPresent(second -> values.add(
                        effect.lag().oscillates()
                                ? new Fit.Value(name, "damping", Unit.ONE, second)
                                : new Fit.Value(name, "timeConstant2", Unit.SECOND, second)));
        values.add(new Fit.Value(name, "deadTime", Unit.SECOND, effect.deadTime()));
        return values;
    }

    private static Optional<String> doubt(Signal input, Signal output, LagFit.Effect effect) {
        String name = Names.quote(input.name());
        if (!effect.evident()) {
            return Optional.of(
                    name + " has no clear effect, so its values mean little. Leave it out, or move it further.");
        }
        if (isUnsettled(output, effect)) {
            return Optional.of(
                    "The response to " + name + " does not settle within the recording, so only the gain over the time"
                            + " constant is known well. Unless the plant integrates, record for longer.");
        }
        if (effect.lag().sum() < output.samples().usualStep()) {
            return Optional.of(
                    "The response to " + name + " is faster than the sampling, so time constant and dead time"
                            + " cannot be told apart well. Record more often.");
        }
        return Optional.of("The gain of " + name + " may be zero. Record larger or more steps.")
                .filter(text -> effect.gain().contains(0));
    }

    private static boolean isUnsettled(Signal output, LagFit.Effect effect) {
        double[] seconds = output.samples().seconds();
        return effect.lag().slow() > seconds[seconds.length - 1] - seconds[0];
    }

    private static Range range(Signal signal) {
        double[] values = signal.samples().values();
        return new Range(
                Arrays.stream(values).min().orElse(0),
                Arrays.stream(values).max().orElse(0));
    }

    private static String withRange(Signal input) {
        return Names.quote(input.name()) + " (" + range(input).describe(input.unit()) + ")";
    }
}
