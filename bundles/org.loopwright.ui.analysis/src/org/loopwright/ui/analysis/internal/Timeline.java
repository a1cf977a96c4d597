package org.loopwright.ui.analysis.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.loopwright.api.Mode;
import org.loopwright.charts.Charts;
import org.loopwright.ui.Colours;
import org.loopwright.ui.trends.internal.TimeWindow;

/** A row for each mode, with a bar for each stay in it. The wheel zooms, a drag pans, and a double click shows all. */
public final class Timeline extends Canvas {
    private static final List<Color> BARS =
            List.of(new Color(0, 114, 178), new Color(213, 94, 0), new Color(0, 138, 100), new Color(176, 92, 140));
    private static final double[] TICKS = {1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 43_200, 86_400
    };
    private static final int GAP = 8;
    private static final double WHEEL_FACTOR = 1.5;

    private final TimeWindow window = new TimeWindow();
    private List<Lane> lanes = List.of();
    private String otherwise = "";
    private int left;
    private int pitch = 1;
    private int draggedFrom;

    Timeline(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED | SWT.V_SCROLL);
        setBackground(Colours.PAPER);
        setScrollbarsMode(SWT.NONE);
        getVerticalBar().setVisible(false);
        getVerticalBar().addListener(SWT.Selection, event -> redraw());
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.MouseDown, event -> draggedFrom = event.x);
        addListener(SWT.MouseMove, this::moved);
        addListener(SWT.MouseDoubleClick, event -> {
            window.fit();
            redraw();
        });
        addListener(SWT.MouseWheel, event -> {
            if (event.x > left) { // Over the names it scrolls.
                zoom(timeAt(event.x), event.count > 0 ? 1 / WHEEL_FACTOR : WHEEL_FACTOR);
                event.doit = false;
            }
        });
        addListener(SWT.KeyDown, this::pressed);
    }

    static Color colour(int place) {
        return BARS.get(place % BARS.size());
    }

    public TimeWindow window() {
        return window;
    }

    public List<Lane> lanes() {
        return lanes;
    }

    /** @param message shown if there is no lane */
    void show(List<Lane> shown, String message) {
        lanes = shown;
        otherwise = message;
        redraw();
    }

    private void pressed(Event event) {
        double span = window.to() - window.from();
        if (event.keyCode == SWT.ARROW_LEFT || event.keyCode == SWT.ARROW_RIGHT) {
            pan(span / (event.keyCode == SWT.ARROW_LEFT ? -4 : 4));
        } else if ("+=-".indexOf(event.character) >= 0) {
            zoom(window.from() + span / 2, event.character == '-' ? WHEEL_FACTOR : 1 / WHEEL_FACTOR);
        }
    }

    private void zoom(double pivot, double factor) {
        window.zoom(pivot - (pivot - window.from()) * factor, pivot + (window.to() - pivot) * factor);
        redraw();
    }

    private void pan(double seconds) {
        window.zoom(window.from() + seconds, window.to() + seconds);
        redraw();
    }

    private void moved(Event event) {
        if ((event.stateMask & SWT.BUTTON1) != 0) {
            pan(timeAt(draggedFrom) - timeAt(event.x));
            draggedFrom = event.x;
        } else {
            setToolTipText(event.x > left && !lanes.isEmpty() ? readOut(timeAt(event.x)) : "");
        }
    }

    /** The mode of each lane at a time. */
    public String readOut(double time) {
        return lanes.stream()
                .flatMap(lane -> lane.at(time).map(mode -> "\n" + lane.signal() + ": " + mode.name()).stream())
                .collect(Collectors.joining("", "At " + Charts.time(Math.rint(time)), ""));
    }

    private int width() {
        return Math.max(1, getClientArea().width - left - 2 * GAP);
    }

    private double timeAt(int x) {
        return window.from() + (window.to() - window.from()) * (x - left) / width();
    }

    private int xOf(double time) {
        return left + (int) Math.round((time - window.from()) / (window.to() - window.from()) * width());
    }

    private void paint(GC gc) {
        gc.setForeground(Colours.FAINT);
        if (lanes.isEmpty()) {
            gc.drawString(otherwise, GAP, GAP, true);
            return;
        }
        int line = gc.getFontMetrics().getHeight();
        int floor = getClientArea().height - line - GAP / 2;
        int rows = lanes.stream().mapToInt(lane -> lane.modes().size()).sum();
        pitch = Math.max(line - 2, Math.min(line + GAP, (floor - GAP * lanes.size()) / Math.max(1, rows)));
        int height = rows * pitch + GAP * lanes.size();
        getVerticalBar().setVisible(height > floor);
        getVerticalBar()
                .setValues(getVerticalBar().getSelection(), 0, height, Math.max(1, floor), pitch, Math.max(1, floor));
        left = 3 * GAP
                + widest(gc, lanes.stream().map(Lane::signal))
                + widest(
                        gc,
                        lanes.stream().flatMap(lane -> lane.modes().stream()).map(Mode::name));
        drawAxis(gc, floor);
        gc.setClipping(0, 0, getClientArea().width, Math.max(0, floor));
        int top = GAP / 2 - (height > floor ? getVerticalBar().getSelection() : 0);
        for (Lane lane : lanes) {
            drawLane(gc, lane, top);
            top += lane.modes().size() * pitch + GAP;
        }
    }

    private static int widest(GC gc, Stream<String> texts) {
        return texts.mapToInt(text -> gc.stringExtent(text).x).max().orElse(0);
    }

    private void drawAxis(GC gc, int floor) {
        double least = (window.to() - window.from()) * gc.stringExtent("00 d 00 h 00 min").x / width();
        double day = TICKS[TICKS.length - 1];
        double step = least < 0.1
                ? Math.pow(10, Math.ceil(Math.log10(least)))
                : Arrays.stream(TICKS).filter(tick -> tick >= least).findFirst().orElse(day * Math.ceil(least / day));
        for (long k = (long) Math.ceil(window.from() / step); k * step <= window.to(); k++) {
            String label = Charts.time(k * step);
            int x = xOf(k * step);
            int size = gc.stringExtent(label).x;
            gc.setForeground(Colours.SHADE);
            gc.drawLine(x, 0, x, floor);
            gc.setForeground(Colours.FAINT);
            gc.drawString(label, Math.min(x - size / 2, getClientArea().width - size), floor + 2, true);
        }
    }

    private void drawLane(GC gc, Lane lane, int top) {
        int inset = (pitch - gc.getFontMetrics().getHeight()) / 2;
        gc.setForeground(Colours.INK);
        gc.drawString(lane.signal(), GAP, top + inset, true);
        gc.setForeground(Colours.FAINT);
        for (int i = 0; i < lane.modes().size(); i++) {
            String name = lane.modes().get(i).name();
            gc.drawString(name, left - GAP - gc.stringExtent(name).x, top + i * pitch + inset, true);
        }
        int bottom = top + lane.modes().size() * pitch + GAP / 2;
        gc.drawLine(GAP, bottom, left + width(), bottom);
        for (Lane.Stay stay : lane.stays(window.from(), window.to(), width())) {
            gc.setBackground(colour(stay.mode()));
            int x = xOf(stay.from());
            gc.fillRectangle(x, top + stay.mode() * pitch + 2, Math.max(1, xOf(stay.to()) - x), pitch - 3);
        }
    }
}
