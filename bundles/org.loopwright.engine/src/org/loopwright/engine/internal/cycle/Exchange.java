package org.loopwright.engine.internal.cycle;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eclipse.jdt.annotation.Nullable;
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

    private final Input[] inputs;
    private final Output[] outputs;
    private long now;
    private boolean resumed;
    private long wait;
    private volatile boolean expired;

    private static final class Input {
        private final Reader reader;
        private Reading reading;
        private Reading earlier;
        private @Nullable Profile plan;
        private double standing;
        private Saturation saturation = Saturation.NONE;

        Input(Reader reader) {
            this.reader = reader;
            reading = reader.before();
            earlier = reading;
        }
    }

    private static final class Output {
        private final Signal signal;
        private Saturation downstream = Saturation.NONE;
        private double applied;
        private Signal.Move written = Signal.Move.NONE;

        Output(Signal signal) {
            this.signal = signal;
        }
    }

    Exchange(List<Reader> inputs, List<Signal> outputs) {
        this.inputs = inputs.stream().map(Input::new).toArray(Input[]::new);
        this.outputs = outputs.stream().map(Output::new).toArray(Output[]::new);
    }

    void open(long nanos, boolean afterGap, double[] inForce) {
        now = nanos;
        resumed = afterGap;
        wait = 0;
        expired = false;
        for (Input input : inputs) {
            input.reading = input.reader.read();
            input.earlier = input.reader.before();
            input.plan = input.reader.plan();
            input.standing = input.reader.standing();
            input.saturation = Saturation.NONE;
        }
        for (int i = 0; i < outputs.length; i++) {
            outputs[i].applied = inForce[i];
            outputs[i].downstream = outputs[i].signal.saturation();
            outputs[i].written = Signal.Move.NONE;
        }
    }

    void expire() {
        expired = true;
    }

    /** Why the outputs may not be sent, if there is a reason. */
    Optional<String> objection(List<Port> ports) {
        for (int i = 0; i < outputs.length; i++) {
            Port port = ports.get(i);
            double value = outputs[i].written.value();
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
        for (Input input : inputs) {
            input.reader.saturate(input.saturation);
        }
    }

    void send(long deadline) {
        for (Output output : outputs) {
            output.signal.command(output.written, deadline);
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
        return inputs[input].reading;
    }

    @Override
    public Reading before(int input) {
        return inputs[input].earlier;
    }

    @Override
    public Profile preview(int input) {
        Input wanted = inputs[input];
        Profile plan = wanted.plan;
        return plan == null ? Profile.constant(wanted.standing) : wanted.reader.fromSignal(plan);
    }

    @Override
    public double applied(int output) {
        return outputs[output].applied;
    }

    @Override
    public Saturation downstream(int output) {
        return outputs[output].downstream;
    }

    @Override
    public void saturated(int input, Saturation saturation) {
        inputs[input].saturation = Objects.requireNonNull(saturation);
    }

    @Override
    public void wakeAfter(Duration time) {
        wait = Math.max(1, (time.compareTo(Durations.LONGEST) > 0 ? Durations.LONGEST : time).toNanos());
    }

    @Override
    public void write(int output, double value) {
        outputs[output].written = new Signal.Move(value, null);
    }

    @Override
    public void write(int output, Profile plan) {
        outputs[output].written = new Signal.Move(plan.at(time()), isOurs(plan) ? plan : copy(plan));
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
