package org.loopwright.engine.internal.cycle;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.loopwright.api.Cycle;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.base.Durations;

/**
 * What one controller reads and writes during a sample. It holds copies, so that the sample may go on beside the cycle, and
 * nothing leaves it before it has been checked.
 */
final class Exchange implements Cycle {
    private static final int MOST_CHANGES = 10_000;

    private final List<Reader> inputs;
    private final List<Signal> outputs;
    private final Reading[] readings;
    private final Reading[] earlier;
    private final Profile[] previews;
    private final Saturation[] saturations;
    private final Saturation[] downstream;
    private final double[] applied;
    private final Signal.Move[] written;
    private long now;
    private boolean resumed;
    private long wait;
    private volatile boolean expired;

    Exchange(List<Reader> inputs, List<Signal> outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
        readings = new Reading[inputs.size()];
        earlier = new Reading[inputs.size()];
        previews = new Profile[inputs.size()];
        saturations = new Saturation[inputs.size()];
        downstream = new Saturation[outputs.size()];
        applied = new double[outputs.size()];
        written = new Signal.Move[outputs.size()];
    }

    void open(long nanos, boolean afterGap, double[] inForce) {
        now = nanos;
        resumed = afterGap;
        wait = 0;
        expired = false;
        Arrays.fill(written, Signal.Move.NONE);
        Arrays.fill(saturations, Saturation.NONE);
        for (int i = 0; i < readings.length; i++) {
            Reader input = inputs.get(i);
            readings[i] = input.read();
            earlier[i] = input.before();
            previews[i] = input.preview();
        }
        for (int i = 0; i < applied.length; i++) {
            applied[i] = inForce[i];
            downstream[i] = outputs.get(i).saturation();
        }
    }

    void expire() {
        expired = true;
    }

    /** Why the outputs may not be sent, if there is a reason. */
    Optional<String> objection(List<Port> ports) {
        for (int i = 0; i < written.length; i++) {
            Port port = ports.get(i);
            double value = written[i].value();
            if (!Double.isFinite(value)) {
                return Optional.of("it gave no finite value for " + port.name());
            }
            if (!port.range().contains(value)) {
                return Optional.of(port.name() + " would be " + port.unit().format(value) + ", outside its limits");
            }
        }
        return Optional.empty();
    }

    /** The nanoseconds until the sample that the controller asked for, or 0. */
    long wakeUp() {
        return wait;
    }

    /** Tells the writers of the inputs what the controller could not follow. */
    void tellUpstream() {
        for (int i = 0; i < saturations.length; i++) {
            inputs.get(i).saturate(saturations[i]);
        }
    }

    void send(long deadline) {
        for (int i = 0; i < written.length; i++) {
            outputs.get(i).command(written[i], deadline);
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
    public boolean expired() {
        return expired;
    }

    @Override
    public Reading input(int input) {
        return readings[input];
    }

    @Override
    public Reading before(int input) {
        return earlier[input];
    }

    @Override
    public Profile preview(int input) {
        return previews[input];
    }

    @Override
    public double applied(int output) {
        return applied[output];
    }

    @Override
    public Saturation downstream(int output) {
        return downstream[output];
    }

    @Override
    public void saturated(int input, Saturation saturation) {
        saturations[input] = Objects.requireNonNull(saturation);
    }

    @Override
    public void wakeAfter(Duration time) {
        wait = Math.max(1, (time.compareTo(Durations.LONGEST) > 0 ? Durations.LONGEST : time).toNanos());
    }

    @Override
    public void write(int output, double value) {
        written[output] = new Signal.Move(value, null);
    }

    @Override
    public void write(int output, Profile plan) {
        written[output] = new Signal.Move(plan.at(time()), isOurs(plan) ? plan : copy(plan));
    }

    private static boolean isOurs(Profile plan) {
        String origin = plan.getClass().getPackageName();
        return origin.equals(Profile.class.getPackageName()) || origin.equals(Exchange.class.getPackageName());
    }

    /** Others read the plan later, and must not run this controller's code. */
    private Profile copy(Profile plan) {
        DoubleStream.Builder changes = DoubleStream.builder();
        double last = Double.NEGATIVE_INFINITY;
        double next = time();
        for (int count = 0; count < MOST_CHANGES && next > last && Double.isFinite(next); count++) {
            changes.add(next);
            last = next;
            next = plan.nextChange(last);
        }
        double[] starts = changes.build().toArray();
        return Profile.steps(starts, Arrays.stream(starts).map(plan::at).toArray());
    }
}
