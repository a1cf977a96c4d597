package org.loopwright.history.internal.store;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.history.Gap;
import org.loopwright.history.Note;
import org.loopwright.history.Run;
import org.loopwright.history.Span;

/** Where a history is read: in its store, or through its node. A failure is an {@link InputException}. */
public interface Source extends AutoCloseable {
    List<Series> series(Kind kind);

    /** About the time of the first value or sample, or 0. */
    long oldest();

    /** The time of the last record of any kind, or 0. */
    long newest();

    /** Reads as it is consumed, but nothing that is recorded after this call. */
    Stream<Stamped> scan(Series series, Span span, boolean backwards);

    List<Stamped> decimate(Series series, Span span, int intervals);

    /**
     * The first of them, or the last in reverse. It may give fewer than there are, but not none.
     *
     * @param audit whether only those with a user are wanted
     */
    List<Note> events(Span span, boolean backwards, boolean audit, int most);

    List<Gap> gaps(Span span);

    List<Run> runs(Span span);

    Optional<String> loop(String revision);

    @Override
    void close();
}
