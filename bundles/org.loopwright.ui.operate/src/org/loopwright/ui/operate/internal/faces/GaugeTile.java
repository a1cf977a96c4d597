package org.loopwright.ui.operate.internal.faces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.engine.live.Socket;
import org.loopwright.ui.Colours;
import org.loopwright.ui.RendererChoice;
import org.loopwright.ui.operate.GaugeRenderer;

/** A signal's name, the instrument that a renderer draws, and the value. */
final class GaugeTile implements Tile {
    private static final int MARGIN = 5;

    private final Desk desk;
    private final Instruments.Gauge gauge;
    private final Socket socket;
    private Runnable refresh = () -> {};

    GaugeTile(Desk desk, Instruments.Gauge gauge) {
        this.desk = desk;
        this.gauge = gauge;
        socket = gauge.socket();
    }

    @Override
    public String words() {
        return socket.signal() + "\n" + socket.help();
    }

    @Override
    public int span() {
        return 1;
    }

    @Override
    public int height(int line) {
        return 7 * line + 2 * MARGIN;
    }

    @Override
    public Optional<Color> alert() {
        return desk.alert(List.of(socket));
    }

    private String spoken() {
        return desk.marked(socket.signal(), socket) + " "
                + desk.readings().value(socket).text(socket.unit());
    }

    @Override
    public Control create(Composite parent, int line) {
        Canvas canvas = Desk.canvas(parent, this::spoken);
        Composite holder = new Composite(canvas, SWT.NONE);
        holder.setBackground(Brush.PLATE);
        holder.setLayout(new FillLayout());
        canvas.addListener(
                SWT.Resize,
                event -> holder.setBounds(MARGIN, MARGIN + line, canvas.getSize().x - 2 * MARGIN, 5 * line));
        canvas.addListener(SWT.Paint, event -> paint(new Brush(event.gc), canvas.getClientArea(), line));
        equip(canvas);
        GaugeRenderer renderer = RendererChoice.GAUGES.create(
                holder, GaugeRenderer.class, made -> equip(made.createControl(holder, gauge.kind())));
        boolean tank = gauge.kind() == GaugeRenderer.Kind.TANK;
        // The tanks of one compartment share a scale, since the eye compares them.
        String scaleKey = tank ? socket.block() + " " + socket.unit() : socket.signal();
        List<Object> shown = new ArrayList<>();
        refresh = () -> {
            GaugeRenderer.Indication indication =
                    desk.indication(scaleKey, socket, tank || socket.limits().isEmpty());
            List<Object> state = List.of(indication, spoken(), alert());
            if (!state.equals(shown)) {
                shown.clear();
                shown.addAll(state);
                canvas.redraw();
                show(renderer, indication, holder);
            }
        };
        return canvas;
    }

    /** An instrument that could not be moved would go on showing an old value. */
    private void show(GaugeRenderer renderer, GaugeRenderer.Indication indication, Composite holder) {
        try {
            renderer.show(indication);
        } catch (RuntimeException | LinkageError e) {
            holder.setVisible(false);
            if (RendererChoice.GAUGES.giveUp(renderer, e)) {
                holder.getDisplay().asyncExec(() -> {
                    if (!desk.wall.control().isDisposed()) {
                        desk.wall.rebuild();
                    }
                });
            }
        }
    }

    private void equip(Control control) {
        control.setToolTipText(LegacyActionTools.escapeMnemonics(words().strip()));
        control.addListener(
                SWT.MouseDoubleClick,
                event -> desk.trend(List.of(socket)).work().run());
        control.addListener(SWT.MenuDetect, event -> {
            event.doit = false;
            desk.popUp(
                    new Point(event.x, event.y),
                    List.of(
                            List.of(desk.trend(List.of(socket))),
                            desk.readings().hold(socket),
                            renderers()));
        });
    }

    private List<Readings.Offer> renderers() {
        return RendererChoice.GAUGES.names().stream()
                .skip(1)
                .map(name -> new Readings.Offer("Draw With " + name, true, () -> {
                    RendererChoice.GAUGES.choose(name);
                    desk.wall.rebuild();
                }))
                .toList();
    }

    private void paint(Brush brush, Rectangle room, int line) {
        int width = room.width - 2 * MARGIN;
        brush.frame(room, alert());
        Rectangle title = new Rectangle(MARGIN, MARGIN, width, line);
        brush.with(Brush.plain(), Colours.INK);
        desk.readings()
                .alarm(socket)
                .ifPresentOrElse(
                        alarm -> brush.label(desk.marked(socket.signal(), socket), title, SWT.CENTER, alarm.ink()),
                        () -> brush.write(socket.signal(), title, SWT.CENTER));
        brush.value(
                desk.readings().value(socket),
                socket.unit(),
                new Rectangle(MARGIN, room.height - MARGIN - line, width, line),
                SWT.CENTER);
    }

    @Override
    public void refresh() {
        refresh.run();
    }
}
