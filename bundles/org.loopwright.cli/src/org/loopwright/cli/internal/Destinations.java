package org.loopwright.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;

/**
 * Where a run's results go.
 *
 * @param standardOutput whether the table goes there, in which case {@code table} is empty
 */
record Destinations(boolean standardOutput, Optional<Path> table, Optional<Path> plot, Optional<Path> explanations) {
    /** @throws InputException if writing them would destroy an input, or each other */
    static Destinations of(Optional<String> out, Optional<String> plot, Optional<String> explain, String loop) {
        Optional<Path> table = out.filter(text -> !text.equals("-")).map(text -> path("--out", text, loop));
        Optional<Path> picture = plot.map(text -> path("--plot", text, loop));
        if (table.isPresent() && picture.isPresent() && same(table.get(), picture.get())) {
            throw new InputException("--out and --plot are the same file, " + picture.get() + ". Give each its own.");
        }
        if (table.filter(path -> endsWith(path, ".xlsx")).isPresent()) {
            throw new InputException(
                    Location.of("--out"), "The rows of a run are CSV, and no workbook. End the name in .csv.");
        }
        if (picture.isPresent() && !endsWith(picture.get(), ".png")) {
            throw new InputException(
                    Location.of("--plot"),
                    "Plots are PNG files, but " + Names.quote(plot.orElse(""))
                            + " does not end in .png. Name one that does, such as run.png.");
        }
        if (explain.filter("-"::equals).isPresent()) {
            throw new InputException(Location.of("--explain"), "Standard output is for --out. Name a file.");
        }
        Optional<Path> lines = explain.map(text -> path("--explain", text, loop));
        if (lines.isPresent()
                && Stream.concat(table.stream(), picture.stream()).anyMatch(other -> same(other, lines.get()))) {
            throw new InputException(
                    Location.of("--explain"), lines.get() + " takes another result too. Give each its own file.");
        }
        return new Destinations(out.isPresent() && table.isEmpty(), table, picture, lines);
    }

    /** @throws InputException if one of them is among these files, which the run reads */
    void spare(List<Path> data) {
        Stream.of(table, plot, explanations).flatMap(Optional::stream).forEach(result -> spare(result, data));
    }

    static void spare(Path result, List<Path> data) {
        if (data.stream().anyMatch(file -> same(result, file))) {
            throw new InputException(result + " holds data that the run reads. Choose another name for the result.");
        }
    }

    boolean isEmpty() {
        return !standardOutput && table.isEmpty() && plot.isEmpty();
    }

    static Path path(String option, String text, String loop) {
        Path path = Arguments.path(option, text);
        if (text.endsWith("/")) {
            throw new InputException(Location.of(option), Names.quote(text) + " names a folder. Name a file in it.");
        }
        if (endsWith(path, ".xls") || endsWith(path, ".ods")) {
            throw new InputException(
                    Location.of(option), "Loopwright does not write that kind of workbook. End the name in .csv.");
        }
        // Going by the ending also protects the models that the loop uses.
        Path real = real(path);
        boolean input = loop.contains(".") && Files.isRegularFile(path) && same(path, Arguments.path("LOOP", loop));
        if (input || endsWith(real, ".loop") || endsWith(real, ".mo") || endsWith(real, ".fmu")) {
            throw new InputException(
                    Location.of(option),
                    path + " is an input file, or named like one. Choose another name for the result.");
        }
        return path;
    }

    private static boolean endsWith(Path path, String ending) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }

    static boolean same(Path a, Path b) {
        try {
            return Files.isSameFile(real(a), real(b));
        } catch (IOException missing) {
            return false;
        }
    }

    /** Without links, as far as the path exists. */
    private static Path real(Path path) {
        Path absolute = path.toAbsolutePath();
        Path folder = absolute.getParent();
        try {
            return absolute.toRealPath();
        } catch (IOException missing) {
            return folder == null ? absolute : real(folder).resolve(absolute.getFileName());
        }
    }
}
