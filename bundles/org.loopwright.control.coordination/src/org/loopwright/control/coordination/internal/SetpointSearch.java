package org.loopwright.control.coordination.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.loopwright.api.Memory;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;

/**
 * One pass a sample of a trust-region search for the agents' set points. It tries the corners, edges and centre of a box,
 * fits a quadratic to their costs, and tries that fit's least point on a lattice too.
 */
final class SetpointSearch {
    static final int MOST_DIMENSIONS = 4;

    private static final int LATTICE = 11;
    private static final Range RADII = new Range(0.02, 1);
    private static final double FIRST_RADIUS = 0.25;

    private final double[] widths;
    private final int[] free;

    /** In units of the box's half-widths. The centre is the first, so that it wins ties. */
    private final List<double[]> grid;

    private final List<double[]> lattice;
    private final RealMatrix fit;
    private final RealMatrix latticeTerms;
    private double[] centre = {};
    private double radius;

    /** @param widths for each output, the largest half-width; 0 for one that stays at the operator's value */
    SetpointSearch(double[] widths) {
        this.widths = widths;
        free = IntStream.range(0, widths.length).filter(i -> widths[i] > 0).toArray();
        if (free.length == 0 || free.length > MOST_DIMENSIONS) {
            throw new InputException("The search takes 1 to " + MOST_DIMENSIONS
                    + " set points. Give that many outputs a width, or choose another scheme.");
        }
        grid = points(free.length, new double[] {0, -1, 1});
        lattice = points(
                free.length,
                IntStream.range(0, LATTICE)
                        .mapToDouble(k -> (2.0 * k - (LATTICE - 1)) / (LATTICE - 1))
                        .toArray());
        fit = new QRDecomposition(terms(grid)).getSolver().getInverse();
        latticeTerms = terms(lattice);
    }

    private static List<double[]> points(int dimensions, double[] levels) {
        List<double[]> points = List.of(new double[0]);
        for (int d = 0; d < dimensions; d++) {
            points = points.stream()
                    .flatMap(point -> Arrays.stream(levels)
                            .mapToObj(level -> DoubleStream.concat(Arrays.stream(point), DoubleStream.of(level))
                                    .toArray()))
                    .toList();
        }
        return points;
    }

    /** For each point, the terms of a full quadratic. */
    private static RealMatrix terms(List<double[]> points) {
        return MatrixUtils.createRealMatrix(points.stream()
                .map(point -> DoubleStream.concat(DoubleStream.of(1), Arrays.stream(point))
                        .toArray())
                .map(p -> IntStream.range(0, p.length)
                        .boxed()
                        .flatMapToDouble(i -> IntStream.range(i, p.length).mapToDouble(j -> p[i] * p[j]))
                        .toArray())
                .toArray(double[][]::new));
    }

    void restart(double[] at) {
        centre = at.clone();
        radius = FIRST_RADIUS;
    }

    void remember(Map<String, double[]> memory) {
        if (centre.length > 0) {
            Memory.put(memory, "targets", centre);
            Memory.put(memory, "radius", radius);
        }
    }

    /** Returns false if the memory has no search to go on from. */
    boolean recall(Map<String, double[]> memory) {
        Optional<double[]> targets = Memory.values(memory, "targets", widths.length);
        double reach = Memory.number(memory, "radius");
        if (targets.isEmpty() || !RADII.contains(reach)) {
            return false;
        }
        centre = targets.get();
        radius = reach;
        return true;
    }

    /** Returns the best answer, which is not coherent only if none was. */
    FixedPoint.Answer step(double[] wanted, Function<List<double[]>, List<FixedPoint.Answer>> evaluate) {
        List<double[]> tried = new ArrayList<>(grid);
        List<FixedPoint.Answer> answers = new ArrayList<>(evaluate.apply(
                grid.stream().map(point -> setpoints(point, wanted)).toList()));
        if (answers.stream().allMatch(FixedPoint.Answer::isCoherent)) {
            RealVector fitted = latticeTerms.operate(fit.operate(new ArrayRealVector(
                    answers.stream().mapToDouble(FixedPoint.Answer::cost).toArray())));
            double[] least = lattice.get(Math.max(0, fitted.getMinIndex()));
            tried.add(least);
            answers.addAll(evaluate.apply(List.<double[]>of(setpoints(least, wanted))));
        }
        int best = 0;
        for (int i = 1; i < answers.size(); i++) {
            best = answers.get(i).isCoherent()
                            && !(answers.get(i).cost() >= answers.get(best).cost())
                    ? i
                    : best;
        }
        centre = answers.get(best).setpoints();
        radius = RADII.clamp(
                radius * (Arrays.stream(tried.get(best)).anyMatch(offset -> Math.abs(offset) == 1) ? 1.5 : 0.5));
        return answers.get(best);
    }

    private double[] setpoints(double[] offsets, double[] wanted) {
        double[] setpoints = wanted.clone();
        for (int d = 0; d < free.length; d++) {
            setpoints[free[d]] = centre[free[d]] + radius * widths[free[d]] * offsets[d];
        }
        return setpoints;
    }
}
