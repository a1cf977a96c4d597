package org.loopwright.charts.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Rows whose first column is the time. They are kept in chunks, column by column, and all but the last chunk on disk. */
public final class Level {
    private static final int NUMBERS_PER_CHUNK = 1 << 17;

    private record Chunk(long place, double firstSeconds) {}

    private final int width;
    private final int height;
    private final SpillFile file;
    private final List<Chunk> chunks = new ArrayList<>();
    private final double[] tail;
    private int size;

    public Level(int width, SpillFile file) {
        this.width = width;
        this.file = file;
        height = rowsPerChunk(width);
        tail = new double[width * height];
    }

    /** A power of two. */
    public static int rowsPerChunk(int width) {
        return Math.max(32, Math.min(4096, Integer.highestOneBit(NUMBERS_PER_CHUNK / width)));
    }

    public int size() {
        return size;
    }

    public void add(double[] row) throws IOException {
        if (size == (chunks.size() + 1) * height) {
            chunks.add(new Chunk(file.append(tail), tail[0]));
        }
        for (int column = 0; column < width; column++) {
            tail[column * height + size % height] = row[column];
        }
        size++;
    }

    public double[] read(int column, int first, int end) throws IOException {
        double[] numbers = new double[end - first];
        for (int row = first; row < end; ) {
            int count = Math.min(end - row, height - row % height);
            int offset = column * height + row % height;
            if (row / height < chunks.size()) {
                file.read(chunks.get(row / height).place + offset, numbers, row - first, count);
            } else {
                System.arraycopy(tail, offset, numbers, row - first, count);
            }
            row += count;
        }
        return numbers;
    }

    /** How many rows lie at or before a time. */
    public int countUntil(double seconds) throws IOException {
        int chunk = chunks.size();
        if (tail[0] > seconds) {
            chunk = 0;
            for (int step = Integer.highestOneBit(chunks.size()); step > 0; step /= 2) {
                chunk += chunk + step < chunks.size() && chunks.get(chunk + step).firstSeconds <= seconds ? step : 0;
            }
        }
        int count = chunk * height;
        for (double time : read(0, count, Math.min(size, count + height))) {
            count += time <= seconds ? 1 : 0;
        }
        return count;
    }
}
