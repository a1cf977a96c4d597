package org.loopwright.history.internal.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.history.Recorder;

/** Packs the inbox into chunks and deletes what is too old, in transactions that are small enough to fit between batches. */
final class Keeper {
    private static final long FULL_SHELF_BYTES = 750_000;
    private static final long PRUNE_EVERY_MICROS = 60_000_000;
    private static final int PRUNED_AT_ONCE = 500;

    private final Database database;
    private final Recorder.Options options;
    private final String node;
    private final Map<Integer, Load> shelves = new HashMap<>();
    private long pruned;

    private record Load(int shelf, long since, long bytes) {}

    Keeper(Database database, Recorder.Options options) throws SQLException {
        this.database = database;
        this.options = options;
        node = options.place().node();
        database.query(
                        "SELECT shelf, MIN(first_time), SUM(LENGTH(data)) FROM lw_inbox WHERE node = ? GROUP BY shelf",
                        row -> new Load(row.getInt(1), row.getLong(2), row.getLong(3)),
                        node)
                .forEach(load -> shelves.put(load.shelf, load));
        database.commit();
    }

    /** A row has gone to the inbox. */
    void note(int shelf, long time, int bytes) {
        shelves.merge(
                shelf, new Load(shelf, time, bytes), (old, more) -> new Load(shelf, old.since, old.bytes + bytes));
    }

    /** Deletes some of what is too old, if that is due. */
    void makeRoom() throws SQLException {
        long now = options.clock().getAsLong();
        if (Math.abs(now - pruned) >= PRUNE_EVERY_MICROS
                && prune(now - options.keep().toNanos() / 1000)) {
            pruned = now;
        }
    }

    /** Does some of what is due, and begins nothing more after this time. */
    void tidy(long nanos) throws SQLException {
        long start = System.nanoTime();
        long now = options.clock().getAsLong();
        makeRoom();
        List<Load> due = shelves.values().stream()
                .filter(load -> load.bytes >= FULL_SHELF_BYTES || now - load.since >= Chunks.LONGEST_MICROS * 9 / 10)
                .sorted(Comparator.comparingLong(load -> -load.bytes))
                .toList();
        for (Load load : due) {
            pack(load.shelf);
            if (System.nanoTime() - start > nanos) {
                return;
            }
        }
    }

    private void pack(int shelf) throws SQLException {
        // Should another node have the same name, it must add nothing between the reading and the deleting.
        database.update("UPDATE lw_node SET token = token WHERE node = ?", node);
        List<byte[]> trays = database.query(
                "SELECT data FROM lw_inbox WHERE node = ? AND shelf = ? ORDER BY last_time",
                row -> row.getBytes(1),
                node,
                shelf);
        List<Object[]> rows = new ArrayList<>();
        Tray.read(shelf, trays, any -> true).forEach((series, records) -> {
            int first = 0;
            for (int i = 1; i <= records.size(); i++) {
                if (i == records.size()
                        || records.get(i).time() - records.get(first).time() > Chunks.LONGEST_MICROS) {
                    rows.add(chunk(series, records.subList(first, i)));
                    first = i;
                }
            }
        });
        database.update("DELETE FROM lw_inbox WHERE node = ? AND shelf = ?", node, shelf);
        database.updateAll("INSERT INTO lw_chunk VALUES (?, ?, ?, ?, ?, ?)", rows);
        database.commit();
        shelves.remove(shelf);
    }

    private Object[] chunk(int series, List<Stamped> records) {
        Decimator outline = new Decimator(0, Long.MAX_VALUE);
        if (Kind.of(series) == Kind.SIGNAL) {
            records.forEach(outline::add);
        }
        return new Object[] {
            node,
            series,
            records.get(records.size() - 1).time(),
            records.get(0).time(),
            Chunks.pack(outline.finish()),
            Chunks.deflate(Chunks.pack(records))
        };
    }

    /** Returns whether nothing older is left. */
    private boolean prune(long limit) throws SQLException {
        boolean done = prune("lw_chunk", "last_time", limit) & prune("lw_event", "time", limit);
        database.update("DELETE FROM lw_gap WHERE node = ? AND last_time < ?", node, limit);
        // A chunk that is kept may begin before the limit, and its samples need their loop.
        database.update(
                "DELETE FROM lw_run WHERE node = ? AND time < (SELECT MAX(time) FROM lw_run WHERE node = ? AND time < ?)",
                node,
                node,
                limit - Chunks.LONGEST_MICROS);
        database.update(
                "DELETE FROM lw_loop WHERE node = ? AND revision NOT IN (SELECT revision FROM lw_run WHERE node = ?)",
                node,
                node);
        database.commit();
        return done;
    }

    private boolean prune(String table, String time, long limit) throws SQLException {
        String older = " FROM " + table + " WHERE node = ? AND " + time + " < ?";
        Optional<Long> part =
                database.number("SELECT " + time + older + " ORDER BY 1 LIMIT 1 OFFSET " + PRUNED_AT_ONCE, node, limit);
        database.update("DELETE" + older, node, part.map(last -> last + 1).orElse(limit));
        return part.isEmpty();
    }
}
