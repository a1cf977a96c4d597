package org.loopwright.engine;

import java.io.IOException;

/** Takes a run's rows as they are made. */
public interface RowSink {
    /** {@code values} has one entry for each column, and is reused for the next row. */
    void row(double seconds, double[] values) throws IOException;
}
