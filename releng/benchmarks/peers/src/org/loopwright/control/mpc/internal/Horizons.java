package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.numerics.optimize.Solution;
import org.loopwright.peers.Excerpts;
import org.loopwright.peers.Inside;

/** The problems that a loop's one nonlinear MPC solves during a run, which can then be solved again. */
public final class Horizons {
    /** One problem, with the start that the controller gave its solver. */
    public static final class Sample {
        final Situation situation;
        final double[] lower;
        final double[] upper;
        final double[] start;
        private final int stretch;

        private Sample(int stretch, Situation situation, HorizonProblem problem, double[] start) {
            this.stretch = stretch;
            this.situation = situation;
            this.start = start.clone();
            lower = Arrays.copyOf(problem.lower(), start.length);
            upper = Arrays.copyOf(problem.upper(), start.length);
        }

        public int stretch() {
            return stretch;
        }

        public double[] start() {
            return start.clone();
        }

        /** The variables that their limits leave no choice, such as the modes. */
        public Map<Integer, Double> fixed() {
            return IntStream.range(0, start.length)
                    .filter(i -> lower[i] == upper[i])
                    .boxed()
                    .collect(Collectors.toMap(i -> i, i -> lower[i]));
        }
    }

    /** @param violation the largest, in the unit of its limit */
    public record Quality(double cost, double violation) {}

    final Formulation formulation;
    final Shooting shooting;
    private final HorizonProblem problem;
    private final Law law;
    private final List<Sample> samples = new ArrayList<>();

    /** Listens from now on. */
    public Horizons(Object simulation, Excerpts excerpts) {
        List<Mpc> nonlinear = Inside.all(simulation, Mpc.class).stream()
                .filter(mpc -> !Inside.get(mpc, HorizonProblem.class).isQuadratic())
                .toList();
        if (nonlinear.size() != 1) {
            throw new IllegalStateException("The loop has " + nonlinear.size() + " nonlinear MPCs");
        }
        Mpc mpc = nonlinear.get(0);
        formulation = Inside.get(mpc, Formulation.class);
        shooting = Inside.get(mpc, Shooting.class);
        problem = Inside.get(mpc, HorizonProblem.class);
        law = Inside.get(mpc, Law.class);
        Inside.set(mpc, Law.class, new Law() {
            @Override
            public String method() {
                return law.method();
            }

            @Override
            public Solution solve(Situation situation, double[] x, BooleanSupplier expired) {
                if (excerpts.at(situation.time()) >= 0) {
                    samples.add(new Sample(excerpts.at(situation.time()), situation, problem, x));
                }
                return law.solve(situation, x, expired);
            }

            @Override
            public void reset() {
                law.reset();
            }
        });
    }

    public List<Sample> samples() {
        return samples;
    }

    /** Solves as the controller did, from {@code x}, and leaves the answer there. */
    public Solution solve(Sample sample, double[] x) {
        for (int i = 0; i < x.length; i++) {
            problem.limit(i, sample.lower[i], sample.upper[i]);
        }
        shooting.coarsen();
        return law.solve(sample.situation, x, () -> false);
    }

    /** Judges anybody's answer by the controller's own prediction. */
    public Quality judge(Sample sample, double[] x) {
        double[] margins = new double[problem.constraints()];
        shooting.coarsen();
        problem.pose(sample.situation);
        double cost = problem.evaluate(x, margins);
        DoubleStream outside =
                IntStream.range(0, x.length).mapToDouble(i -> Math.max(sample.lower[i] - x[i], x[i] - sample.upper[i]));
        return new Quality(
                cost,
                DoubleStream.concat(outside, Arrays.stream(margins).map(margin -> -margin))
                        .reduce(0, Math::max));
    }

    /** The states at each point of the prediction under a plan. */
    List<double[]> path(Sample sample, double[] x) {
        List<double[]> path = new ArrayList<>();
        shooting.coarsen();
        shooting.begin(sample.situation, false);
        for (int step = 0; step < formulation.grid().steps(); step++) {
            shooting.enter(step, sample.situation, x);
            shooting.cross(
                    step,
                    sample.situation,
                    () -> path.add(Arrays.copyOf(shooting.point(), sample.situation.state().length)));
        }
        return path;
    }
}
