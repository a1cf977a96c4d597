package org.loopwright.history.internal.store;

import java.util.List;
import org.loopwright.api.Reading;
import org.loopwright.history.Channel;
import org.loopwright.history.Run;

/** Something to be recorded. */
public sealed interface Item {
    /** About how many bytes it holds, beyond those that every item has. */
    default long weight() {
        return 0;
    }

    /** Whether it gives way when the buffer is full. What tells who did what is kept for longer. */
    default boolean isBulk() {
        return this instanceof Frame || this instanceof Entry;
    }

    record Frame(List<Channel> channels, double[] values, Reading.Quality[] qualities) implements Item {
        @Override
        public long weight() {
            return 12L * values.length;
        }
    }

    /** A record for one of a controller's series. */
    record Entry(Kind kind, String name, byte[] data) implements Item {
        @Override
        public long weight() {
            return data.length;
        }
    }

    record Event(String level, String source, String message, String user) implements Item {
        @Override
        public long weight() {
            return 100L + source.length() + message.length();
        }
    }

    record Begun(Run run, String loop) implements Item {
        @Override
        public long weight() {
            return loop.length();
        }
    }

    /** The first item of a process. */
    record Started() implements Item {}

    record Idle() implements Item {}

    record GapBegun() implements Item {}

    record GapEnded() implements Item {}
}
