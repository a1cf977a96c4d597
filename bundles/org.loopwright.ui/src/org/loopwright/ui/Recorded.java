package org.loopwright.ui;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.ILog;
import org.loopwright.base.Durations;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.charts.Backfill;
import org.loopwright.charts.RowStore;
import org.loopwright.charts.Series;
import org.loopwright.engine.Column;
import org.loopwright.engine.CsvWriter;
import org.loopwright.engine.PlotPanel;
import org.loopwright.engine.Simulation;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Plot;

/** What a run has recorded so far. Any thread may read it. */
public final class Recorded {
    private static final long MOST_BYTES = 1L << 30;

    private final Loop loop;
    private final String title;
    private final double durationSeconds;
    private final List<Column> columns;
    private final List<PlotPanel> plots;
    private final Map<String, List<Double>> limits = new ConcurrentHashMap<>();
    private final Map<String, Integer> places = new HashMap<>();
    private final RowStore rows;
    private volatile Optional<Backfill> past = Optional.empty();
    private volatile Optional<Problem> shortfall = Optional.empty();

    Recorded(Loop loop, Simulation simulation) {
        this(
                loop,
                simulation.title(),
                Durations.seconds(simulation.duration()),
                simulation.columns(),
                simulation.plots());
        for (int column = 0; column < columns.size(); column++) {
            limit(columns.get(column).name(), simulation.limits(column));
        }
    }

    /** For a feed or a history, which has no end. */
    public Recorded(Loop loop, String title, List<Column> columns) {
        this(loop, title, 0, List.copyOf(columns), plots(loop, columns));
    }

    private Recorded(Loop loop, String title, double durationSeconds, List<Column> columns, List<PlotPanel> plots) {
        this.loop = loop;
        this.title = title;
        this.durationSeconds = durationSeconds;
        this.columns = columns;
        this.plots = plots;
        for (Column column : columns) {
            places.put(column.name(), places.size());
        }
        rows = new RowStore(columns.size(), MOST_BYTES);
    }

    /** As much of the loop's plots as these columns hold, with a panel for each unit. */
    private static List<PlotPanel> plots(Loop loop, List<Column> columns) {
        List<PlotPanel> panels = new ArrayList<>();
        for (Plot plot : loop.getPlots()) {
            Map<String, List<Integer>> byUnit = new LinkedHashMap<>();
            for (String signal : Names.split(plot.getSignals())) {
                IntStream.range(0, columns.size())
                        .filter(i -> isPart(columns.get(i).name(), signal))
                        .forEach(i -> byUnit.computeIfAbsent(columns.get(i).unit(), unit -> new ArrayList<>())
                                .add(i));
            }
            byUnit.values().forEach(places -> panels.add(new PlotPanel(plot.getName(), places, List.of())));
        }
        return panels;
    }

    /** Whether a name is that of a signal, or of a member of that stream, array or block. */
    public static boolean isPart(String part, String whole) {
        return part.equals(whole) || part.startsWith(whole + ".") || part.startsWith(whole + "[");
    }

    public void limit(String signal, List<Double> values) {
        limits.put(signal, List.copyOf(values));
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

    /** Empty for a signal that has none, or is not recorded. */
    public String unit(String signal) {
        return place(signal).stream()
                .mapToObj(place -> columns.get(place).unit())
                .findFirst()
                .orElse("");
    }

    /** Those that the command line would draw. */
    public List<PlotPanel> plots() {
        return plots;
    }

    public List<Double> limits(int column) {
        return limits.getOrDefault(columns.get(column).name(), List.of());
    }

    public Series series(int column) {
        Series own = rows.series(column);
        return past.map(backfill -> backfill.series(columns.get(column).name(), own))
                .orElse(own);
    }

    /** From now on its series reach back beyond its rows, and their times are seconds since 1970. */
    public void fillFrom(Backfill backfill) {
        past = Optional.of(backfill);
    }

    public Optional<Backfill> past() {
        return past;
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
        past.ifPresent(Backfill::close);
        try {
            rows.close();
        } catch (IOException e) {
            ILog.of(Recorded.class).warn("The temporary file of a run could not be closed", e);
        }
    }
}
