package org.loopwright.ui.operate.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.graphics.Color;
import org.loopwright.base.InputException;
import org.loopwright.ui.Colours;

/**
 * A cell of a {@link CellTable}.
 *
 * @param hint shown in grey while the text is empty
 * @param edit may refuse a text with an {@link InputException}
 * @param choices if there are any, one is picked from a menu and nothing is typed
 */
record Cell(
        String text,
        String hint,
        Color ink,
        boolean bold,
        boolean wrong,
        Optional<Consumer<String>> edit,
        List<String> choices) {
    static Cell of(String text) {
        return of(text, Colours.INK);
    }

    static Cell of(String text, Color ink) {
        return new Cell(text, "", ink, false, false, Optional.empty(), List.of());
    }

    static Cell heading(String text) {
        return new Cell(text, "", Colours.INK, true, false, Optional.empty(), List.of());
    }

    static Cell typed(String text, String hint, Consumer<String> edit) {
        return new Cell(text, hint, Colours.INK, false, false, Optional.of(edit), List.of());
    }

    static Cell chosen(String text, List<String> choices, Color ink, Consumer<String> edit) {
        return new Cell(text, "", ink, false, false, Optional.of(edit), choices);
    }

    Cell bolded(boolean isBold) {
        return new Cell(text, hint, ink, isBold, wrong, edit, choices);
    }

    Cell marked(boolean isWrong) {
        return new Cell(text, hint, ink, bold, isWrong, edit, choices);
    }

    boolean looksLike(Cell other) {
        return text.equals(other.text)
                && shown().equals(other.shown())
                && ink.equals(other.ink)
                && bold == other.bold
                && wrong == other.wrong;
    }

    boolean isTyped() {
        return edit.isPresent() && choices.isEmpty();
    }

    String shown() {
        return Parts.oneLine(text.isEmpty() ? hint : text) + (choices.isEmpty() ? "" : " \u25be");
    }
}
