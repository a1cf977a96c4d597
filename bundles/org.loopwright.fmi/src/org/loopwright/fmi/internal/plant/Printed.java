package org.loopwright.fmi.internal.plant;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.fmi.internal.host.Messages;

/** What the host writes to its standard output and error: the FMU's own prints, and Java's report of a crash. */
final class Printed {
    private static final int KEPT = 8192;
    private static final int MOST_LINES = 20;
    private static final long PATIENCE_MILLIS = 2000;
    private static final Pattern SIGNAL = Pattern.compile("(?m)^# +(SIG[A-Z]+|EXCEPTION_\\w+)");
    private static final Pattern FRAME = Pattern.compile("(?m)^# C +\\[([^]+]+)[^]]*](?: +(\\w+))?");

    private final StringBuilder tail = new StringBuilder();
    private final Thread reader;

    Printed(InputStream output) {
        reader = new Thread(() -> drain(output), "FMU output");
        reader.setDaemon(true);
        reader.start();
    }

    private void drain(InputStream output) {
        byte[] buffer = new byte[KEPT];
        try (output) {
            for (int read = output.read(buffer); read >= 0; read = output.read(buffer)) {
                keep(new String(buffer, 0, read, StandardCharsets.UTF_8));
            }
        } catch (IOException closedWithTheProcess) {
            keep("\n");
        }
    }

    private synchronized void keep(String text) {
        tail.append(text).delete(0, Math.max(0, tail.length() - KEPT));
    }

    /** Call it once the process has ended. */
    private String text() {
        try {
            reader.join(PATIENCE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            return tail.toString();
        }
    }

    /** The last that the FMU printed. */
    List<String> lines() {
        List<String> lines = text().replaceFirst("(?s)#\\R# A fatal error has been detected.*", "")
                .lines()
                .map(Messages::brief)
                .filter(line -> !line.isEmpty())
                .toList();
        return lines.subList(Math.max(0, lines.size() - MOST_LINES), lines.size());
    }

    /** Such as "SIGSEGV in fmi2DoStep"; empty if Java reported no crash. */
    String crash() {
        String text = text();
        Matcher signal = SIGNAL.matcher(text);
        Matcher frame = FRAME.matcher(text);
        return !signal.find()
                ? ""
                : signal.group(1) + (frame.find() ? " in " + frame.group(frame.group(2) == null ? 1 : 2) : "");
    }
}
