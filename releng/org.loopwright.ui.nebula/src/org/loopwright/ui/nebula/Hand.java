package org.loopwright.ui.nebula;

import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.loopwright.charts.Chart;
import org.loopwright.ui.trends.TrendRenderer;

/** Zooms and pans. Nebula's own tools would move one graph, and show no more detail than it was given. */
final class Hand {
    private static final double ZOOM = 1.4;
    private static final double PAN = 0.2;

    private record Grip(double share, Chart chart) {}

    private final Pane pane;
    private final TrendRenderer.TimeAxis axis;
    private Optional<Grip> grip = Optional.empty();

    Hand(Pane pane, TrendRenderer.TimeAxis axis) {
        this.pane = pane;
        this.axis = axis;
    }

    void listen() {
        pane.addListener(SWT.MouseDown, event -> {
            pane.setFocus();
            grip = pane.wanted().filter(chart -> event.button == 1).map(chart -> new Grip(pane.share(event.x), chart));
        });
        pane.addListener(SWT.MouseUp, event -> grip = Optional.empty());
        pane.addListener(SWT.MouseMove, event -> {
            grip.ifPresent(held -> move(held.chart, 0, 1, held.share - pane.share(event.x)));
            pane.setToolTipText(
                    grip.isPresent() ? "" : LegacyActionTools.escapeMnemonics(pane.readOut(event.x, event.y)));
        });
        pane.addListener(SWT.MouseDoubleClick, event -> axis.fit());
        pane.addListener(SWT.MouseVerticalWheel, event -> {
            double pivot = pane.share(event.x);
            // Beside the plots the wheel scrolls them.
            event.doit = !(pivot >= 0 && pivot <= 1);
            if (!event.doit) {
                pane.wanted().ifPresent(chart -> move(chart, pivot, Math.pow(ZOOM, -Math.signum(event.count)), 0));
            }
        });
        pane.addListener(
                SWT.KeyDown,
                event -> pane.wanted()
                        .ifPresent(chart -> type(chart, event.character == 0 ? event.keyCode : event.character)));
    }

    private void type(Chart chart, int key) {
        switch (key) {
            case '+', '=' -> move(chart, 0.5, 1 / ZOOM, 0);
            case '-' -> move(chart, 0.5, ZOOM, 0);
            case SWT.ARROW_LEFT -> move(chart, 0, 1, -PAN);
            case SWT.ARROW_RIGHT -> move(chart, 0, 1, PAN);
            case '0', SWT.HOME -> axis.fit();
            default -> {
                // Left to the workbench.
            }
        }
    }

    /** Stretches the chart's span by a factor about a pivot, and shifts it. Pivot and shift are shares of that span. */
    private void move(Chart chart, double pivot, double factor, double shift) {
        double span = chart.endSeconds() - chart.startSeconds();
        double from = chart.startSeconds() + (pivot * (1 - factor) + shift) * span;
        if (Double.isFinite(from)) {
            axis.zoom(from, from + factor * span);
        }
    }
}
