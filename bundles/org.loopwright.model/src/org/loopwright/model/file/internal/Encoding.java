package org.loopwright.model.file.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.TextFiles;

/** Turns a file into text with line feeds, and edited text back into that file's character set and line ends. */
public final class Encoding {
    static final String CANONICAL_DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";
    static final Pattern DECLARATION = Pattern.compile("\\A(\\s*+)<\\?xml\\s[^<>]*\\?>");

    private static final String MARK = "\ufeff";
    private static final Pattern DECLARED =
            Pattern.compile("<\\?xml\\s[^<>]*?encoding\\s*=\\s*[\"']([\\w.:-]{1,40})[\"']");
    private static final Pattern LINE_END = Pattern.compile("\r{0,2}\n|\r");
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private Encoding() {}

    public static String decode(byte[] bytes) {
        return isLegacy(declared(bytes)) ? TextFiles.decode(bytes, legacy(bytes)) : TextFiles.decode(bytes);
    }

    /** Falls back on UTF-8 when the original's character set cannot hold the text. */
    public static byte[] encodeLike(byte[] original, String text) {
        String before = decode(original);
        Charset charset = charsetOf(original, before);
        String raw = new String(original, charset);
        List<String> ends =
                LINE_END.matcher(raw).results().map(MatchResult::group).toList();
        if (charset.canEncode()) {
            byte[] bytes = ((raw.startsWith(MARK) ? MARK : "") + withLineEnds(text, before, ends)).getBytes(charset);
            if (readsAs(bytes, text)) {
                return bytes;
            }
        }
        String declared = DECLARATION.matcher(text).replaceFirst("$1" + CANONICAL_DECLARATION);
        return withLineEnds(declared, before, ends).getBytes(UTF_8);
    }

    private static boolean readsAs(byte[] bytes, String text) {
        try {
            return decode(bytes).equals(text);
        } catch (InputException likeAnotherCodePage) {
            return false;
        }
    }

    /** The code page for bytes that are not Unicode. An editor that saves in one leaves "UTF-8" declared. */
    private static Charset legacy(byte[] bytes) {
        String name = declared(bytes);
        if (!isLegacy(name)) {
            return WINDOWS;
        }
        if (Charset.isSupported(name)) {
            return Charset.forName(name);
        }
        if (TextFiles.decode(bytes, US_ASCII).equals(TextFiles.decode(bytes, ISO_8859_1))) {
            return WINDOWS; // The file reads the same in any code page.
        }
        throw new InputException("The file declares the unknown encoding " + name + ". Save it as UTF-8.");
    }

    private static String declared(byte[] bytes) {
        Matcher declared = DECLARED.matcher(new String(bytes, 0, Math.min(bytes.length, 4096), ISO_8859_1));
        return declared.find() ? declared.group(1) : "";
    }

    private static boolean isLegacy(String name) {
        return name.matches("(?i)(?!utf|unicode|(us-)?ascii|ansi$)[a-z].*");
    }

    /** The character set that {@link TextFiles} used; for plain ASCII, the declared one. */
    private static Charset charsetOf(byte[] bytes, String text) {
        Charset legacy = legacy(bytes);
        Charset first = isLegacy(declared(bytes)) ? legacy : UTF_8;
        return Stream.of(
                        first,
                        UTF_8,
                        UTF_16LE,
                        UTF_16BE,
                        Charset.forName("UTF-32LE"),
                        Charset.forName("UTF-32BE"),
                        legacy)
                .filter(charset -> LINE_END.matcher(new String(bytes, charset).replace(MARK, ""))
                        .replaceAll("\n")
                        .startsWith(text))
                .findFirst()
                .orElse(UTF_8);
    }

    /** The lines before and after the edits keep their own ends, even in a file that mixes them. */
    private static String withLineEnds(String text, String before, List<String> ends) {
        String[] lines = text.split("\n", -1);
        String[] old = before.split("\n", -1);
        int shift = old.length - lines.length;
        int same = 0;
        while (same < Math.min(lines.length, old.length) && lines[same].equals(old[same])) {
            same++;
        }
        Function<Integer, String> endOf = line -> ends.isEmpty() ? "\n" : ends.get(Math.min(line, ends.size() - 1));
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < lines.length - 1; i++) {
            String end = endOf.apply(i < same ? i : Math.max(same, i + shift));
            // A lone CR and a blank line's LF would merge into one line end.
            boolean merges = i > 0 && lines[i].isEmpty() && result.charAt(result.length() - 1) == '\r';
            result.append(lines[i]).append(merges ? "\r" : end);
        }
        return result.append(lines[lines.length - 1]).toString();
    }
}
