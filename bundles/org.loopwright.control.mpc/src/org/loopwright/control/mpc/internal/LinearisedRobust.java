package org.loopwright.control.mpc.internal;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.loopwright.base.InputException;
import org.loopwright.equations.model.Uncertain;
import org.loopwright.numerics.optimize.Solution;

/**
 * Benattia, Tebbani and Dumur's linearised robust law. Around the reference plan, the weighted errors are r + A z + C d for
 * a change z of the plan and an error d of the parameters. It finds the z whose worst |r + A z + C d|^2 over a ball of d is
 * least, and clips the result to the decisions' limits.
 *
 * <p>With N spanning what A cannot reach, s the eigenvalues of N'C C'N, and b = N'r along its eigenvectors, the dual cost is
 * sum(b^2 / (1 - s / lambda)) + lambda radius^2. It is convex, and is minimised over all lambda from the largest eigenvalue of
 * C C' on. Unlike the form with (I - C C' / lambda)^-1, this stays finite at that end, where the optimum usually lies.
 */
final class LinearisedRobust implements Law {
    /** Below this eigenvalue the parameters have no effect, and the answer is that of least squares. */
    private static final double NO_EFFECT = 1e-12;

    private static final int BISECTIONS = 100;

    private final HorizonProblem problem;
    private final int moves;
    private final double[] stretch;
    private final double radius;

    /** @param scaled whether the ball is drawn round the box after each parameter has been divided by its uncertainty */
    LinearisedRobust(HorizonProblem problem, Formulation formulation, boolean scaled) {
        if (formulation.goals().stream().anyMatch(goal -> goal.kind() != Goal.Kind.SQUARE)) {
            throw new InputException(
                    "The linearised robust law takes only square costs, and no limits but those of its decisions."
                            + " Remove the other rows, or use min-max.");
        }
        this.problem = problem;
        moves = formulation.moves();
        List<Uncertain> uncertain = formulation.uncertain();
        stretch = uncertain.stream()
                .mapToDouble(parameter -> scaled ? parameter.radius() : 1)
                .toArray();
        radius = Math.sqrt(uncertain.stream()
                .mapToDouble(parameter -> scaled ? 1 : parameter.radius() * parameter.radius())
                .sum());
    }

    @Override
    public String method() {
        return "linearised robust least squares";
    }

    @Override
    public Solution solve(Situation nominal, double[] x, BooleanSupplier expired) {
        problem.pose(nominal);
        RealMatrix all = MatrixUtils.createRealMatrix(problem.errors(x));
        int count = all.getRowDimension();
        if (!Double.isFinite(all.getFrobeniusNorm())) {
            return new Solution(Solution.Status.NOT_FINITE, 1, Double.NaN, new int[0]);
        }
        RealMatrix a = all.getSubMatrix(0, count - 1, 0, moves - 1);
        RealMatrix c = all.getSubMatrix(0, count - 1, moves, moves + stretch.length - 1)
                .multiply(MatrixUtils.createRealDiagonalMatrix(stretch));
        RealVector r = all.getColumnVector(moves + stretch.length);
        QRDecomposition reach = new QRDecomposition(a, 1e-12 * a.getNorm1());
        if (count < moves || !reach.getSolver().isNonSingular()) {
            return new Solution(Solution.Status.UNBOUNDED, 1, Double.NaN, new int[0]);
        }
        double least = Math.pow(new SingularValueDecomposition(c).getNorm(), 2);
        // The worst parameter error adds this to the errors, and the plan answers it.
        RealVector worst = least < NO_EFFECT || count == moves
                ? new ArrayRealVector(count)
                : worstEffect(reach.getQ().getSubMatrix(0, count - 1, moves, count - 1), c, r, least);
        RealVector change = reach.getSolver().solve(r.add(worst));
        for (int j = 0; j < moves; j++) {
            x[j] = Math.max(problem.lower()[j], Math.min(problem.upper()[j], x[j] - change.getEntry(j)));
        }
        return new Solution(
                Solution.Status.SOLVED,
                1,
                Math.pow(r.add(worst).subtract(a.operate(change)).getNorm(), 2),
                new int[0]);
    }

    private RealVector worstEffect(RealMatrix unreached, RealMatrix c, RealVector r, double least) {
        SingularValueDecomposition seen =
                new SingularValueDecomposition(unreached.transpose().multiply(c));
        double[] sigma = seen.getSingularValues();
        RealVector b = seen.getUT().operate(unreached.transpose().operate(r));
        // The parameter error that belongs to a lambda; the dual cost falls while it is longer than the radius.
        Function<Double, RealVector> error = lambda -> new ArrayRealVector(IntStream.range(0, sigma.length)
                .mapToDouble(i -> sigma[i] * b.getEntry(i) / (lambda - sigma[i] * sigma[i]))
                .toArray());
        double low = least * (1 + 1e-8);
        double high = low + Math.sqrt(least) * b.getNorm() / radius;
        for (int i = 0;
                i < BISECTIONS && high - low > 1e-12 * low && error.apply(low).getNorm() > radius;
                i++) {
            double middle = (low + high) / 2;
            if (error.apply(middle).getNorm() > radius) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return c.operate(seen.getV().operate(error.apply(low)));
    }
}
