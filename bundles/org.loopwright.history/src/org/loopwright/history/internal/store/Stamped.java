package org.loopwright.history.internal.store;

import java.nio.ByteBuffer;
import org.loopwright.api.Reading;

/** One record of a series. */
public record Stamped(long time, byte[] data) {
    private static final Reading NOTHING = new Reading(Double.NaN, Reading.Quality.BAD);
    private static final byte GOOD = 0;
    private static final byte UNCERTAIN = 1;

    /** A signal's record is its quality and its value, or else empty for a bad one. */
    static byte[] encode(double value, Reading.Quality quality) {
        return quality == Reading.Quality.BAD
                ? new byte[0]
                : ByteBuffer.allocate(9)
                        .put(quality == Reading.Quality.GOOD ? GOOD : UNCERTAIN)
                        .putDouble(value)
                        .array();
    }

    public Reading reading() {
        return data.length == 0
                ? NOTHING
                : new Reading(
                        ByteBuffer.wrap(data).getDouble(1),
                        data[0] == GOOD ? Reading.Quality.GOOD : Reading.Quality.UNCERTAIN);
    }
}
