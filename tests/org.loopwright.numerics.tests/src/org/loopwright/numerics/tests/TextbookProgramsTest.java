package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.loopwright.numerics.tests.Program.NONE;
import static org.loopwright.numerics.tests.Program.linear;
import static org.loopwright.numerics.tests.Program.squares;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.numerics.optimize.Solution;
import org.loopwright.numerics.optimize.Sqp;

/**
 * Problems of Hock and Schittkowski (by number) and of Moré, Garbow and Hillstrom (by name), from their usual starts.
 * Each is solved with BFGS and with the Gauss-Newton Hessian, which for most of the numbered ones is poor or zero.
 */
class TextbookProgramsTest {
    /** Going d past the cusp of problem 13 gains 2 d and violates its constraint by d^3, of which 1e-11 is ignored. */
    private static final double PAST_THE_CUSP = 2 * Math.cbrt(1e-11);

    record Case(String name, Program program, double cost, double... start) {
        @Override
        public String toString() {
            return name;
        }
    }

    @ParameterizedTest
    @MethodSource({"small", "large", "leastSquares"})
    void reachesTheKnownOptimumAndStaysThere(Case problem) {
        for (boolean gaussNewton : new boolean[] {false, true}) {
            var solver = new Sqp(problem.program().gaussNewton(gaussNewton), 150, 1e-8);
            double[] x = problem.start().clone();
            for (String start : List.of("cold", "warm", "reset")) {
                if (start.equals("reset")) {
                    solver.reset();
                }
                Solution solution = solver.solve(x);
                String label = problem + (gaussNewton ? ", Gauss-Newton, " : ", BFGS, ") + start;
                assertEquals(Solution.Status.SOLVED, solution.status(), label);
                // The optima are known to seven digits or more.
                double allowed = problem.name().equals("13") && !start.equals("cold") ? PAST_THE_CUSP : 1e-6;
                assertEquals(problem.cost(), solution.cost(), 1e-12 + allowed * Math.abs(problem.cost()), label);
            }
        }
    }

    /** Steps across negative curvature inflate a BFGS matrix until every step looks like the last. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void solvesTheBadlyScaledProblem106FromAnywhere(boolean gaussNewton) {
        Program program = heatExchangers().gaussNewton(gaussNewton);
        for (int seed = 0; seed < 100; seed++) {
            var random = new Random(7919L * seed);
            double[] x = {5000, 5000, 5000, 200, 350, 150, 225, 425};
            Arrays.setAll(x, i -> x[i] + random.nextGaussian() * (1 + x[i]));
            Solution solution = new Sqp(program, 100, 1e-5).solve(x);
            assertEquals(Solution.Status.SOLVED, solution.status(), "seed " + seed);
            assertEquals(7049.24802, solution.cost(), 1e-4, "seed " + seed);
        }
    }

    static List<Case> small() {
        var p6 = new Program(2)
                .residual(x -> linear(x, 1, -1))
                .zero(x -> x[1].subtract(x[0].square()).multiply(10));
        var p7 = new Program(2)
                .cost(x -> x[0].square().log1p().subtract(x[1]))
                .row(4, x -> x[0].square().add(1).square().add(x[1].square()), 4);
        var p13 = new Program(2)
                .residual(x -> x[0].subtract(2))
                .residual(x -> x[1])
                .positive(x -> linear(x, 1, -1).pow(3).subtract(x[1]))
                .limit(0, 0, NONE)
                .limit(1, 0, NONE);
        var p14 = new Program(2)
                .residual(x -> x[0].subtract(2))
                .residual(x -> x[1].subtract(1))
                .row(-NONE, x -> squares(x, 0.25, 1), 1)
                .zero(x -> linear(x, 1, 1, -2));
        var p15 = rosenbrock()
                .row(1, x -> x[0].multiply(x[1]), NONE)
                .positive(x -> x[0].add(x[1].square()))
                .limit(0, -NONE, 0.5);
        var p35 = new Program(3)
                .cost(x -> linear(x, 9, -8, -6, -4).add(squares(x, 2, 2, 1)).add(x[0].multiply(linear(x, 0, 0, 2, 2))))
                .positive(x -> linear(x, 3, -1, -1, -2));
        IntStream.range(0, 3).forEach(i -> p35.limit(i, 0, NONE));
        var p39 = new Program(4)
                .cost(x -> x[0].negate())
                .zero(x -> x[1].subtract(x[0].pow(3)).subtract(x[2].square()))
                .zero(x -> squares(x, 1, 0, 0, -1).subtract(x[1]));
        return List.of(
                new Case("6", p6, 0, -1.2, 1),
                new Case("7", p7, -Math.sqrt(3), 2, 2),
                new Case("13", p13, 1, -2, -2),
                new Case("14", p14, 9 - 2.875 * Math.sqrt(7), 2, 2),
                new Case("15", p15, 306.5, -2, 1),
                new Case("35", p35, 1.0 / 9, 0.5, 0.5, 0.5),
                new Case("39", p39, -1, 2, 2, 2, 2));
    }

    static List<Case> large() {
        var p43 = new Program(4)
                .cost(x -> squares(x, 1, 1, 2, 1).add(linear(x, 0, -5, -5, -21, 7)))
                .positive(x -> linear(x, 8, -1, 1, -1, 1).subtract(squares(x, 1, 1, 1, 1)))
                .positive(x -> linear(x, 10, 1, 0, 0, 1).subtract(squares(x, 1, 2, 1, 2)))
                .positive(x -> linear(x, 5, -2, 1, 0, 1).subtract(squares(x, 2, 1, 1)));
        var p65 = new Program(3)
                .residual(x -> linear(x, 0, 1, -1))
                .residual(x -> linear(x, -10, 1, 1).divide(3))
                .residual(x -> x[2].subtract(5))
                .row(-NONE, x -> squares(x, 1, 1, 1), 48)
                .limit(0, -4.5, 4.5)
                .limit(1, -4.5, 4.5)
                .limit(2, -5, 5);
        var p71 = new Program(4)
                .cost(x -> x[0].multiply(x[3]).multiply(linear(x, 0, 1, 1, 1)).add(x[2]))
                .row(25, x -> x[0].multiply(x[1]).multiply(x[2]).multiply(x[3]), NONE)
                .row(40, x -> squares(x, 1, 1, 1, 1), 40);
        IntStream.range(0, 4).forEach(i -> p71.limit(i, 1, 5));
        return List.of(
                new Case("43", p43, -44, 0, 0, 0, 0),
                new Case("65", p65, 0.9535288567, -5, 5, 0),
                new Case("71", p71, 17.0140173, 1, 5, 5, 1),
                new Case("100", problem100(), 680.6300573, 1, 2, 0, 4, 0, 1, 1),
                new Case("106", heatExchangers(), 7049.24802, 5000, 5000, 5000, 200, 350, 150, 225, 425));
    }

    private static Program problem100() {
        return new Program(7)
                .residual(x -> x[0].subtract(10))
                .residual(x -> x[1].subtract(12).multiply(Math.sqrt(5)))
                .residual(x -> x[2].square())
                .residual(x -> x[3].subtract(11).multiply(Math.sqrt(3)))
                .residual(x -> x[4].pow(3).multiply(Math.sqrt(10)))
                .residual(x -> x[6].square())
                .cost(x -> x[5].multiply(linear(x, -10, 0, 0, 0, 0, 0, 7, -4)).subtract(x[6].multiply(8)))
                .positive(x -> linear(x, 127, 0, 0, -1, 0, -5)
                        .subtract(squares(x, 2, 0, 0, 4))
                        .subtract(x[1].pow(4).multiply(3)))
                .positive(x -> linear(x, 282, -7, -3, 0, -1, 1).subtract(squares(x, 0, 0, 10)))
                .positive(x -> linear(x, 196, -23, 0, 0, 0, 0, 0, 8).subtract(squares(x, 0, 1, 0, 0, 0, 6)))
                .positive(x -> linear(x, 0, 0, 0, 0, 0, 0, -5, 11)
                        .subtract(squares(x, 4, 1, 2))
                        .add(x[0].multiply(x[1]).multiply(3)));
    }

    private static Program heatExchangers() {
        var program = new Program(8)
                .cost(x -> linear(x, 0, 1, 1, 1))
                .positive(x -> x[3].add(x[5]).multiply(-0.0025).add(1))
                .positive(x -> x[4].add(x[6]).subtract(x[3]).multiply(-0.0025).add(1))
                .positive(x -> x[7].subtract(x[4]).multiply(-0.01).add(1))
                .positive(x -> x[0].multiply(x[5]).add(linear(x, 83333.333, -100, 0, 0, -833.33252)))
                .positive(x -> x[1].multiply(x[6].subtract(x[3])).add(linear(x, 0, 0, 0, 0, 1250, -1250)))
                .positive(x -> x[2].multiply(x[7].subtract(x[4])).add(linear(x, -1250000, 0, 0, 0, 0, 2500)));
        IntStream.range(3, 8).forEach(i -> program.limit(i, 10, 1000));
        return program.limit(0, 100, 10000).limit(1, 1000, 10000).limit(2, 1000, 10000);
    }

    static Program rosenbrock() {
        return new Program(2)
                .residual(x -> x[1].subtract(x[0].square()).multiply(10))
                .residual(x -> linear(x, 1, -1));
    }

    static List<Case> leastSquares() {
        var freudenstein = new Program(2)
                .residual(x -> linear(x, -13, 1, -2).add(x[1].square().multiply(linear(x, 5, 0, -1))))
                .residual(x -> linear(x, -29, 1, -14).add(x[1].square().multiply(x[1].add(1))));
        var powell = new Program(4)
                .residual(x -> linear(x, 0, 1, 10))
                .residual(x -> x[2].subtract(x[3]).multiply(Math.sqrt(5)))
                .residual(x -> linear(x, 0, 0, 1, -2).square())
                .residual(x -> x[0].subtract(x[3]).square().multiply(Math.sqrt(10)));
        var jennrich = new Program(2);
        IntStream.rangeClosed(1, 10)
                .forEach(i -> jennrich.residual(
                        x -> x[0].multiply(i).exp().add(x[1].multiply(i).exp()).subtract(2 + 2 * i)));
        var brown = new Program(4);
        IntStream.rangeClosed(1, 20)
                .mapToDouble(i -> i / 5.0)
                .forEach(t -> brown.residual(x -> linear(x, -Math.exp(t), 1, t)
                        .square()
                        .add(linear(x, -Math.cos(t), 0, 0, 1, Math.sin(t)).square())));
        return List.of(
                new Case("Rosenbrock", rosenbrock(), 0, -1.2, 1),
                new Case("Freudenstein and Roth", freudenstein, 48.98425368, 0.5, -2),
                new Case("Powell singular", powell, 0, 3, -1, 0, 1),
                new Case("Jennrich and Sampson", jennrich, 124.3621824, 0.3, 0.4),
                new Case("Brown and Dennis", brown, 85822.2016, 25, 5, -5, -1));
    }
}
