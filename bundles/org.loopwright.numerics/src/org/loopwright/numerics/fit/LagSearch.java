package org.loopwright.numerics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.numerics.fit.LeastSquares.Minimum;

/** Looks for the best of the many minima that a dead time brings: over a grid for one input at a time, then downhill. */
final class LagSearch {
    private static final int MOST_SAMPLES = 500;
    private static final int STARTS = 3;
    private static final double LAG_RATIO = 2.5;

    private record Trial(double[] point, double cost) {}

    private final LagProblem problem;
    private final BooleanSupplier stop;

    private LagSearch(LagProblem problem, BooleanSupplier stop) {
        this.problem = problem;
        this.stop = stop;
    }

    /** The best minimum of each problem. They differ only in their past, so those of the first and the last lead to the others. */
    static List<Minimum> best(List<LagProblem> problems, BooleanSupplier stop) {
        List<double[]> leads = Stream.of(problems.get(0), problems.get(problems.size() - 1))
                .map(problem -> search(problem, stop))
                .toList();
        List<Minimum> minima = new ArrayList<>();
        for (LagProblem problem : problems) {
            LeastSquares quick = problem.thinned(MOST_SAMPLES).solver(stop);
            Minimum best = leads.stream()
                    .map(quick::from)
                    .min(Comparator.comparingDouble(Minimum::cost))
                    .orElseThrow();
            minima.add(problem.solver(stop).from(best.point()));
        }
        return minima;
    }

    private static double[] search(LagProblem whole, BooleanSupplier stop) {
        var search = new LagSearch(whole.thinned(MOST_SAMPLES), stop);
        int count = whole.inputs.size();
        double[] first = new double[count * whole.width()];
        for (int input = 0; input < count; input++) {
            first[input * whole.width()] = StrictMath.log(whole.span() / 30);
        }
        Minimum best = new Minimum(first, search.problem.residuals(first), true);
        for (int turn = 0; turn < (count == 1 ? 1 : 2 * count); turn++) {
            for (Trial start : search.starts(best.point(), turn % count)) {
                Minimum found = search.problem.solver(stop).from(start.point);
                best = found.cost() < best.cost() ? found : best;
            }
        }
        return best.point();
    }

    /** For each shape, the lowest valleys along the dead time. */
    private List<Trial> starts(double[] point, int input) {
        var others = new Basis();
        others.add(problem.constant());
        for (int other = 0; other < problem.inputs.size(); other++) {
            if (other != input) {
                others.add(problem.response(point, other));
                problem.transients(point, other).forEach(others::add);
            }
        }
        List<Trial> starts = new ArrayList<>();
        for (double shape : problem.order == 1 ? new double[] {0} : new double[] {0.15, 3}) {
            Trial[] row = alongDeadTime(point, input, shape, others);
            IntStream.range(0, row.length)
                    .filter(i -> (i == 0 || row[i].cost < row[i - 1].cost)
                            && (i + 1 == row.length || row[i].cost <= row[i + 1].cost))
                    .mapToObj(i -> row[i])
                    .sorted(Comparator.comparingDouble(Trial::cost))
                    .limit(STARTS)
                    .forEach(starts::add);
        }
        return starts;
    }

    /** The best lag at each dead time. An oscillation needs a finer grid, to be met in phase. */
    private Trial[] alongDeadTime(double[] point, int input, double shape, Basis others) {
        double[] deadTimes = deadTimes(input);
        double[] unexplained = others.rest(problem.output.values());
        Trial[] row = new Trial[deadTimes.length];
        Arrays.fill(row, new Trial(point, Double.POSITIVE_INFINITY));
        int at = input * problem.width();
        for (double sum = problem.step / 2;
                sum < 2 * problem.span();
                sum *= shape > 1 ? Math.sqrt(LAG_RATIO) : LAG_RATIO) {
            LeastSquares.check(stop);
            for (int i = 0; i < row.length; i++) {
                double[] tried = point.clone();
                System.arraycopy(
                        new double[] {StrictMath.log(sum), deadTimes[i], shape}, 0, tried, at, problem.width());
                var own = new Basis();
                others.beyond(problem.response(tried, input)).ifPresent(own::add);
                problem.transients(tried, input)
                        .forEach(column -> others.beyond(column).ifPresent(own::add));
                double[] rest = own.rest(unexplained);
                double cost = Basis.dot(rest, rest);
                row[i] = cost < row[i].cost ? new Trial(tried, cost) : row[i];
            }
        }
        return row;
    }

    /** Ever wider apart, but no wider than the input's moves as long as that is affordable. */
    private double[] deadTimes(int input) {
        double hold = problem.inputs.get(input).usualStep();
        return DoubleStream.iterate(
                        -problem.step / 2,
                        time -> time <= problem.longestDeadTime(input),
                        time -> time + Math.max(problem.step, Math.min(0.2 * time, Math.max(hold / 2, 0.04 * time))))
                .toArray();
    }
}
