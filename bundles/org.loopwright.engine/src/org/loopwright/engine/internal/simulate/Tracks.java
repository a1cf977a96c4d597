package org.loopwright.engine.internal.simulate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.loopwright.base.Unit;
import org.loopwright.engine.Origin;
import org.loopwright.engine.internal.cycle.Conversion;

/** Reads recorded signals. */
final class Tracks {
    private Tracks() {}

    static Origin.Track in(Origin.Track track, Unit unit) {
        boolean fits =
                unit.isAbsent() || track.unit().isAbsent() || track.unit().converts(unit);
        return new Origin.Track(
                unit,
                track.seconds(),
                Arrays.stream(track.values())
                        .map(fits ? Conversion.between(track.unit(), unit)::apply : value -> Double.NaN)
                        .toArray());
    }

    /** Without its bad values, so that the last usable one holds. */
    static Origin.Track usable(Origin.Track track) {
        int[] kept = IntStream.range(0, track.values().length)
                .filter(i -> Double.isFinite(track.values()[i]))
                .toArray();
        return new Origin.Track(
                track.unit(),
                Arrays.stream(kept).mapToDouble(i -> track.seconds()[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> track.values()[i]).toArray());
    }

    /** The place of the last record up to a time, or -1. */
    static int place(Origin.Track track, double time) {
        int found = Arrays.binarySearch(track.seconds(), time);
        return found >= 0 ? found : -found - 2;
    }

    /** On the line between two records; NaN before the first, and after a bad one. */
    static double between(Origin.Track track, double time) {
        int i = place(track, time);
        double[] seconds = track.seconds();
        double[] values = track.values();
        if (i < 0 || i + 1 == values.length || Double.isNaN(values[i + 1])) {
            return i < 0 ? Double.NaN : values[i];
        }
        return values[i] + (values[i + 1] - values[i]) * (time - seconds[i]) / (seconds[i + 1] - seconds[i]);
    }
}
