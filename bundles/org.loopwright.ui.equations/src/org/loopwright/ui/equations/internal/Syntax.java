package org.loopwright.ui.equations.internal;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.equations.Language;

/** Cuts a text into what is coloured and completed. Unlike the parser it accepts anything, since the text is half typed. */
public final class Syntax {
    public enum Kind {
        COMMENT,
        STRING,
        NUMBER,
        KEYWORD,
        FUNCTION,
        NAME
    }

    /** From {@code start} up to, but without, {@code end}. */
    public record Token(Kind kind, int start, int end) {}

    private static final Pattern TOKEN = Pattern.compile("(?<comment>//[^\n]*+|/\\*(?s:.*?)(?:\\*/|\\z))"
            + "|(?<string>\"(?:[^\"\\\\]++|\\\\.)*+\"?|'[^'\n]*+')"
            + "|(?<number>\\d++\\.?\\d*+(?:[eE][-+]?\\d++)?)"
            + "|[\\p{L}_][\\p{L}\\p{N}_]*+");
    private static final Pattern CALL = Pattern.compile("\\s*\\(");

    private final String text;
    private final Map<String, String> functions;
    private final NavigableMap<Integer, Token> tokens = new TreeMap<>();

    /** @param added the functions that bundles add, each with its description */
    public Syntax(String text, Map<String, String> added) {
        this.text = text;
        functions = new TreeMap<>(added);
        Language.FUNCTIONS.forEach(name -> functions.put(name, "function"));
        functions.put("assert", "function");
        Matcher found = TOKEN.matcher(text);
        while (found.find()) {
            tokens.put(found.start(), new Token(kind(found), found.start(), found.end()));
        }
    }

    private Kind kind(Matcher found) {
        if (found.start("comment") >= 0) {
            return Kind.COMMENT;
        }
        if (found.start("string") >= 0) {
            return Kind.STRING;
        }
        if (found.start("number") >= 0) {
            return Kind.NUMBER;
        }
        String word = found.group();
        if (Language.KEYWORDS.contains(word) || Language.TYPES.contains(word)) {
            return Kind.KEYWORD;
        }
        return functions.containsKey(word)
                        && CALL.matcher(text).region(found.end(), text.length()).lookingAt()
                ? Kind.FUNCTION
                : Kind.NAME;
    }

    /** Those that lie at least partly in this stretch. */
    public List<Token> tokens(int from, int to) {
        var first = tokens.floorEntry(from);
        return tokens.subMap(first == null ? from : first.getKey(), to).values().stream()
                .filter(token -> token.end() > from)
                .toList();
    }

    /** The words that may be meant at the caret, the text's own first, each with what it is. None in comments and strings. */
    public Map<String, String> words(int caret, Collection<String> imported) {
        Map<String, String> words = new LinkedHashMap<>();
        List<Token> typed = tokens(caret - 1, caret);
        if (typed.stream().anyMatch(token -> token.kind() == Kind.COMMENT || token.kind() == Kind.STRING)) {
            return words;
        }
        addNames(words, typed);
        imported.forEach(other -> new Syntax(other, Map.of()).addNames(words, List.of()));
        words.put("time", "the loop's time");
        Language.KEYWORDS.forEach(word -> words.put(word, ""));
        Language.TYPES.forEach(word -> words.put(word, "type"));
        Language.ATTRIBUTES.forEach(word -> words.put(word, "attribute"));
        functions.forEach(words::putIfAbsent);
        return words;
    }

    /** A name is explained by the line on which it first stands, which as a rule declares it. */
    private void addNames(Map<String, String> words, List<Token> except) {
        for (Token token : tokens.values()) {
            if (token.kind() == Kind.NAME && !except.contains(token)) {
                words.computeIfAbsent(text.substring(token.start(), token.end()), name -> lineAt(token.start()));
            }
        }
    }

    private String lineAt(int offset) {
        int end = text.indexOf('\n', offset);
        String line = text.substring(text.lastIndexOf('\n', offset) + 1, end < 0 ? text.length() : end)
                .strip();
        return line.length() > 100 ? "" : line;
    }
}
