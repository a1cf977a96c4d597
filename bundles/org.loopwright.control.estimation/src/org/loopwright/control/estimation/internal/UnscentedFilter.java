package org.loopwright.control.estimation.internal;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.MerweUnscentedTransform;
import org.loopwright.equations.run.RunFailure;
import org.loopwright.numerics.linear.Kalman;

/** The unscented Kalman filter. With alpha = 1 and kappa = 0 no weight is negative, so the covariance stays positive. */
final class UnscentedFilter extends NonlinearFilter {
    /** Keeps the Cholesky factor defined when a state is known exactly. */
    private static final double JITTER = 1e-14;

    private final MerweUnscentedTransform transform;

    UnscentedFilter(Setup setup) {
        super(setup);
        transform = new MerweUnscentedTransform(setup.point().scale().length, 1, 2, 0);
    }

    @Override
    public Belief predict(Belief belief, Span span, double[] input) throws RunFailure {
        RealVector[] points = points(belief);
        for (int i = 0; i < points.length; i++) {
            points[i] = advance(points[i], span, input);
        }
        return new Belief(mean(points), covariance(points, points).add(setup().processNoise(span.periods())));
    }

    @Override
    public Belief correct(Belief belief, Measured measured) {
        RealVector[] points = points(belief);
        RealVector[] seen = Arrays.stream(points)
                .map(point -> measured.pick(outputs(point, measured.time(), measured.input())))
                .toArray(RealVector[]::new);
        RealMatrix spread = covariance(seen, seen).add(setup().measurementNoise(measured.present()));
        RealMatrix gain = Kalman.solver(spread).solve(covariance(seen, points)).transpose();
        return new Belief(
                belief.mean().add(gain.operate(measured.pick(measured.values()).subtract(mean(seen)))),
                Kalman.symmetric(
                        belief.covariance().subtract(gain.multiply(spread).multiply(gain.transpose()))));
    }

    private RealVector[] points(Belief belief) {
        RealMatrix jitter = MatrixUtils.createRealIdentityMatrix(belief.mean().getDimension())
                .scalarMultiply(JITTER);
        return transform.unscentedTransform(belief.mean(), belief.covariance().add(jitter));
    }

    private RealVector mean(RealVector[] points) {
        return transform.getUnscentedMeanState(points);
    }

    private RealMatrix covariance(RealVector[] rows, RealVector[] columns) {
        RealVector rowMean = mean(rows);
        RealVector columnMean = mean(columns);
        RealMatrix sum = MatrixUtils.createRealMatrix(rowMean.getDimension(), columnMean.getDimension());
        for (int i = 0; i < rows.length; i++) {
            sum = sum.add(rows[i].subtract(rowMean)
                    .mapMultiply(transform.getWc().getEntry(i))
                    .outerProduct(columns[i].subtract(columnMean)));
        }
        return sum;
    }
}
