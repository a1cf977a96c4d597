import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.RowStore;
import org.loopwright.charts.Trace;
import org.loopwright.ui.trends.TrendRenderer;
import org.loopwright.ui.trends.internal.PictureRenderer;
import org.loopwright.ui.trends.internal.TrendCanvas;

/**
 * Times the Trends view's redrawing of ten noisy trends of a million points each, in a window of 1920 by 1080 pixels: from
 * asking for another span until that is painted. Prints the median and the longest time in milliseconds.
 */
public final class TrendBenchmark implements TrendRenderer.TimeAxis {
    private static final int TRENDS = 10;
    private static final int POINTS = 1_000_000;
    private static final int WARM_UP = 20;
    private static final int TIMED = 40;

    /** Of the whole run. The second has the most rows that are read without their summaries. */
    private static final double[] SPANS = {1, 0.06, 0.45, 0.004};

    public static void main(String[] arguments) throws IOException {
        try (RowStore rows = new RowStore(TRENDS, Long.MAX_VALUE)) {
            List<Panel> panels = fill(rows);
            Display display = new Display();
            Shell shell = new Shell(display, SWT.NO_TRIM);
            shell.setLayout(new FillLayout());
            TrendRenderer renderer = new PictureRenderer();
            TrendCanvas canvas = (TrendCanvas) renderer.createControl(shell, new TrendBenchmark());
            Chart[] painted = new Chart[1];
            canvas.addListener(SWT.Paint, event -> painted[0] = canvas.shown().orElse(null));
            shell.setBounds(0, 0, 1920, 1080);
            shell.open();
            double[] millis = new double[WARM_UP + TIMED];
            for (int i = 0; i < millis.length; i++) {
                double span = SPANS[i % SPANS.length] * POINTS;
                double from = (POINTS - span) * i / millis.length;
                Chart chart = new Chart("", from, from + span, panels, List.of());
                long began = System.nanoTime();
                renderer.show(chart);
                while (painted[0] != chart) {
                    if (System.nanoTime() - began > 60e9) {
                        throw new IllegalStateException("The chart was not painted within a minute");
                    }
                    if (!display.readAndDispatch()) {
                        display.sleep();
                    }
                }
                millis[i] = (System.nanoTime() - began) / 1e6;
            }
            display.dispose();
            double[] timed = Arrays.stream(millis).skip(WARM_UP).sorted().toArray();
            System.out.printf(Locale.ROOT, "%.0f %.0f%n", timed[TIMED / 2], timed[TIMED - 1]);
        }
    }

    private static List<Panel> fill(RowStore rows) throws IOException {
        Random random = new Random(1);
        double[] values = new double[TRENDS];
        for (int row = 0; row < POINTS; row++) {
            for (int i = 0; i < TRENDS; i++) {
                values[i] = Math.sin(row * 1e-5 * (i + 1)) + 0.1 * random.nextGaussian();
            }
            rows.add(row, values);
        }
        List<Panel> panels = new ArrayList<>();
        for (int i = 0; i < TRENDS; i++) {
            panels.add(new Panel("", List.of(new Trace("signal" + i, "K", i % 2 == 1, rows.series(i))), List.of(1.5)));
        }
        return panels;
    }

    @Override
    public void zoom(double fromSeconds, double toSeconds) {}

    @Override
    public void fit() {}
}
