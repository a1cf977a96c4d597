package org.loopwright.history.internal.store;

import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.history.Gap;
import org.loopwright.history.Note;
import org.loopwright.history.Place;
import org.loopwright.history.Run;
import org.loopwright.history.Span;

/** Reads a node's series, from chunks and inbox alike. Each call is one short transaction, so no reader holds up the writer. */
public final class Archive implements Source {
    private static final String CHUNKS = "SELECT data FROM lw_chunk WHERE node = ? AND series = ? AND last_time ";

    private final Place place;
    private final Database database;
    private final String node;
    private Map<Series, Integer> ids = Map.of();

    private interface Work<T> {
        T run(Database database, String node) throws SQLException;
    }

    /** @throws InputException if it cannot be read, or lacks the node */
    public Archive(Place place) {
        this.place = place;
        database = connect(place);
        try {
            node = choose(place, nodes(place, database));
        } catch (InputException e) {
            database.close();
            throw e;
        }
    }

    public static List<String> nodes(Place place) {
        try (Database database = connect(place)) {
            return nodes(place, database);
        }
    }

    private static Database connect(Place place) {
        if (place.file().filter(file -> !Files.exists(file)).isPresent()) {
            throw new InputException("There is no history at " + place
                    + ". Give the node's folder with --data, its --port, or its database with --history.");
        }
        try {
            return Database.open(place, false);
        } catch (SQLException e) {
            throw unreadable(place, e);
        }
    }

    private static List<String> nodes(Place place, Database database) {
        try {
            List<String> names = database.query("SELECT node FROM lw_node ORDER BY node", row -> row.getString(1));
            database.commit();
            return names;
        } catch (SQLException e) {
            throw unreadable(place, e);
        }
    }

    private static String choose(Place place, List<String> nodes) {
        if (nodes.contains(place.node()) || place.node().isEmpty() && nodes.size() == 1) {
            return place.node().isEmpty() ? nodes.get(0) : place.node();
        }
        throw new InputException(
                nodes.isEmpty()
                        ? "No node has recorded in " + place + " yet. Start one with it."
                        : place + " holds the history of " + Names.list(nodes) + ". Choose one of them with --name.");
    }

    private static InputException unreadable(Place place, SQLException cause) {
        return new InputException("The history in " + place + " cannot be read. " + Database.explain(cause));
    }

    /** @throws InputException if the store fails; then it is of no further use */
    private <T> T read(Work<T> work) {
        try {
            T result = work.run(database, node);
            database.commit();
            return result;
        } catch (SQLException e) {
            throw unreadable(place, e);
        } catch (BufferUnderflowException e) {
            throw unreadable(place, new SQLException("A record is damaged. Choose another span", e));
        }
    }

    @Override
    public List<Series> series(Kind kind) {
        ids = read(Register::read);
        return ids.keySet().stream().filter(series -> series.kind() == kind).toList();
    }

    /** -1, which has no records, if there is none. */
    private int id(Series series) {
        if (!ids.containsKey(series)) {
            ids = read(Register::read);
        }
        return ids.getOrDefault(series, -1);
    }

    @Override
    public long oldest() {
        return read((from, name) -> from.number(
                        "SELECT MIN(first_time) FROM (SELECT first_time FROM (SELECT first_time FROM lw_chunk WHERE node = ? ORDER BY last_time LIMIT 100) AS packed"
                                + " UNION ALL SELECT first_time FROM lw_inbox WHERE node = ?) AS firsts",
                        name,
                        name)
                .orElse(0L));
    }

    @Override
    public long newest() {
        return read((from, name) ->
                from.number("SELECT newest FROM lw_node WHERE node = ?", name).orElse(0L));
    }

    @Override
    public Stream<Stamped> scan(Series series, Span span, boolean backwards) {
        int id = id(series);
        Span known = new Span(span.from(), Math.min(span.to(), newest()));
        Iterator<Stamped> records = new Iterator<>() {
            private Iterator<Stamped> page = Collections.emptyIterator();
            private long next = backwards ? known.to() : known.from();

            @Override
            public boolean hasNext() {
                if (!page.hasNext() && known.contains(next)) {
                    List<Stamped> found = read((from, name) -> backwards ? pageUpTo(id, next) : pageFrom(id, next));
                    next = found.isEmpty()
                            ? known.from() - 1
                            : found.get(found.size() - 1).time() + (backwards ? -1 : 1);
                    page = found.stream()
                            .filter(record -> known.contains(record.time()))
                            .iterator();
                }
                return page.hasNext();
            }

            @Override
            public Stamped next() {
                hasNext();
                return page.next();
            }
        };
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(records, Spliterator.ORDERED), false);
    }

    private List<Stamped> pageFrom(int id, long time) throws SQLException {
        return reaching(id, time, time).stream()
                .filter(record -> record.time() >= time)
                .toList();
    }

    /** Latest first. */
    private List<Stamped> pageUpTo(int id, long time) throws SQLException {
        List<Stamped> page = new ArrayList<>(reaching(id, time, 0));
        page.removeIf(record -> record.time() > time);
        if (page.isEmpty()) {
            page.addAll(chunk(CHUNKS + "< ? ORDER BY last_time DESC LIMIT 1", id, time));
        }
        Collections.reverse(page);
        return page;
    }

    /** The first chunk that ends no earlier than this time, or else the inbox. */
    private List<Stamped> reaching(int id, long time, long inboxFrom) throws SQLException {
        List<Stamped> chunk = chunk(CHUNKS + ">= ? ORDER BY last_time LIMIT 1", id, time);
        return chunk.isEmpty() ? inbox(id, inboxFrom) : chunk;
    }

    private List<Stamped> chunk(String sql, int id, long time) throws SQLException {
        return database.query(sql, row -> Chunks.unpack(Chunks.inflate(row.getBytes(1))), node, id, time).stream()
                .findFirst()
                .orElse(List.of());
    }

    private List<Stamped> inbox(int id, long from) throws SQLException {
        List<byte[]> rows = database.query(
                "SELECT data FROM lw_inbox WHERE node = ? AND shelf = ? AND last_time >= ? ORDER BY last_time",
                row -> row.getBytes(1),
                node,
                Tray.shelf(id),
                from);
        return Tray.read(Tray.shelf(id), rows, series -> series == id).getOrDefault(id, List.of());
    }

    /** A chunk that is shorter than an interval is not opened: its outline stands for it. */
    @Override
    public List<Stamped> decimate(Series series, Span span, int intervals) {
        int id = id(series);
        long to = Math.min(span.to(), newest());
        long from = scan(series, span, false).findFirst().map(Stamped::time).orElse(to + 1);
        Span known = new Span(from, to);
        long width = Math.max(0, to - from) / Math.max(1, intervals) + 1;
        Decimator decimator = new Decimator(from, width);
        Consumer<List<Stamped>> take = records ->
                records.stream().filter(record -> known.contains(record.time())).forEach(decimator::add);
        return read((store, name) -> {
            store.query(
                    "SELECT outline, CASE WHEN last_time - first_time > ? OR first_time < ? OR last_time > ? THEN data END"
                            + " FROM lw_chunk WHERE node = ? AND series = ? AND last_time BETWEEN ? AND ? ORDER BY last_time",
                    row -> {
                        byte[] whole = row.getBytes(2);
                        take.accept(Chunks.unpack(whole == null ? row.getBytes(1) : Chunks.inflate(whole)));
                        return true;
                    },
                    width,
                    from,
                    to,
                    name,
                    id,
                    from,
                    to + Chunks.LONGEST_MICROS);
            take.accept(inbox(id, from));
            return decimator.finish();
        });
    }

    @Override
    public List<Note> events(Span span, boolean backwards, boolean audit, int most) {
        return read((store, name) -> store.query(
                "SELECT time, level, source, message, who FROM lw_event WHERE node = ? AND time BETWEEN ? AND ?"
                        + (audit ? " AND who <> ''" : "") + " ORDER BY time" + (backwards ? " DESC" : "") + " LIMIT "
                        + most,
                row -> new Note(row.getLong(1), row.getString(2), row.getString(3), row.getString(4), row.getString(5)),
                name,
                span.from(),
                span.to()));
    }

    @Override
    public List<Gap> gaps(Span span) {
        return read((store, name) -> store.query(
                "SELECT first_time, last_time, reason FROM lw_gap WHERE node = ? AND last_time >= ? AND first_time <= ?"
                        + " ORDER BY first_time",
                row -> new Gap(new Span(row.getLong(1), row.getLong(2)), row.getString(3)),
                name,
                span.from(),
                span.to()));
    }

    @Override
    public List<Run> runs(Span span) {
        return read((store, name) -> store.query(
                "SELECT time, id, revision, title, sets, who FROM lw_run WHERE node = ? AND time <= ? AND time >="
                        + " (SELECT COALESCE(MAX(time), 0) FROM lw_run WHERE node = ? AND time <= ?) ORDER BY time",
                row -> {
                    Unpacker sets = new Unpacker(row.getBytes(5));
                    return new Run(
                            row.getLong(1),
                            row.getLong(2),
                            row.getString(3),
                            row.getString(4),
                            sets.each(sets::text),
                            row.getString(6));
                },
                name,
                span.to(),
                name,
                span.from()));
    }

    @Override
    public Optional<String> loop(String revision) {
        return read((store, name) -> store
                .query(
                        "SELECT content FROM lw_loop WHERE node = ? AND revision = ?",
                        row -> row.getString(1),
                        name,
                        revision)
                .stream()
                .findFirst());
    }

    @Override
    public void close() {
        database.close();
    }
}
