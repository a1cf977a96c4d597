package org.loopwright.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.loopwright.base.Problem;

/**
 * What was found on the plant's servers before anything is written.
 *
 * @param notes on each server: its connection, its limits, its clock
 * @param problems an error makes control impossible
 */
public record Preflight(List<String> notes, List<Preflight.Row> tags, List<Problem> problems) {
    /** @param use "read", "write", "show" or "heartbeat" */
    public record Row(
            String signal,
            String use,
            String node,
            String type,
            String access,
            String unit,
            String range,
            String verdict) {}

    public static Preflight join(List<Preflight> parts) {
        return new Preflight(
                parts.stream().flatMap(part -> part.notes.stream()).toList(),
                parts.stream().flatMap(part -> part.tags.stream()).toList(),
                parts.stream().flatMap(part -> part.problems.stream()).toList());
    }

    public List<Problem> errors() {
        return problems.stream().filter(Problem::isError).toList();
    }

    /** The notes and a table of the tags, without the problems. */
    public List<String> lines() {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("signal", "use", "type", "access", "unit", "range", "check", "node"));
        tags.forEach(row -> table.add(
                Stream.of(row.signal, row.use, row.type, row.access, row.unit, row.range, row.verdict, row.node)
                        .map(cell -> cell.isEmpty() ? "-" : cell)
                        .toList()));
        return Stream.concat(notes.stream(), tags.isEmpty() ? Stream.empty() : Columns.align(table).stream())
                .toList();
    }
}
