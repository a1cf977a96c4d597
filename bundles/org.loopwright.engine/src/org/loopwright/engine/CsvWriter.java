package org.loopwright.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.loopwright.tables.SheetWriter;

/** Streams a result as CSV in UTF-8. Each row is one write, and each number reads back as the same double. */
public final class CsvWriter implements RowSink {
    private final OutputStream stream;
    private final Decimals decimals = new Decimals();
    private final int width;
    private final byte[] line;

    /** Writes the header. The caller flushes and closes the stream. */
    public CsvWriter(OutputStream stream, List<Column> columns) throws IOException {
        this.stream = stream;
        width = columns.size();
        line = new byte[(columns.size() + 1) * (Decimals.LONGEST + 1)];
        StringBuilder header = new StringBuilder("time [s]");
        for (Column column : columns) {
            header.append(',')
                    .append(SheetWriter.csvCell(
                            column.name() + (column.unit().isEmpty() ? "" : " [" + column.unit() + "]")));
        }
        stream.write(header.append('\n').toString().getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void row(double seconds, double[] values) throws IOException {
        int end = decimals.write(seconds, line, 0);
        for (int i = 0; i < width; i++) {
            line[end] = ',';
            end = decimals.write(values[i], line, end + 1);
        }
        line[end] = '\n';
        stream.write(line, 0, end + 1);
    }
}
