package org.loopwright.ui;

/** Holds a simulation back: to a multiple of real time, or until the user lets it go on. */
public final class Pace {
    /** As fast as the machine can. */
    public static final double FULL_SPEED = Double.POSITIVE_INFINITY;

    /** A run that has fallen further behind than this does not race to catch up. */
    private static final double MOST_LAG_SECONDS = 0.25;

    /** Stands in for the wall clock in tests. */
    public interface Clock {
        Clock WALL = new Clock() {
            @Override
            public double seconds() {
                return System.nanoTime() / 1e9;
            }

            @Override
            public void await(Object monitor, double seconds) throws InterruptedException {
                monitor.wait((long) Math.ceil(seconds * 1000));
            }
        };

        double seconds();

        /** Waits on a monitor that the caller holds, for at most so long. */
        void await(Object monitor, double seconds) throws InterruptedException;
    }

    private final Clock clock;
    private volatile double speed;
    private volatile boolean paused;
    private volatile boolean stopped;
    private volatile boolean held;
    private int steps;
    /** The loop time that was due at {@link #wallSeconds}. */
    private double loopSeconds;

    private double wallSeconds;

    public Pace(Clock clock, double speed) {
        this.clock = clock;
        this.speed = speed;
        wallSeconds = clock.seconds();
    }

    /** @param factor seconds of loop time in each second */
    public synchronized void setSpeed(double factor) {
        if (speed != FULL_SPEED) {
            anchor(loopSeconds + (paused ? 0 : (clock.seconds() - wallSeconds) * speed));
        }
        speed = factor;
        notifyAll();
    }

    /** The run finishes the instant that it is heading for, and waits there. */
    public synchronized void pause() {
        paused = true;
        notifyAll();
    }

    public synchronized void resume() {
        paused = false;
        held = false;
        steps = 0;
        notifyAll();
    }

    /** Pauses the run or, if it is paused, lets it go to its next instant. */
    public synchronized void step() {
        steps += paused ? 1 : 0;
        held = false;
        pause();
    }

    public synchronized void stop() {
        stopped = true;
        notifyAll();
    }

    public boolean isPaused() {
        return paused && !stopped;
    }

    /** Whether the run has come to rest after a pause or a step. */
    public boolean isHeld() {
        return held;
    }

    boolean isStopped() {
        return stopped;
    }

    boolean isFullSpeed() {
        return speed == FULL_SPEED;
    }

    /** Called by the run. Returns when it is time for this instant. */
    public synchronized void awaitTime(double seconds) {
        while (!paused && !stopped && seconds > 0 && speed != FULL_SPEED) {
            double early = (seconds - loopSeconds) / speed - (clock.seconds() - wallSeconds);
            if (early < -MOST_LAG_SECONDS) {
                break;
            }
            if (early <= 0) {
                return;
            }
            sleep(early);
        }
        anchor(seconds);
    }

    /** Called by the run once it has shown an instant. Returns when it may go on. */
    public synchronized void awaitRelease(double seconds) {
        if (paused) {
            while (paused && !stopped && steps == 0) {
                held = true;
                sleep(1);
            }
            held = false;
            steps = Math.max(0, steps - 1);
            anchor(seconds);
        }
    }

    private void anchor(double seconds) {
        loopSeconds = seconds;
        wallSeconds = clock.seconds();
    }

    private void sleep(double seconds) {
        try {
            clock.await(this, seconds);
        } catch (InterruptedException e) {
            // Whoever interrupts the run wants it to end. The flag stays clear, since it would close the run's file.
            stopped = true;
        }
    }
}
