package org.loopwright.ui.operate.internal.faces;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.loopwright.base.Range;
import org.loopwright.engine.live.Socket;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.operate.GaugeRenderer;
import org.loopwright.ui.operate.internal.PlantReadings;

/** What the tiles of one page share. */
final class Desk {
    final LoopDocument document;
    final Scales scales = new Scales();
    final Wall wall;
    private Readings readings;

    Desk(LoopDocument document, Wall wall) {
        this.document = document;
        this.wall = wall;
        readings = new Simulated(document);
    }

    Readings readings() {
        return readings;
    }

    void read() {
        Readings old = readings;
        readings = PlantReadings.of(document).orElseGet(() -> new Simulated(document));
        if (!readings.source().equals(old.source())) {
            scales.forget();
        }
        if (readings.isPlant() != old.isPlant()) {
            wall.rebuild();
        }
    }

    /** The colour of the most urgent alarm on these, or else of the worst value if one is abnormal. */
    Optional<Color> alert(List<Socket> sockets) {
        return alarm(sockets.stream())
                .map(Readings.Alert::ink)
                .or(() -> sockets.stream()
                        .map(readings::value)
                        .max(Comparator.comparing(Value::grade))
                        .flatMap(Brush::of));
    }

    Optional<Readings.Alert> alarm(Stream<Socket> sockets) {
        return sockets.flatMap(socket -> readings.alarm(socket).stream())
                .min(Comparator.comparingInt(Readings.Alert::rank));
    }

    /** A name, behind the mark of its signal's alarm. */
    String marked(String name, Socket socket) {
        return readings.alarm(socket).map(alarm -> alarm.mark() + " ").orElse("") + name;
    }

    /**
     * @param whole as in {@link Scales#of}
     * @param others what else should be in sight
     */
    GaugeRenderer.Indication indication(String key, Socket socket, boolean whole, double... others) {
        Value value = readings.value(socket);
        List<Double> limits = Stream.concat(socket.limits().stream(), readings.alarmLimits(socket).stream())
                .filter(limit ->
                        limit > value.range().min() && limit < value.range().max())
                .distinct()
                .sorted()
                .toList();
        DoubleStream points = DoubleStream.concat(
                limits.stream().mapToDouble(Double::doubleValue),
                DoubleStream.concat(DoubleStream.of(value.number()), DoubleStream.of(others)));
        Range scale = scales.of(key, value.range(), whole, points);
        return new GaugeRenderer.Indication(
                value.live(),
                scale,
                limits.stream().filter(scale::contains).toList(),
                alert(List.of(socket)).orElse(Brush.FILL));
    }

    Readings.Offer trend(List<Socket> sockets) {
        return new Readings.Offer(
                "Trend " + sockets.get(0).origin().signal(),
                true,
                () -> sockets.stream()
                        .filter(socket -> socket.origin().writer() != Socket.Writer.NOBODY)
                        .forEach(socket -> document.requestTrend(socket.origin().signal())));
    }

    /** The menu belongs to the wall, so that it outlives a tile. Each list is a group of it. */
    void popUp(Point onScreen, List<List<Readings.Offer>> groups) {
        Menu menu = new Menu(wall.control());
        for (List<Readings.Offer> group : groups) {
            if (menu.getItemCount() > 0 && !group.isEmpty()) {
                new MenuItem(menu, SWT.SEPARATOR);
            }
            for (Readings.Offer offer : group) {
                MenuItem item = new MenuItem(menu, SWT.PUSH);
                item.setText(LegacyActionTools.escapeMnemonics(offer.label()));
                item.setEnabled(offer.open());
                item.addListener(SWT.Selection, event -> offer.work().run());
            }
        }
        // The choice is told after the menu has gone.
        menu.addListener(SWT.Hide, event -> event.display.asyncExec(menu::dispose));
        menu.setLocation(onScreen);
        menu.setVisible(true);
    }

    /** A tile's own control. What it shows, in words, is its data and what a screen reader says. */
    static Canvas canvas(Composite parent, Supplier<String> spoken) {
        Canvas canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
        canvas.setBackground(Brush.PLATE);
        canvas.setData(spoken);
        canvas.addListener(SWT.MouseDown, event -> parent.forceFocus());
        canvas.getAccessible()
                .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = spoken.get()));
        return canvas;
    }
}
