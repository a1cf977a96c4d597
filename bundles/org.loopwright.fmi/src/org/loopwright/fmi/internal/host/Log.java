package org.loopwright.fmi.internal.host;

import com.sun.jna.Callback;
import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;

/** What the FMU says through its logger, kept until the next reply. The FMU may call from any thread. */
final class Log {
    private static final int MOST_LINES = 200;
    private static final int MOST_REASONS = 5;
    private static final int PIECE_BYTES = 4096;
    private static final Pattern CONVERSION = Pattern.compile(
            "%%|%([-+ #0]*(?:\\*|\\d{0,3})(?:\\.(?:\\*|\\d{0,3}))?(?:hh|h|ll|l|z|j|t)?)([diouxXcspeEfFgGaA])");

    /** Where a variadic call passes its arguments just as the fixed list of {@link Printf} takes them. */
    private static final boolean FORMATS = Platform.isLinux() || Platform.isMac() && Platform.isIntel();

    private final List<String> lines = new ArrayList<>();
    private final List<String> reasons = new ArrayList<>();

    /** The logger of FMI 3. */
    public interface Plain extends Callback {
        void invoke(@Nullable Pointer environment, int status, @Nullable Pointer category, @Nullable Pointer message);
    }

    /**
     * The logger of FMI 2, which is variadic. JNA has no such callback, so this one takes every register that may hold an
     * argument, and some of the stack.
     */
    public interface Printf extends Callback {
        void invoke(
                @Nullable Pointer environment,
                @Nullable Pointer name,
                int status,
                @Nullable Pointer category,
                @Nullable Pointer message,
                double d1,
                double d2,
                double d3,
                double d4,
                double d5,
                double d6,
                double d7,
                double d8,
                long w1,
                long w2,
                long w3,
                long w4,
                long w5,
                long w6,
                long w7,
                long w8);
    }

    /** The FMU holds on to these, so they must not be collected. */
    final Plain plain = (environment, status, category, message) -> add(status, text(message));

    final Printf printf =
            (environment,
                    name,
                    status,
                    category,
                    message,
                    d1,
                    d2,
                    d3,
                    d4,
                    d5,
                    d6,
                    d7,
                    d8,
                    w1,
                    w2,
                    w3,
                    w4,
                    w5,
                    w6,
                    w7,
                    w8) -> add(status, format(text(message), new double[] {d1, d2, d3, d4, d5, d6, d7, d8}, new long[] {
                w1, w2, w3, w4, w5, w6, w7, w8
            }));

    private static String text(@Nullable Pointer text) {
        return text == null ? "" : text.getString(0, "UTF-8");
    }

    private static String format(String message, double[] floats, long[] words) {
        if (!FORMATS) {
            return message;
        }
        PrimitiveIterator.OfDouble nextFloat = Arrays.stream(floats).iterator();
        PrimitiveIterator.OfLong nextWord = Arrays.stream(words).iterator();
        boolean[] lost = {false};
        return CONVERSION.matcher(message).replaceAll(found -> {
            // Further floats lie among the words, which can then no longer be told apart.
            lost[0] |=
                    !nextWord.hasNext() || !nextFloat.hasNext() && found.group().matches(".*[eEfFgGaA]");
            return Matcher.quoteReplacement(lost[0] ? found.group() : convert(found, nextFloat, nextWord));
        });
    }

    private static String convert(
            MatchResult found, PrimitiveIterator.OfDouble floats, PrimitiveIterator.OfLong words) {
        String spec = found.group();
        if (spec.equals("%%")) {
            return "%";
        }
        while (spec.contains("*") && words.hasNext()) {
            spec = spec.replaceFirst(
                    "\\*", Integer.toString(Math.max(0, Math.min((int) words.nextLong(), PIECE_BYTES))));
        }
        boolean isFloat = spec.matches(".*[eEfFgGaA]");
        if (!isFloat && !words.hasNext()) {
            return spec;
        }
        Object argument = isFloat ? (Object) floats.nextDouble() : (Object) words.nextLong();
        try (Memory piece = new Memory(PIECE_BYTES)) {
            piece.clear();
            Function.getFunction(Platform.C_LIBRARY_NAME, "snprintf")
                    .invokeInt(new Object[] {piece, (long) PIECE_BYTES, spec, argument});
            return text(piece);
        }
    }

    private synchronized void add(int status, String message) {
        if (message.isBlank()) {
            return;
        }
        String line = Messages.brief(message);
        if (lines.size() < MOST_LINES && !lines.contains(line)) {
            lines.add(line);
        }
        if (status != 0) {
            reasons.remove(line);
            reasons.add(line);
            reasons.subList(0, Math.max(0, reasons.size() - MOST_REASONS)).clear();
        }
    }

    /** Its last complaints since the last reply, as the end of a message. They are then no longer among the lines. */
    synchronized String reasons() {
        lines.removeAll(reasons);
        return reasons.isEmpty() ? "" : " It says: " + String.join(" ", reasons);
    }

    synchronized List<String> drain() {
        List<String> drained = List.copyOf(lines);
        lines.clear();
        reasons.clear();
        return drained;
    }
}
