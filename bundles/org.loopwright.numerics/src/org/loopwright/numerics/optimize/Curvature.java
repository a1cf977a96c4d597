package org.loopwright.numerics.optimize;

import java.util.Arrays;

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
        if (!learning) {
            adoptProvided();
        } else if (!warm) {
            double slope = Dense.norm(point.gradient);
            setDiagonal(slope > 0 ? slope : 1);
            guessed = true;
        }
        warm = true;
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
        if (point.program.providesHessian()) {
            slowIterations += slow ? 1 : 0;
            learning |= !point.program.isQuadratic() && (share < FAR_TOO_LONG || slowIterations > PATIENCE);
            if (!learning) {
                adoptProvided();
                return;
            }
            followProvided(share < FAR_TOO_LONG ? damping + modelled / share : DAMPING_DECAY * damping);
        } else if (guessed && Dense.dot(step, change) > 0) {
            setDiagonal(Dense.dot(step, change) / Dense.dot(step, step));
            guessed = false;
        }
        secantUpdate(step, change);
        if (!Dense.isFinite(matrix)) {
            forget();
            start();
        }
    }

    private void adoptProvided() {
        Dense.copy(point.hessian, matrix);
        Dense.copy(point.hessian, base);
    }

    private void setDiagonal(double value) {
        for (int i = 0; i < matrix.length; i++) {
            Arrays.fill(matrix[i], 0);
            matrix[i][i] = value;
        }
    }

    /** Puts the new provided Hessian under the corrections learnt so far, if the sum is still convex. */
    private void followProvided(double newDamping) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                candidate[i][j] = matrix[i][j] - base[i][j] + point.hessian[i][j];
            }
            candidate[i][i] = (candidate[i][i] + newDamping) * (1 + 1e-10) + Double.MIN_NORMAL;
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
        if (modelled > 0 && measured < 0.2 * modelled) {
            double trust = 0.8 * modelled / (modelled - measured);
            for (int i = 0; i < change.length; i++) {
                change[i] = trust * change[i] + (1 - trust) * product[i];
            }
            measured = 0.2 * modelled;
        }
        if (measured > 0) {
            addOuterProduct(change, 1 / measured);
        }
        if (modelled > 0) {
            addOuterProduct(product, -1 / modelled);
        }
    }

    private void addOuterProduct(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                matrix[i][j] += factor * (vector[i] * vector[j]);
            }
        }
    }
}
