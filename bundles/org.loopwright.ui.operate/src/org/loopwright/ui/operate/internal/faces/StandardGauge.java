package org.loopwright.ui.operate.internal.faces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.base.Numbers;
import org.loopwright.ui.Colours;
import org.loopwright.ui.operate.GaugeRenderer;

/** A half dial with a needle, or a tank with its liquid. */
public final class StandardGauge implements GaugeRenderer {
    private static final int BAND = 8;

    private Optional<Canvas> canvas = Optional.empty();
    private Optional<Indication> shown = Optional.empty();

    @Override
    public Control createControl(Composite parent, Kind kind) {
        Canvas area = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
        area.setBackground(parent.getBackground());
        area.addListener(
                SWT.Paint,
                event -> shown.ifPresent(indication -> {
                    Brush brush = new Brush(event.gc).with(Brush.small(), Brush.DULL);
                    event.gc.setAntialias(SWT.ON);
                    if (kind == Kind.TANK) {
                        tank(brush, area.getClientArea(), indication);
                    } else {
                        dial(brush, area.getClientArea(), indication);
                    }
                }));
        canvas = Optional.of(area);
        return area;
    }

    @Override
    public void show(Indication indication) {
        shown = Optional.of(indication);
        canvas.ifPresent(Canvas::redraw);
    }

    private static void tank(Brush brush, Rectangle room, Indication indication) {
        GC gc = brush.gc();
        int line = gc.getFontMetrics().getHeight();
        Rectangle body = new Rectangle(room.width / 8, line / 2, room.width * 2 / 5, room.height - line - 1);
        DoubleToIntFunction row = value -> body.y + (int) Math.round((1 - indication.share(value)) * body.height);
        gc.setBackground(Brush.TRACK);
        gc.fillRectangle(body);
        if (Double.isNaN(indication.value())) {
            brush.hatch(body);
        } else {
            int top = row.applyAsInt(indication.value());
            gc.setBackground(indication.ink());
            gc.fillRectangle(body.x, top, body.width, body.y + body.height - top);
        }
        gc.setForeground(Brush.DULL);
        gc.drawRectangle(body);
        List<Integer> written = new ArrayList<>();
        int right = body.x + body.width;
        Stream.concat(Stream.of(indication.scale().min(), indication.scale().max()), indication.limits().stream())
                .forEach(mark -> {
                    int y = row.applyAsInt(mark);
                    gc.drawLine(right, y, right + 4, y);
                    if (written.stream().allMatch(other -> Math.abs(other - y) >= line - 2)) {
                        written.add(y);
                        brush.write(
                                Numbers.format(mark, 4),
                                new Rectangle(right + 6, y - line / 2, room.width - right - 6, line),
                                SWT.LEFT);
                    }
                });
        gc.setForeground(Colours.INK);
        gc.setLineDash(new int[] {4, 2});
        indication.limits().forEach(limit -> gc.drawLine(body.x, row.applyAsInt(limit), right, row.applyAsInt(limit)));
    }

    private static void dial(Brush brush, Rectangle room, Indication indication) {
        GC gc = brush.gc();
        int line = gc.getFontMetrics().getHeight();
        int radius = Math.max(BAND, Math.min(room.width / 2 - BAND - 2, room.height - line - 2 * BAND));
        Point hub = new Point(room.width / 2, (room.height - line + radius) / 2 + 2);
        Rectangle ends = new Rectangle(2, hub.y + 4, room.width - 4, line);
        brush.write(Numbers.format(indication.scale().min(), 4), ends, SWT.LEFT);
        brush.write(Numbers.format(indication.scale().max(), 4), ends, SWT.RIGHT);
        arc(gc, hub, radius, 1, Brush.EDGE, BAND + 2);
        arc(gc, hub, radius, 1, Brush.TRACK, BAND);
        if (Double.isNaN(indication.value())) {
            brush.hatch(new Rectangle(hub.x - radius / 2, hub.y - radius / 2, radius, radius / 2));
        } else {
            double share = indication.share(indication.value());
            arc(gc, hub, radius, share, indication.ink(), BAND);
            gc.setForeground(Colours.INK);
            ray(gc, hub, share, 0, radius - BAND / 2);
            gc.setBackground(Colours.INK);
            gc.fillOval(hub.x - 3, hub.y - 3, 7, 7);
        }
        gc.setForeground(Colours.INK);
        indication.limits().forEach(limit -> ray(gc, hub, indication.share(limit), radius - BAND, radius + BAND));
    }

    private static void arc(GC gc, Point hub, int radius, double share, Color ink, int width) {
        gc.setForeground(ink);
        gc.setLineWidth(width);
        gc.drawArc(hub.x - radius, hub.y - radius, 2 * radius, 2 * radius, 180, (int) -Math.round(180 * share));
        gc.setLineWidth(1);
    }

    private static void ray(GC gc, Point hub, double share, int from, int to) {
        double across = -Math.cos(Math.PI * share);
        double down = -Math.sin(Math.PI * share);
        gc.setLineWidth(2);
        gc.drawLine(
                hub.x + (int) Math.round(across * from),
                hub.y + (int) Math.round(down * from),
                hub.x + (int) Math.round(across * to),
                hub.y + (int) Math.round(down * to));
        gc.setLineWidth(1);
    }
}
