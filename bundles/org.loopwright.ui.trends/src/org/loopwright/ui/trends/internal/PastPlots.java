package org.loopwright.ui.trends.internal;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.base.Range;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Points;
import org.loopwright.ui.Recorded;
import org.loopwright.ui.trends.TrendRenderer;

/** Plots of a recorded past on a clock's axis, which can be panned without an end, and the list of their signals. */
public final class PastPlots implements TrendRenderer.TimeAxis {
    private static final Range SPANS = new Range(0.1, 10 * 365 * 86_400.0);

    /** What the plots tell their owner. Times are seconds since 1970. */
    public interface Listener {
        void moved();

        void picked(double seconds);

        /** The user asks for all there is. */
        void fit();

        /** Gets the chart of the recorded signals, and returns the one to draw. */
        Chart decorate(Chart recorded);
    }

    private final Board board = new Board();
    private final Listener listener;
    private final TrendCanvas canvas;
    private Optional<SignalList> list = Optional.empty();
    private Optional<Recorded> recorded = Optional.empty();
    private double from;
    private double to = 1;

    public PastPlots(Composite parent, Listener listener) {
        this.listener = listener;
        canvas = new TrendCanvas(parent, this);
        canvas.onPick(listener::picked);
    }

    public Control createList(Composite parent) {
        list = Optional.of(new SignalList(parent, board, this::refresh));
        return list.get();
    }

    /** What the user has arranged stays, as far as these rows have it. */
    public void show(Recorded rows) {
        recorded = Optional.of(rows);
        board.use(rows);
        if (board.groups().isEmpty()) {
            rows.columns().stream().limit(2).forEach(column -> board.add(column.name(), OptionalInt.empty()));
            board.forgetArranging();
        }
        refresh();
    }

    public void mark(double seconds) {
        canvas.mark(seconds);
    }

    public double from() {
        return from;
    }

    public double to() {
        return to;
    }

    @Override
    public void zoom(double fromSeconds, double toSeconds) {
        double span = SPANS.clamp(toSeconds - fromSeconds);
        from = Math.max(0, (fromSeconds + toSeconds - span) / 2);
        to = from + span;
        refresh();
        listener.moved();
    }

    @Override
    public void fit() {
        listener.fit();
    }

    public void refresh() {
        recorded.filter(rows -> !canvas.isDisposed()).ifPresent(rows -> {
            list.ifPresent(signals -> signals.show(rows.columns()));
            List<Panel> panels = board.groups().stream()
                    .map(group -> RunCharts.panel(group, List.of(rows), column -> Points.NONE))
                    .toList();
            canvas.show(
                    listener.decorate(new Chart("", from, to, panels, List.of(), Optional.of(ZoneId.systemDefault()))));
        });
    }
}
