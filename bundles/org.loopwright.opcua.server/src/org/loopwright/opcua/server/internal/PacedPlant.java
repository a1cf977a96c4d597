package org.loopwright.opcua.server.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.engine.Emulation;

/** Keeps an emulation at the present time, and lends it to one request after another. */
public final class PacedPlant implements Executor {
    private static final long TICK_NANOS = 100_000_000;
    /** How long a request waits for the plant to catch up, before it gets the plant as it is. */
    private static final long PATIENCE_NANOS = 500_000_000;

    private static final long SLICE_NANOS = 20_000_000;
    private static final double TOLERATED_LAG_SECONDS = 2;

    private final Emulation emulation;
    private final OptionalDouble speed;
    private final Consumer<String> log;
    // Fair, or a plant that cannot keep up would starve its clients.
    private final ReentrantLock turn = new ReentrantLock(true);
    private OptionalLong origin = OptionalLong.empty();
    private double sliceSeconds = 1;
    private int warningsTold;
    private boolean lagTold;
    private volatile Optional<Problem> failure = Optional.empty();
    private volatile boolean closed;

    /** @param speed empty for lock step */
    public PacedPlant(Emulation emulation, OptionalDouble speed, Consumer<String> log) {
        this.emulation = emulation;
        this.speed = speed;
        this.log = log;
        warningsTold = emulation.warnings().size();
    }

    public void start() {
        if (speed.isPresent()) {
            var ticker = new Thread(this::tick, "Emulated plant");
            ticker.setDaemon(true);
            ticker.start();
        }
    }

    /** Even without clients, so that a failure is noticed and the next request has little to wait for. */
    private void tick() {
        while (!closed && failure.isEmpty()) {
            turn.lock();
            try {
                execute(() -> {});
            } catch (RuntimeException | Error e) {
                fail(e);
            } finally {
                turn.unlock();
            }
            LockSupport.parkNanos(TICK_NANOS);
        }
    }

    private void fail(Throwable cause) {
        failure = Optional.of(
                Problem.error(Location.NONE, "Internal error in Loopwright: " + cause + ". Please report it."));
    }

    /** All values of one request belong to one instant. */
    @Override
    public void execute(@Nullable Runnable request) {
        turn.lock();
        try {
            speed.ifPresent(this::catchUp);
            if (request != null) {
                request.run();
            }
            List<Problem> warnings = emulation.warnings();
            warnings.stream().skip(warningsTold).forEach(warning -> log.accept(warning.toString()));
            warningsTold = warnings.size();
            failure = failure.or(emulation::failure);
        } finally {
            turn.unlock();
        }
    }

    private void catchUp(double pace) {
        long arrival = System.nanoTime();
        if (origin.isEmpty()) {
            origin = OptionalLong.of(arrival);
        }
        double due =
                Math.min(pace * Durations.seconds(arrival - origin.getAsLong()), Durations.seconds(Durations.LONGEST));
        for (long now = arrival; now - arrival < PATIENCE_NANOS; ) {
            double until = Math.min(due, emulation.time() + sliceSeconds);
            if (!advance(until) || until == due) {
                return;
            }
            // An advance cannot be broken off and resumed, so it is cut into slices that take little real time.
            long spent = System.nanoTime() - now;
            sliceSeconds = spent < SLICE_NANOS ? 2 * sliceSeconds : Math.max(1e-3, sliceSeconds / 2);
            now += spent;
        }
        if (!lagTold && (due - emulation.time()) / pace > TOLERATED_LAG_SECONDS) {
            lagTold = true;
            log.accept(Problem.warning(
                            Location.NONE,
                            "The plant cannot be computed at speed " + Numbers.brief(pace)
                                    + ", and falls behind. Choose a lower speed, or lock step.")
                    .toString());
        }
    }

    /** Whether the plant can go on. */
    private boolean advance(double seconds) {
        try {
            if (failure.isEmpty()) {
                emulation.advance(seconds, () -> closed);
                failure = emulation.failure();
            }
        } catch (RuntimeException e) {
            fail(e);
        }
        return failure.isEmpty() && !closed;
    }

    /** Only within a request. */
    public void stepTo(double seconds) {
        if (Math.round(seconds * 1e9) < Math.round(emulation.time() * 1e9)) {
            throw new InputException("The plant is at " + emulation.time() + " s, and cannot go back to " + seconds
                    + " s. Give a later time, or start the emulator again.");
        }
        advance(seconds);
        checkRunning();
    }

    /** Only within a request. */
    public void write(int point, double value) {
        checkRunning();
        emulation.write(point, value);
    }

    private void checkRunning() {
        if (closed || failure.isPresent()) {
            throw new InputException("The plant has stopped. Start the emulator again.");
        }
    }

    public Optional<Problem> failure() {
        return failure;
    }

    /** Also breaks off an advance that is under way. */
    public void close() {
        closed = true;
    }
}
