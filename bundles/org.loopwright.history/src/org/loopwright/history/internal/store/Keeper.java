package org.loopwright.history.internal.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.loopwright.base.Names;
import org.loopwright.history.Recorder;

/** Packs the inbox into chunks and deletes what is too old, in transactions that are small enough to fit between batches. */
final class Keeper {
    private static final long FULL_SHELF_BYTES = 750_000;
    private static final long PRUNE_EVERY_MICROS = 60_000_000;
    private static final int PRUNED_AT_ONCE = 500;
    private static final int MOST_PACKING = 6;

    private final Database database;
    private final Recorder.Options options;
    private final String node;
    private final Map<Integer, Load> shelves = new HashMap<>();
    private final Map<Integer, Packing> packing = new HashMap<>();
    private final Executor packer;
    private long pruned;

    private record Load(int shelf, long since, long bytes) {
        /** Shelves fill at the same pace, so each has a measure of its own, or all would fall due together. */
        boolean isDue(long now) {
            double share = 1 - shelf * 37L % 101 / 303.0;
            return bytes >= share * FULL_SHELF_BYTES || now - since >= share * (Chunks.LONGEST_MICROS * 9 / 10);
        }
    }

    /** The rows of a shelf up to a time, on their way into chunks. Until then they stay in the inbox. */
    private record Packing(long until, int trays, CompletableFuture<List<Object[]>> rows) {}

    Keeper(Database database, Recorder.Options options, Executor packer) throws SQLException {
        this.packer = packer;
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
        for (Map.Entry<Integer, Packing> entry : List.copyOf(new TreeMap<>(packing).entrySet())) {
            if (entry.getValue().rows.isDone() && System.nanoTime() - start < nanos) {
                store(entry.getKey(), entry.getValue());
            }
        }
        List<Load> due = shelves.values().stream()
                .filter(load -> load.isDue(now) && !packing.containsKey(load.shelf))
                .sorted(Comparator.comparingLong(load -> -load.bytes))
                .toList();
        for (Load load : due) {
            if (packing.size() < MOST_PACKING && System.nanoTime() - start < nanos) {
                begin(load.shelf);
            }
        }
        database.commit();
    }

    /** Sorting and deflating is most of the work, and no commit should wait for it. */
    private void begin(int shelf) throws SQLException {
        long until = database.number("SELECT MAX(last_time) FROM lw_inbox WHERE node = ? AND shelf = ?", node, shelf)
                .orElse(0L);
        List<byte[]> trays = database.query(
                "SELECT data FROM lw_inbox WHERE node = ? AND shelf = ? AND last_time <= ? ORDER BY last_time",
                row -> row.getBytes(1),
                node,
                shelf,
                until);
        packing.put(
                shelf,
                new Packing(until, trays.size(), CompletableFuture.supplyAsync(() -> chunks(shelf, trays), packer)));
        shelves.remove(shelf);
    }

    private void store(int shelf, Packing done) throws SQLException {
        if (database.update(
                        "DELETE FROM lw_inbox WHERE node = ? AND shelf = ? AND last_time <= ?", node, shelf, done.until)
                != done.trays) {
            throw new SQLException("Another node records there as " + Names.quote(node) + ". Give each its own --name");
        }
        database.updateAll("INSERT INTO lw_chunk VALUES (?, ?, ?, ?, ?, ?)", done.rows.join());
        packing.remove(shelf);
    }

    private List<Object[]> chunks(int shelf, List<byte[]> trays) {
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
        return rows;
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
