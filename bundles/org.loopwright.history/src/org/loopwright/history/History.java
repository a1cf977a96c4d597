package org.loopwright.history;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.history.internal.store.Archive;
import org.loopwright.history.internal.store.Kind;
import org.loopwright.history.internal.store.Series;
import org.loopwright.history.internal.store.Stamped;
import org.loopwright.history.internal.store.Unpacker;
import org.loopwright.history.internal.tape.Explanations;

/**
 * Reads one node's history, also while the node writes it. It serves one thread at a time. Streams read as they are consumed.
 * If the store fails, any call throws an {@link InputException}, and another must be opened.
 */
public final class History implements AutoCloseable {
    private static final int EVENTS_AT_ONCE = 5000;

    private final Archive archive;

    public History(Place place) {
        archive = new Archive(place);
    }

    /** The names of all that record in this store. */
    public static List<String> nodes(Place place) {
        return Archive.nodes(place);
    }

    /** The time of the last record, or 0. */
    public long newest() {
        return archive.newest();
    }

    public List<Channel> channels() {
        return archive.series(Kind.SIGNAL).stream()
                .map(series -> new Channel(series.name(), series.unit()))
                .toList();
    }

    /** Those that have taken a sample. */
    public List<String> controllers() {
        return archive.series(Kind.SAMPLES).stream().map(Series::name).toList();
    }

    /** Oldest first. */
    public Stream<Value> values(Channel channel, Span span) {
        return archive.scan(Series.of(channel), span, false).map(History::value);
    }

    public Stream<Value> valuesBackwards(Channel channel, Span span) {
        return archive.scan(Series.of(channel), span, true).map(History::value);
    }

    /**
     * At most six recorded values for each of so many equal intervals: its first, last, lowest and highest, and its first of
     * each quality. One may give way to its like less than an interval away.
     */
    public List<Value> trend(Channel channel, Span span, int intervals) {
        return archive.decimate(Series.of(channel), span, intervals).stream()
                .map(History::value)
                .toList();
    }

    private static Value value(Stamped record) {
        return new Value(record.time(), record.reading());
    }

    public Stream<Explained> explanations(String controller, Span span) {
        return archive.scan(new Series(Kind.EXPLANATIONS, controller, ""), span, false)
                .map(Explanations::unpack);
    }

    /** The last one up to this time, which is the one that was in force. */
    public Optional<Explained> explanationAt(String controller, long time) {
        return archive.scan(new Series(Kind.EXPLANATIONS, controller, ""), new Span(0, time), true)
                .findFirst()
                .map(Explanations::unpack);
    }

    Stream<Stamped> samples(String controller, Span span, boolean backwards) {
        return archive.scan(new Series(Kind.SAMPLES, controller, ""), span, backwards);
    }

    public Stream<Note> events(Span span) {
        return Stream.iterate(
                        events(span.from(), span.to()),
                        page -> !page.isEmpty(),
                        page -> page.size() < EVENTS_AT_ONCE
                                ? List.of()
                                : events(page.get(page.size() - 1).time() + 1, span.to()))
                .flatMap(List::stream);
    }

    private List<Note> events(long from, long to) {
        return archive.read((database, node) -> database.query(
                "SELECT time, level, source, message, who FROM lw_event WHERE node = ? AND time BETWEEN ? AND ?"
                        + " ORDER BY time LIMIT " + EVENTS_AT_ONCE,
                row -> new Note(row.getLong(1), row.getString(2), row.getString(3), row.getString(4), row.getString(5)),
                node,
                from,
                to));
    }

    /** Those that touch the span. */
    public List<Gap> gaps(Span span) {
        return archive.read((database, node) -> database.query(
                "SELECT first_time, last_time, reason FROM lw_gap WHERE node = ? AND last_time >= ? AND first_time <= ?"
                        + " ORDER BY first_time",
                row -> new Gap(new Span(row.getLong(1), row.getLong(2)), row.getString(3)),
                node,
                span.from(),
                span.to()));
    }

    /** Those that began within the span, and the one before them. */
    public List<Run> runs(Span span) {
        return archive.read((database, node) -> database.query(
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
                node,
                span.to(),
                node,
                span.from()));
    }

    /** As it was given to {@link Recorder#begin}. */
    public Optional<String> loop(String revision) {
        return archive.read((database, node) -> database
                .query(
                        "SELECT content FROM lw_loop WHERE node = ? AND revision = ?",
                        row -> row.getString(1),
                        node,
                        revision)
                .stream()
                .findFirst());
    }

    @Override
    public void close() {
        archive.close();
    }
}
