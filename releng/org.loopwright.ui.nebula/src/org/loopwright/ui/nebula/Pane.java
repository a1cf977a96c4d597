package org.loopwright.ui.nebula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.draw2d.Figure;
import org.eclipse.draw2d.FigureCanvas;
import org.eclipse.draw2d.FlowLayout;
import org.eclipse.draw2d.GridData;
import org.eclipse.draw2d.GridLayout;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.Label;
import org.eclipse.draw2d.geometry.Dimension;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.ui.trends.TrendRenderer;

/** Holds the graphs of the newest chart, and scrolls when they would get too low to read. */
final class Pane extends FigureCanvas {
    private static final int LEAST_HEIGHT = 84;
    /** Nebula paints on the UI thread, which must be left time for other work. */
    private static final int REST_MILLIS = 120;

    private static final List<String> DASHES = List.of("solid", "dashed", "dash-dot", "dash-dot-dot");

    private final List<PanelGraph> graphs = new ArrayList<>();
    private Optional<Chart> wanted = Optional.empty();
    private Optional<Chart> drawn = Optional.empty();
    private boolean busy;
    private boolean stale;

    Pane(Composite parent, TrendRenderer.TimeAxis axis) {
        super(parent, SWT.DOUBLE_BUFFERED);
        setBackground(Look.PAPER);
        setForeground(Look.INK);
        setFont(Look.small());
        setScrollbarsMode(SWT.NONE);
        setHorizontalScrollBarVisibility(NEVER);
        getViewport().setContentsTracksWidth(true);
        getViewport().setContentsTracksHeight(true);
        addListener(SWT.Resize, event -> wanted.ifPresent(this::show));
        addListener(SWT.Paint, event -> request());
        new Hand(this, axis).listen();
    }

    void show(Chart chart) {
        wanted = Optional.of(chart);
        stale = true;
        request();
    }

    /** The chart last asked for, which gestures build on even if it is not drawn yet. */
    Optional<Chart> wanted() {
        return wanted.map(chart -> chart.endSeconds() > chart.startSeconds() ? chart : drawn.orElse(chart));
    }

    private void request() {
        if (isDisposed() || busy || !stale || !isVisible()) {
            return;
        }
        busy = true;
        stale = false;
        Chart chart = wanted.orElseThrow();
        int pixels = Math.max(1, getClientArea().width);
        CompletableFuture.supplyAsync(() -> Excerpt.of(chart, pixels))
                .thenAcceptAsync(this::replace, getDisplay())
                .whenCompleteAsync((done, failure) -> rest(Optional.ofNullable(failure)), getDisplay());
    }

    private void rest(Optional<Throwable> failure) {
        if (isDisposed()) {
            return;
        }
        failure.ifPresent(cause -> {
            ILog.of(Pane.class).error("Nebula could not draw the trends", cause);
            graphs.clear();
            setContents(
                    new Label(
                            "The trends could not be drawn; see the log. Draw With in the context menu offers another renderer."));
        });
        getDisplay().timerExec(REST_MILLIS, () -> {
            busy = false;
            request();
        });
    }

    private void replace(Chart chart) {
        if (isDisposed()) {
            return;
        }
        Figure stack = new Figure();
        GridLayout layout = new GridLayout();
        layout.verticalSpacing = 2;
        layout.marginHeight = 2;
        stack.setLayoutManager(layout);
        graphs.clear();
        for (int run = 0; run < chart.runs().size(); run++) {
            stack.add(label(
                    chart.runs().get(run) + " (" + DASHES.get(Math.min(run, DASHES.size() - 1)) + ")", Look.INK));
        }
        for (Panel panel : chart.panels()) {
            PanelGraph graph = new PanelGraph(chart, panel);
            graphs.add(graph);
            stack.add(heading(panel, graph), place(false));
            stack.add(graph.figure(), place(true));
        }
        stack.setMinimumSize(new Dimension(1, stack.getPreferredSize().height));
        int scrolled = getViewport().getViewLocation().y;
        setContents(stack);
        getViewport().validate();
        scrollToY(scrolled);
        getLightweightSystem().getUpdateManager().performUpdate();
        drawn = Optional.of(chart);
    }

    private static GridData place(boolean growing) {
        GridData place = new GridData(SWT.FILL, SWT.FILL, true, growing);
        place.widthHint = 1;
        place.heightHint = growing ? LEAST_HEIGHT : SWT.DEFAULT;
        return place;
    }

    private static Label label(String text, Color ink) {
        Label label = new Label(text.replaceAll("\\p{Cntrl}+", " "));
        label.setFont(Look.small());
        label.setForegroundColor(ink);
        return label;
    }

    /** Nebula's own legend would list each stretch, limit and earlier run. */
    private static IFigure heading(Panel panel, PanelGraph graph) {
        Figure heading = new Figure();
        FlowLayout layout = new FlowLayout();
        layout.setMinorSpacing(12);
        layout.setMajorSpacing(0);
        heading.setLayoutManager(layout);
        heading.add(label(panel.title(), Look.INK));
        for (int i = 0; i < panel.traces().size(); i++) {
            heading.add(label("\u2501 " + panel.traces().get(i).name(), Look.trace(i)));
        }
        List<String> distant =
                graph.distantLimits().stream().sorted().map(Numbers::brief).toList();
        if (!distant.isEmpty()) {
            heading.add(label("limits off the scale: " + String.join(", ", distant), Look.LIMIT));
        }
        return heading;
    }

    /** A panel's heading counts as part of it. */
    OptionalInt panelAt(int y) {
        int below = y + getViewport().getViewLocation().y;
        return IntStream.range(0, graphs.size())
                .filter(i -> below <= graphs.get(i).figure().getBounds().bottom())
                .findFirst();
    }

    /** From 0 at the left end of the time axis to 1 at the right. NaN while nothing is drawn. */
    double share(int x) {
        if (graphs.isEmpty()) {
            return Double.NaN;
        }
        var axis = graphs.get(0).figure().getPrimaryXAxis();
        return (axis.getPositionValue(x, false) - axis.getRange().getLower())
                / (axis.getRange().getUpper() - axis.getRange().getLower());
    }

    /** Empty beside the plots. */
    String readOut(int x, int y) {
        double share = share(x);
        OptionalInt panel = panelAt(y);
        return drawn.filter(chart -> share >= 0 && share <= 1 && panel.isPresent())
                .map(chart -> graphs.get(panel.getAsInt())
                        .readOut(chart.startSeconds() + share * (chart.endSeconds() - chart.startSeconds())))
                .orElse("");
    }
}
