package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.equations.EquationFunction;
import org.loopwright.numerics.special.Bessel;

class LightIntegralTest {
    private static final EquationFunction LIGHT = Runs.LIBRARY.functions().stream()
            .filter(function -> function.name().equals("lightIntegral"))
            .findFirst()
            .orElseThrow();
    private static final double RADIUS_METRES = 0.075;

    @ParameterizedTest
    @CsvSource({"225, 0.83, 0.27514", "84, 0.83, 0.18707", "364, 0.1, 0.93872", "10, 2, 0.019363"})
    void givesTheReactorsKnownValues(double wattsPerSquareMetre, double gramsPerLitre, double expected) {
        double depth = gramsPerLitre * Math.sqrt(200 * 400) * RADIUS_METRES;
        double g = value(wattsPerSquareMetre / 20, depth, Math.sqrt(0.5), 1.0 / 20);
        assertEquals(expected, g, 3e-5 * expected); // They have five digits.
    }

    @Test
    void agreesWithSimpsonsRuleFromClearToOpaque() {
        var random = new Random(1);
        for (int count = 0; count < 500; count++) {
            double[] at = arguments(random);
            double expected = simpson(at[0], at[1], at[2], at[3]);
            assertEquals(expected, value(at), 1e-6 * expected, Arrays.toString(at));
        }
    }

    @Test
    void theGradientMatchesDifferences() {
        var random = new Random(2);
        double[] gradient = new double[4];
        for (int count = 0; count < 2000; count++) {
            double[] at = arguments(random);
            double g = LIGHT.gradient(at, gradient);
            assertEquals(value(at), g);
            for (int i = 0; i < 4; i++) {
                double[] above = at.clone();
                double[] below = at.clone();
                above[i] *= 1 + 1e-5;
                below[i] *= 1 - 1e-5;
                // Sensitivities to relative changes; the rule integrates the sharper slope to some 1e-5.
                double difference = (value(above) - value(below)) / 2e-5;
                double allowed = 3e-5 * (g + Math.abs(difference));
                assertEquals(difference, gradient[i] * at[i], allowed, i + " at " + Arrays.toString(at));
            }
        }
    }

    @Test
    void isContinuousWhereItsMethodChanges() {
        for (double depth : new double[] {1e-7, 0.125, 8, 16, 128}) {
            for (double threshold : new double[] {0, 0.05}) {
                double below = value(10, Math.nextDown(depth), 0.7, threshold);
                assertEquals(below, value(10, Math.nextUp(depth), 0.7, threshold), 1e-9 * below);
            }
        }
    }

    @Test
    void staysFiniteAtTheExtremes() {
        double[] gradient = new double[4];
        for (double light : new double[] {-1, 0, 1e-300, 10, 1e100}) {
            for (double depth : new double[] {-1, 0, 1e-300, 1e-7, 5, 800, 1e20, 1e300, Double.POSITIVE_INFINITY}) {
                for (double threshold : new double[] {-1, 0, 1e-300, 0.05, 1e9}) {
                    double g = LIGHT.gradient(new double[] {light, depth, 0.7, threshold}, gradient);
                    String label = light + ", " + depth + ", " + threshold;
                    assertTrue(g >= 0 && g <= 1 + 1e-15 && (light > 0 || g == 0), label);
                    assertTrue(Arrays.stream(gradient).allMatch(Double::isFinite), label);
                }
            }
        }
        assertEquals(20.0 / 21, value(10, 0, 0.7, 0.05));
        // A thin lit skin: 2 / D * ln((1 + e at the wall) / (1 + threshold)).
        assertEquals(2e-20 * Math.log(11 / 1.05), value(10, 1e20, 1, 0.05), 5e-26);
        assertEquals(Double.NaN, value(10, Double.NaN, 0.7, 0.05));
    }

    private static double value(double... at) {
        return LIGHT.value(at);
    }

    private static double[] arguments(Random random) {
        return new double[] {
            Math.pow(10, random.nextDouble(-2, 3)),
            Math.pow(10, random.nextDouble(-2, 3)),
            random.nextDouble(),
            random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(-4, 0))
        };
    }

    private static double simpson(double light, double depth, double alpha, double threshold) {
        double factor = 2 * light / (Bessel.i0e(depth) + alpha * Bessel.i1e(depth));
        DoubleUnaryOperator irradiance = u -> factor * Math.exp(u - depth) * Bessel.i0e(u);
        double dark = Math.max(0, depth - 40);
        double lit = depth;
        for (int halving = 0; halving < 60; halving++) {
            double middle = (dark + lit) / 2;
            if (irradiance.applyAsDouble(middle) > threshold) {
                lit = middle;
            } else {
                dark = middle;
            }
        }
        int intervals = 1000;
        double width = (depth - lit) / intervals;
        double sum = 0;
        for (int k = 0; k <= intervals; k++) {
            double u = lit + k * width;
            double e = irradiance.applyAsDouble(u);
            sum += (k % intervals == 0 ? 1 : 2 + 2 * (k % 2)) * u * e / (1 + e);
        }
        return sum * width / 3 * 2 / (depth * depth);
    }
}
