package org.loopwright.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Puts runs in order, from the worst. */
final class Ranking {
    private Ranking() {}

    /**
     * First come the runs that ended in an error, the earliest first, and then those that broke the most requirements. Among
     * equals the cost decides, then the least margin, and then the distance from the usual run.
     */
    static List<Results.Row> worstFirst(Study study, List<Results.Row> rows) {
        List<Results.Row> started = rows.stream().filter(Results.Row::started).toList();
        double[] widest = IntStream.range(0, study.requirements().size())
                .mapToDouble(i -> values(started, outcome -> Math.abs(outcome.margin(i)))
                        .max()
                        .orElse(0))
                .toArray();
        List<double[]> means = IntStream.range(0, study.signals().size())
                .mapToObj(i -> values(started, outcome -> outcome.statistic(i, "mean"))
                        .sorted()
                        .toArray())
                .toList();
        Map<Integer, double[]> keys = new HashMap<>();
        for (Results.Row row : started) {
            Outcome outcome = row.outcome();
            keys.put(outcome.number(), new double[] {
                outcome.completed() ? Double.MAX_VALUE : outcome.reached(),
                -outcome.broken(),
                Double.isNaN(outcome.cost()) ? 0 : -outcome.cost(),
                leastMargin(outcome, widest),
                -distance(outcome, means)
            });
        }
        return started.stream()
                .sorted((a, b) -> Arrays.compare(
                        keys.get(a.run().number()), keys.get(b.run().number())))
                .toList();
    }

    private static DoubleStream values(List<Results.Row> rows, ToDoubleFunction<Outcome> value) {
        return rows.stream().map(Results.Row::outcome).mapToDouble(value).filter(Double::isFinite);
    }

    /** Margins have different units, so each counts as a share of the widest that its requirement had. */
    private static double leastMargin(Outcome outcome, double[] widest) {
        return IntStream.range(0, widest.length)
                .mapToDouble(i -> outcome.margin(i) / widest[i])
                .filter(Double::isFinite)
                .min()
                .orElse(0);
    }

    /** How far the signals' means are from their medians, each as a share of its range. */
    private static double distance(Outcome outcome, List<double[]> means) {
        double sum = 0;
        for (int i = 0; i < means.size(); i++) {
            double[] sorted = means.get(i);
            double share = sorted.length == 0
                    ? 0
                    : (outcome.statistic(i, "mean") - sorted[sorted.length / 2])
                            / (sorted[sorted.length - 1] - sorted[0]);
            sum += Double.isFinite(share) ? Math.abs(share) : 0;
        }
        return sum;
    }
}
