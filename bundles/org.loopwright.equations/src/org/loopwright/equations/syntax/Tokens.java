package org.loopwright.equations.syntax;

import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.equations.Language;

/** The parsers' place in the text. */
final class Tokens {
    private static final int MAX_DEPTH = 100;
    private static final Set<String> RESERVED = Set.copyOf(Language.KEYWORDS);

    /** Modelica that is outside the language, with what to do instead. */
    private static final Map<String, String> REFUSED = Map.ofEntries(
            Map.entry("when", "Use an if equation, or a controller for sampled behaviour."),
            Map.entry("while", "Use a for loop with a fixed count."),
            Map.entry("break", "Use an if inside the loop."),
            Map.entry("return", "Use if and else."),
            Map.entry("connect", "Wire compartments in a loop file."),
            Map.entry("discrete", "Use a controller for sampled behaviour."),
            Map.entry("external", "Add the function through a bundle."),
            Map.entry("record", "Use a connector or an array."),
            Map.entry("enumeration", "Use an Integer."),
            Map.entry("replaceable", "Remove the word."),
            Map.entry("redeclare", "Remove the word."),
            Map.entry("partial", "Write a complete model."),
            Map.entry("expandable", "Declare every member."),
            Map.entry("operator", "Use a function."));

    private final Lexer lexer;
    private Token previous;
    private Token current;
    private @Nullable Token following;
    private @Nullable StringBuilder recording;
    private int depth;

    Tokens(Lexer lexer) {
        this.lexer = lexer;
        Token first = lexer.next();
        current = first;
        previous = first;
    }

    Token peek() {
        return current;
    }

    Token second() {
        Token second = following;
        if (second == null) {
            second = lexer.next();
            following = second;
        }
        return second;
    }

    Token take() {
        previous = current;
        current = second();
        following = null;
        StringBuilder text = recording;
        if (text != null) {
            text.append(spelled(previous));
        }
        return previous;
    }

    private static String spelled(Token token) {
        if (token.kind() == Token.Kind.QUOTED) {
            return "'" + token.text() + "'";
        }
        boolean spaced = token.is("+") || RESERVED.contains(token.text());
        return spaced ? " " + token.text() + " " : token.text() + (token.is(",") ? " " : "");
    }

    /** Starts to note the tokens taken, so that forms can show a default as it was written. */
    void record() {
        recording = new StringBuilder();
    }

    String recorded() {
        String text = String.valueOf(recording).strip();
        recording = null;
        return text;
    }

    boolean at(String... words) {
        for (String word : words) {
            if (current.is(word)) {
                return true;
            }
        }
        return false;
    }

    boolean at(Token.Kind kind) {
        return current.kind() == kind;
    }

    boolean skip(String word) {
        if (!current.is(word)) {
            return false;
        }
        take();
        return true;
    }

    void expect(String word) {
        if (skip(word)) {
            return;
        }
        if (word.equals(";")
                && !at(Token.Kind.END)
                && current.location().line() > previous.location().line()) {
            throw new InputException(previous.location(), "A ';' is missing after " + previous + ". Add it.");
        }
        throw unexpected("'" + word + "'");
    }

    String name() {
        if (!at(Token.Kind.NAME) || RESERVED.contains(current.text()) || REFUSED.containsKey(current.text())) {
            throw unexpected("a name");
        }
        return take().text();
    }

    String dottedName() {
        StringBuilder name = new StringBuilder(name());
        while (at(".") && second().kind() == Token.Kind.NAME) {
            name.append(take().text()).append(name());
        }
        return name.toString();
    }

    InputException unexpected(String wanted) {
        String instead = current.kind() == Token.Kind.NAME ? REFUSED.get(current.text()) : null;
        if (instead != null) {
            return refuse(current.toString(), instead);
        }
        String remedy = at(Token.Kind.END) ? "Complete it, or check whether it is cut." : "Correct it here.";
        return new InputException(current.location(), "Expected " + wanted + " but found " + current + ". " + remedy);
    }

    InputException refuse(String what, String instead) {
        return new InputException(current.location(), what + " is not supported. " + instead);
    }

    <T> T nested(Supplier<T> part) {
        if (++depth > MAX_DEPTH) {
            throw new InputException(
                    current.location(),
                    "This is nested more than " + MAX_DEPTH + " deep. Give the inner parts names of their own.");
        }
        T result = part.get();
        depth--;
        return result;
    }
}
