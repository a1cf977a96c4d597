package org.loopwright.diagram.sheet;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.model.loop.Block;

/** The outlines of process equipment. Each leaves free the room that its {@link Symbol} keeps for the caption. */
final class Symbols implements Emblem {
    private static final Colour STEEL = new Colour(255, 255, 255);
    private static final Colour CONTENTS = new Colour(219, 235, 250);

    private static final Map<String, Emblem> ALL =
            EnumSet.complementOf(EnumSet.of(Symbol.PLAIN, Symbol.CARD, Symbol.NOTE)).stream()
                    .collect(Collectors.toMap(symbol -> symbol.name().toLowerCase(Locale.ROOT), Symbols::new));

    private final Symbol symbol;

    private Symbols(Symbol symbol) {
        this.symbol = symbol;
    }

    /** @param symbol in lower case */
    static Optional<Emblem> of(String symbol) {
        return Optional.ofNullable(ALL.get(symbol));
    }

    @Override
    public Room room() {
        return symbol.room();
    }

    @Override
    public void draw(Pen pen, Box area, Block block) {
        outline(pen, area);
        internals(pen, area);
    }

    private void outline(Pen pen, Box area) {
        int x = area.x();
        int y = area.y();
        int right = x + area.width();
        int bottom = y + area.height();
        Spot mid = new Spot(x + area.width() / 2, y + area.height() / 2);
        switch (symbol) {
            case VESSEL, COLUMN -> pen.rounded(symbol == Symbol.VESSEL ? CONTENTS : STEEL, area, area.width() / 2, 14);
            case TANK, EXCHANGER -> pen.rounded(STEEL, area, 14, area.height() / 2);
            case CABIN -> pen.polygon(STEEL, x, y + 14, mid.x(), y, right, y + 14, right, bottom, x, bottom);
            case SPLITTER -> pen.polygon(STEEL, x, y + 14, right, y, right, bottom, x, bottom - 14);
            case TERMINAL -> pen.polygon(STEEL, x, y, right - 14, y, right, mid.y(), right - 14, bottom, x, bottom);
            default -> pen.rounded(STEEL, area, 3, 3);
        }
    }

    private void internals(Pen pen, Box area) {
        int x = area.x();
        int y = area.y();
        int right = x + area.width();
        int bottom = y + area.height();
        int mid = x + area.width() / 2;
        pen.stroke(Colour.FAINT, 1.2);
        switch (symbol) {
            case VESSEL -> {
                pen.line(x, y + 14, right, y + 14);
                pen.line(x, bottom - 14, right, bottom - 14);
                pen.line(mid, y, mid, y + 30);
                pen.polygon(STEEL, mid - 20, y + 25, mid + 20, y + 35, mid + 20, y + 25, mid - 20, y + 35);
            }
            case COLUMN -> {
                packing(pen, x, right, y + 14, y + 36);
                packing(pen, x, right, bottom - 36, bottom - 14);
            }
            case TANK -> {
                pen.line(x + 14, y, x + 14, bottom);
                pen.line(right - 14, y, right - 14, bottom);
            }
            case MEMBRANE -> {
                pen.line(x, bottom - 28, right, bottom - 28);
                pen.stroke(Colour.FAINT, 1.6, 5, 3).line(x, bottom, right, bottom - 28);
            }
            case EXCHANGER -> {
                int low = bottom - 16;
                pen.line(
                        x + 5, low, mid - 24, low, mid - 16, low - 8, mid - 5, low + 8, mid + 5, low - 8, mid + 16,
                        low + 8, mid + 24, low, right - 5, low);
            }
            case CABIN -> crew(pen, mid, y + 12);
            default -> {
                // The outline says it all.
            }
        }
    }

    private static void packing(Pen pen, int left, int right, int top, int bottom) {
        pen.line(left, top, right, top, left, bottom, right, bottom, left, top);
    }

    private static void crew(Pen pen, int mid, int top) {
        pen.rounded(Colour.SHADE, new Box(mid - 9, top + 11, 18, 11), 6, 5);
        pen.rounded(Colour.SHADE, new Box(mid - 5, top, 10, 10), 5, 5);
    }
}
