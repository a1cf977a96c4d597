package org.loopwright.numerics.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** dx/dt = A x + B u, or x+ = A x + B u once discretised, and y = C x + D u. No dimension is zero. */
public record StateSpace(RealMatrix a, RealMatrix b, RealMatrix c, RealMatrix d) {
    /** Hipparchus's matrix exponential is accurate up to this norm. */
    private static final double EXPONENTIAL_NORM = 1e3;

    public int states() {
        return a.getRowDimension();
    }

    public int inputs() {
        return b.getColumnDimension();
    }

    public int outputs() {
        return c.getRowDimension();
    }

    /** Exact for inputs that are held over the period. */
    public StateSpace discretized(double period) {
        int n = states();
        RealMatrix joint = MatrixUtils.createRealMatrix(n + inputs(), n + inputs());
        joint.setSubMatrix(a.scalarMultiply(period).getData(), 0, 0);
        joint.setSubMatrix(b.scalarMultiply(period).getData(), 0, n);
        int squarings = Math.max(0, Math.min(200, Math.getExponent(joint.getNorm1() / EXPONENTIAL_NORM)));
        RealMatrix exponential = MatrixUtils.matrixExponential(joint.scalarMultiply(Math.scalb(1.0, -squarings)));
        for (int i = 0; i < squarings; i++) {
            exponential = exponential.multiply(exponential);
        }
        return new StateSpace(
                exponential.getSubMatrix(0, n - 1, 0, n - 1),
                exponential.getSubMatrix(0, n - 1, n, n + inputs() - 1),
                c,
                d);
    }

    /** Of a discretised system: for each sample from 0 to {@code count}, each output after a unit step of each input. */
    public List<RealMatrix> stepResponse(int count) {
        List<RealMatrix> response = new ArrayList<>(List.of(d));
        RealMatrix state = b;
        for (int k = 1; k <= count; k++) {
            response.add(c.multiply(state).add(d));
            state = a.multiply(state).add(b);
        }
        return response;
    }

    public boolean isFinite() {
        return Stream.of(a, b, c, d).allMatch(matrix -> Double.isFinite(matrix.getFrobeniusNorm()));
    }
}
