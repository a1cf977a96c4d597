package org.loopwright.engine.live;

import java.util.Arrays;
import java.util.Locale;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;

/** How far a block is trusted with the plant. */
public enum Mode {
    /** It computes, and nothing of it reaches the plant. */
    SHADOW,
    /** Each of its moves waits for an operator. */
    ADVISORY,
    CLOSED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Mode parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT).replaceFirst("[- ]loop$", "");
        return Arrays.stream(values())
                .filter(mode -> mode.toString().equals(word))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(Names.quote(text) + " is no mode. Give shadow, advisory or closed."));
    }
}
