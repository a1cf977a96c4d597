package org.loopwright.cli.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.loopwright.engine.Column;
import org.loopwright.engine.CsvWriter;

/** The result of a live run. If it cannot be written, control goes on without it. */
final class LiveTable implements AutoCloseable {
    private final Optional<Output> output;
    private final List<Column> columns;
    private final Console console;
    private final boolean streamed;
    private Optional<CsvWriter> csv = Optional.empty();
    private boolean failed;

    /** @throws InputException if the file cannot be made */
    LiveTable(Destinations destinations, List<Column> columns, Console console) {
        this.columns = columns;
        this.console = console;
        streamed = destinations.standardOutput();
        output = streamed
                ? Optional.of(Output.toStandardOutput(console))
                : destinations.table().map(path -> Output.toFile("--out", path));
    }

    void row(double seconds, double[] values) {
        if (output.isEmpty() || failed) {
            return;
        }
        try {
            if (csv.isEmpty()) {
                csv = Optional.of(new CsvWriter(output.get().stream(), columns));
            }
            csv.get().row(seconds, values);
            if (streamed) {
                output.get().stream().flush();
            }
        } catch (IOException e) {
            fail(e, " Control goes on, but nothing more is recorded.");
        }
    }

    /** Returns whether all of it has been written. */
    boolean commit() {
        try {
            if (output.isPresent() && !failed) {
                output.get().commit();
            }
        } catch (IOException e) {
            fail(e, "");
        }
        return !failed;
    }

    private void fail(IOException cause, String consequence) {
        failed = true;
        console.error(output.orElseThrow().explain(cause) + consequence);
    }

    @Override
    public void close() {
        output.ifPresent(Output::close);
    }
}
