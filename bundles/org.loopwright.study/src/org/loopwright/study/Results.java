package org.loopwright.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.loopwright.base.Durations;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Series;
import org.loopwright.charts.Trace;
import org.loopwright.engine.Column;
import org.loopwright.study.internal.Envelopes;
import org.loopwright.study.internal.Tally;

/** The rows of a study, and what they show. */
public final class Results {
    private final Study study;
    private final List<Row> rows;
    private final Envelopes envelopes;
    private final boolean complete;

    public record Row(Case run, Outcome outcome) {
        /** Whether there is anything to plot. */
        public boolean started() {
            return outcome.completed() || outcome.reached() > 0;
        }
    }

    Results(Study study, List<Row> rows, Envelopes envelopes, boolean complete) {
        this.study = study;
        this.rows = rows;
        this.envelopes = envelopes;
        this.complete = complete;
    }

    public Study study() {
        return study;
    }

    /** In the order of their numbers. */
    public List<Row> rows() {
        return rows;
    }

    /** False if the study was stopped. */
    public boolean isComplete() {
        return complete;
    }

    /** Whether every run passed; for a tuning, whether the best did. */
    public boolean succeeded() {
        return complete
                && (study.method() == Method.TUNE
                        ? best().isPresent()
                        : rows.stream().allMatch(row -> row.outcome.passed()));
    }

    /** In a sentence. */
    public String verdict() {
        long passed = rows.stream().filter(row -> row.outcome.passed()).count();
        long errors = rows.stream().filter(row -> !row.outcome.completed()).count();
        long failed = rows.size() - passed - errors;
        boolean judged = rows.stream()
                .flatMapToDouble(row -> Arrays.stream(row.outcome.margins()))
                .anyMatch(Double::isFinite);
        return (complete ? "" : "Stopped after " + rows.size() + " of " + Numbers.count(study.size(), "run") + ". ")
                + passed + " of " + Numbers.count(rows.size(), "run") + (judged ? " passed" : " completed")
                + (failed > 0 ? "; " + failed + " broke a requirement" : "")
                + (errors > 0 ? "; " + errors + " ended in an error" : "")
                + (judged || passed == 0 ? "." : ". No requirement was judged.");
    }

    /** One for each requirement. */
    public List<PassRate> passRates() {
        return IntStream.range(0, study.requirements().size())
                .mapToObj(requirement -> PassRate.of(study, rows, requirement))
                .toList();
    }

    /** For each requirement's margin, the cost and each signal's mean, in that order and each by falling share. */
    public List<Influence> influences() {
        return Influences.of(study, rows);
    }

    /** Those that started, the worst first. */
    public List<Row> ranked() {
        return Ranking.worstFirst(study, rows);
    }

    public Optional<Row> worst() {
        return ranked().stream().findFirst();
    }

    /** Of the runs that passed, the one with the least cost. */
    public Optional<Row> best() {
        return rows.stream()
                .filter(row -> row.outcome.passed() && !Double.isNaN(row.outcome.cost()))
                .min(Comparator.comparingDouble(row -> row.outcome.cost()));
    }

    /** What tells a run from the others, such as "run 7: tank.V = 6.2 L". */
    public String describe(Row row) {
        StringJoiner values = new StringJoiner(", ", ": ", "").setEmptyValue("");
        for (int i = 0; i < study.inputs().size(); i++) {
            Study.Input input = study.inputs().get(i);
            String cell = row.run.cells().get(i);
            if (input.factor()) {
                values.add(
                        study.method() == Method.DRILL
                                ? cell
                                : input.name() + " = "
                                        + (cell.matches(Numbers.PATTERN)
                                                ? RunTable.amount(Numbers.brief(Double.parseDouble(cell)), input.unit())
                                                : cell));
            }
        }
        return "run " + row.run.number() + values;
    }

    /** Why a run did not pass, in a sentence; empty if it did. */
    public String trouble(Row row) {
        List<String> broken = IntStream.range(0, study.requirements().size())
                .filter(i -> row.outcome.margin(i) < 0)
                .mapToObj(i -> Names.quote(study.requirements().get(i).requirement()))
                .toList();
        return !row.outcome.completed() || broken.isEmpty()
                ? row.outcome.cause()
                : "It broke " + Names.list(broken) + ".";
    }

    /** A panel for each signal that is not the same in all runs; for each of them if none differs. */
    public Chart envelopes() {
        double seconds = Durations.seconds(study.duration());
        List<Panel> panels = drawn().stream()
                .map(signal -> panel(signal, envelopes.band(signal, seconds), false))
                .toList();
        return new Chart("", seconds, panels);
    }

    List<Integer> drawn() {
        List<Integer> all = IntStream.range(0, Math.min(study.signals().size(), Tally.MOST_DRAWN))
                .boxed()
                .toList();
        List<Integer> differing = all.stream().filter(envelopes::differs).toList();
        return differing.isEmpty() ? all : differing;
    }

    Panel panel(int signal, Series series, boolean mayStep) {
        Column column = study.signals().get(signal);
        return new Panel(
                column.name(),
                List.of(new Trace(column.name(), column.unit(), mayStep && column.stepped(), series)),
                study.limits(signal));
    }

    /** What the shades of the {@link #envelopes} mean. */
    public String envelopeKey() {
        return "The line is the median. The dark band holds the middle 90 % of the "
                + (rows.size() > Envelopes.MOST_KEPT ? "first " + Envelopes.MOST_KEPT + " " : "")
                + "runs, and the light band all runs. Dashed lines are limits.";
    }
}
