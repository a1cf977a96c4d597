package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Widget;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.Durations;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Picture;
import org.loopwright.charts.Series;
import org.loopwright.charts.Trace;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.model.file.LoopFile;
import org.loopwright.ui.Images;
import org.loopwright.ui.Run;
import org.loopwright.ui.trends.TrendRenderer;
import org.loopwright.ui.trends.internal.Export;
import org.loopwright.ui.trends.internal.TimeWindow;
import org.loopwright.ui.trends.internal.TrendCanvas;

class TrendsTest {
    private static final List<String> TEMPERATURE = List.of("heater.T", "setpoint.value");

    @TempDir
    Path folder;

    @AfterEach
    void closeAll() {
        Trial.closeAll();
    }

    private static double at(Series series, double seconds) {
        return series.points(seconds, seconds, 1).valueAt(seconds, false);
    }

    private static void send(Control control, int type, int x, int y, int count) {
        Event event = new Event();
        event.x = x;
        event.y = y;
        event.button = 1;
        event.count = count;
        control.notifyListeners(type, event);
    }

    /** Chooses from the context menu of the first plot. */
    private static void choose(String label) throws Exception {
        TrendCanvas canvas = Trial.inView(Trial.TRENDS, TrendCanvas.class);
        var point = canvas.toDisplay(200, 40);
        send(canvas, SWT.MenuDetect, point.x, point.y, 0);
        canvas.getMenu().notifyListeners(SWT.Show, new Event());
        Stream.of(canvas.getMenu().getItems())
                .filter(item -> item.getText().equals(label))
                .findFirst()
                .orElseThrow()
                .notifyListeners(SWT.Selection, new Event());
    }

    @Test
    void aLoopWithoutPlotsShowsWhatIsControlledWithItsSetPointAndLimits() throws Exception {
        Trial.heater(folder, "<plot [^>]*>", "").run();
        Chart chart = Trial.chart(any -> true);
        assertEquals(List.of(TEMPERATURE, List.of("heater.Q")), Trial.names(chart));
        assertEquals(
                List.of(List.of(90.0), List.of(0.0, 100.0)),
                chart.panels().stream().map(Panel::limits).toList());
    }

    @Test
    void runningAgainOverlaysTheEarlierRunsAndNamesWhatDiffers() throws Exception {
        Trial trial = Trial.heater(folder);
        double first = at(trial.run().recorded().orElseThrow().series(2), 100);
        trial.tune("pi", "gain", "12");
        trial.run();
        Chart chart = Trial.chart(drawn -> drawn.runs().size() == 2);
        assertEquals(List.of("Run 2: pi.gain = 12", "Run 1: pi.gain = 5"), chart.runs());
        Trace temperature = chart.panels().get(0).traces().get(0);
        assertEquals(first, at(temperature.earlier().get(0), 100));
        assertTrue(at(temperature.series(), 100) > first + 1);

        for (int i = 0; i < 3; i++) {
            trial.run();
        }
        assertEquals(
                List.of("Run 5", "Run 4", "Run 3", "Run 2"),
                Trial.chart(drawn -> drawn.runs().contains("Run 5")).runs());
        assertTrue(Double.isNaN(at(temperature.earlier().get(0), 100)), "The rows of the first run are freed");
        choose("Forget Earlier Runs");
        Trial.chart(drawn -> drawn.runs().isEmpty());
    }

    @Test
    void signalsAreAddedBeforeAndAfterARunRemovedAndKeptInTheLoop() throws Exception {
        Trial trial = Trial.heater(folder);
        trial.document.requestTrend("pi.output");
        trial.run();
        Trial.chart(
                chart -> Trial.names(chart).equals(List.of(TEMPERATURE, List.of("heater.Q"), List.of("pi.output"))));
        choose("Remove Plot");
        Trial.chart(chart -> chart.panels().size() == 2);
        // An input stands for what is wired to it, which brings its set point along.
        trial.document.requestTrend("pi.measurement");
        Trial.chart(
                chart -> Trial.names(chart).equals(List.of(List.of("heater.Q"), List.of("pi.output"), TEMPERATURE)));

        Trial.inView(Trial.TRENDS, Text.class).setText("OUT %");
        Table list = Trial.inView(Trial.TRENDS, Table.class);
        assertEquals(
                List.of("pi.output [%]"),
                Stream.of(list.getItems()).map(TableItem::getText).toList());
        list.getItem(0).setChecked(false);
        Event untick = new Event();
        untick.item = list.getItem(0);
        untick.detail = SWT.CHECK;
        list.notifyListeners(SWT.Selection, untick);
        Trial.chart(chart -> chart.panels().size() == 2);

        assertFalse(trial.document.isDirty());
        choose("Keep These Plots in the Loop");
        assertEquals(
                List.of("heater.Q", "heater.T, setpoint.value"),
                trial.document.loop().getPlots().stream()
                        .map(plot -> plot.getSignals())
                        .toList());
        trial.document.domain().getCommandStack().undo();
        assertArrayEquals(Files.readAllBytes(folder.resolve("mine.loop")), LoopFile.write(trial.document.loop()));
    }

    @Test
    void theWheelZoomsADragPansAndTheCursorReadsARow() throws Exception {
        Run run = Trial.heater(folder).run();
        Trial.chart(chart -> chart.endSeconds() == 1200);
        TrendCanvas canvas = Trial.inView(Trial.TRENDS, TrendCanvas.class);
        send(canvas, SWT.MouseVerticalWheel, 200, 40, 3);
        Chart zoomed = Trial.chart(chart -> chart.startSeconds() > 0);
        assertEquals(1200 / 1.4, zoomed.endSeconds() - zoomed.startSeconds(), 1e-9);

        send(canvas, SWT.MouseDown, 200, 40, 1);
        send(canvas, SWT.MouseMove, 5000, 40, 0);
        send(canvas, SWT.MouseUp, 5000, 40, 1);
        assertEquals(1200 / 1.4, Trial.chart(chart -> chart.startSeconds() == 0).endSeconds(), 1e-9);

        send(canvas, SWT.MouseMove, 100, 40, 0);
        List<String> lines = canvas.readOut();
        double seconds = Durations.seconds(Durations.parse(lines.get(0)));
        assertEquals(Math.rint(seconds), seconds);
        String value = Numbers.brief(at(run.recorded().orElseThrow().series(2), seconds));
        assertEquals(List.of("heater.T  " + value + " degC", "setpoint.value  50 degC"), lines.subList(1, 3));

        send(canvas, SWT.MouseDoubleClick, 200, 40, 2);
        Trial.chart(chart -> chart.endSeconds() == 1200);
    }

    @Test
    void aSpanZoomedAroundThePresentFollowsItAndOneInThePastStays() {
        TimeWindow window = new TimeWindow();
        window.advance(1000, 50, true);
        window.zoom(0, 100);
        window.advance(1000, 500, true);
        assertEquals(List.of(430.0, 530.0), List.of(window.from(), window.to()));
        window.zoom(100, 200);
        window.advance(1000, 900, true);
        assertEquals(List.of(100.0, 200.0), List.of(window.from(), window.to()));
    }

    @Test
    void exportsAreTheCommandLinesRowsAndPicturesInWhichTextStaysText() throws Exception {
        Run run = Trial.heater(folder, "name=\"Power\"", "name=\"&lt;script>\u00b5&amp;\"")
                .run();
        Chart chart = Trial.chart(any -> true);
        for (Export format : Export.values()) {
            format.write(folder.resolve(format.name()), run.recorded().orElseThrow(), chart);
        }
        assertEquals(Trial.csvOf(folder.resolve("mine.loop")), Files.readString(folder.resolve("CSV")));
        BufferedImage png = ImageIO.read(folder.resolve("PNG").toFile());
        assertTrue(Arrays.stream(png.getRGB(0, 0, png.getWidth(), png.getHeight(), null, 0, png.getWidth()))
                        .filter(rgb -> (rgb & 0xffffff) == Picture.colour(0))
                        .count()
                > 100);
        DocumentBuilderFactory parser = DocumentBuilderFactory.newDefaultInstance();
        parser.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        var svg = parser.newDocumentBuilder().parse(folder.resolve("SVG").toFile());
        assertEquals(0, svg.getElementsByTagName("script").getLength());
        String text = svg.getDocumentElement().getTextContent();
        assertTrue(text.contains("<script>\u00b5&") && text.contains("setpoint.value"), text);
    }

    /** Stands for another bundle's renderer. Its priority in plugin.xml is below the standard one's. */
    public static final class Counting implements TrendRenderer {
        private Label label;

        @Override
        public Control createControl(Composite parent, TimeAxis axis) {
            label = new Label(parent, SWT.NONE);
            return label;
        }

        @Override
        public void show(Chart chart) {
            label.setText(chart.panels().size() + " plots");
        }

        @Override
        public OptionalInt panelAt(int x, int y) {
            return OptionalInt.empty();
        }
    }

    private static void drawWith(Control control, String renderer) {
        control.getMenu().notifyListeners(SWT.Show, new Event());
        Menu choices =
                control.getMenu().getItem(control.getMenu().getItemCount() - 1).getMenu();
        choices.notifyListeners(SWT.Show, new Event());
        Stream.of(choices.getItems())
                .filter(item -> item.getText().equals(renderer))
                .findFirst()
                .orElseThrow()
                .notifyListeners(SWT.Selection, new Event());
    }

    @Test
    void aContributedRendererCanBeChosenAndGetsTheChart() throws Exception {
        Trial.heater(folder).run();
        TrendCanvas canvas = Trial.inView(Trial.TRENDS, TrendCanvas.class);
        Composite place = canvas.getParent();
        drawWith(canvas, "Counting");
        try {
            assertEquals("2 plots", ((Label) place.getChildren()[0]).getText());
        } finally {
            drawWith(place.getChildren()[0], "Standard");
        }
        Trial.chart(chart -> chart.panels().size() == 2);
    }

    @Test
    void aPortThatTheMouseDragsIntoTheTrendsIsPlotted() throws Exception {
        Window window = new Window(Desk.write(folder, Desk.PLANT + """
    <compartment name="gauge" type="lag"/>
    <signal from="tank.level" to="gauge.u"/>
    <plot name="Gauge" signals="gauge.y"/>
    """).toString());
        window.menu("run");
        window.finish();
        assertEquals(List.of(List.of("gauge.y")), Trial.names(Trial.chart(chart -> true)));
        TrendCanvas plots = Trial.inView(Trial.TRENDS, TrendCanvas.class);
        Spot port = window.port("tank.level");
        Point target = plots.toDisplay(plots.getSize().x / 2, plots.getSize().y / 2);
        AtomicBoolean over = new AtomicBoolean();
        ((Widget) plots.getData(DND.DROP_TARGET_KEY)).addListener(DND.DragOver, event -> over.set(true));

        try {
            Hands.drag(window.diagram.canvas().toDisplay(port.x(), port.y()), target);
            // The desktop's own drag begins once the wire has left the editor, and takes further moves to find its
            // target.
            Window.await("the drag to arrive", () -> {
                target.x ^= 1;
                Hands.point(target);
                return over.get();
            });
        } finally {
            Hands.release();
        }

        assertEquals(
                List.of(List.of("gauge.y"), List.of("tank.level")),
                Trial.names(Trial.chart(chart -> chart.panels().size() > 1)));
        assertFalse(window.document.isDirty());
    }

    @Test
    void aPictureReachesTheScreenWithItsColoursInPlace() {
        Display display = Display.getCurrent();
        int[] colours = {0xff0000, 0x00ff00, 0x0000ff, 0x102030, 0xffffff, 0x000000};
        Image picture = Images.of(display, colours, 3, 2);
        Image screen = new Image(display, 5, 5);
        GC gc = new GC(screen);
        Images.draw(gc, picture, new org.eclipse.swt.graphics.Rectangle(1, 2, 3, 2));
        gc.dispose();
        ImageData drawn = screen.getImageData();
        picture.dispose();
        screen.dispose();

        for (int i = 0; i < colours.length; i++) {
            assertEquals(
                    new RGB(colours[i] >> 16, colours[i] >> 8 & 0xff, colours[i] & 0xff),
                    drawn.palette.getRGB(drawn.getPixel(1 + i % 3, 2 + i / 3)));
        }
    }
}
