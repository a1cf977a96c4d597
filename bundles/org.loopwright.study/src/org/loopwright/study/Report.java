package org.loopwright.study;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Decimator;
import org.loopwright.charts.Panel;
import org.loopwright.diagram.Drawing;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.Simulation;
import org.loopwright.model.loop.Scenario;
import org.loopwright.study.internal.Html;
import org.loopwright.study.internal.Scatter;

/** A study's results as one HTML file, which needs no other file, no script and no network. */
public final class Report {
    private static final int MOST_ROWS = 1000;
    private static final int MOST_SCATTERS = 6;

    private final Results results;
    private final Study study;
    private final String loop;
    private final Html page = new Html();

    private Report(Results results, String loop) {
        this.results = results;
        this.loop = loop;
        study = results.study();
    }

    /**
     * Repeats the worst and the best run, to draw them. If it is stopped, it writes nothing.
     *
     * @param loop as the command line names it
     * @throws InputException if the file cannot be written, or the machine has no fonts
     */
    public static void write(Results results, String loop, Path file, BooleanSupplier stop) {
        try {
            String html = new Report(results, loop).html(stop);
            if (!stop.getAsBoolean()) {
                AtomicFile.write(file, html.getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new InputException(AtomicFile.explain(file, e));
        }
    }

    private String html(BooleanSupplier stop) throws IOException {
        boolean tuning = study.method() == Method.TUNE;
        Optional<Results.Row> worst = results.worst().filter(row -> !tuning);
        Optional<Results.Row> best = results.best();
        page.element("h1", "", "Study of " + study.title());
        page.element("p", results.succeeded() ? "verdict good" : "verdict bad", results.verdict());
        page.open("nav");
        best.ifPresent(row -> page.link("best", "Best run"));
        worst.ifPresent(row -> page.link("worst", "Worst run"));
        page.link("envelopes", "Envelopes")
                .link("diagram", "Diagram")
                .link("runs", "All runs")
                .close("nav");
        facts();
        requirements();
        if (best.isPresent()) {
            run("best", "Best run", best.orElseThrow(), stop);
        }
        influences();
        page.heading("envelopes", "Envelopes").element("p", "note", results.envelopeKey());
        page.chart(results.envelopes(), "The range of each signal over the runs");
        if (worst.isPresent()) {
            run("worst", "Worst run", worst.orElseThrow(), stop);
        }
        diagram();
        rows(worst, best);
        return page.document("Study of " + study.title());
    }

    private void facts() {
        Design design = study.design();
        page.open("dl");
        fact("Method", study.describe());
        fact("Each run", Durations.format(study.duration()) + " of loop time");
        fact(
                "Varied",
                design.vary().isEmpty() && study.method() != Method.DRILL
                        ? study.inputs().stream().map(Study.Input::name).collect(Collectors.joining("\n"))
                        : String.join("\n", design.vary()));
        fact("Set", String.join("\n", study.options().sets()));
        fact("Cost", design.cost().orElse(""));
        fact("Warnings", study.warnings().stream().map(Problem::toString).collect(Collectors.joining("\n")));
        page.element("dt", "", "To repeat it").open("dd");
        page.element("code", "", CommandLines.study(loop, study.options(), design))
                .close("dd")
                .close("dl");
    }

    private void fact(String name, String text) {
        if (!text.isBlank()) {
            page.element("dt", "", name).element("dd", "", text);
        }
    }

    private void requirements() {
        List<PassRate> rates = results.passRates();
        if (rates.isEmpty()) {
            return;
        }
        boolean random = study.method().isRandom();
        page.heading("requirements", "Requirements").open("table");
        page.headings(Stream.of("Requirement", "Passed", random ? "95 % confidence" : "", "Least margin", "In")
                .filter(heading -> !heading.isEmpty())
                .toList());
        for (PassRate rate : rates) {
            page.open("tr").element("td", "", rate.requirement());
            page.element(
                    "td",
                    rate.counted() == 0 ? "" : rate.passed() == rate.counted() ? "number good" : "number bad",
                    rate.rate());
            if (random) {
                page.element("td", "number", rate.confidence());
            }
            page.element("td", "number", rate.margin());
            page.element(
                            "td",
                            "",
                            rate.worst().map(row -> "run " + row.run().number()).orElse(""))
                    .close("tr");
        }
        page.close("table");
        page.element(
                "p",
                "note",
                "A margin is the distance to the nearer limit, or the time left of an allowance. A negative one is a"
                        + " failure. A run that ended in an error counts as not passed."
                        + (random
                                ? " The interval is Clopper and Pearson's, and holds for the distributions above."
                                : ""));
    }

    private void influences() {
        List<Influence> all = results.influences();
        if (all.isEmpty()) {
            return;
        }
        page.heading("influences", "What matters most").open("table");
        page.headings(List.of("Result", "Range", "Factor", "Share of the variance", "Effect"));
        List<Influence> leading = new ArrayList<>();
        for (Influence influence : all) {
            boolean first = leading.isEmpty()
                    || !leading.get(leading.size() - 1).result().equals(influence.result());
            if (first) {
                leading.add(influence);
            }
            page.open("tr")
                    .element("td", "", first ? influence.result() : "")
                    .element("td", "number", first ? influence.span() : "")
                    .element("td", "", influence.factor().name());
            page.open("td").bar(influence.share()).text(influence.percent()).close("td");
            page.element("td", "", influence.effect()).close("tr");
        }
        page.close("table");
        page.element(
                "p",
                "note",
                "A share is what one factor explains alone. Factors that act only together, and noise, make up the rest.");
        leading.stream()
                .filter(influence -> !influence.points().isEmpty())
                .limit(MOST_SCATTERS)
                .forEach(influence -> page.markup(Scatter.svg(
                        influence.points(),
                        RunTable.heading(
                                influence.factor().name(), influence.factor().unit()),
                        RunTable.heading(influence.result(), influence.unit()),
                        influence.result().startsWith("Margin"))));
    }

    private void run(String anchor, String title, Results.Row row, BooleanSupplier stop) throws IOException {
        double cost = row.outcome().cost();
        page.heading(anchor, title);
        page.element(
                "p",
                "",
                "This is " + results.describe(row)
                        + (Double.isNaN(cost) ? "." : ". Its cost is " + Numbers.brief(cost) + "."));
        Simulation simulation = study.repeat(row.run());
        Map<Integer, Decimator> series = new LinkedHashMap<>();
        results.drawn().forEach(signal -> series.put(signal, new Decimator()));
        RunReport report = simulation.run(
                (seconds, values) -> series.forEach((signal, points) -> points.add(seconds, values[signal])), stop);
        page.open("ul");
        report.failure()
                .ifPresent(failure -> page.element("li", "bad", row.outcome().cause()));
        for (RunReport.Verdict verdict : report.verdicts()) {
            String word = verdict.result().name().toLowerCase(Locale.ROOT);
            page.element(
                    "li",
                    word.equals("failed") ? "bad" : "",
                    verdict.requirement() + ": " + word + ". " + verdict.detail() + ".");
        }
        if (!row.outcome().notes().isEmpty()) {
            page.element("li", "", row.outcome().notes());
        }
        page.close("ul");
        List<Panel> panels = new ArrayList<>();
        series.forEach((signal, points) -> panels.add(results.panel(signal, points, true)));
        page.chart(
                new Chart("", Durations.seconds(study.duration()), panels),
                "The trends of run " + row.run().number());
        page.open("p")
                .element("code", "", CommandLines.run(loop, study, row.run()))
                .close("p");
    }

    private void diagram() {
        Project project = study.project();
        Optional<Scenario> scenario = project.loop().getScenarios().stream()
                .filter(each ->
                        study.options().scenario().map(each.getName()::equals).orElse(true))
                .findFirst();
        page.heading("diagram", "Diagram").open("figure");
        page.markup(Drawing.svg(
                        project.loop(), Outline.of(project, study.library()).blocks(), scenario))
                .close("figure");
    }

    private void rows(Optional<Results.Row> worst, Optional<Results.Row> best) {
        RunTable table = new RunTable(study, true);
        List<Results.Row> rows = results.rows();
        page.heading("runs", "All runs");
        if (rows.size() > MOST_ROWS) {
            rows = Stream.concat(results.ranked().stream(), rows.stream().filter(row -> !row.started()))
                    .limit(MOST_ROWS)
                    .toList();
            page.element("p", "note", "These are the worst " + MOST_ROWS + ". The exported table has all.");
        }
        List<List<Object>> cells = rows.stream().map(table::cells).toList();
        List<Integer> filled = IntStream.range(0, table.headings().size())
                .filter(column ->
                        cells.stream().anyMatch(row -> !row.get(column).equals("")))
                .boxed()
                .toList();
        page.open("section")
                .open("table")
                .headings(filled.stream().map(table.headings()::get).toList());
        for (int i = 0; i < rows.size(); i++) {
            Results.Row row = rows.get(i);
            String anchor = worst.filter(row::equals).isPresent()
                    ? "worst"
                    : best.filter(row::equals).isPresent() ? "best" : "";
            page.open("tr").open("td");
            (anchor.isEmpty()
                            ? page.text("" + row.run().number())
                            : page.link(anchor, row.run().number() + " (" + anchor + ")"))
                    .close("td");
            for (int column : filled.subList(1, filled.size())) {
                Object cell = cells.get(i).get(column);
                page.element("td", table.isBad(row, column) ? "bad " + style(cell) : style(cell), RunTable.text(cell));
            }
            page.close("tr");
        }
        page.close("table").close("section");
    }

    private static String style(Object cell) {
        return cell instanceof Number ? "number" : cell.toString().length() > 40 ? "long" : "";
    }
}
