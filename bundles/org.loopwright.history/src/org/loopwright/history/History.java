package org.loopwright.history;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.history.internal.store.Answers;
import org.loopwright.history.internal.store.Archive;
import org.loopwright.history.internal.store.Kind;
import org.loopwright.history.internal.store.Remote;
import org.loopwright.history.internal.store.Series;
import org.loopwright.history.internal.store.Source;
import org.loopwright.history.internal.store.Stamped;
import org.loopwright.history.internal.tape.Explanations;

/**
 * Reads one node's history, also while the node writes it. It serves one thread at a time. Streams read as they are consumed.
 * If the store fails, any call throws an {@link InputException}, and another must be opened.
 */
public final class History implements AutoCloseable {
    private static final int EVENTS_AT_ONCE = 1000;

    private final Source source;

    public History(Place place) {
        source = new Archive(place);
    }

    /**
     * Through its node. Such a history may serve several threads, and stays of use after a failure.
     *
     * @param line takes a question to the node, and returns its {@link #answer}
     */
    public History(UnaryOperator<byte[]> line) {
        source = new Remote(line);
    }

    /** @param loops whether the asker may read the deployed loops */
    public byte[] answer(byte[] question, boolean loops) {
        return Answers.to(question, source, loops);
    }

    /** About the time of the first value, or 0. */
    public long oldest() {
        return source.oldest();
    }

    /** The names of all that record in this store. */
    public static List<String> nodes(Place place) {
        return Archive.nodes(place);
    }

    /** The time of the last record, or 0. */
    public long newest() {
        return source.newest();
    }

    public List<Channel> channels() {
        return source.series(Kind.SIGNAL).stream()
                .map(series -> new Channel(series.name(), series.unit()))
                .toList();
    }

    /** The controllers that have explained a sample. */
    public List<String> explainers() {
        return source.series(Kind.EXPLANATIONS).stream().map(Series::name).toList();
    }

    /** Those that have taken a sample. */
    public List<String> controllers() {
        return source.series(Kind.SAMPLES).stream().map(Series::name).toList();
    }

    /** Oldest first. */
    public Stream<Value> values(Channel channel, Span span) {
        return source.scan(Series.of(channel), span, false).map(History::value);
    }

    public Stream<Value> valuesBackwards(Channel channel, Span span) {
        return source.scan(Series.of(channel), span, true).map(History::value);
    }

    /**
     * At most six recorded values for each of so many equal intervals: its first, last, lowest and highest, and its first of
     * each quality. One may give way to its like less than an interval away.
     */
    public List<Value> trend(Channel channel, Span span, int intervals) {
        return source.decimate(Series.of(channel), span, intervals).stream()
                .map(History::value)
                .toList();
    }

    private static Value value(Stamped record) {
        return new Value(record.time(), record.reading());
    }

    public Stream<Explained> explanations(String controller, Span span) {
        return source.scan(new Series(Kind.EXPLANATIONS, controller, ""), span, false)
                .map(Explanations::unpack);
    }

    /** The last one up to this time, which is the one that was in force. */
    public Optional<Explained> explanationAt(String controller, long time) {
        return source.scan(new Series(Kind.EXPLANATIONS, controller, ""), new Span(0, time), true)
                .findFirst()
                .map(Explanations::unpack);
    }

    Stream<Stamped> samples(String controller, Span span, boolean backwards) {
        return source.scan(new Series(Kind.SAMPLES, controller, ""), span, backwards);
    }

    public Stream<Note> events(Span span) {
        return events(span, false, false);
    }

    /** @param audit whether only those with a user are wanted */
    public Stream<Note> events(Span span, boolean backwards, boolean audit) {
        return Stream.iterate(source.events(span, backwards, audit, EVENTS_AT_ONCE), page -> !page.isEmpty(), page -> {
                    long last = page.get(page.size() - 1).time();
                    return source.events(
                            backwards ? new Span(span.from(), last - 1) : new Span(last + 1, span.to()),
                            backwards,
                            audit,
                            EVENTS_AT_ONCE);
                })
                .flatMap(List::stream);
    }

    /** Those that touch the span. */
    public List<Gap> gaps(Span span) {
        return source.gaps(span);
    }

    /** Those that began within the span, and the one before them. */
    public List<Run> runs(Span span) {
        return source.runs(span);
    }

    /** As it was given to {@link Recorder#begin}. */
    public Optional<String> loop(String revision) {
        return source.loop(revision);
    }

    @Override
    public void close() {
        source.close();
    }
}
