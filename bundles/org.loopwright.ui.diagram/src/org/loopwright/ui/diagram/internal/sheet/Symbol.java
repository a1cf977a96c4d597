package org.loopwright.ui.diagram.internal.sheet;

import java.util.stream.Stream;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;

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
    /** A controller or a source, which lists its ports inside. */
    CARD(8, 3, 0);

    private final int beside;
    private final int above;
    private final int below;

    Symbol(int beside, int above, int below) {
        this.beside = beside;
        this.above = above;
        this.below = below;
    }

    static Symbol of(Block block) {
        if (!(block instanceof Compartment compartment)) {
            return CARD;
        }
        return Stream.of(values())
                .filter(s -> s != CARD && s.name().equalsIgnoreCase(compartment.getSymbol()))
                .findFirst()
                .orElse(PLAIN);
    }

    public int beside() {
        return beside;
    }

    public int above() {
        return above;
    }

    public int below() {
        return below;
    }
}
