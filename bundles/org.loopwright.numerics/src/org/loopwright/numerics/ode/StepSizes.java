package org.loopwright.numerics.ode;

/** Chooses step sizes from scaled errors, of which 1 is the most that passes. */
final class StepSizes {
    private static final double SAFETY = 0.9;
    private static final double MAX_GROWTH = 6;
    private static final double MAX_RESTART_GROWTH = 2.5;
    private static final double MAX_SHRINK = 0.1;
    private static final int MAX_LIGHT_PAUSE = 31;

    /** The next step; 0 while there is no history. */
    private double planned;

    /** The step with which to meet the next jump of the inputs. */
    private double afterJump;

    private double lastStep;
    private double lastError;
    private boolean first = true;
    private boolean retrying;
    private int lightPause;
    private int chances;

    double planned() {
        return planned;
    }

    void plan(double step) {
        planned = step;
    }

    /** Whether no step has been accepted since the start or the last restart. */
    boolean isFirst() {
        return first;
    }

    void restart() {
        planned = afterJump;
        first = true;
        retrying = false;
    }

    void reset() {
        afterJump = 0;
        lightPause = 0;
        chances = 0;
        restart();
    }

    /** The planned step, adjusted so that it leaves no sliver of the time remaining. */
    double within(double remaining) {
        return 1.05 * planned >= remaining ? remaining : Math.min(planned, remaining / 2);
    }

    void reject(double step, double error) {
        shrink(step, Math.max(MAX_SHRINK, SAFETY / fourthRoot(error)));
    }

    void shrink(double step, double factor) {
        planned = step * factor;
        retrying = true;
    }

    /** Whether to try the light method. After each refusal in a row, twice as many chances are passed over. */
    boolean invitesLight(double step) {
        return isCut(step) && ++chances > lightPause;
    }

    void refuseLight() {
        lightPause = Math.min(2 * lightPause + 1, MAX_LIGHT_PAUSE);
        chances = 0;
    }

    /** The error of another method says nothing of the plan, which stays. */
    void acceptLight() {
        lightPause = 0;
        chances = 0;
        if (first) {
            afterJump = planned;
        }
        lastStep = 0;
        first = false;
        retrying = false;
    }

    void accept(double step, double error) {
        double factor = SAFETY / fourthRoot(error);
        // The error of a step that was cut well short says nothing against the planned one.
        boolean cut = isCut(step);
        double least = cut ? planned : 0;
        if (first) {
            afterJump = Math.max(least, step * Math.min(factor, MAX_RESTART_GROWTH));
        } else if (lastStep > 0 && step > 0.9 * planned) {
            // Gustafsson's prediction: an error that is rising will go on rising.
            double trend = step / lastStep * fourthRoot(lastError / error);
            factor = Math.max(2 * MAX_SHRINK, factor * Math.min(1, trend));
        }
        planned = Math.max(least, Math.min(step * factor, retrying ? planned : step * MAX_GROWTH));
        lastStep = cut ? 0 : step;
        lastError = Math.max(error, 0.01);
        first = false;
        retrying = false;
    }

    private boolean isCut(double step) {
        return step < 0.45 * planned;
    }

    /** Square roots are fast and, unlike powers, give the same bits on every platform. */
    private static double fourthRoot(double value) {
        return Math.sqrt(Math.sqrt(value));
    }
}
