package org.loopwright.cli.internal;

import java.io.PrintWriter;

/** One line of a terminal, redrawn in place. It is short enough not to wrap in a narrow window. */
final class ProgressBar implements AutoCloseable {
    private static final int CELLS = 20;
    private static final long REDRAW_NANOS = 100_000_000;

    private final PrintWriter terminal;
    private final double end;
    private final String whole;
    private final long started = System.nanoTime();
    private long drawn = started - REDRAW_NANOS;
    private int width;
    private double first = Double.NaN;

    /** @param whole {@code end} in words */
    ProgressBar(PrintWriter terminal, double end, String whole) {
        this.terminal = terminal;
        this.end = end;
        this.whole = whole;
    }

    void show(double done) {
        long now = System.nanoTime();
        if (now - drawn < REDRAW_NANOS) {
            return;
        }
        drawn = now;
        double part = end > 0 ? Math.min(1, done / end) : 1;
        first = Double.isNaN(first) ? part : first;
        int full = (int) (part * CELLS);
        String text = "[" + "#".repeat(full) + "-".repeat(CELLS - full) + "] " + (int) (100 * part) + " % of " + whole;
        double spent = (now - started) / 1e9;
        if (spent > 2 && part > first) {
            long left = (long) Math.ceil(spent * (1 - part) / (part - first));
            text += ", " + (left < 120 ? left + " s" : left / 60 + " min") + " left";
        }
        draw(text);
    }

    private void draw(String text) {
        terminal.print("\r" + text + " ".repeat(Math.max(0, width - text.length())));
        terminal.flush();
        width = text.length();
    }

    @Override
    public void close() {
        width += 2; // The ^C that the terminal may have echoed.
        draw("");
        terminal.print("\r");
        terminal.flush();
    }
}
