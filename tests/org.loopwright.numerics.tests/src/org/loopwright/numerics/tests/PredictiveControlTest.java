package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.numerics.tests.Program.NONE;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.numerics.optimize.Solution;
import org.loopwright.numerics.optimize.Sqp;

/** The solver in its usual work: a nonlinear controller, started at each sample from its last answer. */
class PredictiveControlTest {
    private static final int HORIZON = 5;
    private static final int SLACK = 2 * HORIZON;

    private double concentration = 0.5;
    private double temperature;
    private double setpoint;

    /** An exothermic stirred tank, moved by feed and cooling. Returns concentration and temperature. */
    private Gradient[] predict(Gradient[] moves, int steps) {
        Gradient c = moves[0].newInstance(concentration);
        Gradient t = moves[0].newInstance(temperature);
        for (int k = 0; k < steps; k++) {
            Gradient reaction = c.multiply(t.exp()).multiply(0.1);
            c = c.add(c.negate().add(1).multiply(moves[2 * k]).multiply(0.3)).subtract(reaction);
            t = t.add(reaction.multiply(2))
                    .subtract(t.add(1).multiply(moves[2 * k + 1]).multiply(0.4));
        }
        return new Gradient[] {c, t};
    }

    private Program controller(double slackWeight) {
        var program = new Program(SLACK + 1).limit(SLACK, 0, NONE).residual(x -> x[SLACK].multiply(slackWeight));
        IntStream.range(0, HORIZON)
                .forEach(k -> program.limit(2 * k, 0.1, 1)
                        .limit(2 * k + 1, 0, 1)
                        .residual(x -> predict(x, k + 1)[0].subtract(setpoint))
                        .residual(x -> x[2 * k].subtract(0.5).multiply(0.1))
                        .residual(x -> x[2 * k + 1].subtract(0.3).multiply(0.03))
                        .row(-NONE, x -> predict(x, k + 1)[1].subtract(x[SLACK]), 0.3));
        return program;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 30, 1e4})
    void gaussNewtonAndBfgsAgreeAtEverySample(double slackWeight) {
        var fast = new Sqp(controller(slackWeight).gaussNewton(true), 50, 1e-6);
        var plain = new Sqp(controller(slackWeight), 300, 1e-6);
        var random = new Random(1);
        double[] moves = new double[SLACK + 1];
        int iterations = 0;
        int samples = 100;
        for (int sample = 0; sample < samples; sample++) {
            setpoint = sample % 10 == 0 ? random.nextDouble() : setpoint;
            Solution expected = plain.solve(moves.clone());
            Solution solution = fast.solve(moves);
            assertEquals(Solution.Status.SOLVED, expected.status(), "BFGS, sample " + sample);
            assertEquals(Solution.Status.SOLVED, solution.status(), "sample " + sample);
            assertEquals(expected.cost(), solution.cost(), 1e-7 * (1 + expected.cost()), "sample " + sample);
            iterations += solution.iterations();
            Gradient[] next = predict(
                    Arrays.stream(moves).mapToObj(move -> new Gradient(move)).toArray(Gradient[]::new), 1);
            concentration = next[0].getValue();
            temperature = next[1].getValue() + (sample % 25 == 24 ? 0.6 : 0.02 * random.nextGaussian());
        }
        assertTrue(iterations < 6 * samples, iterations + " iterations");
    }
}
