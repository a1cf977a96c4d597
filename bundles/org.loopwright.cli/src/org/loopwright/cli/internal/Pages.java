package org.loopwright.cli.internal;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays articles out for a terminal, or as Markdown. Neither gives a meaning to any character of their text. */
final class Pages {
    private static final Pattern MARKUP = Pattern.compile(
            "[\\\\`*\\[\\]<>|#&~$@]|(?<![\\p{Alnum}])_|_(?!\\p{Alnum})|:(?=//)|(?<=www)\\.|^[-+=]|(?<=^\\d{1,9})[.)](?= |$)");
    private static final Pattern CODE = Pattern.compile("[\\w.:-]+");

    private Pages() {}

    static String plain(List<Article> articles) {
        var page = new StringBuilder();
        for (Article article : articles) {
            page.append(page.isEmpty() ? "" : "\n").append(line(article.name())).append('\n');
            article.paragraphs().forEach(text -> page.append("  " + line(text) + "\n"));
            for (Article.Grid grid : article.grids()) {
                page.append(grid.caption().isEmpty() ? "\n" : "\n  " + line(grid.caption()) + "\n");
                page.append(aligned(grid.lines()));
            }
        }
        return page.toString();
    }

    private static String aligned(List<List<String>> lines) {
        int[] widths = IntStream.range(0, lines.get(0).size())
                .map(column -> lines.stream()
                        .mapToInt(cells -> line(cells.get(column)).length())
                        .max()
                        .orElse(0))
                .toArray();
        var text = new StringBuilder();
        for (List<String> cells : lines) {
            String row = IntStream.range(0, widths.length)
                    .mapToObj(column -> ("  %-" + widths[column] + "s").formatted(line(cells.get(column))))
                    .collect(Collectors.joining());
            text.append(row.stripTrailing()).append('\n');
        }
        return text.toString();
    }

    static String markdown(List<Article> articles) {
        var page = new StringBuilder(
                "# Block reference\n\nWritten by `loopwright describe --markdown`, from what the blocks"
                        + " say of themselves. A setting whose default is \"Required\" must be given. A unit such as {inputUnit} is"
                        + " the one given as that setting.\n");
        String section = "";
        for (Article article : articles) {
            if (!article.section().equals(section)) {
                section = article.section();
                page.append("\n## " + section + "\n");
            }
            page.append("\n### " + name(article.name()) + "\n");
            article.paragraphs().forEach(text -> page.append("\n" + escaped(text) + "\n"));
            article.grids().forEach(grid -> page.append(table(grid)));
        }
        return page.toString();
    }

    private static String table(Article.Grid grid) {
        List<List<String>> lines = grid.lines();
        var table = new StringBuilder(grid.caption().isEmpty() ? "\n" : "\n" + escaped(grid.caption()) + "\n\n");
        table.append("| " + String.join(" | ", lines.get(0)) + " |\n");
        table.append("|---".repeat(lines.get(0).size()) + "|\n");
        for (List<String> cells : lines.subList(1, lines.size())) {
            table.append("| " + name(cells.get(0)) + " |");
            cells.stream().skip(1).forEach(cell -> table.append(" " + escaped(cell) + " |"));
            table.append('\n');
        }
        return table.toString();
    }

    private static String name(String text) {
        return CODE.matcher(text).matches() ? "`" + text + "`" : escaped(text);
    }

    private static String escaped(String text) {
        return MARKUP.matcher(line(text)).replaceAll("\\\\$0");
    }

    private static String line(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]+", " ").strip();
    }
}
