package org.loopwright.cli.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.loopwright.base.Numbers;
import org.loopwright.study.CommandLines;
import org.loopwright.study.Influence;
import org.loopwright.study.Method;
import org.loopwright.study.PassRate;
import org.loopwright.study.Results;
import org.loopwright.study.Study;

/** What is said about a study once it has ended. */
final class StudySummary {
    private static final int MOST_LISTED = 10;
    private static final int MOST_FACTORS = 3;

    private StudySummary() {}

    static String of(Results results, String loop) {
        var text = new Sections();
        Study study = results.study();
        if (study.method() != Method.TUNE) {
            results.passRates().forEach(rate -> text.add("Requirements", rate.requirement(), describe(rate)));
            influences(results, text);
            failures(results, text);
            results.worst().ifPresent(row -> show(text, "Worst", results, row, loop));
        }
        results.best().ifPresent(row -> {
            show(text, "Best", results, row, loop);
            double drawn = results.rows().get(0).outcome().cost();
            if (study.method() == Method.TUNE && results.rows().get(0).run().number() == 1 && !Double.isNaN(drawn)) {
                text.add("Best", "", "As drawn, the cost is " + Numbers.brief(drawn) + ".");
            }
        });
        if (study.method() == Method.TUNE && results.best().isEmpty()) {
            failures(results, text);
        }
        return text + study.title() + ": " + results.verdict();
    }

    private static String describe(PassRate rate) {
        return rate.rate()
                + (rate.interval().isPresent() ? "; " + rate.confidence() + " at 95 % confidence" : "")
                + rate.worst()
                        .map(row -> "; least margin " + rate.margin() + " in run "
                                + row.run().number())
                        .orElse("");
    }

    private static void influences(Results results, Sections text) {
        List<Influence> all = results.influences();
        boolean judged = all.stream().anyMatch(Influence::judged);
        all.stream()
                .filter(influence -> influence.judged() == judged)
                .collect(Collectors.groupingBy(
                        influence -> influence.result() + ", " + influence.span(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((result, factors) -> text.add(
                        "What matters most, by its share of the variance",
                        result,
                        factors.stream()
                                .limit(MOST_FACTORS)
                                .map(Influence::describe)
                                .collect(Collectors.joining(", "))));
    }

    /** Every run that ended in an error, and in a drill every fault that broke a requirement. */
    private static void failures(Results results, Sections text) {
        boolean drill = results.study().method() == Method.DRILL;
        List<Results.Row> rows = results.rows().stream()
                .filter(row -> drill ? !row.outcome().passed() : !row.outcome().completed())
                .toList();
        String heading = drill ? "Not passed" : "Errors";
        long shown = drill ? rows.size() : MOST_LISTED;
        rows.stream()
                .limit(shown)
                .forEach(row -> text.add(heading, "", results.describe(row) + ". " + results.trouble(row)));
        if (rows.size() > shown) {
            text.add(heading, "", "and " + (rows.size() - shown) + " more");
        }
    }

    private static void show(Sections text, String heading, Results results, Results.Row row, String loop) {
        double cost = row.outcome().cost();
        text.add(heading, "", results.describe(row) + (Double.isNaN(cost) ? "" : "; cost " + Numbers.brief(cost)));
        text.add(heading, "", CommandLines.run(loop, results.study(), row.run()) + " --plot run.png");
    }
}
