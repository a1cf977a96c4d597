package org.loopwright.equations.syntax;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;

/** Cuts text into tokens, one at a time. */
final class Lexer {
    private static final Pattern NUMBER = Pattern.compile("(?:\\d+(?:\\.(?![*/^])\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?");
    private static final List<String> PAIRS = List.of("==", "<>", "<=", ">=", ":=", ".*", "./", ".^", ".+", ".-");
    private static final String SINGLES = "+-*/^=<>()[]{},;:.";

    private final String text;
    private final Location origin;
    private final boolean wholeFile;
    private int at;
    private int line = 1;
    private int lineStart;

    /** @param wholeFile false for a setting's text, all of which is said to be at {@code origin} */
    Lexer(String text, Location origin, boolean wholeFile) {
        // Text that went through a word processor or a web page.
        this.text = text.replace('\u2212', '-').replace('\u2013', '-');
        this.origin = origin;
        this.wholeFile = wholeFile;
    }

    Token next() {
        skipBlanks();
        Location location = here();
        if (at >= text.length()) {
            return new Token(Token.Kind.END, "", location);
        }
        char first = text.charAt(at);
        if (Character.isLetter(first) || first == '_') {
            int end = at;
            while (end < text.length() && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
                end++;
            }
            return new Token(Token.Kind.NAME, take(end), location);
        }
        if (first == '"' || first == '\u201c' || first == '\u201e') {
            return new Token(Token.Kind.STRING, quoted(first == '"' ? "\"" : "\"\u201c\u201d", location), location);
        }
        if (first == '\'') {
            return new Token(Token.Kind.QUOTED, quoted("'", location), location);
        }
        return first == '.' || Character.isDigit(first) ? numberOrMark(location) : mark(location);
    }

    private Token numberOrMark(Location location) {
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        return number.lookingAt() ? new Token(Token.Kind.NUMBER, take(number.end()), location) : mark(location);
    }

    private Token mark(Location location) {
        if (PAIRS.contains(text.substring(at, Math.min(at + 2, text.length())))) {
            return new Token(Token.Kind.MARK, take(at + 2), location);
        }
        String character = Character.toString(text.codePointAt(at));
        if (!SINGLES.contains(character)) {
            String remedy = switch (character) {
                case "!" -> "Write 'not', or '<>' for unequal.";
                case "&", "|" -> "Write 'and' or 'or'.";
                case "%" -> "Write a unit in quotes after its number, as in 5'%', or use mod(a, b).";
                case "#" -> "Start a comment with //.";
                default -> "Remove it, or move it into a comment or a string.";
            };
            throw new InputException(
                    location, "The character " + Names.quote(character) + " has no meaning. " + remedy);
        }
        return new Token(Token.Kind.MARK, take(at + 1), location);
    }

    private String quoted(String closers, Location start) {
        StringBuilder content = new StringBuilder();
        int end = at + 1;
        while (end < text.length() && closers.indexOf(text.charAt(end)) < 0) {
            boolean escaped = text.charAt(end) == '\\' && end + 1 < text.length();
            char character = text.charAt(escaped ? end + 1 : end);
            content.append(escaped && (character == 'n' || character == 't') ? ' ' : character);
            end += escaped ? 2 : 1;
        }
        if (end >= text.length()) {
            throw new InputException(start, "This quote is never closed. Close it, or check whether the file is cut.");
        }
        take(end + 1);
        return content.toString();
    }

    private void skipBlanks() {
        while (at < text.length()) {
            char next = text.charAt(at);
            if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == '\u200b') {
                take(at + 1);
            } else if (text.startsWith("//", at)) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else if (text.startsWith("/*", at)) {
                int end = text.indexOf("*/", at + 2);
                if (end < 0) {
                    throw new InputException(here(), "This comment is never closed. End it with */.");
                }
                take(end + 2);
            } else {
                return;
            }
        }
    }

    private String take(int end) {
        int start = at;
        for (; at < end; at++) {
            if (text.charAt(at) == '\n') {
                line++;
                lineStart = at + 1;
            }
        }
        return text.substring(start, end);
    }

    private Location here() {
        return wholeFile ? new Location(origin.file(), line, at - lineStart + 1) : origin;
    }
}
