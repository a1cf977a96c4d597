package org.loopwright.diagram.pen;

/** Each part runs from 0 to 255. The named ones mean what they do in every view of the workbench. */
public record Colour(int red, int green, int blue) {
    public static final Colour PAPER = new Colour(255, 255, 255);
    public static final Colour INK = new Colour(28, 35, 44);
    public static final Colour FAINT = new Colour(92, 102, 114);
    public static final Colour SHADE = new Colour(236, 240, 245);
    public static final Colour GOOD = new Colour(22, 120, 58);
    public static final Colour WARNING = new Colour(170, 98, 0);
    public static final Colour ERROR = new Colour(196, 30, 30);
}
