package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.numerics.linear.DenseLu;

class DenseLuTest {
    private static final int SIZE = 13;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.4, 1})
    void solvesOneMatrixAfterAnotherWhateverTheirZeros(double density) {
        var random = new Random(1);
        var lu = new DenseLu(SIZE);
        for (int trial = 0; trial < 50; trial++) {
            double[] exact = random.doubles(SIZE, -1, 1).toArray();
            double[] side = new double[SIZE];
            for (int i = 0; i < SIZE; i++) {
                double[] row = lu.matrix()[i];
                Arrays.setAll(row, j -> random.nextDouble() < density ? random.nextDouble(-1, 1) : 0);
                // A dominant entry off the diagonal forces exchanges, and keeps the errors at rounding level.
                row[(5 * i + trial) % SIZE] = 2 * SIZE;
                for (int j = 0; j < SIZE; j++) {
                    side[i] += row[j] * exact[j];
                }
            }
            double[][] sides = Arrays.stream(side)
                    .mapToObj(value -> new double[] {value, -2 * value})
                    .toArray(double[][]::new);
            assertTrue(lu.factor());
            lu.solve(side);
            lu.solve(sides);
            for (int i = 0; i < SIZE; i++) {
                assertEquals(exact[i], side[i], 1e-14);
                assertEquals(exact[i], sides[i][0], 1e-14);
                assertEquals(-2 * exact[i], sides[i][1], 2e-14);
            }
        }
    }

    @Test
    void refusesAMatrixThatIsSingularOrNotFinite() {
        for (double corner : new double[] {4, Double.NaN, Double.POSITIVE_INFINITY}) {
            var lu = new DenseLu(2);
            lu.matrix()[0] = new double[] {1, 2};
            lu.matrix()[1] = new double[] {2, corner};
            assertFalse(lu.factor(), "with " + corner);
        }
    }
}
