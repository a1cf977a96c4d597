package org.loopwright.history.internal.store;

/** What a series holds. The order is stored, in the high bits of its id. */
public enum Kind {
    SIGNAL,
    SAMPLES,
    EXPLANATIONS;

    private static final int SHIFT = 24;

    int firstId() {
        return ordinal() << SHIFT;
    }

    static Kind of(int id) {
        return values()[id >> SHIFT];
    }
}
