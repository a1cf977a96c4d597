package org.loopwright.study.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.hipparchus.random.MersenneTwister;
import org.hipparchus.util.FastMath;
import org.loopwright.study.Case;
import org.loopwright.study.Outcome;

/**
 * Looks for the least cost by CMA-ES, a generation of runs at a time. Hipparchus asks for one value after another, though a
 * generation's points do not depend on each other. So it is started anew for each generation, given the values so far, and
 * stopped once it has named all points of the next.
 */
public final class Search {
    /** Each start repeats all earlier generations. */
    public static final int MOST_RUNS = 5000;

    private static final double FIRST_STEP = 0.3;

    /** Above any cost, once that has been through asinh. */
    private static final double FAILURE = 2000;

    /** Ends a start. */
    private static final class Named extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Named() {
            super("", null, false, false);
        }
    }

    private final List<Factor> factors;
    private final long seed;
    private final int dimension;
    private final int generation;

    public Search(List<Factor> factors, long seed) {
        this.factors = factors;
        this.seed = seed;
        dimension = Math.max(2, factors.size());
        generation = 2 * (int) Math.ceil(2.5 + 1.5 * StrictMath.log(dimension));
    }

    /**
     * Lower is better: first by whether the run ended and how many requirements failed, and then by cost, or by how far they
     * failed.
     */
    public static double rank(Outcome outcome) {
        if (!outcome.completed() || Double.isNaN(outcome.cost())) {
            return FAILURE * FAILURE;
        }
        double size = outcome.passed()
                ? outcome.cost()
                : -Arrays.stream(outcome.margins()).filter(margin -> margin < 0).sum();
        return FAILURE * outcome.broken() + FastMath.asinh(Math.max(-1e150, Math.min(1e150, size)));
    }

    /**
     * @param earlier the outcomes of all that it has named so far, in order
     * @param number that of the first new run
     * @return empty once it has converged
     */
    public List<Case> next(List<Outcome> earlier, int number) {
        List<Case> named = new ArrayList<>();
        int wanted = earlier.isEmpty() ? generation + 1 : generation;
        AtomicInteger asked = new AtomicInteger();
        ObjectiveFunction function = new ObjectiveFunction(point -> {
            int index = asked.getAndIncrement();
            if (index < earlier.size()) {
                return rank(earlier.get(index));
            }
            named.add(run(number + named.size(), Objects.requireNonNull(point)));
            if (named.size() == wanted) {
                throw new Named();
            }
            return 0;
        });
        try {
            new CMAESOptimizer(MOST_RUNS, 0, true, 0, 0, new MersenneTwister(seed), false, null)
                    .optimize(
                            MaxEval.unlimited(),
                            function,
                            GoalType.MINIMIZE,
                            new InitialGuess(filled(0.5)),
                            SimpleBounds.unbounded(dimension),
                            new CMAESOptimizer.Sigma(filled(FIRST_STEP)),
                            new CMAESOptimizer.PopulationSize(generation));
            return List.of();
        } catch (Named e) {
            return named.stream().map(Case::cells).distinct().count() == 1 ? List.of() : named;
        }
    }

    private double[] filled(double value) {
        return DoubleStream.generate(() -> value).limit(dimension).toArray();
    }

    /** A point outside the ranges is mirrored back in, which keeps the cost continuous. */
    private Case run(int number, double[] point) {
        return Factor.run(
                number,
                factors,
                IntStream.range(0, factors.size())
                        .mapToObj(i -> factors.get(i).law().across(Math.abs(Math.IEEEremainder(point[i], 2))))
                        .toList());
    }
}
