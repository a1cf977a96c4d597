package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.numerics.tests.Program.NONE;
import static org.loopwright.numerics.tests.RandomQp.dot;
import static org.loopwright.numerics.tests.RandomQp.norm;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.numerics.optimize.DenseQp;
import org.loopwright.numerics.optimize.DenseQp.Status;

class DenseQpTest {
    private static final double[][] UNIT = {{1, 0}, {0, 1}};

    private static double[] of(double... values) {
        return values;
    }

    private static Status solve(DenseQp solver, RandomQp qp) {
        return solver.solve(qp.hessian, qp.gradient, qp.rows, qp.lower, qp.upper);
    }

    @Test
    void solvesGoldfarbAndIdnanisExample() {
        var solver = new DenseQp(2, 1);
        double[][] hessian = {{4, -2}, {-2, 4}};
        assertEquals(
                Status.SOLVED,
                solver.solve(hessian, of(6, 0), new double[][] {{1, 1}}, of(0, 0, 2), of(NONE, NONE, NONE)));
        assertArrayEquals(of(0.5, 1.5), solver.solution(), 1e-15);
        assertArrayEquals(of(0, 0, 5), solver.multipliers(), 1e-14);
    }

    @Test
    void namesOnlyTheLimitsInConflict() {
        var solver = new DenseQp(2, 3);
        double[][] rows = {{1, -1}, {1e-9, 1e-9}, {0, 0}};
        assertEquals(Status.INFEASIBLE, solver.solve(UNIT, of(0, 0), rows, of(0, 0, -9, 3e-9, 0), of(1, 1, 9, 1, 0)));
        assertArrayEquals(new int[] {0, 1, 3}, solver.conflict());
        assertEquals(Status.INFEASIBLE, solver.solve(UNIT, of(0, 0), rows, of(0, 0, 1, 0, 1), of(1, 1, 1, 1, 2)));
        assertArrayEquals(new int[] {4}, solver.conflict());
        assertEquals(Status.INFEASIBLE, solver.solve(UNIT, of(0, 0), rows, of(0, 2, 0, 0, 0), of(1, 1, 1, 1, 0)));
        assertArrayEquals(new int[] {1}, solver.conflict());
    }

    @Test
    void reportsWhatItCannotSolve() {
        var solver = new DenseQp(2, 0, 1);
        double[][] none = {};
        double[][] singular = {{1, 1}, {1, 1}};
        assertEquals(Status.NOT_POSITIVE_DEFINITE, solver.solve(singular, of(0, 0), none, of(0, 0), of(1, 1)));
        assertEquals(Status.NOT_FINITE, solver.solve(UNIT, of(0, Double.NaN), none, of(0, 0), of(1, 1)));
        assertEquals(Status.NOT_FINITE, solver.solve(UNIT, of(0, 0), none, of(0, 0), of(1, Double.NaN)));
        assertEquals(Status.ITERATION_LIMIT, solver.solve(UNIT, of(1, 1), none, of(0, 0), of(1, 1)));
        assertEquals(Status.SOLVED, solver.solve(UNIT, of(1, -0.5), none, of(0, 0), of(1, 1)));
        assertArrayEquals(of(0, 0.5), solver.solution());
    }

    @ParameterizedTest
    @CsvSource({"1, 4, 200", "3, 12, 500", "8, 3, 300", "17, 45, 300", "40, 20, 30", "200, 300, 1"})
    void meetsTheOptimalityConditionsOfDegeneratePrograms(int size, int rows, int programs) {
        var solver = new DenseQp(size, rows);
        var random = new Random(size);
        for (int count = 0; count < programs; count++) {
            var qp = new RandomQp(random, size, rows, size + 2);
            String label = "program " + count;
            assertEquals(Status.SOLVED, solve(solver, qp), label);
            double[] x = solver.solution();
            assertArrayEquals(qp.optimum, x, 1e-8, label);
            qp.assertFeasible(x, 1e-9, label);
            double[] residual = new double[size];
            Arrays.setAll(residual, i -> qp.gradient[i] + dot(qp.hessian[i], x));
            for (int limit = 0; limit < size + rows; limit++) {
                double multiplier = solver.multipliers()[limit];
                double[] normal = qp.normal(limit);
                RandomQp.add(residual, -multiplier, normal);
                if (multiplier != 0) {
                    double bound = multiplier > 0 ? qp.lower[limit] : qp.upper[limit];
                    assertEquals(bound, dot(normal, x), 1e-9 * norm(normal), label);
                }
            }
            assertEquals(0, norm(residual), 1e-8, label);
        }
    }

    @Test
    void aConflictIsInfeasibleByItselfAndFeasibleWithoutAnyOneOfItsLimits() {
        var solver = new DenseQp(6, 20);
        var random = new Random(1);
        int infeasible = 0;
        for (int count = 0; count < 300; count++) {
            var qp = new RandomQp(random, 6, 20, 8);
            int moved = random.nextInt(26);
            qp.lower[moved] = dot(qp.normal(moved), qp.optimum) + norm(qp.normal(moved));
            qp.upper[moved] = NONE;
            if (solve(solver, qp) != Status.INFEASIBLE) {
                qp.assertFeasible(solver.solution(), 1e-9, "program " + count);
                continue;
            }
            infeasible++;
            List<Integer> conflict = Arrays.stream(solver.conflict()).boxed().toList();
            assertTrue(conflict.contains(moved));
            assertEquals(Status.INFEASIBLE, solveWithOnly(solver, qp, conflict::contains));
            for (int spared : conflict) {
                assertEquals(Status.SOLVED, solveWithOnly(solver, qp, i -> i != spared && conflict.contains(i)));
            }
        }
        assertTrue(infeasible > 100);
    }

    private static Status solveWithOnly(DenseQp solver, RandomQp qp, IntPredicate kept) {
        double[] lower = new double[qp.lower.length];
        double[] upper = new double[lower.length];
        Arrays.setAll(lower, i -> kept.test(i) ? qp.lower[i] : -NONE);
        Arrays.setAll(upper, i -> kept.test(i) ? qp.upper[i] : NONE);
        return solver.solve(qp.hessian, qp.gradient, qp.rows, lower, upper);
    }
}
