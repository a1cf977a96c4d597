package org.loopwright.engine.internal.cycle;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.api.Cycle;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.base.Durations;

/** What one controller reads and writes during a sample. Nothing leaves it before it has been checked. */
final class Exchange implements Cycle {
    private final List<Reader> inputs;
    private final List<Signal> outputs;
    private final double[] applied;
    private final double[] written;
    private final @Nullable Profile[] plans;
    private long now;
    private boolean resumed;
    private long wait;

    Exchange(List<Reader> inputs, List<Signal> outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
        applied = new double[outputs.size()];
        written = new double[outputs.size()];
        plans = new @Nullable Profile[outputs.size()];
    }

    void setApplied(int output, double value) {
        applied[output] = value;
    }

    void open(long nanos, boolean afterGap) {
        now = nanos;
        resumed = afterGap;
        wait = 0;
        Arrays.fill(written, Double.NaN);
        Arrays.fill(plans, null);
        inputs.forEach(input -> input.saturate(Saturation.NONE));
    }

    /** Why the outputs may not be sent, if there is a reason. */
    Optional<String> objection(List<Port> ports) {
        for (int i = 0; i < written.length; i++) {
            Port port = ports.get(i);
            if (!Double.isFinite(written[i])) {
                return Optional.of("it gave no finite value for " + port.name());
            }
            if (!port.range().contains(written[i])) {
                return Optional.of(
                        port.name() + " would be " + port.unit().format(written[i]) + ", outside its limits");
            }
        }
        return Optional.empty();
    }

    /** The nanoseconds until the sample that the controller asked for, or 0. */
    long wakeUp() {
        return wait;
    }

    void send() {
        for (int i = 0; i < written.length; i++) {
            outputs.get(i).set(written[i], Reading.Quality.GOOD, plans[i]);
        }
    }

    @Override
    public double time() {
        return Durations.seconds(now);
    }

    @Override
    public boolean resumed() {
        return resumed;
    }

    @Override
    public Reading input(int input) {
        return inputs.get(input).read();
    }

    @Override
    public Reading before(int input) {
        return inputs.get(input).before();
    }

    @Override
    public Profile preview(int input) {
        return inputs.get(input).preview();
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
        inputs.get(input).saturate(saturation);
    }

    @Override
    public void wakeAfter(Duration time) {
        wait = Math.max(1, (time.compareTo(Durations.LONGEST) > 0 ? Durations.LONGEST : time).toNanos());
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
