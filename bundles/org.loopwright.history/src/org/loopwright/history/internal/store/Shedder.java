package org.loopwright.history.internal.store;

import java.sql.SQLException;
import java.time.Instant;
import java.util.function.Consumer;
import org.loopwright.history.Recorder;

/** On a disk that is nearly full, deletes a SQLite history's oldest values and samples, so that new ones take their pages. */
final class Shedder {
    /** History leaves this much of its disk to the node's checkpoint, whatever that costs. */
    private static final long SPARE_BYTES = 200_000_000;

    /** If it can, it leaves a twentieth of the disk, up to this much. */
    private static final long AMPLE_BYTES = 2_000_000_000;

    /** Room within the file for several batches. */
    private static final int SPARE_PAGES = 4000;

    private static final int AT_ONCE = 200;
    private static final long KEPT_MICROS = 3_600_000_000L;
    private static final long RETRY_MICROS = 60_000_000;
    private static final long REMIND_MICROS = 86_400_000_000L;

    private final Recorder.Options options;
    private final Consumer<String> warnings;
    private long tried;
    private long told;

    Shedder(Recorder.Options options, Consumer<String> warnings) {
        this.options = options;
        this.warnings = warnings;
    }

    /** Call it between transactions. It refuses if more records would fill the disk. */
    void makeRoom(Database database) throws SQLException {
        long free = options.freeBytes().getAsLong();
        long disk = options.place()
                .file()
                .map(file -> file.toFile().getTotalSpace())
                .orElse(0L);
        long now = options.clock().getAsLong();
        if (free >= Math.max(SPARE_BYTES, Math.min(AMPLE_BYTES, disk / 20)) || hasRoom(database)) {
            return;
        }
        boolean made = Math.abs(now - tried) >= RETRY_MICROS && shed(database, now);
        if (!made && free < SPARE_BYTES) {
            throw new SQLException(
                    "Less than 200 MB of its disk are free, and there are too few old values to delete. Make room");
        }
    }

    private static boolean hasRoom(Database database) throws SQLException {
        return database.number("PRAGMA freelist_count").orElse(0L) >= SPARE_PAGES;
    }

    /** It deletes nothing unless that is enough, since then something else has filled the disk. */
    private boolean shed(Database database, long now) throws SQLException {
        String node = options.place().node();
        long until = 0;
        while (!hasRoom(database)) {
            until = database.number(
                            "SELECT MAX(last_time) FROM (SELECT last_time FROM lw_chunk WHERE node = ? AND last_time < ? ORDER BY 1 LIMIT "
                                    + AT_ONCE + ")",
                            node,
                            now - KEPT_MICROS)
                    .orElse(0L);
            if (database.update("DELETE FROM lw_chunk WHERE node = ? AND last_time <= ?", node, until) == 0) {
                database.rollback();
                tried = now;
                return false;
            }
        }
        database.commit();
        if (Math.abs(now - told) >= REMIND_MICROS) {
            told = now;
            warnings.accept("The disk of " + options.place()
                    + " is nearly full, so the oldest values and samples are deleted early: now those up to "
                    + Instant.ofEpochSecond(until / 1_000_000)
                    + ". Events are kept. Make room, or give a shorter --keep.");
        }
        return true;
    }
}
