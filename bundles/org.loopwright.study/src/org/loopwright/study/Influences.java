package org.loopwright.study;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.loopwright.base.Range;
import org.loopwright.engine.Column;
import org.loopwright.engine.Margin;

/**
 * Finds the factors that matter. The runs are put into groups by one factor's value, and its share is that of the variance
 * which lies between the groups. Unlike a correlation, this also finds a factor that has a best value in the middle. Each
 * factor's effect is taken off before the next is judged, so that none gets credit for another that it resembles by chance.
 */
final class Influences {
    private static final double LEAST_SHARE = 0.03;

    /** In a random sample, a factor is named only if chance would give its share less often than this. */
    private static final double CHANCE = 0.01;

    private static final double CLEAR_TREND = 0.7;

    /** Variation below this, relative to the values, is rounding and the integrator's error. */
    private static final double NOISE = 1e-6;

    private static final int MOST_SIGNALS = 8;

    private record Result(String name, String unit, boolean judged, ToDoubleFunction<Outcome> value) {}

    /** @param effects for each run, the mean of what is unexplained in its group */
    private record Split(int input, double[] effects, int groups, double variation) {}

    private final Study study;
    private final List<Results.Row> rows;
    private final Result result;
    private final double[] y;
    private final double[] unexplained;
    private final double total;
    private final boolean varies;

    /** The degrees of freedom of what is unexplained. */
    private int freedom;

    private Influences(Study study, List<Results.Row> rows, Result result) {
        this.study = study;
        this.rows = rows;
        this.result = result;
        y = rows.stream().map(Results.Row::outcome).mapToDouble(result.value).toArray();
        double mean = DoubleStream.of(y).average().orElse(0);
        unexplained = DoubleStream.of(y).map(value -> value - mean).toArray();
        total = squares(unexplained);
        varies = Math.sqrt(total / y.length) > NOISE * Math.abs(mean);
        freedom = y.length - 1;
    }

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
            found.addAll(new Influences(study, usable, result).strongestFirst());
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

    private List<Influence> strongestFirst() {
        Map<Integer, int[]> open = new TreeMap<>();
        IntStream.range(0, study.inputs().size())
                .filter(input -> varies && study.inputs().get(input).factor())
                .forEach(input -> open.put(input, groups(input)));
        List<Influence> found = new ArrayList<>();
        while (!open.isEmpty()) {
            Split best = open.entrySet().stream()
                    .map(entry -> split(entry.getKey(), entry.getValue()))
                    .max(Comparator.comparingDouble(this::share))
                    .orElseThrow();
            double share = share(best);
            if (share < LEAST_SHARE) {
                break;
            }
            found.add(influence(best.input, share));
            Arrays.setAll(unexplained, i -> unexplained[i] - best.effects[i]);
            freedom -= best.groups - 1;
            open.remove(best.input);
        }
        found.sort(Comparator.comparingDouble(influence -> -influence.share()));
        return found;
    }

    private List<String> cells(int input) {
        return rows.stream().map(row -> row.run().cells().get(input)).toList();
    }

    /** Empty unless all are numbers. */
    private double[] values(int input) {
        List<String> cells = cells(input);
        return cells.stream().allMatch(cell -> cell.matches(Numbers.PATTERN))
                ? cells.stream().mapToDouble(Double::parseDouble).toArray()
                : new double[0];
    }

    /** Each run's group, from 0. */
    private int[] groups(int input) {
        List<String> cells = cells(input);
        double[] x = values(input);
        int most = (int) Math.max(2, Math.min(20, Math.sqrt(y.length)));
        Map<String, Integer> levels = new HashMap<>();
        cells.forEach(cell -> levels.putIfAbsent(cell, levels.size()));
        return x.length > 0 && study.method().isRandom() && levels.size() > most
                ? DoubleStream.of(ranks(x))
                        .mapToInt(rank -> (int) (rank * most / y.length))
                        .toArray()
                : cells.stream().mapToInt(cell -> levels.getOrDefault(cell, 0)).toArray();
    }

    private Split split(int input, int[] groups) {
        double[] sums = new double[y.length];
        int[] counts = new int[y.length];
        for (int i = 0; i < y.length; i++) {
            sums[groups[i]] += unexplained[i];
            counts[groups[i]]++;
        }
        double[] effects = IntStream.of(groups)
                .mapToDouble(group -> sums[group] / counts[group])
                .toArray();
        return new Split(
                input,
                effects,
                (int) IntStream.of(counts).filter(count -> count > 0).count(),
                squares(effects));
    }

    /** For a sample, what chance alone would explain is taken off. */
    private double share(Split split) {
        int between = split.groups - 1;
        int within = freedom - between;
        if (!study.method().isRandom()) {
            return split.variation / total;
        }
        if (between < 1 || within < 2) {
            return 0;
        }
        double noise = Math.max(1e-12 * total, squares(unexplained) - split.variation) / within;
        double chance = 1 - new FDistribution(between, within).cumulativeProbability(split.variation / between / noise);
        return chance > CHANCE ? 0 : (split.variation - between * noise) / total;
    }

    private Influence influence(int input, double share) {
        double[] x = values(input);
        double trend = x.length > 0 ? correlation(ranks(x), ranks(unexplained)) : 0;
        boolean clear = Math.abs(trend) >= CLEAR_TREND * Math.sqrt(share * total / squares(unexplained));
        return new Influence(
                result.name,
                result.unit,
                new Range(
                        DoubleStream.of(y).min().orElseThrow(),
                        DoubleStream.of(y).max().orElseThrow()),
                result.judged,
                study.inputs().get(input),
                share,
                clear ? (int) Math.signum(trend) : 0,
                IntStream.range(0, x.length)
                        .mapToObj(i -> new double[] {x[i], y[i]})
                        .toList());
    }

    private static double squares(double[] values) {
        return DoubleStream.of(values).map(value -> value * value).sum();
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
