package org.loopwright.ui.operate.internal.faces;

import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;
import org.loopwright.engine.live.Socket;
import org.loopwright.ui.Colours;
import org.loopwright.ui.operate.GaugeRenderer;

/** Draws the lines of a faceplate: names and numbers, and a bar where there is something to compare with. */
record LinePainter(Desk desk, int line) {
    private static final int BAR = 8;

    /** Whether a line has a bar does not depend on its values, so nothing jumps. */
    private static boolean hasBar(Face.Line row) {
        Range range = row.socket().range();
        return switch (row.kind()) {
            case PV -> true;
            case SP -> false;
            case OUT -> Double.isFinite(range.min()) || Double.isFinite(range.max());
            case IN ->
                row.socket().origin().writer() == Socket.Writer.COMPARTMENT
                        && !row.socket().limits().isEmpty();
        };
    }

    int height(Face.Line row) {
        return line * ((row.setpoint().isPresent() ? 2 : 1) + (hasBar(row) ? 1 : 0))
                + (row.kind() == Face.Kind.PV ? 3 : 0);
    }

    /** All that is shown of it, in words. */
    String words(Face.Line row) {
        Value value = desk.readings().value(row.socket());
        return row.kind() + " " + row.label() + " " + value.text(row.socket().unit()) + proposal(value, row.socket())
                + stop(row, value)
                + row.setpoint()
                        .map(wanted -> "\nSP " + wanted.origin().signal() + " "
                                + desk.readings().value(wanted).text(wanted.unit()))
                        .orElse("");
    }

    /** It differs whenever the picture of a line does. */
    List<Object> state(Face.Line row) {
        Readings readings = desk.readings();
        return List.of(
                readings.source(),
                row.sockets()
                        .map(socket ->
                                List.of(readings.value(socket), readings.alarm(socket), readings.alarmLimits(socket)))
                        .toList());
    }

    private static String proposal(Value value, Socket socket) {
        return socket.role() == Socket.Role.OUTPUT && Double.isFinite(value.proposal())
                ? " \u2192 " + Value.amount(value.proposal(), socket.unit())
                : "";
    }

    private static String stop(Face.Line row, Value value) {
        Range range = value.range();
        double width = range.max() - range.min();
        // A solver comes to rest a rounding error from its bound.
        double near = Double.isFinite(width) ? 1e-6 * width : 0;
        if (row.kind() != Face.Kind.OUT) {
            return "";
        }
        return value.live() >= range.max() - near ? " at max" : value.live() <= range.min() + near ? " at min" : "";
    }

    void paint(Brush brush, Face.Line row, int x, int y, int width) {
        Value value = desk.readings().value(row.socket());
        Rectangle box = new Rectangle(x, y, width, line);
        String proposal = proposal(value, row.socket());
        int taken = brush.with(Brush.bold(), Brush.UNUSUAL).write(proposal, box, SWT.RIGHT);
        text(
                brush,
                row.kind(),
                row.label() + stop(row, value).replaceFirst("^ ", ", "),
                row.socket(),
                new Rectangle(x, y, width - taken, line));
        double wanted = Double.NaN;
        if (row.setpoint().isPresent()) {
            Socket setpoint = row.setpoint().get();
            box.y += line;
            text(brush, Face.Kind.SP, setpoint.origin().signal(), setpoint, box);
            wanted = desk.readings().value(setpoint).live();
            wanted = setpoint.unit().isAbsent()
                    ? wanted
                    : setpoint.unit().convert(wanted, row.socket().unit());
        }
        if (hasBar(row)) {
            box.y += line;
            boolean output = row.kind() == Face.Kind.OUT;
            double mark = output ? value.proposal() : wanted;
            GaugeRenderer.Indication indication = desk.indication(
                    row.socket().signal(),
                    row.socket(),
                    output || row.socket().limits().isEmpty(),
                    mark);
            Rectangle track = track(
                    brush,
                    box,
                    indication,
                    value.grade() != Value.Grade.ABSENT
                            || Double.isFinite(
                                    value.range().max() - value.range().min()));
            bar(brush, track, indication, output);
            marker(brush.gc(), track, indication, mark, output ? Brush.UNUSUAL : Colours.INK);
        }
    }

    private int indent() {
        return line * 7 / 4;
    }

    private void text(Brush brush, Face.Kind kind, String label, Socket socket, Rectangle box) {
        brush.with(Brush.small(), Brush.DULL).write(kind.name(), box, SWT.LEFT);
        Rectangle rest = new Rectangle(box.x + indent(), box.y, box.width - indent(), box.height);
        rest.width -= brush.value(desk.readings().value(socket), socket.unit(), rest, SWT.RIGHT) + 6;
        brush.with(Brush.plain(), Brush.DULL).write(desk.marked(label, socket), rest, SWT.LEFT);
    }

    /** Writes the ends of the scale, and returns what is left between them. */
    private Rectangle track(Brush brush, Rectangle box, GaugeRenderer.Indication indication, boolean scaled) {
        String low = scaled ? Numbers.format(indication.scale().min(), 4) : "";
        String high = scaled ? Numbers.format(indication.scale().max(), 4) : "";
        brush.with(Brush.small(), Brush.DULL);
        int left = Math.max(indent(), brush.width(low) + 6);
        int right = Math.max(indent(), brush.width(high) + 6);
        brush.write(low, new Rectangle(box.x, box.y, left - 6, box.height), SWT.RIGHT);
        brush.write(high, new Rectangle(box.x + box.width - right + 6, box.y, right - 6, box.height), SWT.LEFT);
        return new Rectangle(box.x + left, box.y + (box.height - BAR) / 2, box.width - left - right, BAR);
    }

    private static int column(Rectangle track, GaugeRenderer.Indication indication, double value) {
        return track.x + (int) Math.round(indication.share(value) * track.width);
    }

    /** An output fills its bar from 0, and a measurement from the low end. */
    private static void bar(Brush brush, Rectangle track, GaugeRenderer.Indication indication, boolean output) {
        GC gc = brush.gc();
        gc.setBackground(Brush.TRACK);
        gc.fillRectangle(track);
        gc.setForeground(Brush.EDGE);
        gc.drawRectangle(track);
        if (Double.isNaN(indication.value())) {
            brush.hatch(track);
        } else {
            int to = column(track, indication, indication.value());
            int from = output ? column(track, indication, 0) : track.x;
            gc.setBackground(indication.ink());
            gc.fillRectangle(Math.min(from, to), track.y + 1, Math.abs(to - from) + 1, track.height - 1);
        }
        gc.setBackground(Colours.INK);
        indication
                .limits()
                .forEach(limit ->
                        gc.fillRectangle(column(track, indication, limit) - 1, track.y - 3, 2, track.height + 7));
    }

    private static void marker(GC gc, Rectangle track, GaugeRenderer.Indication indication, double value, Color ink) {
        if (Double.isFinite(value)) {
            int x = column(track, indication, value);
            gc.setBackground(ink);
            gc.fillPolygon(new int[] {x - 5, track.y - 5, x + 6, track.y - 5, x, track.y + 4});
        }
    }
}
