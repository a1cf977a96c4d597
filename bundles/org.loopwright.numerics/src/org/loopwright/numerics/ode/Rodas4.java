package org.loopwright.numerics.ode;

import java.util.Arrays;

/**
 * An L-stable Rosenbrock integrator of order 4 with error control. It is a one-step method, so it loses little when
 * the inputs jump. For one thread at a time.
 *
 * <p>A step passes when each state's error estimate is at most {@code tolerance * (|y| + s)}, where s is the larger of
 * the state's scale and a thousandth of the largest |y| it has had.
 *
 * <p>Where the caller cuts the steps of a large system well short, a lighter method of order 3 is tried first.
 */
public final class Rodas4 {
    public enum Status {
        OK,
        /** The rates are NaN or infinite here, or wherever the shortest step leads. */
        NOT_FINITE,
        /** No step meets the tolerance; usually the solution is growing without bound. */
        STEP_TOO_SMALL
    }

    private static final int MAX_ATTEMPTS = 1000;
    private static final double PEAK_SHARE = 1e-3;

    /** The least advance of a step, in units in the last place of the time. */
    private static final int LEAST_ADVANCE = 16;

    /** For how many steps after meeting a non-finite rate each new state is tried before it is accepted. */
    private static final int WARY_STEPS = 20;

    /** A smaller system would save too little time to be worth the lower order. */
    private static final int LIGHT_FROM_STATES = 32;

    /** The share of the tolerance that a light step may use. */
    private static final double LIGHT_ERROR = 0.25;

    private final RodasStages stages;
    private final StepSizes sizes = new StepSizes();
    private final double tolerance;
    private final double[] givenScale;
    private final double[] scale;
    private final double[] current;
    private final double[] failedState;
    private double failedTime;
    private double reached;
    private int worstState;
    private long steps;
    private long rejected;
    private long waryUntil;
    private Status lastRejection = Status.OK;

    /** @param scale for each state, the size below which its error counts absolutely; infinite for no error control */
    public Rodas4(OdeSystem system, double tolerance, double[] scale) {
        if (!(tolerance > 0 && Double.isFinite(tolerance))) {
            throw new IllegalArgumentException("The tolerance must be a positive number, not " + tolerance);
        }
        if (scale.length != system.pattern().size() || !Arrays.stream(scale).allMatch(value -> value >= 0)) {
            throw new IllegalArgumentException("Each state needs one scale, which is 0 or more");
        }
        this.tolerance = tolerance;
        this.scale = scale.clone();
        givenScale = scale.clone();
        stages = new RodasStages(system);
        current = new double[scale.length];
        failedState = new double[scale.length];
    }

    /**
     * Takes one step towards {@code until}, never past it, and updates the state. The last step lands on {@code until}
     * exactly; once there, nothing is done. A failure leaves the state and {@link #time()} at the start of the step.
     */
    public Status step(double time, double[] state, double until) {
        reached = time;
        if (!Double.isFinite(until - time)) {
            System.arraycopy(state, 0, failedState, 0, failedState.length);
            failedTime = time;
            return Status.NOT_FINITE;
        }
        if (until <= time || current.length == 0) {
            reached = Math.max(time, until);
            return Status.OK;
        }
        System.arraycopy(state, 0, current, 0, current.length);
        Status status = advance(time, until);
        if (status == Status.OK) {
            System.arraycopy(current, 0, state, 0, current.length);
        } else {
            sizes.reset();
        }
        return status;
    }

    /** The time reached by the last step. */
    public double time() {
        return reached;
    }

    /** Says that the inputs have jumped. The next step is sized by how the first step after the previous jump went. */
    public void restart() {
        sizes.restart();
    }

    /** Forgets step sizes, peaks and counts, as if new. */
    public void reset() {
        sizes.reset();
        System.arraycopy(givenScale, 0, scale, 0, scale.length);
        reached = 0;
        worstState = 0;
        steps = 0;
        rejected = 0;
        waryUntil = 0;
    }

    /** The state with the largest scaled error, or with a rate that was not finite, in the last attempt. */
    public int worstState() {
        return worstState;
    }

    /** After {@link Status#NOT_FINITE}, the state at which the rates were not finite. */
    public double[] failedState() {
        return failedState.clone();
    }

    /** After {@link Status#NOT_FINITE}, the time at which the rates were not finite. */
    public double failedTime() {
        return failedTime;
    }

    /** The accepted steps. */
    public long steps() {
        return steps;
    }

    /** The attempts that were repeated with a shorter step. */
    public long rejected() {
        return rejected;
    }

    /**
     * Late in a long run a fast transient can need steps too short to change the time. Such steps are added up apart
     * from it, until they make the least advance that the caller can be told of.
     */
    private Status advance(double time, double until) {
        if (!prepare(time, until)) {
            return Status.NOT_FINITE;
        }
        lastRejection = Status.STEP_TOO_SMALL;
        double leastEnd = Math.min(until, time + LEAST_ADVANCE * Math.ulp(time));
        double elapsed = 0;
        for (int attempt = 0; attempt < MAX_ATTEMPTS && sizes.planned() > 1e-300; attempt++) {
            double end = elapsed > 0 ? leastEnd : Math.max(leastEnd, plannedEnd(time, until));
            double remaining = end - time - elapsed;
            double h = end == leastEnd ? sizes.within(remaining) : remaining;
            if (tryStep(time + elapsed, h, h == remaining ? end : time + (elapsed + h))) {
                if (h == remaining) {
                    reached = end;
                    return Status.OK;
                }
                elapsed += h;
                if (!prepare(time + elapsed, until)) {
                    return Status.NOT_FINITE;
                }
            } else if (lastRejection == Status.NOT_FINITE && stages.isAtEdgeOfDomain(time + elapsed, current)) {
                noteNotFinite();
                break;
            }
        }
        return lastRejection;
    }

    private double plannedEnd(double time, double until) {
        double h = sizes.within(until - time);
        return h == until - time ? until : time + h;
    }

    private boolean prepare(double time, double until) {
        if (!stages.linearize(time, current)) {
            noteNotFinite();
            return false;
        }
        for (int i = 0; i < current.length; i++) {
            double share = PEAK_SHARE * Math.abs(current[i]);
            if (share > scale[i]) {
                scale[i] = share;
            }
        }
        if (sizes.planned() == 0) {
            sizes.plan(firstStep(until - time));
        }
        return true;
    }

    /** Short enough that no state changes by more than a hundredth, and that a model at rest cannot sleep through. */
    private double firstStep(double span) {
        double h = 1e-4 * span;
        for (int i = 0; i < current.length; i++) {
            double change = 0.01 * (Math.abs(current[i]) + scale[i]);
            if (change > 0) {
                h = Math.min(h, change / Math.abs(stages.rates[i]));
                h = Math.min(h, Math.sqrt(change / Math.abs(stages.timeDerivative[i])));
            }
        }
        return Math.max(h, 1e-100);
    }

    /** Anything in the least doubtful is left to the full method. */
    private boolean tryLightStep(double h, double end) {
        if (current.length < LIGHT_FROM_STATES || steps < waryUntil || !sizes.invitesLight(h)) {
            return false;
        }
        if (!stages.attemptLight(current, h, end) || stages.matrix.growingCount() > 0 || scaledError() > LIGHT_ERROR) {
            sizes.refuseLight();
            return false;
        }
        sizes.acceptLight();
        moveOn();
        return true;
    }

    private void moveOn() {
        System.arraycopy(stages.point, 0, current, 0, current.length);
        steps++;
    }

    private boolean tryStep(double time, double h, double end) {
        if (tryLightStep(h, end)) {
            return true;
        }
        RodasStages.Outcome outcome = stages.attempt(time, current, h, end, steps < waryUntil);
        if (outcome == RodasStages.Outcome.NOT_FINITE) {
            noteNotFinite();
            sizes.shrink(h, 0.25);
        } else if (outcome == RodasStages.Outcome.SMALL_PIVOT) {
            worstState = stages.culprit;
            sizes.shrink(h, 0.5);
        } else {
            double error = scaledError();
            if (error > 1) {
                lastRejection = Status.STEP_TOO_SMALL;
                sizes.reject(h, error);
            } else if (skipsGrowth()) {
                sizes.shrink(h, 0.25);
            } else {
                sizes.accept(h, error);
                moveOn();
                return true;
            }
        }
        rejected++;
        return false;
    }

    private void noteNotFinite() {
        System.arraycopy(stages.point, 0, failedState, 0, failedState.length);
        failedTime = stages.pointTime;
        worstState = stages.culprit;
        waryUntil = steps + WARY_STEPS;
        lastRejection = Status.NOT_FINITE;
    }

    private double scaledError() {
        double[] error = stages.error();
        double[] next = stages.point;
        double largest = 0;
        for (int i = 0; i < next.length; i++) {
            if (!Double.isFinite(next[i])) {
                worstState = i;
                return Double.POSITIVE_INFINITY;
            }
            // The smallest normal number keeps a state of scale 0 from dividing by zero.
            double before = Math.abs(current[i]);
            double after = Math.abs(next[i]);
            double size = (before > after ? before : after) + scale[i] + Double.MIN_NORMAL;
            if (Math.abs(error[i]) > largest * size) {
                largest = Math.abs(error[i]) / size;
                worstState = i;
            }
        }
        return largest / tolerance;
    }

    /**
     * An L-stable method damps any mode that is much faster than the step, even a growing one, and its error estimate
     * with it. A negative determinant proves such a mode. A state that grows on its own may be held by the others, so
     * it counts only right after a jump or when the step moves it against its rate. A mode at rest stays at rest.
     */
    private boolean skipsGrowth() {
        IterationMatrix matrix = stages.matrix;
        boolean proven = matrix.hasNegativeDeterminant();
        for (int k = 0; k < matrix.growingCount(); k++) {
            int i = matrix.growingState(k);
            double move = stages.point[i] - current[i];
            boolean suspect = proven || sizes.isFirst() || Math.signum(move) * stages.rates[i] < 0;
            if (suspect && Math.abs(move) > (proven ? 1e-14 : tolerance) * Math.abs(current[i])) {
                worstState = i;
                return true;
            }
        }
        return false;
    }
}
