package org.loopwright.history.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** One row of the inbox: the new records of the 64 series of a shelf, in the order of time. */
final class Tray {
    private static final int SERIES = 64;

    private final Packer out = new Packer();
    private final long first;
    private long last;

    Tray(long first) {
        this.first = first;
    }

    static int shelf(int series) {
        return series / SERIES;
    }

    void add(int series, long time, byte[] data) {
        out.count(series % SERIES).count(time - last).bytes(data);
        last = time;
    }

    long first() {
        return first;
    }

    long last() {
        return last;
    }

    byte[] toBytes() {
        return out.toBytes();
    }

    /** The records of a shelf's rows, by the ids of the series that are wanted. */
    static Map<Integer, List<Stamped>> read(int shelf, List<byte[]> rows, IntPredicate wanted) {
        Map<Integer, List<Stamped>> found = new TreeMap<>();
        for (byte[] row : rows) {
            Unpacker in = new Unpacker(row);
            for (long time = 0; in.hasMore(); ) {
                int series = shelf * SERIES + (int) in.count();
                time += in.count();
                byte[] data = in.bytes();
                if (wanted.test(series)) {
                    found.computeIfAbsent(series, id -> new ArrayList<>()).add(new Stamped(time, data));
                }
            }
        }
        return found;
    }
}
