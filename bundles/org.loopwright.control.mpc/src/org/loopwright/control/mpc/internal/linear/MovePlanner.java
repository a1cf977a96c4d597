package org.loopwright.control.mpc.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.loopwright.base.Range;
import org.loopwright.numerics.optimize.DenseQp;

/**
 * The QP over the moves, each divided by its scale. If the output limits cannot all be kept, those of each rank in turn
 * are widened as little as the ranks before allow.
 */
final class MovePlanner {
    /** Makes the Hessian definite, relative to its largest entry, where weights are zero. */
    private static final double REGULARITY = 1e-10;

    /** A limit is widened by this much more than needed, in scaled units, so that rounding cannot close the gap again. */
    private static final double MARGIN = 1e-8;

    /** @param outputs the expected deviations, by sample and output */
    record Plan(DenseQp.Status status, int iterations, double[] moves, double[][] outputs, List<String> limits) {}

    /** The row of one output at one sample. */
    private record Soft(int row, int sample, int output, int rank) {}

    private final Design design;
    private final int moves;
    private final int horizon;
    private final int size;

    /** How each scaled output at each sample depends on the scaled moves. */
    private final double[][][] effect;

    private final double[][] hessian;
    private final double[][] rows;
    private final List<Soft> softs = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final DenseQp solver;
    private BooleanSupplier expired = () -> false;
    private int iterations;

    MovePlanner(Design design) {
        this.design = design;
        moves = design.moves();
        horizon = design.horizon();
        List<Design.Move> decisions = design.decisions();
        size = moves * decisions.size();
        effect = new double[horizon][design.outputs().size()][size];
        hessian = new double[size][size];
        List<double[]> constraints = new ArrayList<>();
        for (int v = 0; v < size; v++) {
            Design.Move decision = decisions.get(v / moves);
            hessian[v][v] = 2 * decision.weight();
            names.add(decision.port().name() + ".move");
            double[] total = new double[size];
            Arrays.fill(total, v - v % moves, v + 1, 1);
            constraints.add(total);
        }
        IntStream.range(0, size)
                .forEach(v -> names.add(decisions.get(v / moves).port().name()));
        for (int k = 0; k < horizon; k++) {
            for (int i = 0; i < design.outputs().size(); i++) {
                Design.Output output = design.outputs().get(i);
                addEffect(k, i);
                if (!output.limits().equals(Range.ALL)) {
                    softs.add(new Soft(size + constraints.size(), k, i, output.rank()));
                    constraints.add(effect[k][i]);
                    names.add(output.name());
                }
            }
        }
        double largest =
                IntStream.range(0, size).mapToDouble(v -> hessian[v][v]).max().orElse(0);
        IntStream.range(0, size).forEach(v -> hessian[v][v] += REGULARITY * (largest > 0 ? largest : 1));
        rows = constraints.toArray(double[][]::new);
        solver = new DenseQp(size, rows.length);
    }

    private void addEffect(int sample, int index) {
        Design.Output output = design.outputs().get(index);
        double[] row = effect[sample][index];
        for (int v = 0; v < size; v++) {
            Design.Move decision = design.decisions().get(v / moves);
            int age = sample + 1 - v % moves;
            row[v] = age < 1
                    ? 0
                    : design.response().get(age).getEntry(index, decision.column()) * decision.scale() / output.scale();
        }
        for (int v = 0; v < size; v++) {
            for (int w = 0; w < size; w++) {
                hessian[v][w] += 2 * output.weight() * (row[v] * row[w]);
            }
        }
    }

    /**
     * @param free the outputs without moves, by sample and output, and {@code wanted} their set points: both deviations
     * @return the limits named are those in conflict, or else those that are active
     */
    Plan plan(double[] applied, double[][] free, double[][] wanted, BooleanSupplier timeIsUp) {
        expired = timeIsUp;
        double[] lower = new double[size + rows.length];
        double[] upper = new double[lower.length];
        for (int v = 0; v < size; v++) {
            Design.Move decision = design.decisions().get(v / moves);
            lower[v] = decision.step().min() / decision.scale();
            upper[v] = decision.step().max() / decision.scale();
            lower[size + v] = (decision.port().range().min() - applied[v / moves]) / decision.scale();
            upper[size + v] = (decision.port().range().max() - applied[v / moves]) / decision.scale();
        }
        for (Soft soft : softs) {
            Design.Output output = design.outputs().get(soft.output);
            double drift = output.nominal() + free[soft.sample][soft.output];
            lower[soft.row] = (output.limits().min() - drift) / output.scale();
            upper[soft.row] = (output.limits().max() - drift) / output.scale();
        }
        double[] gradient = gradient(free, wanted);
        iterations = 0;
        DenseQp.Status status = solve(solver, hessian, gradient, rows, lower, upper);
        if (status == DenseQp.Status.INFEASIBLE && !softs.isEmpty()) {
            for (int rank :
                    softs.stream().mapToInt(Soft::rank).distinct().sorted().toArray()) {
                widen(rank, lower, upper);
            }
            status = solve(solver, hessian, gradient, rows, lower, upper);
        }
        if (status != DenseQp.Status.SOLVED) {
            int[] conflict = status == DenseQp.Status.INFEASIBLE ? solver.conflict() : new int[0];
            return new Plan(
                    status,
                    iterations,
                    new double[0],
                    free,
                    Arrays.stream(conflict).mapToObj(this::either).distinct().toList());
        }
        return solved(free);
    }

    private Plan solved(double[][] free) {
        double[] x = solver.solution();
        double[][] outputs = new double[horizon][design.outputs().size()];
        for (int k = 0; k < horizon; k++) {
            for (int i = 0; i < outputs[k].length; i++) {
                outputs[k][i] = free[k][i] + design.outputs().get(i).scale() * dot(effect[k][i], x);
            }
        }
        double[] multipliers = solver.multipliers();
        List<String> active = IntStream.range(0, multipliers.length)
                .filter(limit -> multipliers[limit] != 0)
                .mapToObj(limit -> side(limit, multipliers[limit] > 0))
                .distinct()
                .toList();
        double[] planned = IntStream.range(0, size)
                .mapToDouble(v -> x[v] * design.decisions().get(v / moves).scale())
                .toArray();
        return new Plan(DenseQp.Status.SOLVED, iterations, planned, outputs, active);
    }

    private String side(int limit, boolean low) {
        if (limit < size) {
            return names.get(limit).replace(".move", low ? ".minMove" : ".maxMove");
        }
        return names.get(limit) + (limit < 2 * size ? low ? ".min" : ".max" : low ? ".low" : ".high");
    }

    private String either(int limit) {
        return limit < size ? "the moves of " + names.get(size + limit) : "the range of " + names.get(limit);
    }

    private double[] gradient(double[][] free, double[][] wanted) {
        double[] gradient = new double[size];
        for (int k = 0; k < horizon; k++) {
            for (int i = 0; i < free[k].length; i++) {
                Design.Output output = design.outputs().get(i);
                double pull = 2 * output.weight() * (free[k][i] - wanted[k][i]) / output.scale();
                for (int v = 0; v < size; v++) {
                    gradient[v] += pull * effect[k][i][v];
                }
            }
        }
        return gradient;
    }

    /** Minimises the squared excesses of one rank, ignoring later ranks, and moves its limits out by them. */
    private void widen(int rank, double[] lower, double[] upper) {
        List<Soft> own = softs.stream().filter(soft -> soft.rank == rank).toList();
        int wide = size + own.size();
        double[][] curvature = new double[wide][wide];
        IntStream.range(0, wide).forEach(v -> curvature[v][v] = v < size ? MARGIN : 1);
        double[][] wideRows =
                Arrays.stream(rows).map(row -> Arrays.copyOf(row, wide)).toArray(double[][]::new);
        IntStream.range(0, own.size()).forEach(s -> wideRows[own.get(s).row - size][size + s] = -1);
        BiFunction<double[], Double, double[]> bounds = (narrow, none) -> {
            double[] all = new double[wide + rows.length];
            Arrays.fill(all, none);
            System.arraycopy(narrow, 0, all, 0, size);
            System.arraycopy(narrow, size, all, wide, rows.length);
            softs.stream().filter(soft -> soft.rank > rank).forEach(soft -> all[soft.row + own.size()] = none);
            return all;
        };
        DenseQp relaxed = new DenseQp(wide, rows.length);
        DenseQp.Status status = solve(
                relaxed,
                curvature,
                new double[wide],
                wideRows,
                bounds.apply(lower, Double.NEGATIVE_INFINITY),
                bounds.apply(upper, Double.POSITIVE_INFINITY));
        for (Soft soft : own) {
            // If even this fails, the decisions' own limits conflict; the last solve then names only those.
            double reached =
                    status == DenseQp.Status.SOLVED ? dot(rows[soft.row - size], relaxed.solution()) : Double.NaN;
            lower[soft.row] =
                    Double.isNaN(reached) ? Double.NEGATIVE_INFINITY : Math.min(lower[soft.row], reached - MARGIN);
            upper[soft.row] =
                    Double.isNaN(reached) ? Double.POSITIVE_INFINITY : Math.max(upper[soft.row], reached + MARGIN);
        }
    }

    private DenseQp.Status solve(DenseQp qp, double[][] h, double[] g, double[][] a, double[] lower, double[] upper) {
        qp.giveUpWhen(expired);
        DenseQp.Status status = qp.solve(h, g, a, lower, upper);
        iterations += 1 + qp.iterations(); // The unconstrained minimum is the first.
        return status;
    }

    private static double dot(double[] row, double[] x) {
        double sum = 0;
        for (int v = 0; v < row.length; v++) {
            sum += row[v] * x[v];
        }
        return sum;
    }
}
