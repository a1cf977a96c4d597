package org.loopwright.control.estimation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.loopwright.api.Configuration;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.ModelRows;
import org.loopwright.api.Port;
import org.loopwright.api.TableRow;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.equations.linear.Linearization;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.numerics.linear.Kalman;

/**
 * The model of an estimator, with each estimated disturbance as a further constant state, and its noises. Filters work on
 * scaled deviations from the operating point, so that their matrices are balanced whatever the units.
 */
final class Setup {
    private static final double DEFAULT_NOISE = 1e-3;
    private static final double DEFAULT_DOUBT = 0.1;

    /** An estimate that is an output. */
    record Reported(Port port, int state) {}

    private final double period;
    private final Linearization point;
    private final double[] origin;
    private final double[] scale;
    private final List<Port> inputs = new ArrayList<>();
    private final List<Port> measurements = new ArrayList<>();
    private final List<Reported> reported = new ArrayList<>();
    private final int[] inputPlaces;
    private final Range[] ranges;
    private final double[] noise;
    private final double[] doubt;
    private final double[] measurementNoise;

    Setup(Configuration configuration) {
        period = Durations.seconds(configuration.period());
        FlatModel written = configuration.equations();
        List<TableRow> known = configuration.rows("input");
        List<TableRow> unknown = configuration.rows("disturbance");
        List<TableRow> measured = configuration.rows("measurement");
        if (measured.isEmpty()) {
            throw new InputException("It has nothing to go by. Add a measurement row.");
        }
        Map<String, Double> nominal = ModelRows.nominal(
                written, Stream.concat(known.stream(), unknown.stream()).toList());
        List<Variable> disturbances =
                unknown.stream().map(row -> ModelRows.input(written, row)).toList();
        List<Variable> outputs =
                measured.stream().map(row -> ModelRows.variable(written, row)).toList();
        boolean steady = List.of("steady", "varying").contains(configuration.text("method"))
                && configuration.text(ModelRows.POINT.name()).equals("steady");
        Linearization linear =
                new Linearization(withConstantStates(written, disturbances, nominal), outputs, nominal, steady);
        point = linear;
        origin = linear.state();
        scale = linear.scale();
        inputPlaces = known.stream()
                .map(row -> ModelRows.input(written, row))
                .mapToInt(linear::indexOf)
                .toArray();
        known.forEach(row -> inputs.add(port(row.name(), ModelRows.input(written, row))));
        measurementNoise = new double[measured.size()];
        for (int i = 0; i < measured.size(); i++) {
            measurements.add(port(measured.get(i).name(), outputs.get(i)));
            measurementNoise[i] = ModelRows.size(measured.get(i), "noise", outputs.get(i), false)
                    .orElseThrow(() -> new InputException("A noise is empty. Give it."));
        }
        ranges = Collections.nCopies(scale.length, Range.ALL).toArray(Range[]::new);
        noise = new double[scale.length];
        doubt = new double[scale.length];
        Arrays.fill(doubt, DEFAULT_DOUBT);
        for (Variable state : written.variables(Variable.Role.STATE)) {
            noise[report(ModelPorts.asPort(state).name(), state, measurements)] =
                    configuration.rows("state").isEmpty() ? DEFAULT_NOISE : 0;
        }
        configuration.rows("state").forEach(row -> readNoise(row, ModelRows.state(written, row)));
        for (int i = 0; i < unknown.size(); i++) {
            report(unknown.get(i).name(), disturbances.get(i), List.of());
            readNoise(unknown.get(i), disturbances.get(i));
        }
    }

    private static FlatModel withConstantStates(
            FlatModel model, List<Variable> disturbances, Map<String, Double> nominal) {
        List<FlatModel.State> constants = disturbances.stream()
                .map(input -> {
                    double start = nominal.getOrDefault(
                            input.name(), ModelPorts.output(input).start().orElse(0));
                    double size =
                            1e-3 * (start == 0 ? input.attributes().nominal().orElse(1) : Math.abs(start));
                    return new FlatModel.State(
                            input.block(),
                            input.name(),
                            input.unit(),
                            input.node(),
                            model.graph().constant(0),
                            start,
                            size,
                            input.location());
                })
                .toList();
        return model.withChecks(List.of())
                .withStates(constants)
                .renamed(variable -> disturbances.contains(variable) ? variable.as(Variable.Role.STATE) : variable);
    }

    private static Port port(String name, Variable variable) {
        return new Port(name, variable.unit(), variable.attributes().description());
    }

    /** A state that has the name of a measurement is reported as that measurement's estimate. */
    private int report(String name, Variable variable, List<Port> taken) {
        int state = point.model().stateSymbols().indexOf(variable.node());
        ranges[state] = variable.attributes().range();
        if (taken.stream().noneMatch(port -> port.name().equals(name))) {
            reported.add(new Reported(port(name, variable).startingAt(point.start()[state]), state));
        }
        return state;
    }

    private void readNoise(TableRow row, Variable variable) {
        int state = point.model().stateSymbols().indexOf(variable.node());
        noise[state] = ModelRows.size(row, "noise", variable, true).orElse(0) / scale[state];
        ModelRows.size(row, "doubt", variable, true).ifPresent(given -> doubt[state] = given / scale[state]);
    }

    /** From scaled deviations to declared units, within the declared ranges. */
    double[] values(RealVector scaled) {
        return IntStream.range(0, scale.length)
                .mapToDouble(i -> ranges[i].clamp(origin[i] + scale[i] * scaled.getEntry(i)))
                .toArray();
    }

    RealVector scaled(double[] values) {
        return new ArrayRealVector(values)
                .subtract(new ArrayRealVector(origin, false))
                .ebeDivide(new ArrayRealVector(scale, false));
    }

    /** All inputs of the model, from those that are known. */
    double[] input(double[] known) {
        double[] input = point.input();
        for (int i = 0; i < known.length; i++) {
            input[inputPlaces[i]] = known[i];
        }
        return input;
    }

    double period() {
        return period;
    }

    Linearization point() {
        return point;
    }

    List<Port> inputs() {
        return inputs;
    }

    List<Port> measurements() {
        return measurements;
    }

    List<Reported> reported() {
        return reported;
    }

    RealMatrix processNoise(double periods) {
        return Kalman.independent(noise).scalarMultiply(periods);
    }

    RealMatrix firstCovariance() {
        return Kalman.independent(doubt);
    }

    /** Of the measurements at these places. */
    RealMatrix measurementNoise(int[] present) {
        return Kalman.independent(
                Arrays.stream(present).mapToDouble(i -> measurementNoise[i]).toArray());
    }
}
