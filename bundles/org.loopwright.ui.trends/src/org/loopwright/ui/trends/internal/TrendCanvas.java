package org.loopwright.ui.trends.internal;

import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.ui.Background;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Run;

/** Shows pictures of a run's chart. They are drawn on another thread, one at a time and only while they can be seen. */
final class TrendCanvas extends ScrolledComposite {
    /** Below this a panel cannot be read, so the view scrolls instead. */
    private static final int PANEL_HEIGHT = 62;

    private static final int SMALLEST = 120;
    private static final long SHORTEST_PAUSE_MILLIS = 250;
    private static final long LONGEST_PAUSE_MILLIS = 2000;

    /** While a run goes on, a pause of so many drawing times follows each picture. */
    private static final int PAUSE_FACTOR = 15;

    /** All that a picture depends on. */
    private record Frame(Run run, double seconds, boolean over, Point size) {}

    private final LoopDocument document;
    private final Canvas canvas = new Canvas(this, SWT.DOUBLE_BUFFERED);
    private final ExecutorService painter = Background.worker("Trends");
    private Optional<Image> picture = Optional.empty();
    private Optional<Frame> drawn = Optional.empty();
    private String failure = "";
    private boolean busy;
    private long restUntilNanos = System.nanoTime();

    TrendCanvas(Composite parent, LoopDocument document) {
        super(parent, SWT.V_SCROLL);
        this.document = document;
        setContent(canvas);
        setExpandHorizontal(true);
        setExpandVertical(true);
        getVerticalBar().setIncrement(PANEL_HEIGHT / 3);
        canvas.setBackground(Colours.PAPER);
        canvas.addListener(SWT.Paint, event -> paint(event.gc));
        canvas.addListener(SWT.Resize, event -> canvas.redraw());
        document.listen(this, change -> refresh());
        addListener(SWT.Dispose, event -> {
            painter.shutdown();
            picture.ifPresent(Image::dispose);
        });
    }

    private void paint(GC gc) {
        if (picture.isPresent()) {
            gc.drawImage(picture.get(), 0, 0);
        } else {
            gc.setForeground(Colours.FAINT);
            String waiting = document.isRunning() ? "Preparing..." : "Press F5 to run the loop.";
            gc.drawString(failure.isEmpty() ? waiting : failure, 8, 6, true);
        }
        getDisplay().asyncExec(this::refresh);
    }

    private void refresh() {
        if (isDisposed() || busy || !isVisible() || document.run().isEmpty()) {
            return;
        }
        Run run = document.run().get();
        boolean over = run.isOver();
        Optional<Chart> chart = run.chart();
        chart.ifPresent(c -> setMinHeight(c.panels().size() * PANEL_HEIGHT));
        Frame frame = new Frame(run, run.reachedSeconds(), over, canvas.getSize());
        if (drawn.equals(Optional.of(frame)) || !over && System.nanoTime() - restUntilNanos < 0) {
            return;
        }
        drawn = Optional.of(frame);
        if (chart.isEmpty()) {
            show(Optional.empty(), "");
        } else {
            busy = true;
            Display display = getDisplay();
            painter.execute(() -> Background.post(display, draw(chart.get(), frame.size())));
        }
    }

    /** Draws on the calling thread, and returns what is left for the UI thread to do. */
    private Runnable draw(Chart chart, Point size) {
        long began = System.nanoTime();
        try {
            ImageData data = pixels(Charts.draw(chart, Math.max(size.x, SMALLEST), Math.max(size.y, SMALLEST)));
            long pause = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began) * PAUSE_FACTOR;
            return () -> {
                long rest = Math.max(SHORTEST_PAUSE_MILLIS, Math.min(pause, LONGEST_PAUSE_MILLIS));
                restUntilNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(rest);
                show(Optional.of(data), "");
            };
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            String message = Background.problems(e).get(0).message();
            return () -> show(Optional.empty(), message);
        }
    }

    private static ImageData pixels(BufferedImage image) {
        int width = image.getWidth();
        ImageData data = new ImageData(width, image.getHeight(), 24, new PaletteData(0xff0000, 0xff00, 0xff));
        int[] row = new int[width];
        for (int y = 0; y < image.getHeight(); y++) {
            image.getRGB(0, y, width, 1, row, 0, width);
            data.setPixels(0, y, width, row, 0);
        }
        return data;
    }

    private void show(Optional<ImageData> data, String problem) {
        busy = false;
        if (!isDisposed()) {
            failure = problem;
            picture.ifPresent(Image::dispose);
            picture = data.map(pixels -> new Image(getDisplay(), pixels));
            canvas.setData(data.isPresent() ? drawn.orElseThrow().seconds() : null);
            canvas.redraw();
        }
    }
}
