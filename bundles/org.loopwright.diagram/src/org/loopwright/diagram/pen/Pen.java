package org.loopwright.diagram.pen;

import java.util.List;
import java.util.stream.IntStream;

/** The few strokes that the diagram is made of. */
public abstract class Pen {
    public static final Colour SELECTED = new Colour(224, 104, 0);

    public enum Type {
        PLAIN(Lettering.SIZE, false),
        SMALL(11, false),
        VALUE(12, true),
        NAME(15, true);

        public final int pixels;
        public final boolean bold;

        Type(int pixels, boolean bold) {
            this.pixels = pixels;
            this.bold = bold;
        }
    }

    /** How much of a drawing can be made out. */
    public enum Detail {
        /** Plain boxes and lines. */
        MAP,
        /** Symbols and kinds of wire. Names are added in a size of their own. */
        OVERVIEW,
        FULL;

        /** Ordinary text is left out once it would be lower than this. */
        private static final double LEAST_PIXELS = 8.4;

        public static Detail at(double scale) {
            return scale * Lettering.SIZE >= LEAST_PIXELS ? FULL : scale >= 0.2 ? OVERVIEW : MAP;
        }
    }

    public Detail detail() {
        return Detail.FULL;
    }

    public final boolean showsDetail() {
        return detail() == Detail.FULL;
    }

    /** @param dashes lengths on and off; none for a solid line */
    public abstract Pen stroke(Colour colour, double width, float... dashes);

    /** @param xy pairs of coordinates */
    public abstract void line(int... xy);

    public abstract void polygon(Colour fill, int... xy);

    public final void line(List<Spot> spots) {
        line(spots.stream()
                .flatMapToInt(spot -> IntStream.of(spot.x(), spot.y()))
                .toArray());
    }

    public final void frame(Box box) {
        line(
                box.x(),
                box.y(),
                box.right(),
                box.y(),
                box.right(),
                box.bottom(),
                box.x(),
                box.bottom(),
                box.x(),
                box.y());
    }

    public final void dot(Colour fill, Spot centre, int radius) {
        rounded(fill, Box.between(centre, centre).grown(radius, radius), radius, radius);
    }

    public abstract void rounded(Colour fill, Box box, int rx, int ry);

    public abstract void fill(Colour colour, Box box);

    /**
     * One line of text in the middle of the box's height.
     *
     * @param align 0 for left, 0.5 for centred, 1 for right
     */
    public abstract void text(String text, Type type, Colour colour, Box box, double align);
}
