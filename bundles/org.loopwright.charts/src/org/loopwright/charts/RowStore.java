package org.loopwright.charts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.loopwright.charts.internal.Level;
import org.loopwright.charts.internal.SpillFile;
import org.loopwright.charts.internal.Thinning;

/**
 * Every row of a run, in a few megabytes of memory and a temporary file. Beside the rows it keeps ever coarser summaries
 * of them, so that the work of drawing a span depends on the pixels and not on the rows. One thread adds, and any may read.
 *
 * @hidden
 */
public final class RowStore implements AutoCloseable {
    /** So many rows of one level make {@link #SUMMARY} rows of the next. */
    private static final int BLOCK = 32;

    /** The first value, both extremes in their order, and the last value or a gap (M4; Jugel et al., VLDB 2014). */
    private static final int SUMMARY = 4;

    private final int width;
    private final long mostRows;
    private final SpillFile file = new SpillFile();
    private final List<Level> levels = new ArrayList<>();
    private final double[] row;
    private boolean closed;

    /** Takes one row at a time. The array is reused. */
    public interface Visitor {
        void row(double seconds, double[] values) throws IOException;
    }

    /** @param mostBytes of rows; the summaries take a seventh more */
    public RowStore(int columns, long mostBytes) {
        width = columns + 1;
        mostRows = mostBytes / Double.BYTES / width;
        row = new double[width];
        levels.add(new Level(width, file));
    }

    /**
     * @param seconds not before the previous row. Rows should be about evenly spaced
     * @return false if it is full or closed, and has not taken the row
     * @throws IOException if the file cannot be written; the rows so far can still be read, but no more may be added
     */
    public synchronized boolean add(double seconds, double[] values) throws IOException {
        if (closed || size() >= mostRows) {
            return false;
        }
        row[0] = seconds;
        System.arraycopy(values, 0, row, 1, width - 1);
        append(0, row);
        return true;
    }

    private void append(int depth, double[] added) throws IOException {
        if (depth == levels.size()) {
            levels.add(new Level(width, file));
        }
        Level level = levels.get(depth);
        level.add(added);
        if (level.size() % BLOCK == 0) {
            double[][] summary = new double[SUMMARY][width];
            for (int column = 0; column < width; column++) {
                summarise(level.read(column, level.size() - BLOCK, level.size()), summary, column);
            }
            for (double[] each : summary) {
                append(depth + 1, each);
            }
        }
    }

    /** All columns share the times, so an extreme moves within its block, which is never drawn wider than a pixel. */
    private static void summarise(double[] block, double[][] summary, int column) {
        int lowest = 0;
        int highest = 0;
        boolean gap = false;
        for (int i = 0; i < BLOCK; i++) {
            if (Double.isFinite(block[i])) {
                lowest = Double.isFinite(block[lowest]) && block[lowest] <= block[i] ? lowest : i;
                highest = Double.isFinite(block[highest]) && block[highest] >= block[i] ? highest : i;
            } else {
                gap = true;
            }
        }
        summary[0][column] = block[0];
        summary[1][column] = block[column == 0 ? BLOCK / 3 : Math.min(lowest, highest)];
        summary[2][column] = block[column == 0 ? 2 * BLOCK / 3 : Math.max(lowest, highest)];
        summary[3][column] = gap ? Double.NaN : block[BLOCK - 1];
    }

    public synchronized int size() {
        return levels.get(0).size();
    }

    /** It grows with the store, and is empty once that is closed. */
    public Series series(int column) {
        return (from, to, pixels) -> {
            try {
                return points(column + 1, from, to, Math.max(1, pixels));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    private synchronized Points points(int column, double from, double to, int pixels) throws IOException {
        if (closed || size() == 0) {
            return Points.NONE;
        }
        int first = Math.max(0, levels.get(0).countUntil(from) - 1);
        int end = Math.min(size(), levels.get(0).countUntil(to) + 1);
        Thinning thinned = new Thinning(from, (to - from) / pixels);
        // The ends are read as they are, since the line is cut off between them and their neighbours.
        int inner = Math.min(end, first + 2);
        int outer = Math.max(inner, end - 2);
        collect(0, column, first, inner, pixels, thinned);
        collect(0, column, inner, outer, Math.max(1, (int) (pixels * share(inner, outer, to - from))), thinned);
        collect(0, column, outer, end, pixels, thinned);
        return thinned.points();
    }

    /** How much of a span these rows cover. */
    private double share(int first, int end, double span) throws IOException {
        Level rows = levels.get(0);
        return end > first ? (rows.read(0, end - 1, end)[0] - rows.read(0, first, first + 1)[0]) / span : 0;
    }

    /** Takes whole blocks from the next level, for as long as a block is narrower than a pixel. */
    private void collect(int depth, int column, int first, int end, int pixels, Thinning into) throws IOException {
        int coarse = depth + 1 < levels.size() ? levels.get(depth + 1).size() / SUMMARY : 0;
        int firstBlock = (first + BLOCK - 1) / BLOCK;
        int endBlock = Math.min(end / BLOCK, coarse);
        Level level = levels.get(depth);
        if (endBlock - firstBlock <= pixels) {
            into.add(level.read(0, first, end), level.read(column, first, end));
            return;
        }
        into.add(level.read(0, first, firstBlock * BLOCK), level.read(column, first, firstBlock * BLOCK));
        collect(depth + 1, column, firstBlock * SUMMARY, endBlock * SUMMARY, pixels, into);
        into.add(level.read(0, endBlock * BLOCK, end), level.read(column, endBlock * BLOCK, end));
    }

    /** Visits the rows that it has now, without holding up the thread that adds more. */
    public void forEach(Visitor visitor) throws IOException {
        int count = size();
        int batch = Level.rowsPerChunk(width);
        double[] values = new double[width - 1];
        for (int first = 0; first < count; first += batch) {
            double[][] columns = read(first, Math.min(count, first + batch));
            for (int i = 0; i < columns[0].length; i++) {
                for (int column = 1; column < width; column++) {
                    values[column - 1] = columns[column][i];
                }
                visitor.row(columns[0][i], values);
            }
        }
    }

    private synchronized double[][] read(int first, int end) throws IOException {
        if (closed) {
            throw new IOException("The run has been discarded");
        }
        double[][] columns = new double[width][];
        for (int column = 0; column < width; column++) {
            columns[column] = levels.get(0).read(column, first, end);
        }
        return columns;
    }

    /** Deletes the file. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        file.close();
    }
}
