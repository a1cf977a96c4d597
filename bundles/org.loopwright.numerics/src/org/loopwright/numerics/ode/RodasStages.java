package org.loopwright.numerics.ode;

/**
 * One attempt at a RODAS4 step (Hairer and Wanner, Solving Ordinary Differential Equations II, IV.7 and VI.4):
 *
 * <pre>(I / (gamma h) - J) k_i = f(t + c_i h, y + sum a_ij k_j) + sum c_ij k_j / h + d_i h df/dt</pre>
 *
 * The point of the sixth stage is the solution of order 3; adding k_6 gives that of order 4.
 */
final class RodasStages {
    enum Outcome {
        COMPUTED,
        /** f is not finite at {@link #point} and {@link #pointTime}. */
        NOT_FINITE,
        SMALL_PIVOT
    }

    private static final double GAMMA = 0.25;
    private static final double C2 = 0.386;
    private static final double C3 = 0.21;
    private static final double C4 = 0.63;
    private static final double D1 = 0.25;
    private static final double D2 = -0.1043;
    private static final double D3 = 0.1035;
    private static final double D4 = -0.03620000000000023;
    private static final double A21 = 1.544;
    private static final double A31 = 0.9466785280815826;
    private static final double A32 = 0.2557011698983284;
    private static final double A41 = 3.314825187068521;
    private static final double A42 = 2.896124015972201;
    private static final double A43 = 0.9986419139977817;
    private static final double A51 = 1.221224509226641;
    private static final double A52 = 6.019134481288629;
    private static final double A53 = 12.53708332932087;
    private static final double A54 = -0.687886036105895;
    private static final double C21 = -5.6688;
    private static final double C31 = -2.430093356833875;
    private static final double C32 = -0.2063599157091915;
    private static final double C41 = -0.1073529058151375;
    private static final double C42 = -9.594562251023355;
    private static final double C43 = -20.47028614809616;
    private static final double C51 = 7.496443313967647;
    private static final double C52 = -10.24680431464352;
    private static final double C53 = -33.99990352819905;
    private static final double C54 = 11.7089089320616;
    private static final double C61 = 8.083246795921522;
    private static final double C62 = -7.981132988064893;
    private static final double C63 = -31.52159432874371;
    private static final double C64 = 16.31930543123136;
    private static final double C65 = -6.058818238834054;

    final IterationMatrix matrix;

    /** f and df/dt at the start of the step. */
    final double[] rates;

    final double[] timeDerivative;

    /** Where f was last evaluated; after a computed attempt, the new state. */
    final double[] point;

    double pointTime;

    /** The state to blame for an outcome other than {@code COMPUTED}. */
    int culprit;

    private final OdeSystem system;
    private final int size;
    private final double[] jacobian;
    private final double[] k1;
    private final double[] k2;
    private final double[] k3;
    private final double[] k4;
    private final double[] k5;
    private final double[] k6;

    RodasStages(OdeSystem system) {
        this.system = system;
        SparsePattern pattern = system.pattern();
        size = pattern.size();
        matrix = new IterationMatrix(pattern);
        jacobian = new double[pattern.entries()];
        rates = new double[size];
        timeDerivative = new double[size];
        point = new double[size];
        k1 = new double[size];
        k2 = new double[size];
        k3 = new double[size];
        k4 = new double[size];
        k5 = new double[size];
        k6 = new double[size];
    }

    /** The error estimate of a computed attempt. */
    double[] error() {
        return k6;
    }

    /** Prepares attempts from this point; false if the state or f is not finite there. */
    boolean linearize(double time, double[] state) {
        System.arraycopy(state, 0, point, 0, size);
        pointTime = time;
        if (!isFinite(point)) {
            return false;
        }
        system.linearize(time, point, rates, jacobian, timeDerivative);
        zeroNonFinite(jacobian);
        zeroNonFinite(timeDerivative);
        return isFinite(rates);
    }

    /** Whether f is not finite at the next numbers in the direction of motion, so that no step is short enough. */
    boolean isAtEdgeOfDomain(double time, double[] state) {
        for (int i = 0; i < size; i++) {
            point[i] = rates[i] == 0 ? state[i] : Math.nextAfter(state[i], rates[i] * Double.POSITIVE_INFINITY);
        }
        return !evaluate(time, k2);
    }

    /** {@code end} is {@code time + h} as the caller will report it, so f is never evaluated beyond it. */
    Outcome attempt(double time, double[] state, double h, double end, boolean checkEnd) {
        culprit = matrix.factor(jacobian, 1 / (GAMMA * h));
        if (culprit >= 0) {
            return Outcome.SMALL_PIVOT;
        }
        first(state, h);
        boolean finite = second(Math.min(end, time + C2 * h), state, h)
                && third(Math.min(end, time + C3 * h), state, h)
                && fourth(Math.min(end, time + C4 * h), state, h)
                && fifth(end, h)
                && sixth(end, h, checkEnd);
        return finite ? Outcome.COMPUTED : Outcome.NOT_FINITE;
    }

    /**
     * The same with RODAS3 (Sandu and others, 1997), which is L-stable too. It has order 3 and an estimate of order 2, for
     * two more values of f and four solutions in place of five and six. Returns whether it could be computed.
     */
    boolean attemptLight(double[] state, double h, double end) {
        if (matrix.factor(jacobian, 2 / h) >= 0) {
            return false;
        }
        double perStep = 1 / h;
        for (int i = 0; i < size; i++) {
            k1[i] = rates[i] + 0.5 * h * timeDerivative[i];
        }
        matrix.solve(k1);
        for (int i = 0; i < size; i++) {
            k2[i] = rates[i] + 4 * perStep * k1[i] + 1.5 * h * timeDerivative[i];
            point[i] = state[i] + 2 * k1[i];
        }
        matrix.solve(k2);
        if (!evaluate(end, k3)) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            k3[i] += (k1[i] - k2[i]) * perStep;
        }
        matrix.solve(k3);
        for (int i = 0; i < size; i++) {
            point[i] += k3[i];
        }
        if (!evaluate(end, k6)) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            k6[i] += (k1[i] - k2[i] - 8.0 / 3 * k3[i]) * perStep;
        }
        return finish(end, false);
    }

    // Each stage finds its k and leaves the point of the next one.

    private void first(double[] state, double h) {
        for (int i = 0; i < size; i++) {
            k1[i] = rates[i] + D1 * h * timeDerivative[i];
        }
        matrix.solve(k1);
        for (int i = 0; i < size; i++) {
            point[i] = state[i] + A21 * k1[i];
        }
    }

    private boolean second(double time, double[] state, double h) {
        if (!evaluate(time, k2)) {
            return false;
        }
        double perStep = 1 / h;
        for (int i = 0; i < size; i++) {
            k2[i] += C21 * perStep * k1[i] + D2 * h * timeDerivative[i];
        }
        matrix.solve(k2);
        for (int i = 0; i < size; i++) {
            point[i] = state[i] + (A31 * k1[i] + A32 * k2[i]);
        }
        return true;
    }

    private boolean third(double time, double[] state, double h) {
        if (!evaluate(time, k3)) {
            return false;
        }
        double perStep = 1 / h;
        for (int i = 0; i < size; i++) {
            k3[i] += (C31 * k1[i] + C32 * k2[i]) * perStep + D3 * h * timeDerivative[i];
        }
        matrix.solve(k3);
        for (int i = 0; i < size; i++) {
            point[i] = state[i] + (A41 * k1[i] + A42 * k2[i] + A43 * k3[i]);
        }
        return true;
    }

    private boolean fourth(double time, double[] state, double h) {
        if (!evaluate(time, k4)) {
            return false;
        }
        double perStep = 1 / h;
        for (int i = 0; i < size; i++) {
            k4[i] += (C41 * k1[i] + C42 * k2[i] + C43 * k3[i]) * perStep + D4 * h * timeDerivative[i];
        }
        matrix.solve(k4);
        for (int i = 0; i < size; i++) {
            point[i] = state[i] + (A51 * k1[i] + A52 * k2[i] + A53 * k3[i] + A54 * k4[i]);
        }
        return true;
    }

    private boolean fifth(double time, double h) {
        if (!evaluate(time, k5)) {
            return false;
        }
        double perStep = 1 / h;
        for (int i = 0; i < size; i++) {
            k5[i] += (C51 * k1[i] + C52 * k2[i] + C53 * k3[i] + C54 * k4[i]) * perStep;
        }
        matrix.solve(k5);
        for (int i = 0; i < size; i++) {
            point[i] += k5[i];
        }
        return true;
    }

    private boolean sixth(double time, double h, boolean checkEnd) {
        if (!evaluate(time, k6)) {
            return false;
        }
        double perStep = 1 / h;
        for (int i = 0; i < size; i++) {
            k6[i] += (C61 * k1[i] + C62 * k2[i] + C63 * k3[i] + C64 * k4[i] + C65 * k5[i]) * perStep;
        }
        return finish(time, checkEnd);
    }

    private boolean finish(double time, boolean checkEnd) {
        matrix.solve(k6);
        // The next step cannot recover from a start outside the domain of f, and domains mostly end at zero.
        boolean doubtful = checkEnd;
        for (int i = 0; i < size; i++) {
            double before = point[i];
            point[i] = before + k6[i];
            if (before * point[i] <= 0 && k6[i] != 0) {
                doubtful = true;
            }
        }
        return !doubtful || evaluate(time, k2);
    }

    private boolean evaluate(double time, double[] into) {
        pointTime = time;
        system.rates(time, point, into);
        return isFinite(into);
    }

    /** A sum is finite only if its terms are. Four partial sums without a branch are much faster than a test of each. */
    private static boolean hasFiniteSum(double[] values) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < values.length - 3; i += 4) {
            a += values[i];
            b += values[i + 1];
            c += values[i + 2];
            d += values[i + 3];
        }
        for (; i < values.length; i++) {
            a += values[i];
        }
        return Double.isFinite(a + b + c + d);
    }

    private boolean isFinite(double[] values) {
        if (hasFiniteSum(values)) {
            return true;
        }
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(values[i])) {
                culprit = i;
                return false;
            }
        }
        return true;
    }

    private static void zeroNonFinite(double[] values) {
        if (hasFiniteSum(values)) {
            return;
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                values[i] = 0;
            }
        }
    }
}
