package org.loopwright.equations.syntax;

import org.loopwright.base.Location;
import org.loopwright.base.Names;

/** @param text for a string or a quoted unit, without the quotes */
record Token(Kind kind, String text, Location location) {
    enum Kind {
        NAME,
        NUMBER,
        STRING,
        QUOTED,
        MARK,
        END
    }

    boolean is(String word) {
        return (kind == Kind.NAME || kind == Kind.MARK) && text.equals(word);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case END -> "the end of the text";
            case STRING -> "a string";
            default -> Names.quote(text);
        };
    }
}
