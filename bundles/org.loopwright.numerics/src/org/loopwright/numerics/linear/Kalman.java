package org.loopwright.numerics.linear;

import java.util.Optional;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The algebra of Kalman filters. Covariances are those of the prediction, before a measurement is used. */
public final class Kalman {
    /** Each doubles the number of samples that the iteration has covered. */
    private static final int MOST_DOUBLINGS = 60;

    private Kalman() {}

    /**
     * Solves the discrete Riccati equation by the doubling algorithm.
     *
     * @return empty if the error does not settle: a mode that does not decay is stirred by noise but not measured
     */
    public static Optional<RealMatrix> steadyCovariance(
            RealMatrix a, RealMatrix c, RealMatrix process, RealMatrix measurement) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(a.getRowDimension());
        RealMatrix step = a.transpose();
        RealMatrix information = c.transpose().multiply(solver(measurement).solve(c));
        RealMatrix covariance = process;
        for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++) {
            DecompositionSolver damping = solver(identity.add(information.multiply(covariance)));
            if (!damping.isNonSingular()) {
                break;
            }
            RealMatrix damped = damping.solve(step);
            RealMatrix growth = step.transpose().multiply(covariance).multiply(damped);
            information =
                    information.add(step.multiply(damping.solve(information)).multiply(step.transpose()));
            step = step.multiply(damped);
            covariance = symmetric(covariance.add(growth));
            if (growth.getNorm1() <= 1e-13 * covariance.getNorm1() && Double.isFinite(covariance.getNorm1())) {
                // Rounding alone can make an unseen mode look faintly seen; that takes some 40 doublings.
                return Optional.of(covariance).filter(found -> found.getNorm1() <= 1e7 * process.getNorm1());
            }
        }
        return Optional.empty();
    }

    /** M = P C' (C P C' + R)^-1, which corrects the state as x + M (y - C x). */
    public static RealMatrix gain(RealMatrix covariance, RealMatrix c, RealMatrix measurement) {
        RealMatrix seen = c.multiply(covariance);
        return solver(seen.multiply(c.transpose()).add(measurement)).solve(seen).transpose();
    }

    /** The covariance after a correction, in Joseph's form, which stays positive under rounding. */
    public static RealMatrix corrected(RealMatrix covariance, RealMatrix gain, RealMatrix c, RealMatrix measurement) {
        RealMatrix kept = MatrixUtils.createRealIdentityMatrix(covariance.getRowDimension())
                .subtract(gain.multiply(c));
        return symmetric(kept.multiply(covariance)
                .multiply(kept.transpose())
                .add(gain.multiply(measurement).multiply(gain.transpose())));
    }

    /** The diagonal covariance of independent errors with these standard deviations. */
    public static RealMatrix independent(double[] deviations) {
        RealMatrix covariance = MatrixUtils.createRealMatrix(deviations.length, deviations.length);
        for (int i = 0; i < deviations.length; i++) {
            covariance.setEntry(i, i, deviations[i] * deviations[i]);
        }
        return covariance;
    }

    public static RealMatrix symmetric(RealMatrix matrix) {
        return matrix.add(matrix.transpose()).scalarMultiply(0.5);
    }

    /** Hipparchus's default threshold for a zero pivot is absolute, and variances may be of any size. */
    public static DecompositionSolver solver(RealMatrix matrix) {
        return new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
    }
}
