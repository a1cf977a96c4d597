package org.loopwright.ui.trends.internal;

import java.util.Objects;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.loopwright.charts.Chart;
import org.loopwright.ui.Colours;
import org.loopwright.ui.trends.TrendRenderer;

/** The mouse and the keys on the plots. */
final class Gestures {
    private static final double ZOOM = 1.4;
    private static final double PAN = 0.2;
    private static final int LEAST_DRAG = 4;

    /** @param marking whether it marks a span to zoom to, rather than pans */
    private record Drag(int x, Chart from, boolean marking) {}

    private final TrendCanvas canvas;
    private final TrendRenderer.TimeAxis axis;
    private Optional<Point> mouse = Optional.empty();
    private Optional<Drag> drag = Optional.empty();

    Gestures(TrendCanvas canvas, TrendRenderer.TimeAxis axis) {
        this.canvas = canvas;
        this.axis = axis;
        canvas.addListener(SWT.MouseDown, event -> press(Objects.requireNonNull(event)));
        canvas.addListener(SWT.MouseMove, event -> move(new Point(event.x, event.y)));
        canvas.addListener(SWT.MouseUp, event -> release(event.x));
        canvas.addListener(SWT.MouseDoubleClick, event -> axis.fit());
        canvas.addListener(SWT.MouseVerticalWheel, event -> turn(Objects.requireNonNull(event)));
        canvas.addListener(SWT.KeyDown, event -> type(Objects.requireNonNull(event)));
        canvas.addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB);
        canvas.addListener(SWT.MouseExit, event -> {
            mouse = Optional.empty();
            canvas.redraw();
        });
    }

    Optional<Point> mouse() {
        return mouse;
    }

    private double share(int x) {
        return canvas.drawing().map(drawing -> drawing.share(x)).orElse(0.0);
    }

    private void press(Event event) {
        canvas.setFocus();
        drag = canvas.wanted()
                .filter(chart -> event.button == 1)
                .map(chart -> new Drag(event.x, chart, (event.stateMask & SWT.SHIFT) != 0));
    }

    private void move(Point to) {
        mouse = Optional.of(to);
        drag.filter(held -> !held.marking).ifPresent(held -> {
            double moved = share(held.x) - share(to.x);
            ask(held.from, moved, 1 + moved);
        });
        canvas.redraw();
    }

    private void release(int x) {
        drag.filter(held -> held.marking && Math.abs(x - held.x) >= LEAST_DRAG)
                .ifPresent(held -> ask(held.from, share(Math.min(x, held.x)), share(Math.max(x, held.x))));
        drag.filter(held -> Math.abs(x - held.x) < LEAST_DRAG).ifPresent(held -> canvas.pick(x));
        drag = Optional.empty();
        canvas.redraw();
    }

    /** Beside the plots the wheel scrolls them. */
    private void turn(Event event) {
        double pivot = share(event.x);
        if (pivot >= 0 && pivot <= 1 && event.count != 0) {
            event.doit = false;
            scale(pivot, event.count > 0 ? 1 / ZOOM : ZOOM);
        }
    }

    private void type(Event event) {
        double pan = event.keyCode == SWT.ARROW_LEFT ? -PAN : event.keyCode == SWT.ARROW_RIGHT ? PAN : 0;
        if (pan != 0) {
            canvas.wanted().ifPresent(chart -> ask(chart, pan, 1 + pan));
        } else if (event.character == '+' || event.character == '=' || event.character == '-') {
            scale(0.5, event.character == '-' ? ZOOM : 1 / ZOOM);
        } else if (event.character == '0' || event.keyCode == SWT.HOME) {
            axis.fit();
        }
    }

    private void scale(double pivot, double factor) {
        canvas.wanted().ifPresent(chart -> ask(chart, pivot - pivot * factor, pivot + (1 - pivot) * factor));
    }

    /** The ends are shares of that chart's span. */
    private void ask(Chart chart, double from, double to) {
        double span = chart.endSeconds() - chart.startSeconds();
        axis.zoom(chart.startSeconds() + from * span, chart.startSeconds() + to * span);
    }

    void paint(GC gc) {
        if (drag.filter(Drag::marking).isPresent() && mouse.isPresent()) {
            int from = drag.get().x;
            gc.setAlpha(50);
            gc.setBackground(Colours.FAINT);
            gc.fillRectangle(Math.min(from, mouse.get().x), 0, Math.abs(from - mouse.get().x), canvas.getSize().y);
            gc.setAlpha(255);
        }
    }
}
