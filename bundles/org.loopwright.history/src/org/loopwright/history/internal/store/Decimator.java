package org.loopwright.history.internal.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.api.Reading;

/** Keeps of each interval a signal's first, last, lowest and highest value, and its first of each quality. */
final class Decimator {
    private static final int LOWEST = Reading.Quality.values().length;
    private static final int HIGHEST = LOWEST + 1;
    private static final int LAST = HIGHEST + 1;

    private final long origin;
    private final long width;
    private final List<Stamped> kept = new ArrayList<>();
    private final @Nullable Stamped[] marks = new @Nullable Stamped[LAST + 1];
    private long interval = -1;
    private double lowest;
    private double highest;

    Decimator(long origin, long width) {
        this.origin = origin;
        this.width = width;
    }

    /** In the order of time. */
    void add(Stamped record) {
        long place = (record.time() - origin) / width;
        if (place != interval) {
            flush();
            interval = place;
        }
        Reading reading = record.reading();
        if (marks[reading.quality().ordinal()] == null) {
            marks[reading.quality().ordinal()] = record;
        }
        if (reading.value() < lowest) {
            lowest = reading.value();
            marks[LOWEST] = record;
        }
        if (reading.value() > highest) {
            highest = reading.value();
            marks[HIGHEST] = record;
        }
        marks[LAST] = record;
    }

    private void flush() {
        Map<Long, Stamped> byTime = new TreeMap<>();
        for (Stamped mark : marks) {
            if (mark != null) {
                byTime.put(mark.time(), mark);
            }
        }
        kept.addAll(byTime.values());
        Arrays.fill(marks, null);
        lowest = Double.POSITIVE_INFINITY;
        highest = Double.NEGATIVE_INFINITY;
    }

    List<Stamped> finish() {
        flush();
        return kept;
    }
}
