package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Dialogs.awaitLong;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Points;
import org.loopwright.charts.Trace;
import org.loopwright.history.Channel;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.history.Span;
import org.loopwright.ui.history.internal.Clock;
import org.loopwright.ui.history.internal.HistoryView;
import org.loopwright.ui.internal.Loops;
import org.loopwright.ui.trends.internal.TimeWindow;
import org.loopwright.ui.trends.internal.TrendCanvas;

class HistoryViewTest implements Recorder.Listener {
    private static final String HISTORY = "org.loopwright.ui.history";
    private static final String MPC = """
            <controller name="mpc" type="linear-mpc" level="2" period="10s">
              <set name="plant" value="heater"/><set name="fallback" value="pi"/>
              <row table="decision" name="Q" signal="heater.Q" maxMove="10" moveWeight="0.001"/>
              <row table="output" name="T" signal="heater.T"/>
            </controller>
            <signal from="heater.T" to="mpc.T"/>
            <signal from="setpoint.value" to="mpc.TSetpoint"/>
            <signal from="mpc.Q" to="pi.outputCommand"/>
            <requirement""";

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        Stream.of(Window.shell().getShells())
                .filter(shell -> !shell.isDisposed() && shell.getData() instanceof Dialog)
                .forEach(Shell::dispose);
        Trial.closeAll();
        Stream.of("online", "events")
                .forEach(view -> Loops.page().hideView(Loops.page().findView("org.loopwright.ui." + view)));
    }

    private static Composite view() throws Exception {
        return ((HistoryView) Loops.page().showView(HISTORY)).area();
    }

    private static Control page(String title) throws Exception {
        CTabFolder tabs = Window.find(view(), CTabFolder.class).findFirst().orElseThrow();
        CTabItem item = Stream.of(tabs.getItems())
                .filter(each -> each.getText().equals(title))
                .findFirst()
                .orElseThrow();
        tabs.setSelection(item);
        tabs.notifyListeners(SWT.Selection, new Event());
        return item.getControl();
    }

    private static void enter(Text field, String text) {
        field.setText(text);
        field.notifyListeners(SWT.DefaultSelection, new Event());
    }

    private static void awaitText(Control within, String text) {
        awaitLong(
                text,
                () -> (Dialogs.all(within)
                                + Window.find(within, CLabel.class)
                                        .map(CLabel::getText)
                                        .toList())
                        .contains(text));
    }

    private static Chart chart(Control within, Predicate<Chart> wanted) {
        TrendCanvas canvas = Window.find(within, TrendCanvas.class).findFirst().orElseThrow();
        awaitLong(
                "the chart",
                () -> canvas.shown()
                        .filter(chart -> !chart.panels().isEmpty())
                        .filter(wanted)
                        .isPresent());
        return canvas.shown().orElseThrow();
    }

    private static Trace first(Chart chart) {
        return chart.panels().get(0).traces().get(0);
    }

    private static Points points(Chart chart) {
        return first(chart).series().points(chart.startSeconds(), chart.endSeconds(), 500);
    }

    @Test
    void onlineItShowsPlansAndLimitsExplainsReplaysAndSimulates() throws Exception {
        Trial trial = Trial.heater(folder, "<requirement", MPC);
        double before = System.currentTimeMillis() / 1e3;
        trial.command("emulate");
        awaitLong("live values", () -> trial.document.value("heater.T").isPresent());
        Chart live = chart(
                Trial.inView(Trial.TRENDS, TrendCanvas.class).getParent(),
                chart -> first(chart).plan().size() > 0
                        && chart.panels().get(0).limits().contains(90.0));
        assertTrue(live.clock().isPresent() && live.startSeconds() >= before);
        assertEquals(List.of("heater.T", "setpoint.value"), Trial.names(live).get(0));

        Composite view = view();
        Control events = page("Events");
        Table table = Desk.table(events);
        Desk.button(view, "Now").notifyListeners(SWT.Selection, new Event());
        awaitLong(
                "the deployment",
                () -> Stream.of(table.getItems())
                        .anyMatch(item -> item.getText(2).startsWith("Deployed")
                                && item.getText(1).equals("rehearsal")));

        awaitText(page("Why"), "Plan of T");
        chart(view, chart -> first(chart).plan().size() > 0);

        Control replay = page("Replay");
        Combo controller = Window.find(replay, Combo.class).findFirst().orElseThrow();
        controller.select(controller.indexOf("mpc"));
        enter(Dialogs.field(replay, 0), "horizn=3");
        awaitText(replay, "mpc.horizon?");
        enter(Dialogs.field(replay, 0), "Q.maxMove=4");
        awaitText(replay, "exact in all");
        awaitText(replay, "moves otherwise");
        assertEquals(
                List.of("recorded", "changed"),
                Trial.names(chart(view, chart -> first(chart).name().equals("recorded")))
                        .get(0));

        Control whatIf = page("What If");
        Dialogs.field(whatIf, 1).setText("20min");
        enter(Dialogs.field(whatIf, 0), "setpoint.value=30");
        awaitText(whatIf, "Measured: heater.T");
        double[] simulated = points(chart(
                        view,
                        chart -> chart.runs().contains("What if: setpoint.value=30")
                                && points(chart).size() > 1900))
                .values();
        assertEquals(30, simulated[simulated.length - 1], 0.1);

        trial.command("goOffline");
        awaitText(view, "Go online to a plant");
    }

    @Test
    void aFileIsOpenedWithoutALoopAndShowsAMomentWithItsGap() throws Exception {
        long start = Span.micros(Instant.parse("2026-03-01T03:00:00Z"));
        AtomicLong clock = new AtomicLong(start);
        List<Channel> channels = List.of(new Channel("tank.level", "m"));
        for (int hour : new int[] {0, 2}) {
            clock.set(start + hour * 3_600_000_000L);
            try (var recorder = new Recorder(
                    new Recorder.Options(Place.in(folder), Duration.ofDays(1), 1 << 20, clock::get), this)) {
                for (int i = 0; i < 3600; i++) {
                    clock.addAndGet(1_000_000);
                    recorder.values(channels, new double[] {hour}, new Reading.Quality[] {Reading.Quality.GOOD});
                }
                assertTrue(recorder.awaitStored(Duration.ofMinutes(2)));
            }
        }
        Composite view = view();
        for (String name : List.of("nothing.db", "history.db")) {
            Desk.press(view, "Open");
            Shell dialog = Dialogs.titled("Open a History");
            Dialogs.field(dialog, 0).setText(folder.resolve(name).toString());
            Dialogs.finish(dialog, "OK");
            awaitText(view, name.equals("history.db") ? "Recorded since" : "There is no file");
        }
        chart(view, chart -> points(chart).size() > 0 && points(chart).values()[0] == 2);
        enter(Dialogs.field(view, 0), "soon");
        awaitText(view, "'soon' is no time");
        enter(Dialogs.field(view, 0), "03:58Z");
        Points points = points(
                chart(view, chart -> points(chart).size() > 1 && points(chart).values()[0] == 0));
        assertEquals(0, points.valueAt(start / 1e6 + 3500, true));
        assertEquals(Double.NaN, points.valueAt(start / 1e6 + 3700, true));
        Table table = Desk.table(page("Events"));
        awaitLong(
                "the gap",
                () -> table.getItemCount() == 1 && table.getItem(0).getText(2).contains("The node was not running"));
    }

    @Test
    void onlineTrendsPanBackAsFarAsTheHistoryReachesAndStayThere() {
        double now = 1.8e9;
        TimeWindow window = new TimeWindow();
        window.advance(now - 86_400, now - 600, now, now, true);
        assertEquals(List.of(now - 600, now), List.of(window.from(), window.to()));
        window.zoom(now - 4200, now - 3600);
        window.advance(now - 86_400, now - 600, now + 1, now + 1, true);
        assertEquals(List.of(now - 4200, now - 3600), List.of(window.from(), window.to()));
        window.zoom(now - 1e6, now);
        assertEquals(List.of(now - 86_400, now + 1), List.of(window.from(), window.to()));
        window.zoom(now - 4200, now - 4199);
        assertEquals(1, window.to() - window.from());

        // Back offline, a run is shown whole.
        window.advance(1200, 1200, false);
        assertEquals(List.of(0.0, 1200.0), List.of(window.from(), window.to()));
    }

    @Test
    void aTimeWithoutADateIsTheLastSuchAndTheRepeatedHourShowsItsOffset() {
        Clock clock = new Clock(ZoneId.of("Europe/Berlin"));
        long latest = Span.micros(Instant.parse("2026-10-25T01:30:00Z"));
        assertEquals("2026-10-24 03:12:00", clock.format(clock.parse("3:12", latest)));
        assertEquals("2026-10-25 02:30:00+01:00", clock.format(latest));
        assertEquals(latest, clock.parse(clock.format(latest), 0));
        assertThrows(InputException.class, () -> clock.parse("25:00", latest));
    }

    @Override
    public void written(Optional<String> failure) {
        failure.ifPresent(this::warn);
    }

    @Override
    public void warn(String message) {
        System.err.println(message);
    }
}
