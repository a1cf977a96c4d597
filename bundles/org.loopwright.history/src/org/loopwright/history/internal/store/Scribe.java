package org.loopwright.history.internal.store;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.Names;
import org.loopwright.history.Channel;
import org.loopwright.history.Run;
import org.loopwright.history.Span;

/** Turns batches into rows. It knows only what it has read from its connection, and is of no use after a failure. */
final class Scribe {
    /** A steady value is written this often. It is just below the second at which a node scans its plant. */
    private static final long REPEAT_MICROS = 900_000;

    /** Records of the same microsecond push each other ahead of the clock, but never by this much. */
    private static final long CROWDED_MICROS = 10_000;

    private static final long NOTABLE_MICROS = 2_000_000;
    private static final long OPEN = Span.ALL.to();

    private final Database database;
    private final String node;
    private final Keeper keeper;
    private final Consumer<String> warnings;
    private final Register register;
    private final Map<Integer, Tray> trays = new HashMap<>();
    private long token;
    private long newest;
    private OptionalLong lastNanos = OptionalLong.empty();
    private boolean ahead;
    private List<Channel> channels = List.of();
    private int[] ids = {};
    private double[] values = {};
    private Reading.Quality[] qualities = {};
    private long[] written = {};

    Scribe(Database database, String node, Keeper keeper, Consumer<String> warnings) throws SQLException {
        this.database = database;
        this.node = node;
        this.keeper = keeper;
        this.warnings = warnings;
        database.update("INSERT INTO lw_node VALUES (?, 0, 0) ON CONFLICT DO NOTHING", node);
        // This waits for a commit of an earlier connection that is still under way.
        database.update("UPDATE lw_node SET token = token WHERE node = ?", node);
        token = database.number("SELECT token FROM lw_node WHERE node = ?", node)
                .orElseThrow();
        newest = database.number("SELECT newest FROM lw_node WHERE node = ?", node)
                .orElseThrow();
        register = new Register(database, node);
    }

    /** Commits it, unless that has been done under this token. */
    void write(List<Backlog.Waiting> batch, long nextToken) throws SQLException {
        if (nextToken == token) {
            return;
        }

        if (database.update("UPDATE lw_node SET token = ? WHERE node = ? AND token = ?", nextToken, node, token) == 0) {
            throw new SQLException("Another node records there as " + Names.quote(node) + ". Give each its own --name");
        }
        for (Backlog.Waiting waiting : batch) {
            if (waiting.item() instanceof Item.Started) {
                restart(waiting);
            } else {
                write(waiting.item(), stamp(waiting));
            }
        }
        register.save();
        List<Object[]> rows = new ArrayList<>();
        trays.forEach((shelf, tray) -> {
            byte[] data = tray.toBytes();
            rows.add(new Object[] {node, shelf, tray.last(), tray.first(), data});
            keeper.note(shelf, tray.first(), data.length);
        });
        trays.clear();
        database.updateAll("INSERT INTO lw_inbox VALUES (?, ?, ?, ?, ?)", rows);
        database.update("UPDATE lw_node SET newest = ? WHERE node = ?", newest, node);
        database.commit();
        token = nextToken;
    }

    /** Times always rise. After the clock has been set back, they do so at half speed until it has caught up. */
    private long stamp(Backlog.Waiting waiting) {
        long lead = newest - waiting.wall();
        if (lead > NOTABLE_MICROS && !ahead) {
            warnings.accept("The clock is " + Durations.format(Duration.ofSeconds(lead / 1_000_000))
                    + " behind the history's last record. Times are recorded at half speed until it has caught up.");
        }
        ahead = lead > NOTABLE_MICROS || ahead && lead >= 0;
        long halfStep = (waiting.nanos() - lastNanos.orElse(waiting.nanos())) / 2000;
        lastNanos = OptionalLong.of(waiting.nanos());
        newest = lead < 0 ? waiting.wall() : newest + Math.max(1, lead < CROWDED_MICROS ? 1 : halfStep);
        return newest;
    }

    private void restart(Backlog.Waiting start) throws SQLException {
        if (newest > 0) {
            long end = ++newest;
            show(List.of(), end);
            endGap(end);
            gap(end, stamp(start), "The node was not running, or could not record.");
        }
    }

    private void write(Item item, long time) throws SQLException {
        if (item instanceof Item.Entry entry) {
            add(register.id(new Series(entry.kind(), entry.name(), "")), time, entry.data());
        } else if (item instanceof Item.Frame frame) {
            add(frame, time);
        } else if (item instanceof Item.Event event) {
            database.update(
                    "INSERT INTO lw_event VALUES (?, ?, ?, ?, ?, ?)",
                    node,
                    time,
                    event.level(),
                    event.source(),
                    event.message(),
                    event.user());
        } else if (item instanceof Item.Begun begun) {
            add(begun.run(), begun.loop(), time);
        } else if (item instanceof Item.GapEnded) {
            endGap(time);
        } else {
            show(List.of(), time);
            if (item instanceof Item.GapBegun) {
                gap(time, OPEN, "The store had fallen too far behind.");
            }
        }
    }

    private void gap(long from, long to, String reason) throws SQLException {
        database.update("INSERT INTO lw_gap VALUES (?, ?, ?, ?)", node, from, to, reason);
    }

    private void endGap(long time) throws SQLException {
        database.update("UPDATE lw_gap SET last_time = ? WHERE node = ? AND last_time = ?", time, node, OPEN);
    }

    private void add(Run run, String loop, long time) throws SQLException {
        Packer sets = new Packer();
        sets.each(run.sets(), sets::text);
        database.update("INSERT INTO lw_loop VALUES (?, ?, ?) ON CONFLICT DO NOTHING", node, run.revision(), loop);
        database.update(
                "INSERT INTO lw_run VALUES (?, ?, ?, ?, ?, ?, ?)",
                node,
                time,
                run.id(),
                run.revision(),
                run.title(),
                sets.toBytes(),
                run.user());
    }

    private void add(Item.Frame frame, long time) {
        if (frame.channels() != channels) {
            show(frame.channels(), time);
        }
        for (int i = 0; i < ids.length; i++) {
            double value = frame.values()[i];
            Reading.Quality quality = Double.isFinite(value) ? frame.qualities()[i] : Reading.Quality.BAD;
            if (time - written[i] >= REPEAT_MICROS
                    || quality != qualities[i]
                    || Double.compare(value, values[i]) != 0) {
                written[i] = time;
                values[i] = value;
                qualities[i] = quality;
                add(ids[i], time, Stamped.encode(value, quality));
            }
        }
    }

    /** Signals that are no longer among them become bad, so that nobody takes their last value to hold on. */
    private void show(List<Channel> next, long time) {
        channels = next;
        ids = next.stream().map(Series::of).mapToInt(register::id).toArray();
        values = new double[ids.length];
        qualities = new Reading.Quality[ids.length];
        written = new long[ids.length];
        register.keepLive(ids).forEach(id -> add(id, time, Stamped.encode(Double.NaN, Reading.Quality.BAD)));
    }

    private void add(int series, long time, byte[] data) {
        trays.computeIfAbsent(Tray.shelf(series), shelf -> new Tray(time)).add(series, time, data);
    }
}
