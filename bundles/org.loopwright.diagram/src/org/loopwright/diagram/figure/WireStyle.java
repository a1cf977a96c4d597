package org.loopwright.diagram.figure;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Side;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.engine.BlockOutline.Carries;

/** Liquid is a thick solid line, gas a hollow pipe, and a signal a thin dashed line. */
public final class WireStyle {
    private static final Colour LIQUID = new Colour(18, 92, 178);
    private static final Colour GAS = new Colour(0, 122, 102);
    private static final Colour SIGNAL = new Colour(70, 78, 92);

    private WireStyle() {}

    public static Colour colour(Carries carries) {
        return switch (carries) {
            case LIQUID -> LIQUID;
            case GAS -> GAS;
            case SIGNAL -> SIGNAL;
        };
    }

    /** Draws along {@code corners}, with an arrowhead at the last. */
    public static void draw(Pen pen, Carries carries, List<Spot> corners, Colour colour) {
        Spot tip = corners.get(corners.size() - 1);
        Spot before = corners.get(corners.size() - 2);
        int dx = Integer.signum(tip.x() - before.x());
        int dy = Integer.signum(tip.y() - before.y());
        int length = Math.min(carries == Carries.SIGNAL ? 7 : 12, tip.distance(before));
        int half = carries == Carries.SIGNAL ? 3 : 6;
        Spot base = new Spot(tip.x() - dx * length, tip.y() - dy * length);
        List<Spot> shaft = new ArrayList<>(corners);
        shaft.set(shaft.size() - 1, base);
        shaft(pen, carries, shaft, colour);
        pen.stroke(colour, 1)
                .polygon(
                        colour,
                        tip.x(),
                        tip.y(),
                        base.x() + dy * half,
                        base.y() + dx * half,
                        base.x() - dy * half,
                        base.y() - dx * half);
    }

    /** A quick way at right angles between two ports, which minds no obstacle. */
    public static List<Spot> elbow(Spot from, Side leaving, Spot to, Side door) {
        Spot out = from.toward(leaving, 2 * Pin.STUB);
        Spot in = to.toward(door, 2 * Pin.STUB);
        Spot mid = Box.between(out, in).centre();
        return leaving == Side.RIGHT && out.x() <= in.x()
                ? List.of(from, new Spot(mid.x(), out.y()), new Spot(mid.x(), in.y()), in, to)
                : List.of(from, out, new Spot(out.x(), mid.y()), new Spot(in.x(), mid.y()), in, to);
    }

    static void shaft(Pen pen, Carries carries, List<Spot> corners, Colour colour) {
        switch (carries) {
            case LIQUID -> pen.stroke(colour, 3.5).line(corners);
            case GAS -> {
                pen.stroke(colour, 6).line(corners);
                pen.stroke(Colour.PAPER, 2).line(corners);
            }
            case SIGNAL -> {
                boolean stub = corners.get(0).distance(corners.get(corners.size() - 1)) <= 2 * Pin.STUB;
                pen.stroke(colour, 1.4, stub ? new float[0] : new float[] {5, 3})
                        .line(corners);
            }
        }
    }
}
