package org.loopwright.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.loopwright.tables.SheetWriter;

/** Streams a result as CSV in UTF-8. Each row is one write, and each number reads back as the same double. */
public final class CsvWriter implements RowSink {
    private final OutputStream stream;
    private final StringBuilder line = new StringBuilder();
    // Formatting is most of the cost, and many signals are held from one row to the next.
    private final double[] lastValues;
    private final String[] lastTexts;

    /** Writes the header. The caller flushes and closes the stream. */
    public CsvWriter(OutputStream stream, List<Column> columns) throws IOException {
        this.stream = stream;
        lastValues = new double[columns.size()];
        lastTexts = new String[columns.size()];
        Arrays.fill(lastTexts, number(0));
        line.append("time [s]");
        for (Column column : columns) {
            line.append(',')
                    .append(SheetWriter.csvCell(
                            column.name() + (column.unit().isEmpty() ? "" : " [" + column.unit() + "]")));
        }
        endLine();
    }

    @Override
    public void row(double seconds, double[] values) throws IOException {
        line.append(number(seconds));
        for (int i = 0; i < lastValues.length; i++) {
            if (values[i] != lastValues[i]) {
                lastValues[i] = values[i];
                lastTexts[i] = number(values[i]);
            }
            line.append(',').append(lastTexts[i]);
        }
        endLine();
    }

    private void endLine() throws IOException {
        stream.write(line.append('\n').toString().getBytes(StandardCharsets.UTF_8));
        line.setLength(0);
    }

    private static String number(double value) {
        if (Math.abs(value) < 1e15 && value == (long) value) {
            return Long.toString((long) value);
        }
        String text = Double.toString(value);
        return text.indexOf('E') < 0 ? text : text.replace(".0E", "E").replace('E', 'e');
    }
}
