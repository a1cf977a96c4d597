package org.loopwright.ui.history.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.charts.Points;
import org.loopwright.charts.Trace;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.RunReport;
import org.loopwright.runtime.Legend;
import org.loopwright.runtime.WhatIf;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.internal.Notes;
import org.loopwright.ui.internal.Notes.Note;

/** Simulates from the moment on, and lays that over what really came next. */
final class WhatIfTab implements Tab {
    private static final int MOST_ROWS = 2000;
    private static final int MOST_VALUES = 4_000_000;
    private static final String INVITATION =
            "Simulates from the moment on, and draws that over what really came next. For the live state, press Now first.";

    /** Brings a span into sight, in seconds since 1970. */
    interface Window {
        void show(double from, double to);
    }

    private record Question(Sight sight, List<String> sets, String duration, Optional<Supplier<Project>> edited) {}

    private final Composite page;
    private final Text duration;
    private final Text changes;
    private final Button edited;
    private final JobButton job;
    private final Notes notes;
    private final Runnable redraw;
    private final Window window;
    private Optional<Sight> sight = Optional.empty();
    private Map<List<String>, Points> results = Map.of();
    private String title = "";

    WhatIfTab(Composite parent, Runnable redraw, Window window) {
        this.redraw = redraw;
        this.window = window;
        page = Widgets.page(parent);
        Composite row = Widgets.row(page, 2);
        changes = Widgets.field(
                row,
                0,
                "pi.gain=8, setpoint.value=45",
                "Tunings, parameters or set points, as NAME=VALUE with commas between",
                this::simulate);
        job = new JobButton(
                row,
                "Simulate",
                "Simulating...",
                "Simulate from the moment on, or stop that",
                this::prepare,
                this::reset);
        row = Widgets.row(page, 3);
        Widgets.label(row, "For");
        duration = Widgets.field(
                row, 0, "the rest of the span", "How long to simulate, in loop time, such as 20min", this::simulate);
        edited = Widgets.button(
                row,
                SWT.CHECK,
                "The editor's loop",
                "Run the loop in the editor, in place of the recorded one with its tunings",
                () -> {});
        notes = Widgets.notes(page, 0);
    }

    @Override
    public Control control() {
        return page;
    }

    @Override
    public void see(Sight now) {
        sight = Optional.of(now);
    }

    @Override
    public void clear() {
        sight = Optional.empty();
        job.end(List.of(Note.of("", INVITATION)));
    }

    private void reset(List<Note> text) {
        notes.show(text);
        results = Map.of();
        redraw.run();
    }

    private void simulate() {
        job.start();
    }

    private JobButton.Job prepare() {
        Question question = new Question(
                sight.orElseThrow(() -> new InputException("No history is open. Go online, or open one.")),
                Widgets.settings(changes),
                duration.getText(),
                edited.getSelection() ? Optional.of(editorsLoop()) : Optional.empty());
        return stale -> run(question, stale);
    }

    private static Supplier<Project> editorsLoop() {
        LoopDocument document = LoopView.activeLoop()
                .orElseThrow(() -> new InputException("No loop is open. Open one, or simulate the recorded loop."));
        document.commitTyping();
        return document.snapshot();
    }

    private static Duration length(Question question) {
        Sight at = question.sight;
        double rest = (at.span().to() - Math.max(at.moment(), at.span().from()))
                / 1e6
                * at.legend().map(Legend::speed).orElse(1.0);
        return question.duration.isBlank()
                ? Duration.ofSeconds(Math.max(1, Math.round(rest)))
                : Durations.parsePositive(question.duration);
    }

    private Runnable run(Question question, BooleanSupplier stale) {
        Duration length = length(question);
        Duration every = Duration.ofMillis(length.toMillis() / MOST_ROWS + 1);
        RunOptions options = new RunOptions(
                Optional.empty(),
                Optional.of(length),
                Optional.of(every),
                question.sets,
                List.of(),
                OptionalDouble.empty());
        WhatIf whatIf = question.sight
                .archive()
                .readAll(histories -> WhatIf.prepare(
                        histories,
                        question.sight.moment(),
                        question.edited.map(Supplier::get),
                        options,
                        Library.installed()));
        List<Column> columns = whatIf.simulation().columns();
        List<double[]> rows = new ArrayList<>();
        DoubleStream.Builder times = DoubleStream.builder();
        int stride = columns.size() * MOST_ROWS / MOST_VALUES + 1;
        AtomicInteger count = new AtomicInteger();
        RunReport report;
        try {
            report = whatIf.simulation()
                    .run(
                            (seconds, values) -> {
                                if (count.getAndIncrement() % stride == 0) {
                                    times.add(whatIf.moment() / 1e6 + seconds / whatIf.speed());
                                    rows.add(values.clone());
                                }
                            },
                            stale);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        double[] seconds = times.build().toArray();
        Map<List<String>, Points> made = new HashMap<>();
        IntStream.range(0, columns.size())
                .forEach(i -> made.put(
                        List.of(columns.get(i).name(), columns.get(i).unit()),
                        new Points(
                                seconds,
                                rows.stream().mapToDouble(row -> row[i]).toArray())));
        return () -> show(question, whatIf, report, made);
    }

    private void show(Question question, WhatIf whatIf, RunReport report, Map<List<String>, Points> made) {
        List<Note> text = new ArrayList<>();
        report.failure().ifPresent(failure -> text.add(Note.of(failure)));
        text.add(Note.of(
                "Simulated", Charts.time(report.reached()) + " from " + Clock.LOCAL.format(whatIf.moment()) + "."));
        whatIf.account().forEach(sentence -> text.add(Note.of("", sentence)));
        report.verdicts()
                .forEach(verdict -> text.add(new Note(
                        verdict.result().name().toLowerCase(Locale.ROOT),
                        verdict.result() == RunReport.Result.FAILED
                                ? Colours.ERROR
                                : verdict.result() == RunReport.Result.PASSED ? Colours.GOOD : Colours.FAINT,
                        verdict.requirement() + ": " + verdict.detail())));
        text.addAll(Widgets.errors(report.warnings()));
        job.end(text);
        results = made;
        List<String> parts = Stream.concat(
                        question.edited.map(any -> "the editor's loop").stream(), question.sets.stream())
                .toList();
        title = "What if: " + (parts.isEmpty() ? "nothing changed" : String.join(", ", parts));
        double from = whatIf.moment() / 1e6;
        double length = Math.max(1, report.reached() / whatIf.speed());
        window.show(from - length / 4, from + length);
    }

    @Override
    public Chart decorate(Chart recorded) {
        return results.isEmpty()
                ? recorded
                : Tab.with(
                        recorded,
                        Tab.map(
                                recorded,
                                trace -> new Trace(
                                        trace.name(),
                                        trace.unit(),
                                        trace.stepped(),
                                        results.getOrDefault(List.of(trace.name(), trace.unit()), Points.NONE),
                                        List.of(trace.series()),
                                        Points.NONE)),
                        List.of(title, "Recorded"));
    }
}
