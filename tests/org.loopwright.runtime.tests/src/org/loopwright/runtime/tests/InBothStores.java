package org.loopwright.runtime.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Properties;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.history.Place;
import org.sqlite.SQLiteConfig;

/** For tests that take the name of a store. */
abstract class InBothStores {
    static final Duration PATIENCE = Duration.ofMinutes(2);

    static Postgres postgres;

    @TempDir
    Path folder;

    @BeforeAll
    static void startPostgres() throws Exception {
        postgres = new Postgres();
    }

    @org.junit.jupiter.api.AfterAll
    static void stopPostgres() throws IOException {
        postgres.close();
    }

    Place place(String store) throws Exception {
        // A name that a URL would misread.
        return store.equals("SQLite")
                ? Place.in(Files.createDirectories(folder.resolve("a b?c#%20")))
                : Place.server(postgres.newDatabase(), "a");
    }

    static java.sql.Connection connect(Place place) throws SQLException {
        return place.file().isPresent()
                ? busyFor(PATIENCE)
                        .createConnection("jdbc:sqlite:" + place.file().get().toUri())
                : new org.postgresql.Driver().connect(place.url(), new Properties());
    }

    private static SQLiteConfig busyFor(Duration time) {
        var config = new SQLiteConfig();
        config.setBusyTimeout((int) time.toMillis());
        return config;
    }

    static long number(Place place, String sql) throws SQLException {
        try (var connection = connect(place);
                var statement = connection.createStatement();
                var row = statement.executeQuery(sql)) {
            assertTrue(row.next());
            return row.getLong(1);
        }
    }
}
