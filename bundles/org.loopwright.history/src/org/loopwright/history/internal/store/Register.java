package org.loopwright.history.internal.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The ids of a node's series, and which of its signals have a value now. Changes are part of the open transaction. */
final class Register {
    private final Database database;
    private final String node;
    private final Map<Series, Integer> ids = new HashMap<>();
    private final Map<Kind, Integer> last = new EnumMap<>(Kind.class);
    private final List<Object[]> added = new ArrayList<>();
    private final List<Object[]> changed = new ArrayList<>();
    private Set<Integer> live;

    Register(Database database, String node) throws SQLException {
        this.database = database;
        this.node = node;
        ids.putAll(read(database, node));
        ids.forEach((series, id) -> last.merge(series.kind(), id, Math::max));
        live = new HashSet<>(
                database.query("SELECT id FROM lw_series WHERE node = ? AND live = 1", row -> row.getInt(1), node));
    }

    /** In the order in which they first came. */
    static Map<Series, Integer> read(Database database, String node) throws SQLException {
        Map<Series, Integer> found = new LinkedHashMap<>();
        database.query(
                        "SELECT id, name, unit FROM lw_series WHERE node = ? ORDER BY id",
                        row -> Map.entry(
                                new Series(Kind.of(row.getInt(1)), row.getString(2), row.getString(3)), row.getInt(1)),
                        node)
                .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
        return found;
    }

    int id(Series series) {
        return ids.computeIfAbsent(series, fresh -> {
            int id = last.getOrDefault(fresh.kind(), fresh.kind().firstId() - 1) + 1;
            last.put(fresh.kind(), id);
            added.add(new Object[] {node, id, fresh.name(), fresh.unit()});
            return id;
        });
    }

    /** Returns those that had a value, and have none any more. */
    List<Integer> keepLive(int[] signals) {
        Set<Integer> before = live;
        Set<Integer> next = Arrays.stream(signals).boxed().collect(Collectors.toSet());
        List<Integer> ended = before.stream().filter(id -> !next.contains(id)).toList();
        ended.forEach(id -> changed.add(new Object[] {0, node, id}));
        next.stream().filter(id -> !before.contains(id)).forEach(id -> changed.add(new Object[] {1, node, id}));
        live = next;
        return ended;
    }

    void save() throws SQLException {
        database.updateAll("INSERT INTO lw_series VALUES (?, ?, ?, ?, 0)", added);
        database.updateAll("UPDATE lw_series SET live = ? WHERE node = ? AND id = ?", changed);
        added.clear();
        changed.clear();
    }
}
