package org.loopwright.study;

import java.util.List;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;

/**
 * How much one factor matters to one result.
 *
 * @param result such as "Margin of 'The tank stays full'"
 * @param range of that result over the runs
 * @param judged whether that is a margin or the cost, and no signal's mean
 * @param share of the result's variance that this factor explains alone, from 0 to 1
 * @param direction 1 or -1 if the result clearly rises or falls with the factor, and else 0
 * @param points the factor's value and the result in each run; empty unless the factor is a number
 */
public record Influence(
        String result,
        String unit,
        Range range,
        boolean judged,
        Study.Input factor,
        double share,
        int direction,
        List<double[]> points) {
    /** Such as "tank.V 62 % (lowers it)". */
    public String describe() {
        return factor.name() + " " + percent() + (direction == 0 ? "" : " (" + effect() + ")");
    }

    /** How far the result moves at all, such as "0.31 to 0.38 m". */
    public String span() {
        return Numbers.brief(range.min()) + " to " + RunTable.amount(Numbers.brief(range.max()), unit);
    }

    public String percent() {
        return Math.round(100 * share) + " %";
    }

    /** What more of the factor does; empty if it is not clear. */
    public String effect() {
        return direction == 0 ? "" : direction > 0 ? "more raises it" : "more lowers it";
    }
}
