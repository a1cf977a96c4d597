package org.loopwright.study;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;
import org.loopwright.engine.Margin;

/**
 * How one requirement fared. A run that ended in an error before it was judged counts against it.
 *
 * @param counted the runs but those that were too short to judge it
 * @param interval of the probability of a pass, at 95 % confidence; only for a random sample
 * @param worst the run with the least margin
 * @param margin that margin, with its unit
 */
public record PassRate(
        String requirement,
        int passed,
        int counted,
        Optional<Range> interval,
        Optional<Results.Row> worst,
        String margin) {
    private static final double TAIL = 0.025;

    static PassRate of(Study study, List<Results.Row> rows, int index) {
        Margin requirement = study.requirements().get(index);
        List<Results.Row> judged = rows.stream()
                .filter(row -> !Double.isNaN(row.outcome().margin(index)))
                .toList();
        int passed = (int)
                judged.stream().filter(row -> row.outcome().margin(index) >= 0).count();
        int counted = (int) rows.stream()
                .filter(row -> !row.outcome().completed()
                        || !Double.isNaN(row.outcome().margin(index)))
                .count();
        Optional<Results.Row> worst = judged.stream()
                .min(Comparator.comparingDouble(row -> row.outcome().margin(index)));
        return new PassRate(
                requirement.requirement(),
                passed,
                counted,
                study.method().isRandom() && counted > 0 ? Optional.of(interval(passed, counted)) : Optional.empty(),
                worst,
                worst.map(row -> RunTable.amount(Numbers.format(row.outcome().margin(index), 4), requirement.unit()))
                        .orElse(""));
    }

    /** Clopper and Pearson's, which never covers less than it says. */
    public static Range interval(int passed, int counted) {
        return new Range(
                passed == 0 ? 0 : new BetaDistribution(passed, counted - passed + 1).inverseCumulativeProbability(TAIL),
                passed == counted
                        ? 1
                        : new BetaDistribution(passed + 1, counted - passed).inverseCumulativeProbability(1 - TAIL));
    }

    /** Such as "97 of 100 (97 %)". */
    public String rate() {
        return counted == 0
                ? "not judged"
                : passed + " of " + counted + " (" + percent((double) passed / counted, RoundingMode.FLOOR) + " %)";
    }

    /** Such as "91.4 to 99.4 %", rounded outwards; empty if there is none. */
    public String confidence() {
        return interval.map(range -> percent(range.min(), RoundingMode.FLOOR) + " to "
                        + percent(range.max(), RoundingMode.CEILING) + " %")
                .orElse("");
    }

    private String percent(double share, RoundingMode rounding) {
        return BigDecimal.valueOf(Numbers.tidy(100 * share))
                .setScale(counted > 1000 ? 3 : 1, rounding)
                .stripTrailingZeros()
                .toPlainString();
    }
}
