package org.loopwright.engine;

import java.util.List;
import java.util.Optional;
import org.loopwright.base.Problem;

/**
 * How a run went.
 *
 * @param reached loop time in seconds at which it ended
 * @param failure why it could not go on, with block and time
 * @param warnings what the engineer should know: fallbacks, values out of range
 * @param statistics one line for the integrator and one for each controller that solves something
 */
public record RunReport(
        Ending ending,
        double reached,
        Optional<Problem> failure,
        List<Problem> warnings,
        List<Verdict> verdicts,
        List<Balance> balances,
        List<String> statistics) {
    public enum Ending {
        COMPLETED,
        STOPPED,
        FAILED
    }

    public enum Result {
        PASSED,
        FAILED,
        SKIPPED
    }

    /** @param detail what was asked and what was seen, or why the requirement was skipped */
    public record Verdict(String requirement, Result result, String detail) {}

    /** The stock of one element at both ends of the run, and what crossed the loop's boundary between them. */
    public record Balance(String element, String unit, double before, double after, double netInflow) {
        /** The change of stock that no flow explains, relative to the stock. */
        public double error() {
            double stock = Math.max(Math.max(Math.abs(before), Math.abs(after)), Math.abs(netInflow));
            return stock == 0 ? 0 : Math.abs(after - before - netInflow) / stock;
        }
    }

    /** Whether it ran to its end and no requirement failed. */
    public boolean succeeded() {
        return ending == Ending.COMPLETED && verdicts.stream().noneMatch(v -> v.result() == Result.FAILED);
    }
}
