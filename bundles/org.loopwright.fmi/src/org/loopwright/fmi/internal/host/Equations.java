package org.loopwright.fmi.internal.host;

import com.sun.jna.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.numerics.ode.OdeSystem;
import org.loopwright.numerics.ode.SparsePattern;

/** The continuous part of an FMU for model exchange. Its Jacobian is found by differences. */
final class Equations implements OdeSystem {
    /** The square root of the precision of a double, which balances truncation and rounding in a difference. */
    private static final double NUDGE = 1.5e-8;

    private static final double LEAST_SHARE_OF_NOMINAL = 1e-3;

    /** States that share no derivative, and so can be nudged at once. */
    private record Colour(List<Integer> states, BitSet rows, List<Integer> entries) {}

    private final Instance fmu;
    private final Inputs inputs;
    private final SparsePattern pattern;
    private final List<Colour> colours = new ArrayList<>();
    private final Memory vector;
    private final double[] nominals;
    private final double[] nudged;
    private final double[] changed;
    private double horizon;

    Equations(Instance fmu, Inputs inputs, Setup.Exchange method) {
        this.fmu = fmu;
        this.inputs = inputs;
        int[][] dependencies = method.dependencies();
        int size = dependencies.length;
        SparsePattern places = new SparsePattern(
                size,
                IntStream.range(0, size)
                        .flatMap(row -> Arrays.stream(dependencies[row]).map(column -> row))
                        .toArray(),
                Arrays.stream(dependencies).flatMapToInt(Arrays::stream).toArray());
        pattern = places;
        vector = new Memory((1L + Math.max(size, method.indicators())) * Double.BYTES);
        nominals = new double[size];
        nudged = new double[size];
        changed = new double[size];
        colour(places, colours);
    }

    private static void colour(SparsePattern pattern, List<Colour> colours) {
        List<Colour> columns = IntStream.range(0, pattern.size())
                .mapToObj(state -> new Colour(new ArrayList<>(List.of(state)), new BitSet(), new ArrayList<>()))
                .toList();
        for (int entry = 0; entry < pattern.entries(); entry++) {
            Colour column = columns.get(pattern.columns()[entry]);
            column.rows.set(pattern.rows()[entry]);
            column.entries.add(entry);
        }
        for (Colour column : columns) {
            colours.stream()
                    .filter(colour -> !colour.rows.intersects(column.rows))
                    .findFirst()
                    .ifPresentOrElse(
                            colour -> {
                                colour.states.addAll(column.states);
                                colour.rows.or(column.rows);
                                colour.entries.addAll(column.entries);
                            },
                            () -> colours.add(column));
        }
    }

    /** Asks the FMU for its states' typical sizes. */
    double[] nominals() {
        Arrays.fill(nominals, 1);
        if (fmu.binary.has("GetNominalsOfContinuousStates")) {
            get("GetNominalsOfContinuousStates", nominals);
        }
        Arrays.setAll(nominals, i -> nominals[i] > 0 && Double.isFinite(nominals[i]) ? nominals[i] : 1);
        return nominals.clone();
    }

    /** Fills the array from a function that gives a vector; with NaN if the FMU discards the call. */
    void get(String function, double[] into) {
        if (into.length > 0) {
            vector.write(0, into, 0, into.length);
            if (fmu.accepts(function, vector, (long) into.length)) {
                vector.read(0, into, 0, into.length);
            } else {
                Arrays.fill(into, Double.NaN);
            }
        }
    }

    /** Puts the FMU at this point, and returns whether it accepts that. */
    boolean moveTo(double time, double[] state) {
        fmu.call("SetTime", time);
        inputs.send(time);
        vector.write(0, state, 0, state.length);
        return state.length == 0 || fmu.accepts("SetContinuousStates", vector, (long) state.length);
    }

    /** Says how far the next step may go, which sizes the nudge of the time. */
    void aimAt(double time) {
        horizon = time;
    }

    @Override
    public SparsePattern pattern() {
        return pattern;
    }

    @Override
    public void rates(double time, double[] state, double[] rates) {
        if (Arrays.stream(state).allMatch(Double::isFinite) && moveTo(time, state)) {
            get(fmu.derivatives(), rates);
        } else {
            Arrays.fill(rates, Double.NaN);
        }
    }

    @Override
    public void linearize(double time, double[] state, double[] rates, double[] jacobian, double[] timeDerivative) {
        rates(time, state, rates);
        for (Colour colour : colours) {
            // At the edge of the model's domain only one side can be evaluated.
            if (!nudge(colour, 1, time, state)) {
                nudge(colour, -1, time, state);
            }
            for (int entry : colour.entries) {
                int row = pattern.rows()[entry];
                int column = pattern.columns()[entry];
                jacobian[entry] = slope(changed[row] - rates[row], nudged[column] - state[column]);
            }
        }
        double later = Math.min(horizon, time + Math.sqrt(Math.ulp(horizon) * (horizon - time)));
        rates(later, state, changed);
        Arrays.setAll(timeDerivative, i -> slope(changed[i] - rates[i], later - time));
    }

    private static double slope(double rise, double run) {
        return Double.isFinite(rise / run) ? rise / run : 0;
    }

    private boolean nudge(Colour colour, int sign, double time, double[] state) {
        System.arraycopy(state, 0, nudged, 0, nudged.length);
        for (int i : colour.states) {
            nudged[i] += sign * NUDGE * Math.max(Math.abs(state[i]), LEAST_SHARE_OF_NOMINAL * nominals[i]);
        }
        rates(time, nudged, changed);
        return Arrays.stream(changed).allMatch(Double::isFinite);
    }
}
