package org.loopwright.ui.trends.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.dnd.DropTargetAdapter;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.loopwright.base.Problem;
import org.loopwright.charts.Backfill;
import org.loopwright.charts.Chart;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Recorded;
import org.loopwright.ui.RendererChoice;
import org.loopwright.ui.SignalTransfer;
import org.loopwright.ui.trends.TrendRenderer;

/** The list of signals beside the plots of one loop, and a line for what the user should know. */
public final class TrendPane extends Composite implements TrendRenderer.TimeAxis {
    private final LoopDocument document;
    private final Board board;
    private final Label note = new Label(this, SWT.WRAP);
    private final SashForm split = new SashForm(this, SWT.HORIZONTAL);
    private final Composite plots = new Composite(split, SWT.NONE);
    private final SignalList list;
    private Optional<TrendRenderer> renderer = Optional.empty();
    private Optional<Chart> chart = Optional.empty();
    private OptionalInt menuPanel = OptionalInt.empty();
    private List<Object> shown = List.of();
    private String exported = "";

    TrendPane(Composite parent, LoopDocument document) {
        super(parent, SWT.NONE);
        this.document = document;
        board = Board.of(document);
        list = new SignalList(split, board, this::refresh);
        split.setWeights(78, 22);
        setBackground(Colours.PAPER);
        plots.setBackground(Colours.PAPER);
        note.setBackground(Colours.PAPER);
        plots.setLayout(new FillLayout());
        GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(this);
        GridDataFactory.fillDefaults().indent(8, 4).hint(100, SWT.DEFAULT).applyTo(note);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(split);
        startRenderer();
        document.listen(this, change -> {
            if (change == LoopDocument.Change.RUN
                    || change == LoopDocument.Change.LIVE
                    || change == LoopDocument.Change.TREND) {
                refresh();
            }
        });
        refresh();
    }

    private void startRenderer() {
        renderer = Optional.of(RendererChoice.TRENDS.create(
                plots, TrendRenderer.class, made -> equip(made.createControl(plots, this))));
        shown = List.of();
        plots.layout();
    }

    void drawWith(String name) {
        RendererChoice.TRENDS.choose(name);
        startRenderer();
    }

    private void equip(Control control) {
        MenuManager menu = new MenuManager();
        menu.setRemoveAllWhenShown(true);
        menu.addMenuListener(opened -> menu().fill(menu, menuPanel));
        control.setMenu(menu.createContextMenu(control));
        control.addListener(SWT.MenuDetect, event -> menuPanel = panelAt(control.toControl(event.x, event.y)));
        DropTarget target = new DropTarget(control, DND.DROP_DEFAULT | DND.DROP_COPY | DND.DROP_LINK);
        target.setTransfer(SignalTransfer.getInstance());
        target.addDropListener(new DropTargetAdapter() {
            @Override
            @NonNullByDefault({})
            public void dragOver(DropTargetEvent event) {
                event.detail = (event.operations & DND.DROP_COPY) != 0 ? DND.DROP_COPY : DND.DROP_LINK;
            }

            @Override
            @NonNullByDefault({})
            public void drop(DropTargetEvent event) {
                if (event.data instanceof String names) {
                    OptionalInt panel = panelAt(control.toControl(event.x, event.y));
                    names.lines().forEach(name -> board.add(String.valueOf(name), panel));
                    refresh();
                }
            }
        });
    }

    private OptionalInt panelAt(Point point) {
        return renderer.orElseThrow().panelAt(point.x, point.y);
    }

    TrendMenu menu() {
        return new TrendMenu(this, document, board);
    }

    void showList(boolean visible) {
        split.setMaximizedControl(visible ? null : plots);
    }

    @Override
    public void zoom(double fromSeconds, double toSeconds) {
        board.window().zoom(fromSeconds, toSeconds);
        refresh();
    }

    @Override
    public void fit() {
        board.window().fit();
        refresh();
    }

    void scale(double factor) {
        board.window().scale(factor);
        refresh();
    }

    boolean hasChart() {
        return chart.isPresent();
    }

    private Optional<Recorded> newest() {
        return RunCharts.newest(document, board);
    }

    void export(Export format) {
        newest().ifPresent(run -> format.save(getShell(), document, run, chart.orElseThrow(), text -> {
            exported = text;
            refresh();
            // It tells of one moment, so the next change takes it away.
            exported = "";
        }));
    }

    void refresh() {
        if (isDisposed()) {
            return;
        }
        List<String> asked = document.takeTrendRequests();
        if (!asked.isEmpty()) {
            newest().ifPresent(board::use);
            asked.forEach(signal -> board.add(signal, OptionalInt.empty()));
        }
        // Read before the chart is made, so that what the run adds meanwhile is drawn next time.
        List<Object> progress = document.run()
                .<List<Object>>map(run -> List.of(
                        run.number(),
                        run.isOver(),
                        run.reachedSeconds(),
                        run.pace().isHeld()))
                .orElse(List.of());
        Optional<List<Number>> fed = document.feed()
                .map(feed -> List.of(
                        feed.reachedSeconds(),
                        feed.recorded().past().map(Backfill::edition).orElse(0)));
        chart = document.feed().map(feed -> RunCharts.of(feed, board)).or(() -> RunCharts.of(document.runs(), board));
        list.show(newest().map(Recorded::columns).orElse(List.of()));
        chart.ifPresent(made -> {
            List<Object> state = List.of(
                    progress, fed, newest(), board.groups(), made.runs(), made.startSeconds(), made.endSeconds());
            if (!state.equals(shown)) {
                shown = state;
                renderer.orElseThrow().show(made);
            }
        });
        tell();
    }

    private void tell() {
        String waiting = document.isRunning() ? "Preparing..." : "Press F5 to run the loop.";
        String text = Stream.of(
                        board.note(),
                        exported,
                        newest().flatMap(Recorded::shortfall)
                                .map(Problem::message)
                                .orElse(""),
                        newest().flatMap(Recorded::past)
                                .map(Backfill::failure)
                                .filter(cause -> !cause.isEmpty())
                                .map(cause -> "The past is not shown. " + cause)
                                .orElse(""),
                        chart.isEmpty() ? waiting : "")
                .filter(part -> !part.isEmpty())
                .map(LegacyActionTools::escapeMnemonics)
                .collect(Collectors.joining(" "));
        GridData place = (GridData) note.getLayoutData();
        if (!text.equals(note.getText()) || place.exclude != text.isEmpty()) {
            note.setText(text);
            note.setForeground(Colours.FAINT);
            note.setVisible(!text.isEmpty());
            place.exclude = text.isEmpty();
            layout();
        }
    }
}
