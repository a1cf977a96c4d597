package org.loopwright.history.internal.store;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.history.Gap;
import org.loopwright.history.Note;
import org.loopwright.history.Run;
import org.loopwright.history.Span;

/** Reads a history through its node, which {@link Answers}. It keeps nothing, so any thread may use it. */
public final class Remote implements Source {
    /** Most scans want only their first record, so pages begin small. */
    private static final int GROWTH = 16;

    private final UnaryOperator<byte[]> line;

    private record Page(List<Stamped> records, int asked) {}

    public Remote(UnaryOperator<byte[]> line) {
        this.line = line;
    }

    private <T> T ask(Packer question, Function<Unpacker, T> read) {
        try {
            return read.apply(new Unpacker(Chunks.inflate(line.apply(question.toBytes()))));
        } catch (SQLException | BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new InputException(
                    "The node's answer from its history is damaged, or of a later release. Update Loopwright.");
        }
    }

    @Override
    public List<Series> series(Kind kind) {
        return ask(Question.SERIES.begin().count(kind.ordinal()), in -> in.each(() -> Question.series(in)));
    }

    @Override
    public long oldest() {
        return ask(Question.OLDEST.begin(), Unpacker::count);
    }

    @Override
    public long newest() {
        return ask(Question.NEWEST.begin(), Unpacker::count);
    }

    @Override
    public Stream<Stamped> scan(Series series, Span span, boolean backwards) {
        Span known = backwards ? span : new Span(span.from(), Math.min(span.to(), newest()));
        return Stream.iterate(page(series, known, backwards, 1), page -> !page.records.isEmpty(), page -> {
                    long last = page.records.get(page.records.size() - 1).time();
                    Span rest = backwards ? new Span(known.from(), last - 1) : new Span(last + 1, known.to());
                    return page(series, rest, backwards, Math.min(Answers.MOST_RECORDS, page.asked * GROWTH));
                })
                .flatMap(page -> page.records.stream());
    }

    private Page page(Series series, Span span, boolean backwards, int most) {
        Packer question = Question.pack(Question.pack(Question.SCAN.begin(), series), span);
        return new Page(ask(question.flag(backwards).count(most), in -> Chunks.unpack(in.bytes())), most);
    }

    @Override
    public List<Stamped> decimate(Series series, Span span, int intervals) {
        return ask(
                Question.pack(Question.DECIMATE.begin().text(series.name()).text(series.unit()), span)
                        .count(intervals),
                in -> Chunks.unpack(in.bytes()));
    }

    @Override
    public List<Note> events(Span span, boolean backwards, boolean audit, int most) {
        return ask(
                Question.pack(Question.EVENTS.begin(), span)
                        .flag(backwards)
                        .flag(audit)
                        .count(most),
                in -> in.each(() -> new Note(in.count(), in.text(), in.text(), in.text(), in.text())));
    }

    @Override
    public List<Gap> gaps(Span span) {
        return ask(
                Question.pack(Question.GAPS.begin(), span), in -> in.each(() -> new Gap(Question.span(in), in.text())));
    }

    @Override
    public List<Run> runs(Span span) {
        return ask(
                Question.pack(Question.RUNS.begin(), span),
                in -> in.each(
                        () -> new Run(in.count(), in.count(), in.text(), in.text(), in.each(in::text), in.text())));
    }

    @Override
    public Optional<String> loop(String revision) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        for (boolean more = true; more; ) {
            more = ask(Question.LOOP.begin().text(revision).count(whole.size()), in -> {
                long length = in.count();
                byte[] part = in.bytes();
                whole.writeBytes(part);
                return part.length > 0 && whole.size() < length;
            });
        }
        return Optional.of(whole.toString(StandardCharsets.UTF_8)).filter(loop -> !loop.isEmpty());
    }

    @Override
    public void close() {
        // The line is its owner's.
    }
}
