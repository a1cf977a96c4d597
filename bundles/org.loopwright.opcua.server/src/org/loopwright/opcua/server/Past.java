package org.loopwright.opcua.server;

import java.util.List;
import org.loopwright.api.Reading;

/** The recorded values of an item. Times are UTC, in microseconds since 1970, and no two values have the same. */
public interface Past {
    record Value(long time, Reading reading) {}

    /**
     * The values between two times, both included, beginning at {@code first}, which may be the later one.
     *
     * @throws InputException if they cannot be read now
     */
    List<Value> read(long first, long last, int most);
}
