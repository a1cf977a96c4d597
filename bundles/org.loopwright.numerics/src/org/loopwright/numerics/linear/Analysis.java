package org.loopwright.numerics.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/** What a continuous linear system is like. Its states should be scaled to order 1. Time is in seconds. */
public final class Analysis {
    /** Below this share of the matrix, a pole or a new direction is rounding error. */
    private static final double NEGLIGIBLE = 1e-11;

    private static final double NEW_DIRECTION = 1e-9;

    /** A gain matrix whose scaled condition is worse than this counts as singular. */
    private static final double SINGULAR = 1e8;

    /** One of a complex pair has the positive imaginary part, and the other the negative. */
    public record Pole(double real, double imaginary) {
        /** Infinite on the imaginary axis, and negative for a mode that grows. */
        public double timeConstant() {
            return real == 0 ? Double.POSITIVE_INFINITY : -1 / real;
        }

        public double magnitude() {
            return Math.hypot(real, imaginary);
        }
    }

    private final StateSpace system;
    private final List<Pole> poles;

    public Analysis(StateSpace system) {
        this.system = system;
        poles = poles(system.a());
    }

    private static List<Pole> poles(RealMatrix a) {
        double norm = a.getNorm1();
        if (norm == 0) {
            return Collections.nCopies(a.getRowDimension(), new Pole(0, 0));
        }
        DoubleUnaryOperator restore = part -> Math.abs(part) < NEGLIGIBLE ? 0 : part * norm;
        Complex[] values = new EigenDecompositionNonSymmetric(a.scalarMultiply(1 / norm), 1e-15).getEigenvalues();
        return Arrays.stream(values)
                .map(value ->
                        new Pole(restore.applyAsDouble(value.getReal()), restore.applyAsDouble(value.getImaginary())))
                .sorted(Comparator.comparingDouble(Pole::real)
                        .thenComparingDouble(Pole::imaginary)
                        .reversed())
                .toList();
    }

    /** The slowest, or the most unstable, first. */
    public List<Pole> poles() {
        return poles;
    }

    public boolean isStable() {
        return poles.get(0).real < 0;
    }

    /** The steady change of each output per change of each input; infinite where the output integrates the input. */
    public double[][] gains() {
        if (poles.stream().allMatch(pole -> pole.magnitude() > 0)) {
            return transfer(0);
        }
        // A mode at zero may be an integrator, or only a conserved amount. Approaching zero tells them apart.
        double s = 1e-4
                * poles.stream()
                        .mapToDouble(Pole::magnitude)
                        .filter(size -> size > 0)
                        .min()
                        .orElse(1);
        double[][] far = transfer(2 * s);
        double[][] gains = transfer(s);
        for (int i = 0; i < gains.length; i++) {
            for (int j = 0; j < gains[i].length; j++) {
                boolean grows = Math.abs(gains[i][j]) > 1.5 * Math.abs(far[i][j]);
                gains[i][j] =
                        grows ? Math.copySign(Double.POSITIVE_INFINITY, gains[i][j]) : 2 * gains[i][j] - far[i][j];
            }
        }
        return gains;
    }

    private double[][] transfer(double s) {
        RealMatrix shifted = MatrixUtils.createRealIdentityMatrix(system.states())
                .scalarMultiply(s)
                .subtract(system.a());
        return system.c()
                .multiply(new LUDecomposition(shifted, 0).getSolver().solve(system.b()))
                .add(system.d())
                .getData();
    }

    /** Bristol's relative gain array. Empty unless the gains are square, finite and regular. */
    public Optional<double[][]> relativeGains() {
        RealMatrix scaled = MatrixUtils.createRealMatrix(gains());
        // The array does not depend on the units, and neither should the test for singularity.
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < scaled.getRowDimension(); i++) {
                scaled.setRowVector(
                        i,
                        scaled.getRowVector(i).mapDivide(scaled.getRowVector(i).getLInfNorm()));
            }
            scaled = scaled.transpose();
        }
        if (!scaled.isSquare()
                || !Double.isFinite(scaled.getFrobeniusNorm())
                || !(new SingularValueDecomposition(scaled).getConditionNumber() < SINGULAR)) {
            return Optional.empty();
        }
        double[][] array = scaled.getData();
        RealMatrix inverse = MatrixUtils.inverse(scaled);
        for (int i = 0; i < array.length; i++) {
            for (int j = 0; j < array.length; j++) {
                array[i][j] *= inverse.getEntry(j, i);
            }
        }
        return Optional.of(array);
    }

    /** How many independent directions of the state the inputs can reach. */
    public int controllable() {
        return reachable(system.a(), system.b());
    }

    /** How many independent directions of the state show in the outputs. */
    public int observable() {
        return reachable(system.a().transpose(), system.c().transpose());
    }

    /** Builds an orthonormal basis step by step; the rank of [B, AB, ...] itself is lost in rounding for stiff systems. */
    private static int reachable(RealMatrix a, RealMatrix b) {
        List<RealVector> basis = new ArrayList<>();
        for (int j = 0; j < b.getColumnDimension(); j++) {
            extend(basis, b.getColumnVector(j), b.getColumnVector(j).getNorm());
        }
        for (int next = 0; next < basis.size() && basis.size() < a.getRowDimension(); next++) {
            extend(basis, a.operate(basis.get(next)), a.getNorm1());
        }
        return basis.size();
    }

    private static void extend(List<RealVector> basis, RealVector candidate, double size) {
        RealVector rest = candidate;
        for (int pass = 0; pass < 2; pass++) {
            for (RealVector known : basis) {
                rest = rest.combine(1, -rest.dotProduct(known), known);
            }
        }
        if (rest.getNorm() > NEW_DIRECTION * size) {
            basis.add(rest.unitVector());
        }
    }

    /**
     * The time in seconds after which every step response has done nine tenths of all it ever does; for a system that
     * does not settle, a few times its slowest finite time scale. Slow modes that hardly show do not count.
     */
    public double responseTime() {
        double fastest = poles.stream().mapToDouble(Pole::magnitude).max().orElse(0);
        double slowest = poles.stream()
                .mapToDouble(Pole::magnitude)
                .filter(size -> size > 0)
                .min()
                .orElse(0);
        double[][] gains = gains();
        if (poles.get(0).real > 0
                || !Arrays.stream(gains).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            return slowest == 0
                    ? 100
                    : 3 / (poles.get(0).real > 0 ? poles.get(0).magnitude() : slowest);
        }
        double time = fastest == 0 ? 100 : 1 / fastest;
        while (time * slowest < 100
                && fastest > 0
                && !hasSettled(system.discretized(time).stepResponse(2), gains)) {
            time *= Math.sqrt(2);
        }
        return time;
    }

    private static boolean hasSettled(List<RealMatrix> response, double[][] gains) {
        for (int i = 0; i < gains.length; i++) {
            for (int j = 0; j < gains[i].length; j++) {
                double size =
                        Math.max(Math.abs(gains[i][j]), Math.abs(response.get(1).getEntry(i, j)));
                for (int k = 1; k <= 2; k++) {
                    if (gains[i][j] != 0 && Math.abs(response.get(k).getEntry(i, j) - gains[i][j]) > 0.1 * size) {
                        return false;
                    }
                }
            }
        }
        return true;
    }
}
