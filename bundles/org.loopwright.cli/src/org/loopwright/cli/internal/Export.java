package org.loopwright.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.tables.SheetWriter;

/** Writes a table as its rows come: CSV of any length, or a workbook of a size that spreadsheets take. */
final class Export {
    private static final int MOST_CELLS = 1_000_000;

    private Export() {}

    /** Gives its rows to the consumer, the header first. A cell is a {@link Number} or text. */
    interface Source {
        void give(Consumer<List<?>> rows);
    }

    /** Empty for NaN. */
    static Object cell(double value) {
        return Double.isNaN(value) ? "" : value;
    }

    /** Returns the exit status. A file stays as it was if anything fails. */
    static int write(String out, Console console, Source source) {
        if (out.equals("-")) {
            return csv(Output.toStandardOutput(console), console, source);
        }
        Path path = Destinations.path("--out", out, "");
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.db(-wal|-shm)?")) {
            throw new InputException(
                    Location.of("--out"), path + " is named like a history. Choose another name for the result.");
        }
        if (!name.endsWith(".xlsx")) {
            return csv(Output.toFile("--out", path), console, source);
        }
        List<List<?>> rows = new ArrayList<>();
        source.give(row -> {
            rows.add(row);
            if ((long) rows.size() * row.size() > MOST_CELLS) {
                throw new InputException(
                        Location.of("--out"),
                        "A workbook takes a million cells at most. Give a shorter span, or a .csv file.");
            }
        });
        SheetWriter.write(rows, path);
        return Status.DONE;
    }

    private static int csv(Output output, Console console, Source source) {
        try (output) {
            try {
                source.give(row -> {
                    try {
                        output.stream().write(SheetWriter.csvLine(row).getBytes(StandardCharsets.UTF_8));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
                output.commit();
                return Status.DONE;
            } catch (IOException e) {
                return failed(output, e, console);
            } catch (UncheckedIOException e) {
                return failed(output, e.getCause(), console);
            }
        }
    }

    private static int failed(Output output, IOException failure, Console console) {
        if (output.isPipe()) {
            return Status.CLOSED_PIPE;
        }
        console.error(output.explain(failure));
        return Status.FAILED;
    }
}
