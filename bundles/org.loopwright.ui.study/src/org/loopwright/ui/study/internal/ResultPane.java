package org.loopwright.ui.study.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.engine.Project;
import org.loopwright.study.Influence;
import org.loopwright.study.Method;
import org.loopwright.study.PassRate;
import org.loopwright.study.Report;
import org.loopwright.study.Results;
import org.loopwright.study.RunTable;
import org.loopwright.study.Study;
import org.loopwright.tables.SheetWriter;
import org.loopwright.ui.Colours;
import org.loopwright.ui.Latest;
import org.loopwright.ui.LoopDocument;

/** What a study has found, and the ways on from there. */
final class ResultPane {
    private static final String HINT =
            "Choose what to vary, and start the study. It runs the scenario that is chosen above.";

    private final LoopDocument document;
    private final Composite area;
    private final Label status;
    private final Composite buttons;
    private final CTabFolder tabs;
    private final Latest writing;
    private Optional<Findings> findings = Optional.empty();

    ResultPane(Composite parent, LoopDocument document) {
        this.document = document;
        area = Widgets.panel(parent, 1, 6);
        status = Widgets.wide(new Label(area, SWT.WRAP));
        buttons = Widgets.wide(Widgets.panel(area, 4, 0));
        tabs = new CTabFolder(area, SWT.BORDER | SWT.FLAT);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(tabs);
        writing = new Latest(area);
        say(HINT);
        document.listen(area, change -> {
            if (change == LoopDocument.Change.MODEL) {
                findings.ifPresent(this::sum);
            }
        });
    }

    /** As the command line would name it. */
    static String loopName(LoopDocument document) {
        Project project = document.project();
        return project.file().map(Path::toString).orElse(project.isLoneModel() ? project.label() : document.name());
    }

    Optional<Results> shown() {
        return findings.map(Findings::results);
    }

    /** In place of any results. */
    void say(String text) {
        clear();
        write(text, Colours.FAINT);
    }

    /** The fields stand in for the command line's options. */
    void complain(List<Problem> problems) {
        clear();
        write(
                problems.stream()
                        .filter(Problem::isError)
                        .limit(5)
                        .map(problem -> Stream.of(
                                        problem.location().file().replaceFirst("^--(vary |set )?", ""),
                                        problem.location().file().startsWith("--") ? "" : problem.block(),
                                        problem.message())
                                .filter(part -> !part.isEmpty())
                                .collect(Collectors.joining(": ")))
                        .collect(Collectors.joining("\n")),
                Colours.ERROR);
    }

    private void clear() {
        findings = Optional.empty();
        Stream.of(tabs.getItems()).forEach(item -> {
            item.getControl().dispose();
            item.dispose();
        });
        Stream.of(buttons.getChildren()).forEach(Control::dispose);
        tabs.setVisible(false);
    }

    private void write(String text, Color ink) {
        status.setText(LegacyActionTools.escapeMnemonics(text));
        status.setForeground(ink);
        area.layout(true, true);
    }

    void show(Findings found) {
        clear();
        findings = Optional.of(found);
        Results results = found.results();
        if (!results.rows().isEmpty()) {
            addButtons(found);
            addTabs(found);
            tabs.setSelection(results.study().method() == Method.DRILL ? tabs.getItemCount() - 1 : 0);
            tabs.setVisible(true);
        }
        sum(found);
    }

    private void sum(Findings found) {
        Results results = found.results();
        Optional<Results.Row> best = results.best();
        String text = (found.revision() == document.runs().revision() ? "" : "Before the last edit: ")
                + results.verdict()
                + best.map(row -> " The best is " + results.describe(row) + ", at a cost of "
                                + Numbers.brief(row.outcome().cost()) + ".")
                        .orElse("")
                + (results.isComplete() ? "" : " Started again, it goes on from here.")
                + found.remarks().stream().map(remark -> " " + remark).collect(Collectors.joining());
        write(text, results.succeeded() ? Colours.GOOD : results.isComplete() ? Colours.ERROR : Colours.WARNING);
    }

    private void addButtons(Findings found) {
        Results results = found.results();
        if (results.study().method() == Method.TUNE) {
            results.best().ifPresent(row -> {
                Widgets.button(buttons, "Show Best Run", "Simulate it, and show its trends", () -> repeat(row));
                Widgets.button(buttons, "Apply Best", "Put its values into the loop", () -> apply(row))
                        .setEnabled(!row.run().sets().isEmpty());
            });
        } else {
            found.worst()
                    .ifPresent(row -> Widgets.button(
                            buttons,
                            "Show Worst Run",
                            LegacyActionTools.escapeMnemonics(
                                    "Simulate " + results.describe(row) + ", and show its trends"),
                            () -> repeat(row)));
        }
        Widgets.button(
                buttons,
                "Export Runs\u2026",
                "Save a row for each run, as CSV or xlsx",
                () -> save(
                        List.of(".csv", ".xlsx"),
                        (file, stop) -> SheetWriter.write(new RunTable(results.study(), false).all(results), file)));
        String loop = loopName(document);
        Widgets.button(
                buttons,
                "Report\u2026",
                "Save diagram, plots and verdicts as one HTML file",
                () -> save(List.of(".html"), (file, stop) -> Report.write(results, loop, file, stop)));
    }

    private void addTabs(Findings found) {
        Results results = found.results();
        boolean random = results.study().method().isRandom();
        if (!found.rates().isEmpty() && results.study().method() != Method.TUNE) {
            Grid<PassRate> grid = new Grid<>(
                    tabs,
                    List.of("Requirement", "Passed", random ? "95 % interval" : "", "Margin", "In run"),
                    found.rates(),
                    rate -> List.of(
                            rate.requirement(),
                            rate.rate(),
                            rate.confidence(),
                            rate.margin(),
                            rate.worst().<Object>map(row -> row.run().number()).orElse("")),
                    (rate, column) -> column == 1 && rate.passed() < rate.counted());
            grid.onOpen(rate -> rate.worst().ifPresent(this::repeat));
            tab("Requirements", "Each with its least margin. Double-click one to see that run", grid.table());
        }
        if (!found.influences().isEmpty()) {
            Grid<Influence> grid = new Grid<>(
                    tabs,
                    List.of("Result", "Factor", "Share [%]", "Effect", "Range of the result"),
                    found.influences(),
                    each -> List.of(
                            each.result(),
                            each.factor().name(),
                            Math.round(100 * each.share()),
                            each.effect(),
                            each.span()),
                    (each, column) -> false);
            tab("What Matters", "The share of a result's variance that one factor explains alone", grid.table());
        }
        if (results.study().method() != Method.TUNE) {
            tab("Envelopes", results.envelopeKey(), new EnvelopePlot(tabs, found.envelopes(), results.envelopeKey()));
        }
        RunTable table = new RunTable(results.study(), true);
        Grid<Results.Row> runs = new Grid<>(tabs, table.headings(), results.rows(), table::cells, table::isBad);
        runs.onOpen(this::repeat);
        tab("Runs", "Double-click one to see its trends", runs.table());
    }

    private void tab(String title, String tip, Control control) {
        CTabItem item = new CTabItem(tabs, SWT.NONE);
        item.setText(title);
        item.setToolTipText(tip);
        item.setControl(control);
    }

    private void repeat(Results.Row row) {
        findings.ifPresent(found -> {
            Study study = found.results().study();
            if (document.isRunning()) {
                MessageDialog.openInformation(area.getShell(), "Study", "A simulation is under way. Stop it first.");
            } else {
                document.runs().repeat(study::project, study.options(row.run()), found.revision());
            }
        });
    }

    private void apply(Results.Row row) {
        try {
            document.execute(Adoption.of(document, row.run().sets()));
        } catch (InputException e) {
            fail("The values were not applied", e.problems());
        }
    }

    /** @param endings the first is added to a name without any */
    private void save(List<String> endings, BiConsumer<Path, BooleanSupplier> writer) {
        FileDialog dialog = new FileDialog(area.getShell(), SWT.SAVE);
        dialog.setFilterExtensions(endings.stream().map(ending -> "*" + ending).toArray(String[]::new));
        document.project()
                .file()
                .ifPresent(file -> dialog.setFilterPath(
                        String.valueOf(file.toAbsolutePath().getParent())));
        dialog.setFileName(document.name() + "-study" + endings.get(0));
        String chosen = dialog.open();
        if (chosen == null) {
            return;
        }
        Path file = Path.of(
                endings.stream().anyMatch(chosen.toLowerCase(Locale.ROOT)::endsWith)
                        ? chosen
                        : chosen + endings.get(0));
        if (Files.exists(file)
                && !MessageDialog.openQuestion(
                        area.getShell(), "Study", LegacyActionTools.escapeMnemonics(file + " exists. Replace it?"))) {
            return;
        }
        buttons.setEnabled(false);
        write("Writing " + file + "\u2026", Colours.FAINT);
        writing.start(
                stale -> {
                    writer.accept(file, stale);
                    return this::written;
                },
                problems -> {
                    written();
                    fail("The file was not written", problems);
                });
    }

    private void written() {
        buttons.setEnabled(true);
        findings.ifPresent(this::sum);
    }

    private void fail(String title, List<Problem> problems) {
        MessageDialog.openError(
                area.getShell(),
                title,
                LegacyActionTools.escapeMnemonics(problems.get(0).message()));
    }
}
