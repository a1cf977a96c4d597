package org.loopwright.history.internal.store;

import java.nio.BufferUnderflowException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.history.Channel;

/** Answers a {@link Remote} from a store. The work and the size of each answer are bounded. */
public final class Answers {
    static final int MOST_RECORDS = 8192;
    private static final int MOST_INTERVALS = 3000;
    private static final int MOST_EVENTS = 2000;

    /** A page ends with the record that passes this. */
    private static final int PAGE_BYTES = 400_000;

    /** In Base64 it still fits the 2 MB that OPC UA clients take. */
    private static final int MOST_BYTES = 1_400_000;

    private Answers() {}

    /** @param loops whether the asker may read the deployed loops */
    public static byte[] to(byte[] question, Source source, boolean loops) {
        Packer out = new Packer();
        try {
            Unpacker in = new Unpacker(question);
            Question asked = Question.values()[(int) in.count()];
            if (asked == Question.LOOP && !loops) {
                throw new InputException("Only an engineer may read the loops in a node's history. Log in as one.");
            }
            answer(asked, in, source, out);
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new InputException("The question to the history is damaged, or of a later release. Update the node.");
        }
        byte[] answer = Chunks.deflate(out.toBytes());
        if (answer.length > MOST_BYTES) {
            throw new InputException(
                    "That part of the history is too large to be sent. Choose a shorter span, or open the store itself.");
        }
        return answer;
    }

    private static Packer answer(Question asked, Unpacker in, Source source, Packer out) {
        return switch (asked) {
            case SERIES ->
                out.each(source.series(Kind.values()[(int) in.count()]), series -> Question.pack(out, series));
            case OLDEST -> out.count(source.oldest());
            case NEWEST -> out.count(source.newest());
            case SCAN ->
                out.bytes(Chunks.pack(page(
                        source.scan(Question.series(in), Question.span(in), in.flag())
                                .limit(most(in, MOST_RECORDS)),
                        record -> record.data().length)));
            case DECIMATE ->
                out.bytes(Chunks.pack(source.decimate(
                        Series.of(new Channel(in.text(), in.text())), Question.span(in), most(in, MOST_INTERVALS))));
            case EVENTS ->
                out.each(
                        page(
                                source.events(Question.span(in), in.flag(), in.flag(), most(in, MOST_EVENTS)).stream(),
                                note -> note.message().length()),
                        note -> out.count(note.time())
                                .text(note.level())
                                .text(note.source())
                                .text(note.message())
                                .text(note.user()));
            case GAPS ->
                out.each(
                        source.gaps(Question.span(in)),
                        gap -> Question.pack(out, gap.span()).text(gap.reason()));
            case RUNS ->
                out.each(
                        source.runs(Question.span(in)),
                        run -> out.count(run.time())
                                .count(run.id())
                                .text(run.revision())
                                .text(run.title())
                                .each(run.sets(), out::text)
                                .text(run.user()));
            case LOOP ->
                part(source.loop(in.text()).orElse("").getBytes(StandardCharsets.UTF_8), (int) in.count(), out);
        };
    }

    private static int most(Unpacker in, int limit) {
        return (int) Math.max(1, Math.min(limit, in.count()));
    }

    private static <T> List<T> page(Stream<T> items, java.util.function.ToIntFunction<T> size) {
        AtomicLong bytes = new AtomicLong();
        return items.takeWhile(item -> bytes.getAndAdd(size.applyAsInt(item)) < PAGE_BYTES)
                .toList();
    }

    private static Packer part(byte[] whole, int from, Packer out) {
        int start = Math.min(from, whole.length);
        return out.count(whole.length)
                .bytes(Arrays.copyOfRange(whole, start, Math.min(whole.length, start + PAGE_BYTES)));
    }
}
