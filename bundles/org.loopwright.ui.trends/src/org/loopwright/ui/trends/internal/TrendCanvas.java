package org.loopwright.ui.trends.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.ScrollBar;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Picture;
import org.loopwright.charts.Trace;
import org.loopwright.ui.Background;
import org.loopwright.ui.Colours;
import org.loopwright.ui.trends.TrendRenderer;

/** Shows pictures of a chart. They are drawn on another thread, one at a time and only while they can be seen. */
public final class TrendCanvas extends Canvas {
    /** Below this a panel cannot be read, so the view scrolls instead. */
    private static final int PANEL_HEIGHT = 68;

    private static final int KEY_LINE_HEIGHT = 16;
    private static final int SMALLEST = 120;

    /** A picture that only shows more of a run waits so many drawing times, and leaves the processor to the run. */
    private static final int REST_FACTOR = 6;

    private static final long LONGEST_REST_MILLIS = 1000;

    private final ExecutorService painter = Background.worker("Trends");
    private final Gestures gestures;
    private final Runnable later = this::request;
    private Optional<Chart> wanted = Optional.empty();
    private Optional<Drawing> drawn = Optional.empty();
    private String failure = "";
    private DoubleConsumer picker = seconds -> {};
    private double marked = Double.NaN;
    private boolean stale;
    private boolean busy;
    private long restUntilNanos = System.nanoTime();

    TrendCanvas(Composite parent, TrendRenderer.TimeAxis axis) {
        super(parent, SWT.DOUBLE_BUFFERED | SWT.V_SCROLL);
        gestures = new Gestures(this, axis);
        setBackground(Colours.PAPER);
        setScrollbarsMode(SWT.NONE);
        getVerticalBar().setVisible(false);
        getVerticalBar().addListener(SWT.Selection, event -> redraw());
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.Resize, event -> wanted.ifPresent(this::show));
        addListener(SWT.Dispose, event -> {
            painter.shutdown();
            drawn.ifPresent(Drawing::dispose);
        });
    }

    void show(Chart chart) {
        wanted = Optional.of(chart);
        stale = true;
        request();
    }

    /** @param listener gets the time of a click */
    void onPick(DoubleConsumer listener) {
        picker = listener;
    }

    void pick(int x) {
        drawn.filter(last -> !last.areas().isEmpty() && last.share(x) >= 0 && last.share(x) <= 1)
                .ifPresent(last -> picker.accept(last.secondsAt(x)));
    }

    /** Draws a line through all panels at this time. */
    void mark(double seconds) {
        marked = seconds;
        redraw();
    }

    private void paintMark(GC gc, Drawing drawing, int bottom) {
        if (marked >= drawing.chart().startSeconds()
                && marked <= drawing.chart().endSeconds()
                && !drawing.areas().isEmpty()) {
            gc.setBackground(Colours.GOOD);
            int top = Math.max(0, drawing.areas().get(0).y - scrolled());
            gc.fillRectangle(drawing.xOf(marked), top, 2, bottom - top);
        }
    }

    /** The chart last asked for, which gestures build on even if it is not drawn yet. */
    Optional<Chart> wanted() {
        return wanted;
    }

    Optional<Drawing> drawing() {
        return drawn;
    }

    /** The chart on the screen, once it has been drawn for this width. */
    public Optional<Chart> shown() {
        return drawn.filter(last -> last.width() == getClientArea().width).map(Drawing::chart);
    }

    /** The lines of the cursor's read-out for the panel under the mouse. */
    public List<String> readOut() {
        return cursor().map(ReadOut::lines).orElse(List.of());
    }

    private Optional<ReadOut> cursor() {
        return drawn.flatMap(drawing -> gestures.mouse().flatMap(at -> ReadOut.at(drawing, at.x, panelAt(at.y))));
    }

    OptionalInt panelAt(int y) {
        return drawn.isEmpty() || y > getClientArea().height - Picture.TIME_AXIS_HEIGHT
                ? OptionalInt.empty()
                : drawn.get().panelAt(y + scrolled());
    }

    private int scrolled() {
        return getVerticalBar().getVisible() ? getVerticalBar().getSelection() : 0;
    }

    private void request() {
        if (isDisposed() || busy || !stale || !isVisible() || getClientArea().isEmpty()) {
            return;
        }
        Chart chart = wanted.orElseThrow();
        Rectangle room = getClientArea();
        int least = chart.panels().size() * PANEL_HEIGHT
                + (chart.runs().size() + 1) / 2 * KEY_LINE_HEIGHT
                + Picture.TIME_AXIS_HEIGHT;
        Point size = new Point(Math.max(SMALLEST, room.width), Math.max(room.height, Math.max(SMALLEST, least)));
        long rest = TimeUnit.NANOSECONDS.toMillis(restUntilNanos - System.nanoTime());
        if (rest > 0 && drawn.filter(last -> hasOnlyGrown(last, chart, size)).isPresent()) {
            getDisplay().timerExec((int) rest + 1, later);
            return;
        }
        stale = false;
        busy = true;
        Display display = getDisplay();
        painter.execute(() -> Background.post(display, draw(display, chart, size)));
    }

    private static boolean hasOnlyGrown(Drawing last, Chart chart, Point size) {
        return last.chart().startSeconds() == chart.startSeconds()
                && last.chart().endSeconds() == chart.endSeconds()
                && names(last.chart()).equals(names(chart))
                && last.chart().runs().equals(chart.runs())
                && size.equals(new Point(last.width(), last.height()));
    }

    private static List<List<String>> names(Chart chart) {
        return chart.panels().stream()
                .map(panel -> panel.traces().stream().map(Trace::name).toList())
                .toList();
    }

    /** Draws on the calling thread, and returns what is left for the UI thread to do. */
    private Runnable draw(Display display, Chart chart, Point size) {
        long began = System.nanoTime();
        try {
            Drawing drawing = Drawing.of(display, chart, size.x, size.y);
            long rest = Math.min(
                    REST_FACTOR * (System.nanoTime() - began), TimeUnit.MILLISECONDS.toNanos(LONGEST_REST_MILLIS));
            return () -> {
                restUntilNanos = System.nanoTime() + rest;
                replace(Optional.of(drawing), "");
            };
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            String message =
                    display.isDisposed() ? "" : Background.problems(e).get(0).message();
            return () -> replace(Optional.empty(), message);
        }
    }

    private void replace(Optional<Drawing> drawing, String problem) {
        busy = false;
        if (isDisposed()) {
            drawing.ifPresent(Drawing::dispose);
            return;
        }
        List<List<String>> before = drawn.map(last -> names(last.chart())).orElse(List.of());
        failure = problem;
        drawn.ifPresent(Drawing::dispose);
        drawn = drawing;
        drawing.ifPresent(made -> scroll(made, before));
        redraw();
        request();
    }

    /** Brings a plot that has just been added into sight. */
    private void scroll(Drawing drawing, List<List<String>> before) {
        int room = getClientArea().height;
        int top = scrolled();
        List<List<String>> now = names(drawing.chart());
        if (!before.isEmpty() && now.size() > before.size() && now.containsAll(before)) {
            int added = IntStream.range(0, before.size())
                    .filter(i -> !now.get(i).equals(before.get(i)))
                    .findFirst()
                    .orElse(before.size());
            top = Math.max(top, (int) drawing.areas().get(added).getMaxY() + Picture.TIME_AXIS_HEIGHT + 1 - room);
        }
        ScrollBar bar = getVerticalBar();
        if (top != bar.getSelection() || bar.getMaximum() != drawing.height() || bar.getThumb() != room) {
            bar.setValues(top, 0, drawing.height(), room, PANEL_HEIGHT / 3, room);
        }
        bar.setVisible(drawing.height() > room);
    }

    private void paint(GC gc) {
        Rectangle room = getClientArea();
        if (drawn.isPresent()) {
            // The time axis stays in sight while the panels scroll.
            int axis = room.height - Picture.TIME_AXIS_HEIGHT;
            drawn.get().paint(gc, 0, axis, scrolled());
            drawn.get().paint(gc, axis, room.height, Math.max(0, drawn.get().height() - room.height));
            paintMark(gc, drawn.get(), axis);
            // A scroll bar that comes or goes can change the width after its resize event.
            stale |= !busy && drawn.get().width() != Math.max(SMALLEST, room.width);
            gestures.paint(gc);
            cursor().ifPresent(readOut -> readOut.paint(gc, room, scrolled()));
        } else {
            gc.setForeground(Colours.ERROR);
            gc.drawString(failure, 8, 6, true);
        }
        if (stale) {
            getDisplay().asyncExec(later);
        }
    }
}
