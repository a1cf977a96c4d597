package org.loopwright.product.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A result, read back. Reading it checks that it is whole: full rows of numbers, in order of time from 0. */
record Csv(List<String> header, List<double[]> rows) {
    static Csv read(Path file) throws IOException {
        return parse(Files.readString(file));
    }

    static Csv parse(String text) {
        assertTrue(text.startsWith("time [s],") && text.endsWith("\n"), "Not a whole result.");
        List<String> lines = text.lines().toList();
        List<String> header = List.of(lines.get(0).split(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)"));
        var rows = new ArrayList<double[]>();
        for (String line : lines.subList(1, lines.size())) {
            double[] row = Stream.of(line.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertEquals(header.size(), row.length, line);
            assertTrue(rows.isEmpty() ? row[0] == 0 : row[0] > rows.get(rows.size() - 1)[0], line);
            rows.add(row);
        }
        return new Csv(header, rows);
    }

    double last(String column) {
        assertTrue(header.contains(column), column + " is not in " + header);
        return rows.get(rows.size() - 1)[header.indexOf(column)];
    }
}
