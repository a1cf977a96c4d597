package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.numerics.tests.Program.NONE;
import static org.loopwright.numerics.tests.Program.linear;
import static org.loopwright.numerics.tests.Program.squares;

import java.util.Random;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.numerics.optimize.NonlinearProgram;
import org.loopwright.numerics.optimize.Solution;
import org.loopwright.numerics.optimize.Solution.Status;
import org.loopwright.numerics.optimize.Sqp;

/** Tests with a boolean run with BFGS and with the Gauss-Newton Hessian. */
class SqpTest {
    /** Changes a program between solves. */
    private double parameter;

    private static double[] of(double... values) {
        return values;
    }

    private static Solution expectStatus(Status status, NonlinearProgram program, double... x) {
        Solution solution = new Sqp(program, 100, 1e-8).solve(x);
        assertEquals(status, solution.status());
        return solution;
    }

    /** Allows ten times the step tolerance, since convergence may be linear. */
    private static Solution expectAnswer(NonlinearProgram program, double[] x, double... expected) {
        Solution solution = expectStatus(Status.SOLVED, program, x);
        assertArrayEquals(expected, x, 1e-7);
        assertEquals(0, solution.conflict().length);
        return solution;
    }

    @ParameterizedTest
    @CsvSource({"2, 5, 0", "6, 12, 0", "6, 12, 3", "17, 45, 0", "17, 45, 9", "17, 4, 9", "17, 45, 20", "60, 90, 20"})
    void solvesLinearSingularAndRegularQuadraticPrograms(int size, int rows, int rank) {
        var random = new Random(size + rank);
        for (int count = 0; count < 1200 / size; count++) {
            var qp = new RandomQp(random, size, rows, rank);
            double[] x = new double[size];
            Solution solution = new Sqp(qp, 10, 1e-8).solve(x);
            String label = "program " + count;
            assertEquals(Status.SOLVED, solution.status(), label);
            assertEquals(qp.evaluate(qp.optimum, new double[rows]), solution.cost(), 1e-8, label);
            qp.assertFeasible(x, 1e-8, label);
            assertTrue(rank < size || solution.iterations() == 1, label);
        }
    }

    /** In the first two, rounding misleads the choice of active limits; in the last it drives steps along a flat edge. */
    @ParameterizedTest
    @CsvSource({"1752, 6, 12, 3", "1207, 17, 45, 9", "2325, 6, 12, 0"})
    void isNotMisledByRoundingInSingularPrograms(int seed, int size, int rows, int rank) {
        var qp = new RandomQp(new Random(7919L * seed), size, rows, rank);
        double least = qp.evaluate(qp.optimum, new double[rows]);
        assertEquals(least, expectStatus(Status.SOLVED, qp, new double[size]).cost(), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void namesCurvedConstraintsInConflict(boolean gaussNewton) {
        var discs = new Program(2)
                .gaussNewton(gaussNewton)
                .residual(x -> x[1].subtract(1))
                .row(-NONE, x -> squares(x, 1, 1), 1)
                .row(-50, x -> x[0].add(x[1]), 50)
                .row(-NONE, x -> x[0].subtract(3).square().add(x[1].square()), 1);
        assertArrayEquals(
                new int[] {2, 4}, expectStatus(Status.INFEASIBLE, discs, 0.3, 2).conflict());
        discs.limit(4, -NONE, NONE).limit(0, 2, 5);
        assertArrayEquals(
                new int[] {0, 2}, expectStatus(Status.INFEASIBLE, discs, 3, 2).conflict());
        discs.limit(0, -5, 5).limit(2, -NONE, -1);
        assertArrayEquals(
                new int[] {2}, expectStatus(Status.INFEASIBLE, discs, 3, 2).conflict());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void namesLinearLimitsInConflict(boolean quadratic) {
        var program = new Program(3).residual(x -> x[2]).row(3, x -> x[0].add(x[1]), NONE);
        program.limit(0, 0, 1).limit(1, 0, 1).limit(2, 1, 2);
        if (quadratic) {
            program.quadratic();
        }
        assertArrayEquals(
                new int[] {0, 1, 3},
                expectStatus(Status.INFEASIBLE, program, 0, 0, 0).conflict());
        program.limit(3, 0, NONE).row(1, x -> x[0].multiply(0), 2);
        assertArrayEquals(
                new int[] {4}, expectStatus(Status.INFEASIBLE, program, 0, 0, 0).conflict());
        assertArrayEquals(
                new int[] {1},
                expectStatus(Status.INFEASIBLE, program.limit(1, 2, 1), 0, 0, 0).conflict());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void leavesAStartWhereTheTangentsConflict(boolean gaussNewton) {
        var hyperbola =
                new Program(2).gaussNewton(gaussNewton).residual(x -> x[0]).residual(x -> x[1]);
        hyperbola.row(1, x -> x[0].multiply(x[1]), NONE).limit(0, 0, 2).limit(1, 0, 2);
        expectAnswer(hyperbola, of(0.1, 0.05), 1, 1);
        expectAnswer(hyperbola, of(0, 0), 1, 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void toleratesZeroRepeatedAndBadlyScaledRows(boolean gaussNewton) {
        var circle = new Program(2).gaussNewton(gaussNewton).cost(x -> linear(x, 0, 3, 4));
        for (double scale : of(1e-9, 1, 1, 0, 1e9)) {
            circle.row(scale, x -> squares(x, scale, scale), scale);
        }
        circle.row(0, x -> x[0].newInstance(0.1 + 0.2), 0.3);
        expectAnswer(circle, of(1, -2), -0.6, -0.8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void doesNotMindTheScaleOfTheCost(double scale) {
        var program = new Program(2)
                .cost(x -> x[0].exp().add(x[1].cosh()).subtract(x[0]).add(1e4).multiply(scale));
        expectAnswer(program, of(1, 2), 0, 0);
        expectAnswer(program.gaussNewton(true), of(1, 2), 0, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e6, 1e9})
    void aHeavySlackDoesNotSlowTheOtherVariables(double weight) {
        var program = new Program(3)
                .quadratic()
                .cost(x -> x[0].multiply(weight).add(x[2].multiply(1e-2)))
                .residual(x -> x[1].subtract(0.5).multiply(0.1))
                .row(1, x -> x[0], NONE)
                .limit(2, -1, 1);
        assertTrue(expectAnswer(program, of(0, 0, 0), 1, 0.5, -1).iterations() <= 6);
    }

    /** Powell's example of the Maratos effect: the Hessian is exact, yet the plain step raises cost and violation. */
    @ParameterizedTest
    @CsvSource({"10, 0.1, 3", "10, 2, 15", "1e5, 0.1, 4", "1e5, 2, 15"})
    void takesLongStepsAlongACurvedConstraint(double multiplier, double angle, int iterations) {
        var program = new Program(2)
                .gaussNewton(true)
                .residual(x -> x[0].multiply(Math.sqrt(0.5)))
                .residual(x -> x[1].multiply(Math.sqrt(0.5)))
                .cost(x -> squares(x, multiplier, multiplier).subtract(x[0]))
                .row(1, x -> squares(x, 1, 1), 1);
        Solution solution = expectAnswer(program, of(Math.cos(angle), Math.sin(angle)), 1, 0);
        assertTrue(solution.iterations() <= iterations, solution.iterations() + " iterations");
    }

    @Test
    void reportsAnUnboundedCost() {
        var valley = new Program(2).cost(x -> x[0].negate()).residual(x -> linear(x, 1, 1, -3));
        expectStatus(Status.UNBOUNDED, valley, 0, 0);
        expectStatus(Status.UNBOUNDED, valley.gaussNewton(true), 0, 0);
        expectStatus(Status.UNBOUNDED, valley.quadratic(), 0, 0);
        var ramp = new Program(2).cost(x -> x[0].negate()).zero(x -> linear(x, 1, 1, -3));
        expectStatus(Status.UNBOUNDED, ramp, 0, 0);
        expectStatus(Status.UNBOUNDED, ramp.quadratic(), 0, 0);
        assertEquals(
                -1e10, expectStatus(Status.SOLVED, ramp.limit(0, 0, 1e10), 0, 0).cost());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void staysWhereTheProgramIsDefined(boolean gaussNewton) {
        var logarithm =
                new Program(1).gaussNewton(gaussNewton).residual(x -> x[0].log().add(3));
        expectAnswer(logarithm, of(0.9), Math.exp(-3));
        var root = new Program(1)
                .gaussNewton(gaussNewton)
                .residual(x -> x[0].sqrt().subtract(0.1));
        expectAnswer(root.limit(0, 0, 1), of(1), 0.01);
        expectAnswer(root, of(-1), 0.01);
        expectAnswer(
                new Program(1).gaussNewton(gaussNewton).cost(x -> x[0].sqrt()).limit(0, 0, 1), of(1), 0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void isAsNewAfterAFailure(boolean gaussNewton) {
        Program program =
                TextbookProgramsTest.rosenbrock().gaussNewton(gaussNewton).cost(x -> x[0].multiply(parameter));
        var solver = new Sqp(program, 100, 1e-8);
        double[] first = {-1.2, 1};
        int iterations = solver.solve(first).iterations();
        parameter = Double.NaN;
        assertEquals(Status.NOT_FINITE, solver.solve(first.clone()).status());
        parameter = 0;
        double[] second = {-1.2, 1};
        assertEquals(iterations, solver.solve(second).iterations());
        assertArrayEquals(first, second);
        assertEquals(Status.NOT_FINITE, solver.solve(of(Double.NaN, 0)).status());
        expectStatus(Status.NOT_FINITE, program.limit(0, Double.NaN, 1), 0, 0);
    }

    @Test
    void carriedCurvatureSavesIterationsAndCannotFakeAnAnswer() {
        var solver = new Sqp(TextbookProgramsTest.rosenbrock().cost(x -> x[0].multiply(parameter)), 100, 1e-6);
        double[] x = {-1.2, 1};
        solver.solve(x);
        parameter = 0.002;
        assertTrue(solver.solve(x).iterations() <= 6);
        assertEquals(0.999, x[0], 1e-6);

        solver = new Sqp(
                new Program(1)
                        .cost(y -> y[0].subtract(Math.signum(parameter))
                                .multiply(parameter)
                                .square()),
                100,
                1e-6);
        double[] y = {0.3};
        parameter = 1e5;
        solver.solve(y);
        parameter = -1;
        assertEquals(Status.SOLVED, solver.solve(y).status());
        assertEquals(-1, y[0], 1e-6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void reportsWrongDerivativesAndTheIterationLimit(boolean gaussNewton) {
        var wrong = new Program(1).gaussNewton(gaussNewton).residual(x -> new Gradient(x[0].getValue(), -1));
        expectStatus(Status.STALLED, wrong, 1);
        Solution cut = new Sqp(TextbookProgramsTest.rosenbrock().gaussNewton(gaussNewton), 2, 1e-8).solve(of(-1.2, 1));
        assertEquals(Status.ITERATION_LIMIT, cut.status());
        assertEquals(2, cut.iterations());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void settlesOnAKinkAndExactlyOnALimit(boolean gaussNewton) {
        var program = new Program(2)
                .gaussNewton(gaussNewton)
                .residual(x -> x[0].subtract(0.2))
                .residual(x -> x[1]);
        double[] start = {1, 0.7};
        expectAnswer(program.cost(x -> x[0].abs()).limit(1, 0.1, 1), start, 0, 0.1);
        assertEquals(0.1, start[1]);
    }
}
