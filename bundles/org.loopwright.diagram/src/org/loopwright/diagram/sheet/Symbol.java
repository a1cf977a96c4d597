package org.loopwright.diagram.sheet;

import java.util.stream.Stream;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Note;

/** How a block is drawn, and the room that its outline needs around the caption. */
public enum Symbol {
    VESSEL(12, 40, 24),
    COLUMN(12, 40, 40),
    TANK(20, 8, 8),
    MEMBRANE(12, 8, 32),
    EXCHANGER(20, 8, 30),
    CABIN(20, 36, 12),
    SPLITTER(10, 16, 16),
    TERMINAL(16, 4, 4),
    /** A compartment without a symbol. */
    PLAIN(12, 10, 10),
    /** A controller, a source or a group, which lists its ports inside. */
    CARD(8, 3, 0),
    NOTE(10, 8, 8);

    private final Emblem.Room room;

    Symbol(int beside, int above, int below) {
        room = new Emblem.Room(beside, above, below);
    }

    static Symbol of(Named element, boolean hasFigure) {
        if (element instanceof Compartment compartment) {
            return Stream.of(values())
                    .filter(s -> s != CARD && s != NOTE && s.name().equalsIgnoreCase(compartment.getSymbol()))
                    .findFirst()
                    .orElse(PLAIN);
        }
        return element instanceof Note ? NOTE : hasFigure ? PLAIN : CARD;
    }

    public Emblem.Room room() {
        return room;
    }
}
