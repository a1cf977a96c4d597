package org.loopwright.cli.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the reference says about one block type, function or driver. All of it is plain text, and may be a third party's. */
record Article(String section, String name, List<String> paragraphs, List<Article.Grid> grids) {
    /** A table whose first column holds names. */
    record Grid(String caption, List<String> header, List<List<String>> rows) {
        /** The header and the rows, without the columns that are empty throughout. */
        List<List<String>> lines() {
            List<Integer> filled = IntStream.range(0, header.size())
                    .filter(column ->
                            rows.stream().anyMatch(row -> !row.get(column).isBlank()))
                    .boxed()
                    .toList();
            return Stream.concat(Stream.of(header), rows.stream())
                    .map(line -> filled.stream().map(line::get).toList())
                    .toList();
        }
    }

    Article {
        paragraphs = paragraphs.stream().filter(text -> !text.isBlank()).toList();
        grids = grids.stream().filter(grid -> !grid.rows().isEmpty()).toList();
    }
}
