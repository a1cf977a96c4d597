package org.loopwright.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Column;
import org.loopwright.engine.Margin;

/**
 * Finds the factors that matter. The runs are put into groups by one factor's value, and its share is that of the variance
 * which lies between the groups. Unlike a correlation, this also finds a factor that has a best value in the middle.
 */
final class Influences {
    private static final double LEAST_SHARE = 0.03;

    /** In a random sample, a factor is named only if chance would give its share less often than this. */
    private static final double CHANCE = 0.01;

    private static final double CLEAR_TREND = 0.7;

    /** Variation below this, relative to the values, is rounding and the integrator's error. */
    private static final double NOISE = 1e-9;

    private static final int MOST_SIGNALS = 8;

    private record Result(String name, String unit, boolean judged, ToDoubleFunction<Outcome> value) {}

    private Influences() {}

    static List<Influence> of(Study study, List<Results.Row> rows) {
        if (study.method() == Method.DRILL || study.method() == Method.TUNE) {
            return List.of();
        }
        List<Influence> found = new ArrayList<>();
        for (Result result : results(study)) {
            List<Results.Row> usable = rows.stream()
                    .filter(row ->
                            row.outcome().completed() && Math.abs(result.value.applyAsDouble(row.outcome())) < 1e150)
                    .toList();
            IntStream.range(0, study.inputs().size())
                    .filter(input -> study.inputs().get(input).factor())
                    .mapToObj(input -> influence(study, usable, result, input))
                    .filter(influence -> influence.share() >= LEAST_SHARE)
                    .sorted(Comparator.comparingDouble(influence -> -influence.share()))
                    .forEach(found::add);
        }
        return found;
    }

    private static List<Result> results(Study study) {
        List<Result> results = new ArrayList<>();
        IntStream.range(0, study.requirements().size()).forEach(i -> {
            Margin requirement = study.requirements().get(i);
            results.add(new Result(
                    "Margin of '" + requirement.requirement() + "'",
                    requirement.unit(),
                    true,
                    outcome -> outcome.margin(i)));
        });
        results.add(new Result("Cost", "", true, Outcome::cost));
        IntStream.range(0, Math.min(MOST_SIGNALS, study.signals().size())).forEach(i -> {
            Column signal = study.signals().get(i);
            results.add(new Result(
                    "Mean of " + signal.name(), signal.unit(), false, outcome -> outcome.statistic(i, "mean")));
        });
        return results;
    }

    private static Influence influence(Study study, List<Results.Row> rows, Result result, int input) {
        List<String> cells =
                rows.stream().map(row -> row.run().cells().get(input)).toList();
        double[] y = rows.stream()
                .map(Results.Row::outcome)
                .mapToDouble(result.value)
                .toArray();
        boolean numeric = cells.stream().allMatch(cell -> cell.matches(Numbers.PATTERN));
        double[] x = numeric ? cells.stream().mapToDouble(Double::parseDouble).toArray() : new double[0];
        boolean random = study.method().isRandom();
        int groups = (int) Math.max(2, Math.min(20, Math.sqrt(y.length)));
        Map<String, Integer> levels = new HashMap<>();
        cells.forEach(cell -> levels.putIfAbsent(cell, levels.size()));
        int[] group = numeric && random && levels.size() > groups
                ? DoubleStream.of(ranks(x))
                        .mapToInt(rank -> (int) (rank * groups / y.length))
                        .toArray()
                : cells.stream().mapToInt(cell -> levels.getOrDefault(cell, 0)).toArray();
        double share = share(group, y, random);
        double trend = numeric ? correlation(ranks(x), ranks(y)) : 0;
        return new Influence(
                result.name,
                result.unit,
                result.judged,
                study.inputs().get(input),
                share,
                Math.abs(trend) >= CLEAR_TREND * Math.sqrt(share) ? (int) Math.signum(trend) : 0,
                IntStream.range(0, x.length)
                        .mapToObj(i -> new double[] {x[i], y[i]})
                        .toList());
    }

    /** For a sample, what chance alone would explain is taken off. */
    private static double share(int[] group, double[] y, boolean random) {
        double mean = DoubleStream.of(y).average().orElse(0);
        double total =
                DoubleStream.of(y).map(value -> (value - mean) * (value - mean)).sum();
        Map<Integer, double[]> sums = new TreeMap<>();
        for (int i = 0; i < y.length; i++) {
            sums.merge(group[i], new double[] {1, y[i] - mean}, (a, b) -> new double[] {a[0] + b[0], a[1] + b[1]});
        }
        int between = sums.size() - 1;
        int within = y.length - sums.size();
        if (between < 1 || Math.sqrt(total / y.length) <= NOISE * Math.abs(mean) || random && within < 2) {
            return 0;
        }
        double share = Math.min(
                1,
                sums.values().stream()
                                .mapToDouble(sum -> sum[1] * sum[1] / sum[0])
                                .sum()
                        / total);
        if (!random) {
            return share;
        }
        double ratio = share / between / Math.max(1e-12, (1 - share) / within);
        return 1 - new FDistribution(between, within).cumulativeProbability(ratio) > CHANCE
                ? 0
                : 1 - (1 - share) * (y.length - 1) / within;
    }

    /** From 0; equal values share the mean of their ranks. */
    private static double[] ranks(double[] values) {
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        Map<Double, Double> ranks = new HashMap<>();
        int first = 0;
        for (int i = 1; i <= sorted.length; i++) {
            if (i == sorted.length || sorted[i] != sorted[first]) {
                ranks.put(sorted[first] + 0.0, (first + i - 1) / 2.0);
                first = i;
            }
        }
        return DoubleStream.of(values)
                .map(value -> ranks.getOrDefault(value + 0.0, 0.0))
                .toArray();
    }

    private static double correlation(double[] a, double[] b) {
        double middle = (a.length - 1) / 2.0;
        double both = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < a.length; i++) {
            both += (a[i] - middle) * (b[i] - middle);
            first += (a[i] - middle) * (a[i] - middle);
            second += (b[i] - middle) * (b[i] - middle);
        }
        return both == 0 ? 0 : both / Math.sqrt(first * second);
    }
}
