package org.loopwright.control.estimation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Unit;
import org.loopwright.numerics.fit.Estimate;
import org.loopwright.numerics.fit.Lag;
import org.loopwright.numerics.fit.LagFit;
import org.loopwright.numerics.fit.Samples;

/**
 * Keeps a window of an actuator and a measurement, and tells how far the accepted model misses the measurement there. When
 * a fit is due and clearly does better, it becomes the proposal. Only a rise of {@code approve} makes that the model.
 */
final class ModelWatch implements Controller {
    private static final int ACTUATOR = 0;
    private static final int MEASUREMENT = 1;
    private static final int APPROVE = 2;
    private static final List<String> VALUES = List.of("Gain", "TimeConstant", "DeadTime");
    private static final int LEAST_SAMPLES = 20;
    private static final int MOST_SAMPLES = 2000;
    /** A proposal leaves at most this share of the accepted model's error. */
    private static final double BETTER = 0.8;
    /** And it takes at least this share of the measurement's spread off the error. */
    private static final double WORTH = 0.02;
    /** The most that the confidence interval of a proposed gain or time constant may reach from it, as a share. */
    private static final double VAGUE = 0.3;

    private final List<Port> inputs;
    private final List<Port> outputs = new ArrayList<>();
    private final double period;
    private final long everySamples;
    private final double threshold;
    private final double[] configured;
    private final double[] moves;
    private final double[] measured;

    /** Gain, time constant and dead time. */
    private double[] accepted;

    private double[] proposed;
    private int filled;
    private long sinceFit;
    private boolean wasApproving = true;
    private int fits;
    private int proposals;

    ModelWatch(Configuration configuration) {
        Unit in = configuration.unit("inputUnit");
        Unit out = configuration.unit("outputUnit");
        inputs = List.of(
                new Port("actuator", out, "What drives the plant"),
                new Port("measurement", in, "What the model predicts"),
                new Port("approve", Unit.ONE, "A rise from 0 accepts the proposal").startingAt(0));
        double[] model = {
            configuration.number("processGain"), configuration.number("timeConstant"), configuration.number("deadTime")
        };
        configured = model;
        accepted = model;
        proposed = model;
        outputs.add(new Port("error", in.difference(), "Root mean square, over the window").startingAt(0));
        outputs.add(new Port("proposing", Unit.ONE, "1 while a proposal waits for approval").startingAt(0));
        for (String kind : List.of("accepted", "proposed")) {
            for (int i = 0; i < VALUES.size(); i++) {
                Unit unit = i > 0 ? Unit.SECOND : in.isAbsent() || out.isAbsent() ? Unit.ABSENT : in.per(out);
                outputs.add(new Port(kind + VALUES.get(i), unit, "Of the " + kind + " model").startingAt(model[i]));
            }
        }
        double step = Durations.seconds(configuration.period());
        period = step;
        everySamples = (long) Math.ceil(configuration.number("every") / step);
        threshold = configuration.number("threshold", in.difference()).orElse(Double.POSITIVE_INFINITY);
        long samples = Math.round(configuration.number("window") / step);
        if (samples < LEAST_SAMPLES || samples > MOST_SAMPLES) {
            throw new InputException(
                    configuration.location("window"),
                    "The window holds " + Numbers.count(samples, "period")
                            + ". Choose it and the period so that it holds " + LEAST_SAMPLES + " to " + MOST_SAMPLES
                            + ".");
        }
        moves = new double[(int) samples];
        measured = new double[(int) samples];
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
    public Outcome step(Cycle cycle) {
        Reading approve = cycle.input(APPROVE);
        if (approve.isUsable()) {
            accepted = approve.value() != 0 && !wasApproving ? proposed : accepted;
            wasApproving = approve.value() != 0;
        }
        record(cycle);
        sinceFit++;
        double[] times = IntStream.range(0, filled).mapToDouble(i -> i * period).toArray();
        Samples input = Samples.of(times, moves);
        Samples output = Samples.of(times, measured);
        boolean enough = output.size() >= LEAST_SAMPLES;
        double error = enough ? error(input, output, accepted) : 0;
        if (enough && isDue(error)) {
            sinceFit = 0;
            fit(input, output, error, cycle);
        }
        cycle.write(0, error);
        cycle.write(1, Arrays.equals(proposed, accepted) ? 0 : 1);
        for (int i = 0; i < VALUES.size(); i++) {
            cycle.write(2 + i, accepted[i]);
            cycle.write(2 + VALUES.size() + i, proposed[i]);
        }
        return ModelPorts.unusable(cycle, inputs.subList(0, APPROVE)).orElse(Outcome.OK);
    }

    /** While the error stays high, it tries again whenever a quarter of the window is new. */
    private boolean isDue(double error) {
        return filled == moves.length
                && (everySamples > 0 && sinceFit >= everySamples || error > threshold && sinceFit >= moves.length / 4);
    }

    /** A bad measurement leaves a hole. After an unknown move of the actuator the past is of no use. */
    private void record(Cycle cycle) {
        Reading drove = cycle.before(ACTUATOR);
        Reading measurement = cycle.input(MEASUREMENT);
        if (!drove.isUsable()) {
            filled = 0;
            return;
        }
        if (filled == moves.length) {
            filled--;
            System.arraycopy(moves, 1, moves, 0, filled);
            System.arraycopy(measured, 1, measured, 0, filled);
        }
        // What acts from a sample on is known for certain only at the next.
        moves[Math.max(0, filled - 1)] = drove.value();
        moves[filled] = drove.value();
        measured[filled++] = measurement.isUsable() ? measurement.value() : Double.NaN;
    }

    /** The first dead time of the window answers to moves before it, and is left out. */
    private static double error(Samples input, Samples output, double[] model) {
        double blind = Math.min(model[2], output.seconds()[output.size() / 2]);
        double[] errors = LagFit.errors(
                input, output.keep(i -> output.seconds()[i] >= blind), model[0], new Lag(model[1], 0), model[2]);
        return Math.sqrt(
                Arrays.stream(errors).map(error -> error * error).average().orElse(0));
    }

    private void fit(Samples input, Samples output, double error, Cycle cycle) {
        Samples changes = input.changes();
        if (changes.size() == 1 || changes.seconds()[1] >= output.seconds()[output.size() - LEAST_SAMPLES / 2]) {
            return;
        }
        LagFit.Effect effect;
        try {
            effect = LagFit.of(List.of(input), output, 1, new double[0], cycle::expired)
                    .effects()
                    .get(0);
        } catch (CancellationException late) {
            return; // The engine reports the late sample.
        }
        fits++;
        double[] model = {
            effect.gain().value(),
            effect.timeConstant().value(),
            effect.deadTime().value()
        };
        if (effect.evident()
                && isSharp(effect.gain())
                && isSharp(effect.timeConstant())
                && error(input, output, model) < Math.min(BETTER * error, error - WORTH * output.spread())) {
            proposed = model;
            proposals++;
        }
    }

    private static boolean isSharp(Estimate estimate) {
        return estimate.high() - estimate.low() < 2 * VAGUE * Math.abs(estimate.value());
    }

    @Override
    public String statistics() {
        return Numbers.count(fits, "fit") + ", " + proposals + " proposed";
    }

    @Override
    public void takeOver(Controller previous) {
        recall(previous.memory());
        if (previous instanceof ModelWatch old && old.period == period && old.moves.length == moves.length) {
            System.arraycopy(old.moves, 0, moves, 0, moves.length);
            System.arraycopy(old.measured, 0, measured, 0, measured.length);
            filled = old.filled;
            sinceFit = old.sinceFit;
            wasApproving = old.wasApproving;
        }
    }

    /** The window is no part of it, since it would have a hole of unknown length. */
    @Override
    public Map<String, double[]> memory() {
        return Map.of("configured", configured.clone(), "accepted", accepted.clone(), "proposed", proposed.clone());
    }

    /** A model that the user has since entered by hand goes before what was approved earlier. */
    @Override
    public void recall(Map<String, double[]> memory) {
        double[] none = {};
        double[] kept = memory.getOrDefault("accepted", none);
        double[] waiting = memory.getOrDefault("proposed", none);
        if (Arrays.equals(configured, memory.getOrDefault("configured", none)) && isModel(kept) && isModel(waiting)) {
            accepted = kept.clone();
            proposed = waiting.clone();
        }
    }

    private static boolean isModel(double[] values) {
        return values.length == VALUES.size()
                && Arrays.stream(values).allMatch(Double::isFinite)
                && values[1] > 0
                && values[2] >= 0;
    }
}
