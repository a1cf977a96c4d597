package org.loopwright.numerics.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.numerics.fit.LagFit;
import org.loopwright.numerics.fit.LagFit.Effect;
import org.loopwright.numerics.fit.Samples;

/** The plant's output is summed from textbook step responses, which the fit does not use. */
class LagFitTest {
    private static final double[] NO_GAPS = {};

    private static double[] unevenTimes(Random random, int count) {
        return DoubleStream.iterate(0, time -> time + 1 + 2 * random.nextDouble())
                .limit(count)
                .toArray();
    }

    private static Samples levels(Random random, double[] times, int stay) {
        double[] values = new double[times.length];
        Arrays.setAll(values, i -> i % stay == 0 ? 40 + 20 * random.nextDouble() : values[i - 1]);
        return new Samples(times, values);
    }

    private static DoubleUnaryOperator firstOrder(double gain, double lag, double deadTime) {
        return t -> t < deadTime ? 0 : gain * (1 - Math.exp(-(t - deadTime) / lag));
    }

    private static DoubleUnaryOperator twoLags(double a, double b, double deadTime) {
        return t ->
                t < deadTime ? 0 : 1 - (a * Math.exp((deadTime - t) / a) - b * Math.exp((deadTime - t) / b)) / (a - b);
    }

    private static double[] response(Samples input, DoubleUnaryOperator step) {
        Samples moves = input.changes();
        return Arrays.stream(input.seconds())
                .map(time -> 300
                        + IntStream.range(1, moves.size())
                                .mapToDouble(i -> (moves.values()[i] - moves.values()[i - 1])
                                        * step.applyAsDouble(time - moves.seconds()[i]))
                                .sum())
                .toArray();
    }

    private static double[] noisy(double[] values, Random random, double size, double memory) {
        double noise = size * random.nextGaussian();
        for (int i = 0; i < values.length; i++) {
            noise = memory * noise + size * Math.sqrt(1 - memory * memory) * random.nextGaussian();
            values[i] += noise;
        }
        return values;
    }

    private static LagFit fit(Samples input, double[] output, int order) {
        return LagFit.of(List.of(input), new Samples(input.seconds(), output), order, NO_GAPS, () -> false);
    }

    private static void assertFound(Effect effect, double gain, double lag, double deadTime) {
        // Without noise, only the search's own precision is left.
        assertEquals(gain, effect.gain().value(), 1e-4 * Math.abs(gain));
        assertEquals(lag, effect.timeConstant().value(), 1e-4 * lag);
        assertEquals(deadTime, effect.deadTime().value(), 1e-4 * lag);
        assertTrue(effect.evident());
    }

    @ParameterizedTest
    @CsvSource({"2.5, 40, 13.3, 50", "-1e-4, 300, 0, 100", "700, 3, 181, 4", "1, 25, 7, 1", "0.5, 80, 60, 200"})
    void findsAFirstOrderPlantExactly(double gain, double lag, double deadTime, int stay) {
        var random = new Random(1);
        Samples input = levels(random, unevenTimes(random, 400), stay);
        LagFit fit = fit(input, response(input, firstOrder(gain, lag, deadTime)), 1);
        assertFound(fit.effects().get(0), gain, lag, deadTime);
        assertEquals(300, fit.level(), 1e-3 * Math.abs(gain));
        assertTrue(fit.startsAtRest());
    }

    @Test
    void findsTwoLagsAndAnOscillation() {
        var random = new Random(2);
        Samples input = levels(random, unevenTimes(random, 300), 60);
        Effect lags =
                fit(input, response(input, twoLags(50, 12, 9)), 2).effects().get(0);
        assertFound(lags, 1, 50, 9);
        assertEquals(12, lags.second().orElseThrow().value(), 1e-2);
        double root = Math.sqrt(1 - 0.2 * 0.2);
        Effect swinging = fit(
                        input,
                        response(
                                input,
                                t -> t < 21
                                        ? 0
                                        : 1
                                                - Math.exp(-0.2 * (t - 21) / 8)
                                                        / root
                                                        * Math.sin(root * (t - 21) / 8 + Math.acos(0.2))),
                        2)
                .effects()
                .get(0);
        assertFound(swinging, 1, 8, 21);
        assertEquals(0.2, swinging.second().orElseThrow().value(), 1e-4);
    }

    @Test
    void anOutputThatMovesInTheSameRowAsItsInputHasNoDeadTime() {
        var random = new Random(8);
        Samples input = levels(random, unevenTimes(random, 100), 50);
        Effect effect = fit(input, response(input, firstOrder(2, 10, -0.5)), 1)
                .effects()
                .get(0);
        assertFound(effect, 2, 10, 0);
    }

    @Test
    void tellsSeveralInputsApart() {
        var random = new Random(3);
        double[] times = unevenTimes(random, 400);
        List<Samples> inputs = List.of(levels(random, times, 45), levels(random, times, 70));
        double[] output = response(inputs.get(0), firstOrder(0.3, 90, 30));
        double[] other = response(inputs.get(1), firstOrder(-2, 15, 4));
        Arrays.setAll(output, i -> output[i] + other[i]);
        LagFit fit = LagFit.of(inputs, new Samples(times, output), 1, NO_GAPS, () -> false);
        assertFound(fit.effects().get(0), 0.3, 90, 30);
        assertFound(fit.effects().get(1), -2, 15, 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 54, 65})
    void needsNeitherRestAtTheStartNorTheMovesWithinAGap(int first) {
        var random = new Random(4);
        Samples whole = levels(random, unevenTimes(random, 500), 50);
        IntPredicate recorded = i -> i >= first && (i < 230 || i >= 320);
        Samples output = new Samples(whole.seconds(), response(whole, firstOrder(2, 60, 5))).keep(recorded);
        LagFit fit =
                LagFit.of(List.of(whole.keep(recorded)), output, 1, new double[] {whole.seconds()[320]}, () -> false);
        assertFound(fit.effects().get(0), 2, 60, 5);
        assertFalse(fit.startsAtRest());
    }

    /** Of 95 % intervals. With 100 trials, 88 lies three standard deviations low; all 300 would mean that they are too wide. */
    @ParameterizedTest
    @CsvSource({"0, 0", "0.9, 0", "0.98, 0.3"})
    void intervalsHoldTheTruthAsOftenAsTheyClaim(double memory, double white) {
        var random = new Random(5);
        int[] held = new int[3];
        for (int trial = 0; trial < 100; trial++) {
            Samples input = levels(random, unevenTimes(random, 150), 25);
            Effect effect = fit(
                            input,
                            noisy(noisy(response(input, firstOrder(1, 20, 7)), random, 0.3, memory), random, white, 0),
                            1)
                    .effects()
                    .get(0);
            held[0] += effect.gain().contains(1) ? 1 : 0;
            held[1] += effect.timeConstant().contains(20) ? 1 : 0;
            held[2] += effect.deadTime().contains(7) ? 1 : 0;
        }
        assertTrue(
                Arrays.stream(held).allMatch(count -> count >= 88)
                        && Arrays.stream(held).sum() < 297,
                Arrays.toString(held));
    }

    @Test
    void seesNoEffectInNoise() {
        var random = new Random(6);
        for (int trial = 0; trial < 10; trial++) {
            Samples input = levels(random, unevenTimes(random, 200), trial % 2 == 0 ? 1 : 30);
            assertFalse(fit(input, noisy(new double[200], random, 1, 0), 1)
                    .effects()
                    .get(0)
                    .evident());
        }
    }

    @Test
    void stopsWhenAsked() {
        var random = new Random(7);
        Samples input = levels(random, unevenTimes(random, 50), 10);
        assertThrows(CancellationException.class, () -> LagFit.of(List.of(input), input, 1, NO_GAPS, () -> true));
    }
}
