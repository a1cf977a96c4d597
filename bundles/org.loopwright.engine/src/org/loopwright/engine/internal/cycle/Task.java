package org.loopwright.engine.internal.cycle;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.api.Cycle;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.equations.run.RunFailure;

/** Runs one controller, lets only sound outputs through, and applies the fallback otherwise. */
public final class Task implements Cycle {
    /** Failures are reported when they begin, this many times; the statistics count them all. */
    private static final int MOST_WARNINGS = 3;

    /** @param safe for each output */
    public record Definition(
            String name,
            Location location,
            org.loopwright.api.Controller controller,
            int level,
            Duration period,
            Duration hold,
            List<OptionalDouble> safe) {}

    /** The reading end of a wire. */
    public static final class Input {
        private final Signal signal;
        private final Conversion conversion;
        private Saturation saturation = Saturation.NONE;

        public Input(Signal signal, Conversion conversion) {
            this.signal = signal;
            this.conversion = conversion;
        }

        Saturation saturation() {
            return saturation;
        }
    }

    private final Definition definition;
    private final List<Port> ports;
    private final List<Input> inputs;
    private final List<Signal> outputs;
    private final double[] applied;
    private final double[] written;
    private final @Nullable Profile[] plans;
    private final List<Problem> warnings = new ArrayList<>();
    private long now;
    private long due;
    private long failingSince = -1;
    private long samples;
    private long failures;

    public Task(Definition definition, List<Input> inputs, List<Signal> outputs) {
        this.definition = definition;
        this.inputs = inputs;
        this.outputs = outputs;
        ports = List.copyOf(definition.controller.outputs());
        applied = new double[outputs.size()];
        written = new double[outputs.size()];
        plans = new @Nullable Profile[outputs.size()];
        inputs.forEach(input -> input.signal.addReader(input));
        for (int i = 0; i < applied.length; i++) {
            Port port = ports.get(i);
            double start = port.start().orElse(port.range().clamp(0));
            outputs.get(i).set(port.range().clamp(start), Reading.Quality.GOOD);
            applied[i] = outputs.get(i).isScheduled() ? outputs.get(i).value() : start;
        }
    }

    Definition definition() {
        return definition;
    }

    long due() {
        return due;
    }

    /** Notes what the outputs have been up to now, before schedules move on. */
    void noteApplied() {
        for (int i = 0; samples > 0 && i < applied.length; i++) {
            applied[i] = outputs.get(i).value();
        }
    }

    void run(long nanos) {
        now = nanos;
        long period = definition.period.toNanos();
        due = nanos - nanos % period + period;
        samples++;
        Arrays.fill(written, Double.NaN);
        Arrays.fill(plans, null);
        for (Input input : inputs) {
            input.saturation = Saturation.NONE;
        }
        Optional<String> failure = attempt();
        if (failure.isPresent()) {
            fallBack(failure.get());
            return;
        }
        failingSince = -1;
        for (int i = 0; i < written.length; i++) {
            outputs.get(i).set(written[i], Reading.Quality.GOOD, plans[i]);
        }
    }

    private Optional<String> attempt() {
        Optional<String> failure;
        try {
            failure = definition.controller.step(this).failure();
        } catch (InputException e) {
            return Optional.of(e.problems().get(0).message());
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            return Optional.of("it threw " + e);
        }
        for (int i = 0; failure.isEmpty() && i < written.length; i++) {
            Port port = ports.get(i);
            if (!Double.isFinite(written[i])) {
                return Optional.of("it gave no finite value for " + port.name());
            }
            if (!port.range().contains(written[i])) {
                return Optional.of(
                        port.name() + " would be " + port.unit().format(written[i]) + ", outside its limits");
            }
        }
        return failure;
    }

    private void fallBack(String reason) {
        failures++;
        if (failingSince < 0) {
            failingSince = now;
            if (warnings.size() < MOST_WARNINGS) {
                Problem problem = Problem.warning(
                        definition.location,
                        "The controller failed: " + reason.replaceFirst("\\.$", "") + ". " + fallback());
                warnings.add(RunFailure.timed(problem.within(definition.name, Location.NONE), time()));
            }
        }
        boolean expired = now - failingSince >= definition.hold.toNanos();
        for (int i = 0; i < written.length; i++) {
            Signal output = outputs.get(i);
            output.set(
                    expired ? definition.safe.get(i).orElse(output.value()) : output.value(),
                    Reading.Quality.UNCERTAIN);
        }
    }

    private String fallback() {
        if (definition.safe.stream().noneMatch(OptionalDouble::isPresent)) {
            return "Its outputs are held until it recovers.";
        }
        return definition.hold.isZero()
                ? "Its outputs go to their safe values until it recovers."
                : "Its outputs go to their safe values unless it recovers within " + Durations.format(definition.hold)
                        + ".";
    }

    List<Problem> warnings() {
        return warnings;
    }

    /** Empty if there is nothing to say. */
    String statistics() {
        String own = definition.controller.statistics();
        return own.isEmpty() && failures == 0
                ? ""
                : definition.name + ": " + samples + " samples, " + failures + " failed"
                        + (own.isEmpty() ? "" : "; " + own);
    }

    @Override
    public double time() {
        return Durations.seconds(now);
    }

    @Override
    public Reading input(int input) {
        Input wire = inputs.get(input);
        return new Reading(wire.conversion.apply(wire.signal.value()), wire.signal.quality());
    }

    @Override
    public Profile preview(int input) {
        return inputs.get(input).conversion.apply(inputs.get(input).signal.preview());
    }

    @Override
    public double applied(int output) {
        return applied[output];
    }

    @Override
    public Saturation downstream(int output) {
        return outputs.get(output).saturation();
    }

    @Override
    public void saturated(int input, Saturation saturation) {
        Input wire = inputs.get(input);
        double reached = (saturation.reached() - wire.conversion.shift()) / wire.conversion.factor();
        wire.saturation = new Saturation(saturation.high(), saturation.low(), reached);
    }

    @Override
    public void write(int output, double value) {
        written[output] = value;
        plans[output] = null;
    }

    @Override
    public void write(int output, Profile plan) {
        written[output] = plan.at(time());
        plans[output] = plan;
    }
}
