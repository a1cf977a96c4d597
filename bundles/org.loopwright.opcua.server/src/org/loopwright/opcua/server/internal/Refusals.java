package org.loopwright.opcua.server.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.Nullable;

/** The log of what was refused. No client can forge a line in it, or fill a disk through it. */
public final class Refusals {
    public static final int MOST_LINES = 60;
    private static final int MOST_REPEATS = 3;
    private static final int LONGEST_LINE = 1000;
    private static final int LONGEST_QUOTE = 100;

    private final Consumer<String> log;
    private final Map<String, Integer> repeats = new HashMap<>();
    private int shown;
    private long hidden;

    public Refusals(Consumer<String> log) {
        this.log = log;
    }

    /** For text that a client chose. */
    static String quote(@Nullable String text) {
        return '"' + clean(text == null ? "" : text, LONGEST_QUOTE).replace('"', '\'') + '"';
    }

    public void add(String text) {
        String line = clean(text, LONGEST_LINE);
        synchronized (this) {
            int before = repeats.getOrDefault(line, 0);
            if (shown == MOST_LINES || before == MOST_REPEATS) {
                hidden++;
                return;
            }
            repeats.put(line, before + 1);
            shown++;
        }
        log.accept(line);
    }

    /** Tells how many lines were held back, and allows as many new ones as at first. */
    public void endPeriod() {
        long count;
        synchronized (this) {
            count = hidden;
            hidden = 0;
            shown = 0;
            repeats.clear();
        }
        if (count > 0) {
            log.accept("Further refusals, not listed: " + count + ".");
        }
    }

    private static String clean(String text, int longest) {
        String cut = text.length() > longest ? text.substring(0, longest) + "..." : text;
        return cut.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ");
    }
}
