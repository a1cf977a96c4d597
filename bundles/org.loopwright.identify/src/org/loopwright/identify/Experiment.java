package org.loopwright.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;
import org.loopwright.numerics.fit.Samples;
import org.loopwright.tables.DataColumn;
import org.loopwright.tables.PlantData;

/** The part of a data file that a fit uses, with all that was noticed in reading it. It serves one fit. */
public final class Experiment {
    /** A stretch without a known input is a gap if it lasts this many usual steps. */
    private static final int GAP_STEPS = 8;

    private static final int MOST_GAPS = 6;
    private static final int LEAST_SAMPLES = 10;
    /** Of the usual distance from the median of five samples: about six standard deviations. */
    private static final double SPIKE = 20;

    /** The good samples of a column. */
    record Signal(String name, Unit unit, Samples samples, BitSet bad) {}

    private final PlantData data;
    private final double from;
    private final double to;
    private final List<Problem> warnings;

    /** @param from as {@code to}, in seconds after the first row; either may lie beyond the data */
    public Experiment(PlantData data, double from, double to) {
        this.data = data;
        this.from = from;
        this.to = to;
        warnings = new ArrayList<>(data.warnings());
    }

    PlantData data() {
        return data;
    }

    List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    void warn(String message) {
        warnings.add(Problem.warning(Location.of(data.label()), message));
    }

    InputException refusal(String message) {
        return new InputException(Location.of(data.label()), message);
    }

    /** An empty cell keeps the value above it, as where a historian stores only changes. */
    Signal input(String wanted, Unit unit) {
        DataColumn column = read(wanted, unit);
        return new Signal(column.name(), column.unit(), part(column, column.held()), column.bad());
    }

    Signal output(String wanted, Unit unit) {
        DataColumn column = read(wanted, unit);
        Samples samples = withoutSpikes(column.name(), part(column, column.values()));
        if (samples.changes().size() == 1) {
            throw refusal("The output " + Names.quote(column.name()) + " never moves: it is always "
                    + column.unit().format(samples.values()[0])
                    + ". Check the sensor and the column, or record a larger step.");
        }
        return new Signal(column.name(), column.unit(), samples, column.bad());
    }

    private DataColumn read(String wanted, Unit unit) {
        DataColumn column = InputException.at(
                Location.of(data.label()), () -> data.column(wanted).in(unit));
        warnings.addAll(column.warnings());
        return column;
    }

    private Samples part(DataColumn column, double[] values) {
        double[] seconds = data.seconds();
        Samples samples = new Samples(seconds, values)
                .keep(i -> seconds[i] >= from && seconds[i] <= to && Math.abs(values[i]) < 1e100);
        if (samples.size() < LEAST_SAMPLES) {
            throw refusal(Names.quote(column.name()) + " has only " + Numbers.count(samples.size(), "good sample")
                    + (from > 0 || to < seconds[seconds.length - 1]
                            ? " in the chosen part of the " + Durations.format(seconds[seconds.length - 1])
                                    + " recorded"
                            : "")
                    + ". A fit needs at least " + LEAST_SAMPLES + ".");
        }
        return samples;
    }

    /** A sample or two that lie further from their neighbours than the whole signal ranges, such as -9999, would rule the fit. */
    private Samples withoutSpikes(String name, Samples samples) {
        double[] values = samples.values();
        double[] medians = new double[values.length];
        Arrays.setAll(medians, i -> {
            int first = Math.max(0, Math.min(i - 2, values.length - 5));
            return Arrays.stream(values, first, first + 5).sorted().toArray()[2];
        });
        double[] distances = IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i] - medians[i]))
                .sorted()
                .toArray();
        double range = Arrays.stream(medians).max().orElse(0)
                - Arrays.stream(medians).min().orElse(0);
        double limit = Math.max(range, SPIKE * distances[distances.length / 2]);
        IntPredicate isSpike = i -> range > 0 && Math.abs(values[i] - medians[i]) > limit;
        int[] spikes = IntStream.range(0, values.length).filter(isSpike).toArray();
        if (spikes.length > 0) {
            warn(Names.quote(name) + " leaps to " + Numbers.brief(values[spikes[0]]) + " at "
                    + Durations.format(samples.seconds()[spikes[0]]) + ". Such spikes are left out: " + spikes.length
                    + " in all.");
        }
        return samples.keep(isSpike.negate());
    }

    /** When the longest gaps end: stretches without rows, or in which an input is bad. */
    double[] gapEnds(List<Signal> inputs) {
        double[] seconds = data.seconds();
        Samples known = new Samples(seconds, seconds)
                .keep(i -> seconds[i] >= from
                        && seconds[i] <= to
                        && inputs.stream().noneMatch(input -> input.bad.get(i)));
        double[] times = known.seconds();
        double least = GAP_STEPS * known.usualStep();
        List<Integer> gaps = IntStream.range(1, times.length)
                .filter(i -> times[i] - times[i - 1] > least)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> times[i - 1] - times[i]))
                .toList();
        if (!gaps.isEmpty()) {
            int longest = gaps.get(0);
            warn("The inputs are unknown from " + Durations.format(times[longest - 1]) + " to "
                    + Durations.format(times[longest])
                    + (gaps.size() > 1 ? ", the longest of " + gaps.size() + " gaps" : "")
                    + ". Look at the plot there.");
        }
        return gaps.stream()
                .limit(MOST_GAPS)
                .mapToDouble(i -> times[i])
                .sorted()
                .toArray();
    }
}
