package org.loopwright.cli.internal;

import java.util.StringJoiner;
import org.loopwright.base.Durations;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Column;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.Simulation;

/** What is said about a run once it has ended. */
final class Summary {
    private Summary() {}

    /** {@code finalValues} has one entry for each column, or none if they are not to be shown. */
    static String of(Simulation simulation, RunReport report, double[] finalValues) {
        var text = new Sections();
        if (finalValues.length > 0) {
            String heading = "Values at " + Durations.format(report.reached());
            simulation.plots().stream()
                    .flatMap(panel -> panel.columns().stream())
                    .distinct()
                    .forEach(place -> {
                        Column column = simulation.columns().get(place);
                        text.add(
                                heading,
                                column.name(),
                                (Numbers.brief(finalValues[place]) + " "
                                                + (column.unit().equals("1") ? "" : column.unit()))
                                        .strip());
                    });
        }
        for (RunReport.Verdict verdict : report.verdicts()) {
            text.add("Requirements", word(verdict.result()), verdict.requirement() + ": " + verdict.detail());
        }
        report.statistics().forEach(line -> text.add("Solvers", "", line));
        report.balances().forEach(balance -> text.add("Element balances", balance.element(), describe(balance)));
        var all = new StringBuilder(text.toString());
        report.warnings().forEach(warning -> all.append(warning).append('\n'));
        report.failure().ifPresent(failure -> all.append(failure).append('\n'));
        return all + simulation.title() + ": " + outcome(simulation, report);
    }

    private static String word(RunReport.Result result) {
        return switch (result) {
            case PASSED -> "passed";
            case FAILED -> "FAILED";
            case SKIPPED -> "skipped";
        };
    }

    private static String describe(RunReport.Balance balance) {
        String unit = balance.unit().isEmpty() ? "" : " " + balance.unit();
        return Numbers.brief(balance.before()) + unit + " before, " + Numbers.brief(balance.after()) + unit + " after, "
                + Numbers.brief(balance.netInflow()) + unit + " net inflow, relative error "
                + Numbers.format(balance.error(), 2);
    }

    private static String outcome(Simulation simulation, RunReport report) {
        String whole = Durations.format(simulation.duration());
        String part = Durations.format(report.reached()) + " of " + whole;
        String ending = switch (report.ending()) {
            case COMPLETED ->
                "completed " + (report.reached() < Durations.seconds(simulation.duration()) ? part : whole);
            case STOPPED -> "stopped at " + part;
            case FAILED -> "failed at " + part;
        };
        var counts = new StringJoiner(", ", ". Requirements: ", ".").setEmptyValue(".");
        for (RunReport.Result result : RunReport.Result.values()) {
            long count = report.verdicts().stream()
                    .filter(verdict -> verdict.result() == result)
                    .count();
            if (count > 0) {
                counts.add(count + " " + word(result));
            }
        }
        return ending + counts;
    }
}
