package org.loopwright.numerics.optimize;

/**
 * The model of the Lagrangian's Hessian. A provided Hessian is used as it is while that works well. It lacks the
 * curvature of large residuals and of the constraints, so after poor steps it is damped and corrected by BFGS updates.
 * Without a provided Hessian, BFGS does all the work.
 */
final class Curvature {
    /** The slow iterations after which a provided Hessian is corrected. */
    private static final int PATIENCE = 3;

    /** A step cut to less than this share shows that the model is far too flat. */
    private static final double FAR_TOO_LONG = 0.1;

    private static final double DAMPING_DECAY = 0.2;
    private static final double RECENT_DECAY = 0.3;
    private static final double MAX_INFLATION = 1e4;

    final double[][] matrix;

    private final Iterate point;

    /** The provided Hessian plus damping, as last built into the matrix. */
    private final double[][] base;

    private final double[][] candidate;
    private final double[] product;
    private boolean learning;
    private boolean warm;
    private boolean guessed;
    private double damping;

    /** The largest curvature met lately, and since the matrix was last started. */
    private double recent;

    private double largest;
    private int slowIterations;

    Curvature(Iterate point) {
        this.point = point;
        int size = point.variables;
        matrix = new double[size][size];
        base = new double[size][size];
        candidate = new double[size][size];
        product = new double[size];
    }

    /** Whether the matrix holds estimates, which may be too large and so make a step look short. */
    boolean isLearning() {
        return learning;
    }

    void forget() {
        warm = false;
    }

    void start() {
        learning = !point.program.providesHessian();
        damping = 0;
        slowIterations = 0;
        recent = 0;
        if (!learning) {
            adoptProvided();
        } else if (!warm) {
            double slope = Dense.norm(point.gradient);
            relearn(slope > 0 ? slope : 1);
            guessed = true;
        }
        warm = true;
    }

    /** The largest curvature that the last few steps met, or that the program provides. It rests on no estimate. */
    double observed() {
        return Math.max(recent, Dense.largestDiagonal(point.hessian));
    }

    /** Drops what was learnt, because it has proved wrong. */
    void distrust() {
        if (learning) {
            relearn(recent > 0 ? recent : Dense.norm(point.gradient));
        }
    }

    /**
     * Learns from a step to the current point.
     *
     * @param change the change of the Lagrangian's gradient; overwritten
     * @param share how much of the proposed step was taken
     * @param modelled the curvature along the step that proposed it
     * @param slow whether the step was cut, or not much shorter than the one before
     */
    void update(double[] step, double[] change, double share, double modelled, boolean slow) {
        slowIterations += slow ? 1 : 0;
        boolean poor = !point.program.isQuadratic() && (share < FAR_TOO_LONG || slowIterations > PATIENCE);
        if (!learning && !poor) {
            adoptProvided();
            return;
        }
        if (Dense.norm(step) == 0) {
            return;
        }
        double met = Dense.norm(change) / Dense.norm(step);
        double lacking = share < FAR_TOO_LONG ? modelled / share : 0;
        recent = Math.max(met, RECENT_DECAY * recent);
        if (!learning) {
            relearn(Math.max(lacking, unexplained(step, change)));
            learning = true;
        } else if (guessed && met > 0) {
            relearn(met);
        } else if (point.program.providesHessian()) {
            followProvided(lacking > 0 ? damping + lacking : DAMPING_DECAY * damping);
        }
        largest = Math.max(largest, Math.max(met, Dense.largestDiagonal(base)));
        secantUpdate(step, change);
        // Updates in directions of negative curvature can inflate the matrix far beyond anything met.
        if (!Dense.isFinite(matrix) || Dense.largestDiagonal(matrix) > MAX_INFLATION * largest) {
            distrust();
        }
    }

    /** The size of the curvature along a step that the mean of the provided Hessians at its ends leaves out. */
    private double unexplained(double[] step, double[] change) {
        for (int i = 0; i < product.length; i++) {
            product[i] = change[i] - (Dense.dot(base[i], step) + Dense.dot(point.hessian[i], step)) / 2;
        }
        return Dense.norm(product) / Dense.norm(step);
    }

    /** Starts from the provided Hessian, or zero, plus a multiple of the identity. */
    private void relearn(double multiple) {
        damping = multiple;
        guessed = false;
        Dense.copy(point.hessian, base);
        for (int i = 0; i < base.length; i++) {
            base[i][i] += damping;
        }
        Dense.copy(base, matrix);
        largest = Dense.largestDiagonal(base);
    }

    private void adoptProvided() {
        Dense.copy(point.hessian, matrix);
        Dense.copy(point.hessian, base);
    }

    /** Puts the new provided Hessian under the corrections learnt so far, if the sum is still convex. */
    private void followProvided(double newDamping) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                candidate[i][j] = matrix[i][j] - base[i][j] + point.hessian[i][j];
            }
            candidate[i][i] += newDamping;
        }
        if (Dense.cholesky(candidate, candidate)) {
            damping = newDamping;
            for (int i = 0; i < matrix.length; i++) {
                Dense.addMultiple(matrix[i], -1, base[i]);
                Dense.copy(point.hessian[i], base[i]);
                base[i][i] += damping;
                Dense.addMultiple(matrix[i], 1, base[i]);
            }
        }
    }

    /** BFGS with Powell's damping, which keeps the matrix positive where the true curvature is not. */
    private void secantUpdate(double[] step, double[] change) {
        for (int i = 0; i < product.length; i++) {
            product[i] = Dense.dot(matrix[i], step);
        }
        double modelled = Dense.dot(step, product);
        double measured = Dense.dot(step, change);
        if (!(modelled > 0)) {
            return;
        }
        if (measured < 0.2 * modelled) {
            double trust = 0.8 * modelled / (modelled - measured);
            for (int i = 0; i < change.length; i++) {
                change[i] = trust * change[i] + (1 - trust) * product[i];
            }
            measured = 0.2 * modelled;
        }
        addOuterProduct(change, 1 / measured);
        addOuterProduct(product, -1 / modelled);
    }

    private void addOuterProduct(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                matrix[i][j] += factor * (vector[i] * vector[j]);
            }
        }
    }
}
