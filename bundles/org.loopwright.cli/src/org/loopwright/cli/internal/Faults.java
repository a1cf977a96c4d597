package org.loopwright.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Words what is not the user's mistake. */
final class Faults {
    private Faults() {}

    static String explain(Throwable fault) {
        if (fault instanceof OutOfMemoryError || fault.getCause() instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return "Out of memory: this needs more than the " + megabytes + " MB that Java may use. Make the model or"
                    + " its horizons smaller, or allow more with LOOPWRIGHT_JAVA_OPTS=-Xmx" + 2 * megabytes + "m.";
        }
        String what = "Internal error in Loopwright (" + fault.getClass().getSimpleName() + "). ";
        try {
            Path log = Files.createTempFile("loopwright-error-", ".log");
            try (var writer = new PrintWriter(Files.newBufferedWriter(log))) {
                writer.println("Loopwright " + Commands.version() + ", Java " + Runtime.version());
                fault.printStackTrace(writer);
            }
            return what + "Please report it with the trace in " + log + ".";
        } catch (IOException e) {
            return what + "Its trace could not be written to " + System.getProperty("java.io.tmpdir") + ": " + fault;
        }
    }
}
