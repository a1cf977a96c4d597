package org.loopwright.history.internal.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.loopwright.history.Place;
import org.sqlite.SQLiteConfig;

/** One connection to SQLite or PostgreSQL, always within a transaction. It serves one thread at a time. */
public final class Database implements AutoCloseable {
    private final Place place;
    private final Connection connection;

    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private Database(Place place, Connection connection) {
        this.place = place;
        this.connection = connection;
    }

    /** For writing, it makes or upgrades the tables. */
    public static Database open(Place place, boolean writing) throws SQLException {
        Connection connection = place.file().isPresent() ? sqlite(place.file().get(), writing) : postgres(place.url());
        Database database = new Database(place, connection);
        try {
            if (!writing && database.isServer()) {
                // Records move from the inbox to chunks, and a reader must see them in just one.
                connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            }
            connection.setAutoCommit(false);
            Schema.check(database, writing);
            database.commit();
            return database;
        } catch (SQLException | RuntimeException e) {
            database.close();
            throw e;
        }
    }

    private static Connection sqlite(Path file, boolean writing) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(5000);
        config.setReadOnly(!writing);
        if (writing) {
            config.setJournalMode(SQLiteConfig.JournalMode.WAL);
            config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
            config.setJournalSizeLimit(64 << 20);
        }
        return config.createConnection(
                "jdbc:sqlite:" + file.toAbsolutePath().toUri().toASCIIString());
    }

    private static Connection postgres(String url) throws SQLException {
        Properties defaults = new Properties();
        defaults.setProperty("ApplicationName", "Loopwright");
        defaults.setProperty("connectTimeout", "10");
        defaults.setProperty("socketTimeout", "60");
        defaults.setProperty("tcpKeepAlive", "true");
        // A transaction whose node was cut off must not keep its locks from the node's next connection.
        defaults.setProperty("options", "-c idle_in_transaction_session_timeout=120s");
        Optional.ofNullable(System.getenv(Place.PASSWORD_VARIABLE))
                .filter(password -> !password.isEmpty())
                .ifPresent(password -> defaults.setProperty("password", password));
        return Objects.requireNonNull(new org.postgresql.Driver().connect(url, defaults));
    }

    /** The cause of a failure, as one sentence. */
    public static String explain(Throwable failure) {
        String text = failure instanceof SQLException ? String.valueOf(failure.getMessage()) : failure.toString();
        return text.strip().lines().findFirst().orElse("").replaceFirst("\\.?$", ".");
    }

    boolean isServer() {
        return place.file().isEmpty();
    }

    public <T> List<T> query(String sql, Row<T> reader, Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            try (ResultSet rows = statement.executeQuery()) {
                List<T> found = new ArrayList<>();
                while (rows.next()) {
                    found.add(reader.read(rows));
                }
                return found;
            }
        }
    }

    /** The first column of the first row. */
    public Optional<Long> number(String sql, Object... arguments) throws SQLException {
        return query(sql, row -> row.getLong(1), arguments).stream().findFirst();
    }

    int update(String sql, Object... arguments) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            return statement.executeUpdate();
        }
    }

    void updateAll(String sql, List<Object[]> rows) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (Object[] row : rows) {
                bind(statement, row);
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }

    private static void bind(PreparedStatement statement, Object[] arguments) throws SQLException {
        for (int i = 0; i < arguments.length; i++) {
            // PostgreSQL refuses a NUL in text, and one such event would hold up all that follows it.
            statement.setObject(
                    i + 1, arguments[i] instanceof String text ? text.replace('\0', '\ufffd') : arguments[i]);
        }
    }

    public void commit() throws SQLException {
        connection.commit();
    }

    void rollback() throws SQLException {
        connection.rollback();
    }

    /** What has not been committed is undone. */
    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException alreadyBroken) {
            // The store undoes the transaction by itself.
        }
    }
}
