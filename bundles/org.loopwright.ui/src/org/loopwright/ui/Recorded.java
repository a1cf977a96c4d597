package org.loopwright.ui;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.ILog;
import org.loopwright.base.Durations;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.charts.RowStore;
import org.loopwright.charts.Series;
import org.loopwright.engine.Column;
import org.loopwright.engine.CsvWriter;
import org.loopwright.engine.PlotPanel;
import org.loopwright.engine.Simulation;
import org.loopwright.model.loop.Loop;

/** What a run has recorded so far. Any thread may read it. */
public final class Recorded {
    private static final long MOST_BYTES = 1L << 30;

    private final Loop loop;
    private final String title;
    private final double durationSeconds;
    private final List<Column> columns;
    private final List<PlotPanel> plots;
    private final List<List<Double>> limits;
    private final Map<String, Integer> places = new HashMap<>();
    private final RowStore rows;
    private volatile Optional<Problem> shortfall = Optional.empty();

    Recorded(Loop loop, Simulation simulation) {
        this.loop = loop;
        title = simulation.title();
        durationSeconds = Durations.seconds(simulation.duration());
        columns = simulation.columns();
        plots = simulation.plots();
        limits = IntStream.range(0, columns.size()).mapToObj(simulation::limits).toList();
        for (Column column : columns) {
            places.put(column.name(), places.size());
        }
        rows = new RowStore(columns.size(), MOST_BYTES);
    }

    void add(double seconds, double[] values) {
        try {
            if (shortfall.isEmpty() && !rows.add(seconds, values)) {
                fallShort(seconds, "a run keeps 1 GiB of rows. Give the scenario a longer time between rows.");
            }
        } catch (IOException e) {
            fallShort(
                    seconds,
                    "the temporary folder " + System.getProperty("java.io.tmpdir") + " cannot be written ("
                            + e.getMessage() + "). Make room there.");
        }
    }

    private void fallShort(double seconds, String reason) {
        shortfall = Optional.of(Problem.warning(
                Location.NONE, "The trends end at " + Durations.format(seconds) + ", because " + reason));
    }

    /** A copy of the loop as the run began with it. It must not be changed. */
    public Loop loop() {
        return loop;
    }

    public String title() {
        return title;
    }

    /** How long the run is meant to last. */
    public double durationSeconds() {
        return durationSeconds;
    }

    public List<Column> columns() {
        return columns;
    }

    /** The place of a signal among the columns. */
    public OptionalInt place(String signal) {
        int place = places.getOrDefault(signal, -1);
        return place < 0 ? OptionalInt.empty() : OptionalInt.of(place);
    }

    /** Those that the command line would draw. */
    public List<PlotPanel> plots() {
        return plots;
    }

    public List<Double> limits(int column) {
        return limits.get(column);
    }

    public Series series(int column) {
        return rows.series(column);
    }

    /** Why rows are no longer kept. The run itself goes on, and is judged to its end. */
    public Optional<Problem> shortfall() {
        return shortfall;
    }

    /** The rows so far, as {@code loopwright simulate --out} writes them. */
    public void writeCsv(OutputStream stream) throws IOException {
        rows.forEach(new CsvWriter(stream, columns)::row);
    }

    void discard() {
        try {
            rows.close();
        } catch (IOException e) {
            ILog.of(Recorded.class).warn("The temporary file of a run could not be closed", e);
        }
    }
}
