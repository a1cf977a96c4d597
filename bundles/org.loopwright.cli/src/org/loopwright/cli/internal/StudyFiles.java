package org.loopwright.cli.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.charts.Charts;
import org.loopwright.study.Report;
import org.loopwright.study.Results;
import org.loopwright.study.RunTable;
import org.loopwright.tables.SheetWriter;

/**
 * Where a study's results go.
 *
 * @param standardOutput whether the table goes there, in which case {@code table} is empty
 */
record StudyFiles(boolean standardOutput, Optional<Path> table, Optional<Path> report) {
    static final StudyFiles NONE = new StudyFiles(false, Optional.empty(), Optional.empty());

    /** @throws InputException now, and not after the runs, if one cannot be written */
    static StudyFiles of(Optional<String> out, Optional<String> report, String loop) {
        Optional<Path> table =
                out.filter(text -> !text.equals("-")).map(text -> Destinations.path("--out", text, loop));
        Optional<Path> page = report.map(text -> Destinations.path("--report", text, loop));
        if (report.filter(text -> !text.matches("(?is).*\\.html?")).isPresent()) {
            throw new InputException(
                    Location.of("--report"),
                    "A report is an HTML file, but " + Names.quote(report.orElse(""))
                            + " does not end in .html. Name one that does, such as study.html.");
        }
        if (table.isPresent() && page.isPresent() && Destinations.same(table.get(), page.get())) {
            throw new InputException("--out and --report are the same file, " + page.get() + ". Give each its own.");
        }
        page.ifPresent(path -> Charts.requireFonts());
        table.filter(StudyFiles::canBeTried)
                .ifPresent(path -> Output.toFile("--out", path).close());
        page.filter(StudyFiles::canBeTried)
                .ifPresent(path -> Output.toFile("--report", path).close());
        return new StudyFiles(out.isPresent() && table.isEmpty(), table, page);
    }

    /** Closing a named pipe would end its reader. */
    private static boolean canBeTried(Path path) {
        return !Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path);
    }

    /** Returns whether all was written. */
    boolean write(Results results, String loop, Console console, BooleanSupplier stop) {
        List<List<?>> rows = new RunTable(results.study(), false).all(results);
        boolean written = !standardOutput || print(rows, console);
        try {
            table.ifPresent(path -> SheetWriter.write(rows, path));
            report.filter(path -> results.isComplete()).ifPresent(path -> Report.write(results, loop, path, stop));
            return written;
        } catch (InputException e) {
            console.report(e.problems());
            return false;
        }
    }

    private static boolean print(List<List<?>> rows, Console console) {
        try (Output output = Output.toStandardOutput(console)) {
            try {
                for (List<?> row : rows) {
                    output.stream().write(SheetWriter.csvLine(row).getBytes(StandardCharsets.UTF_8));
                }
                output.commit();
                return true;
            } catch (IOException e) {
                if (!output.isPipe()) {
                    console.error(output.explain(e));
                }
                return output.isPipe();
            }
        }
    }
}
