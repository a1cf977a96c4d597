package org.loopwright.ui.history.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.InputException;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.engine.Library;
import org.loopwright.history.History;
import org.loopwright.history.Replay;
import org.loopwright.runtime.RecordedLoops;
import org.loopwright.ui.Colours;
import org.loopwright.ui.internal.Notes;
import org.loopwright.ui.internal.Notes.Note;

/** Feeds the span's samples through a controller, here in the workbench, and sets its moves beside the recorded ones. */
final class ReplayTab implements Tab {
    private static final int MOST_SAMPLES = 20_000;
    private static final int MOST_MOVES = 200_000;
    private static final int LONG_RUN_UP = 200_000;
    private static final int[] WIDTHS = {92, 70, 84, 84, 300};
    private static final String INVITATION =
            "Replays the span that is in sight. With a change, its moves stand beside the recorded ones.";

    private final Composite page;
    private final Combo controller;
    private final Text changes;
    private final Button far;
    private final JobButton job;
    private final Notes notes;
    private final Table table;
    private final Runnable redraw;
    private Optional<Sight> sight = Optional.empty();
    private List<Moves.Line> lines = List.of();
    private List<Panel> panels = List.of();
    private boolean changed;

    ReplayTab(Composite parent, Runnable redraw) {
        this.redraw = redraw;
        page = Widgets.page(parent);
        Composite row = Widgets.row(page, 4);
        controller = Widgets.sized(new Combo(row, SWT.READ_ONLY), 96, "The controller to replay");
        changes = Widgets.field(
                row,
                0,
                "gain=8",
                "Another tuning, as NAME=VALUE with commas between. Empty replays the recorded one",
                this::replay);
        far = Widgets.button(
                row,
                SWT.CHECK,
                "Long run-up",
                "Begin up to 200,000 samples before the span, in place of 2,000",
                () -> {});
        job = new JobButton(
                row,
                "Replay",
                "Replaying...",
                "Replay the span that is in sight, or stop that",
                this::prepare,
                this::reset);
        notes = Widgets.notes(page, 66);
        Table list = Widgets.table(page, SWT.VIRTUAL, "Time", "Output", "Recorded", "Replayed", "Note");
        IntStream.range(0, WIDTHS.length).forEach(i -> list.getColumn(i).setWidth(WIDTHS[i]));
        list.addListener(SWT.SetData, event -> {
            if (event.item instanceof TableItem item && event.index < lines.size()) {
                item.setText(lines.get(event.index).cells(changed));
            }
        });
        table = list;
    }

    @Override
    public Control control() {
        return page;
    }

    /** Those that have taken a sample. */
    void offer(List<String> controllers) {
        if (!controllers.equals(List.of(controller.getItems()))) {
            int chosen = controllers.indexOf(controller.getText());
            controller.setItems(controllers.toArray(String[]::new));
            controller.select(Math.max(0, chosen));
        }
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
        table.removeAll();
        showTable(false);
        lines = List.of();
        panels = List.of();
        redraw.run();
    }

    private void showTable(boolean shown) {
        ((GridData) notes.control().getLayoutData()).grabExcessVerticalSpace = !shown;
        Widgets.include(table, shown);
    }

    private void replay() {
        job.start();
    }

    private JobButton.Job prepare() {
        String name = controller.getText();
        Sight now = sight.filter(any -> !name.isEmpty())
                .orElseThrow(() -> new InputException("No controller has taken a sample in this history."));
        int runUp = far.getSelection() ? LONG_RUN_UP : Replay.RUN_UP;
        List<String> sets = Widgets.settings(changes).stream()
                .map(set -> set.startsWith(name + ".") ? set : name + "." + set)
                .toList();
        return stale -> now.archive().read(history -> run(history, now, name, sets, runUp, stale));
    }

    private Runnable run(History history, Sight now, String name, List<String> sets, int runUp, BooleanSupplier stale) {
        List<Replay.Move> samples = new ArrayList<>();
        BooleanSupplier full = () -> samples.size() >= MOST_SAMPLES
                || !samples.isEmpty()
                        && samples.size() * samples.get(0).outputs().size() >= MOST_MOVES;
        Replay.Verdict verdict = new Replay(history, RecordedLoops.maker(Library.installed()))
                .run(name, now.span(), sets, runUp, samples::add, () -> stale.getAsBoolean() || full.getAsBoolean());
        if (verdict.samples() + verdict.skipped() == 0) {
            return () -> job.end(List.of(
                    Note.of(name, "took no sample in this span. A fallback takes them only while it is in control.")));
        }
        Moves moves = new Moves(name, sets, samples, verdict);
        List<Note> text = new ArrayList<>(
                List.of(new Note(name, verdict.isExact() ? Colours.GOOD : Colours.ERROR, verdict.describe())));
        verdict.remarks().forEach(remark -> text.add(Note.of("", remark.replace("longer --run-up", "long run-up"))));
        if (full.getAsBoolean()) {
            text.add(new Note(
                    "Cut short",
                    Colours.WARNING,
                    "at " + Clock.LOCAL.format(samples.get(samples.size() - 1).time())
                            + ". Zoom in, or use 'loopwright replay'."));
        }
        if (!sets.isEmpty()) {
            text.add(Note.of(String.join(", ", sets), moves.difference()));
        }
        List<Moves.Line> made = moves.lines();
        List<Panel> plotted = moves.panels();
        return () -> {
            job.end(text);
            changed = !sets.isEmpty();
            lines = made;
            panels = plotted;
            table.getColumn(3).setText(changed ? "Changed" : "Replayed");
            table.setItemCount(made.size());
            showTable(true);
            redraw.run();
        };
    }

    @Override
    public Chart decorate(Chart recorded) {
        return Tab.with(
                recorded,
                Stream.concat(panels.stream(), recorded.panels().stream()).toList(),
                List.of());
    }
}
