package org.loopwright.history.internal.store;

import java.sql.SQLException;
import java.util.List;

/** The tables, and their version. To change them, add a step and leave the earlier ones alone. */
final class Schema {
    private static final long LOCK = 0x4c6f6f70;
    private static final List<String> STEPS = List.of("""
            CREATE TABLE lw_version (version INTEGER NOT NULL);
            INSERT INTO lw_version VALUES (0);
            CREATE TABLE lw_node (node TEXT PRIMARY KEY, token BIGINT NOT NULL, newest BIGINT NOT NULL);
            CREATE TABLE lw_series (node TEXT, id INTEGER, name TEXT NOT NULL, unit TEXT NOT NULL, live INTEGER NOT NULL,
                PRIMARY KEY (node, id));
            CREATE TABLE lw_inbox (node TEXT, shelf INTEGER, last_time BIGINT, first_time BIGINT NOT NULL, data BLOB NOT NULL,
                PRIMARY KEY (node, shelf, last_time));
            CREATE TABLE lw_chunk (node TEXT, series INTEGER, last_time BIGINT, first_time BIGINT NOT NULL,
                outline BLOB NOT NULL, data BLOB NOT NULL, PRIMARY KEY (node, series, last_time));
            CREATE INDEX lw_chunk_age ON lw_chunk (node, last_time);
            CREATE TABLE lw_event (node TEXT, time BIGINT, level TEXT NOT NULL, source TEXT NOT NULL, message TEXT NOT NULL,
                who TEXT NOT NULL, PRIMARY KEY (node, time));
            CREATE TABLE lw_gap (node TEXT, first_time BIGINT, last_time BIGINT NOT NULL, reason TEXT NOT NULL,
                PRIMARY KEY (node, first_time));
            CREATE TABLE lw_loop (node TEXT, revision TEXT, content TEXT NOT NULL, PRIMARY KEY (node, revision));
            CREATE TABLE lw_run (node TEXT, time BIGINT, id BIGINT NOT NULL, revision TEXT NOT NULL, title TEXT NOT NULL,
                sets BLOB NOT NULL, who TEXT NOT NULL, PRIMARY KEY (node, time))
            """);

    private Schema() {}

    static void check(Database database, boolean upgrade) throws SQLException {
        if (upgrade && database.isServer()) {
            // Nodes that start together would each make the tables.
            database.query("SELECT pg_advisory_xact_lock(?)", row -> true, LOCK);
        }
        long version = version(database);
        if (version > STEPS.size()) {
            throw new SQLException("It is in format " + version + ", but this release knows only " + STEPS.size()
                    + ". Update Loopwright");
        }
        if (version < STEPS.size() && !upgrade) {
            throw new SQLException("No node of this release has recorded there. Start one with it first");
        }
        for (int step = (int) version; step < STEPS.size(); step++) {
            for (String sql : STEPS.get(step).split(";")) {
                database.update(database.isServer() ? sql.replace("BLOB", "BYTEA") : sql);
            }
            database.update("UPDATE lw_version SET version = ?", step + 1);
        }
    }

    private static long version(Database database) throws SQLException {
        String exists = database.isServer()
                ? "SELECT 1 FROM pg_class WHERE relname = 'lw_version' AND pg_table_is_visible(oid)"
                : "SELECT 1 FROM sqlite_master WHERE name = 'lw_version'";
        return database.number(exists).isEmpty()
                ? 0
                : database.number("SELECT version FROM lw_version").orElse(0L);
    }
}
