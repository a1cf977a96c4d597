package org.loopwright.history.internal.tape;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.base.InputException;
import org.loopwright.history.Result;

/** A recorded sample, as a controller sees it again. */
public final class Playback implements Cycle {
    private final Sample.Seen seen;
    private final long expiry;
    private final double[] outputs;
    private final AtomicLong questions = new AtomicLong();

    private final Consumer<Duration> alarm;

    private Playback(Sample.Seen seen, long expiry, Consumer<Duration> alarm) {
        this.alarm = alarm;
        this.seen = seen;
        this.expiry = expiry;
        outputs = new double[seen.applied().length];
        Arrays.fill(outputs, Double.NaN);
    }

    /**
     * @param hurried whether its time runs out at the very point of its work where it did
     * @param alarm hears when it asks for its next sample, though that comes when it came
     */
    public static Result step(Controller controller, Sample.Seen seen, boolean hurried, Consumer<Duration> alarm) {
        Playback cycle = new Playback(seen, hurried ? seen.expiry() : 0, alarm);
        try {
            return new Result(controller.step(cycle).failure().orElse(""), cycle.outputs);
        } catch (RuntimeException | Error e) {
            return new Result(describe(e), cycle.outputs);
        }
    }

    static String describe(Throwable thrown) {
        return thrown instanceof InputException refusal
                ? refusal.problems().get(0).message()
                : "it threw " + thrown;
    }

    @Override
    public double time() {
        return seen.time();
    }

    @Override
    public boolean resumed() {
        return seen.resumed();
    }

    @Override
    public boolean expired() {
        return expiry > 0 && questions.incrementAndGet() >= expiry;
    }

    @Override
    public Reading input(int input) {
        return seen.inputs().get(input);
    }

    @Override
    public Reading before(int input) {
        return seen.before().get(input);
    }

    /** Where the recorded controller did not ask, the present value is held. */
    @Override
    public Profile preview(int input) {
        return Optional.ofNullable(seen.previews().get(input))
                .map(Preview::profile)
                .orElseGet(() -> Profile.constant(input(input).value()));
    }

    @Override
    public double applied(int output) {
        return seen.applied()[output];
    }

    @Override
    public Saturation downstream(int output) {
        return seen.downstream().get(output);
    }

    @Override
    public void saturated(int input, Saturation saturation) {
        // What the writer of the input heard is in its own samples.
    }

    @Override
    public void wakeAfter(Duration time) {
        alarm.accept(time);
    }

    @Override
    public void write(int output, double value) {
        outputs[output] = value;
    }

    @Override
    public void write(int output, Profile plan) {
        outputs[output] = plan.at(time());
    }
}
