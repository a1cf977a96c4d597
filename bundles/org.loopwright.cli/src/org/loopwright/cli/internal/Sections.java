package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lines under headings, each a name and a text, with the texts of a section aligned. An empty section is left out. */
final class Sections {
    private record Line(String name, String text) {}

    private final Map<String, List<Line>> sections = new LinkedHashMap<>();

    void add(String heading, String name, String text) {
        sections.computeIfAbsent(heading, key -> new ArrayList<>()).add(new Line(name, text));
    }

    @Override
    public String toString() {
        var all = new StringBuilder();
        sections.forEach((heading, lines) -> {
            int width =
                    lines.stream().mapToInt(line -> line.name().length()).max().orElse(0);
            all.append(heading).append('\n');
            for (Line line : lines) {
                String gap = width == 0 ? "" : " ".repeat(width - line.name().length() + 2);
                all.append("  ")
                        .append(line.name())
                        .append(gap)
                        .append(line.text())
                        .append('\n');
            }
        });
        return all.toString();
    }
}
