package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.numerics.tests.Odes.integrator;
import static org.loopwright.numerics.tests.Odes.reach;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.numerics.ode.Rodas4;

class Rodas4SparseTest {
    /** Heat conduction between insulated cells, whose slowest mode is a known cosine. */
    @ParameterizedTest
    @CsvSource({"3000, 1", "60, 60", "20000, 1"})
    void conductsHeatAlongARodAndAcrossAPlate(int length, int width) {
        var plate = new Network(length * width, links -> {
            for (int cell = 0; cell < length * width; cell++) {
                if (cell % length > 0) {
                    links.add(cell, cell - 1, 1);
                    links.add(cell - 1, cell, 1);
                }
                if (cell >= length) {
                    links.add(cell, cell - length, 1);
                    links.add(cell - length, cell, 1);
                }
            }
        });
        double[] mode = new double[length * width];
        Arrays.setAll(mode, cell -> Math.cos(Math.PI * (cell % length + 0.5) / length));
        double[] y = mode.clone();
        reach(integrator(plate, 1e-6, 1), 0, y, 1 / Math.pow(2 * Math.sin(Math.PI / 2 / length), 2));
        assertArrayEquals(Arrays.stream(mode).map(value -> value / Math.E).toArray(), y, 1e-5);
    }

    /** Eliminating the hub first would fill 400 million entries. */
    @Test
    void ordersAnArrowWithoutFillingIt() {
        int spokes = 20_000;
        double[] y = new double[spokes + 1];
        y[0] = 1;
        reach(integrator(star(spokes), 1e-6, 1e-6), 0, y, 1);
        assertEquals((1 + Math.exp(-2)) / 2, y[0], 1e-5);
        assertEquals(1, Arrays.stream(y).sum(), 1e-11); // Rounding in sums of 20,000 terms.
    }

    @Test
    void solvesADenseSystem() {
        int size = 400;
        var mixer = new Network(
                size,
                links -> IntStream.range(0, size * size)
                        .filter(k -> k / size != k % size)
                        .forEach(k -> links.add(k / size, k % size, 1.0 / size)));
        double[] y = new double[size];
        y[0] = 1;
        reach(integrator(mixer, 1e-5, 1), 0, y, 1);
        assertEquals(1.0 / size + (1 - 1.0 / size) / Math.E, y[0], 1e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 10, 40, 87, 200})
    void agreesWithAnExplicitIntegratorOnRandomPatterns(int size) {
        Network network = random(size, 2);
        double[] y = new Random(size).doubles(size).toArray();
        double[] expected = Rodas4AccuracyTest.oracle(network, y, 2);
        reach(integrator(network, 1e-8, 1), 0, y, 2);
        assertArrayEquals(expected, y, 1e-7);
    }

    /** The first run starts in loops and changes to generated code; the second uses that code throughout. */
    @Test
    void repeatsARunToTheBitAfterAReset() {
        for (Network network : List.of(random(2, 4), random(87, 4), star(1200))) {
            Rodas4 integrator = integrator(network, 1e-6, 1);
            double[] first = sample(network, integrator, 400);
            long steps = integrator.steps();
            integrator.reset();
            assertArrayEquals(first, sample(network, integrator, 400));
            assertEquals(steps, integrator.steps());
        }
    }

    @Test
    void restartsCostFewStepsAndLoseNoMass() {
        Network network = random(87, 4);
        Rodas4 integrator = integrator(network, 1e-4, 1);
        double[] y = sample(network, integrator, 2000);
        assertEquals(87, Arrays.stream(y).sum(), 1e-10); // Rounding in some 5,000 steps.
        assertTrue(integrator.steps() < 4 * 2000, integrator.steps() + " steps");
        assertTrue(integrator.rejected() < 2000 / 2, integrator.rejected() + " rejected");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepCutShortDoesNotShrinkLaterOnes(boolean restarting) {
        Network network = star(1);
        Rodas4 integrator = integrator(network, 1e-4, 1);
        double[] y = {1, 1};
        long before = 0;
        for (int second = 0; second < 40; second++) {
            before = integrator.steps();
            for (double[] span : new double[][] {{second, second + 1e-9}, {second + 1e-9, second + 1}}) {
                if (restarting) {
                    integrator.restart();
                }
                reach(integrator, span[0], y, span[1]);
            }
        }
        assertEquals(2, integrator.steps() - before);
    }

    private static double[] sample(Network network, Rodas4 integrator, int samples) {
        var random = new Random(1);
        double[] y = new double[network.pattern().size()];
        Arrays.fill(y, 1);
        for (int k = 0; k < samples; k++) {
            network.pumped = 0.1 * (random.nextDouble() - 0.5);
            integrator.restart();
            reach(integrator, k, y, k + 1);
        }
        return y;
    }

    private static Network star(int spokes) {
        return new Network(spokes + 1, links -> {
            for (int spoke = 1; spoke <= spokes; spoke++) {
                links.add(0, spoke, 1.0 / spokes);
                links.add(spoke, 0, 1);
            }
        });
    }

    /** A ring with random short cuts, whose rates span some decades from 0.1. */
    static Network random(int size, int decades) {
        var random = new Random(size);
        return new Network(size, links -> {
            for (int from = 0; from < size; from++) {
                for (int ahead = 1; ahead < size; ahead++) {
                    if (ahead == 1 || random.nextInt(size) == 0) {
                        links.add(from, (from + ahead) % size, Math.pow(10, decades * random.nextDouble() - 1));
                    }
                }
            }
        });
    }
}
