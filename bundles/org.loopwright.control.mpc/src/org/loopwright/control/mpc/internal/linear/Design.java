package org.loopwright.control.mpc.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.loopwright.api.Configuration;
import org.loopwright.api.ModelRows;
import org.loopwright.api.Port;
import org.loopwright.api.TableRow;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.equations.linear.Linearization;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.numerics.linear.Analysis;
import org.loopwright.numerics.linear.StateSpace;

/** The engineer's tables, checked against the model and filled in where they are silent. */
final class Design {
    private static final int MOST_VARIABLES = 500;

    /** @param column its place among the model's inputs */
    record Move(Port port, int column, double nominal, Range step, double scale, double weight) {}

    record Output(
            String name,
            Variable variable,
            double nominal,
            double weight,
            double scale,
            Range limits,
            int rank,
            double noise) {}

    /** @param port present if it is wired */
    record Disturbance(Optional<Port> port, boolean used, int column, double nominal, double noise) {}

    private final Configuration configuration;
    private final Linearization point;
    private final StateSpace sampled;
    private final List<RealMatrix> response;
    private final List<Move> decisions;
    private final List<Output> outputs = new ArrayList<>();
    private final List<Disturbance> disturbances;

    Design(Configuration configuration) {
        this.configuration = configuration;
        FlatModel model = configuration.equations();
        List<TableRow> moved = configuration.rows("decision");
        List<TableRow> watched = configuration.rows("output");
        if (moved.isEmpty() || watched.isEmpty()) {
            throw new InputException(
                    "It needs something to move and something to control. Add a decision row and an output row.");
        }
        if (moves() > horizon() || moves() * moved.size() > MOST_VARIABLES) {
            throw new InputException(
                    configuration.location("moves"),
                    "There are more moves than the horizon has periods, or more than " + MOST_VARIABLES
                            + " in all. Plan fewer.");
        }
        List<Variable> variables =
                watched.stream().map(row -> ModelRows.variable(model, row)).toList();
        List<TableRow> inputs = Stream.concat(moved.stream(), configuration.rows("disturbance").stream())
                .toList();
        Linearization linear = ModelRows.linearize(configuration, model, inputs, variables);
        point = linear;
        StateSpace discrete = linear.system().discretized(period());
        sampled = discrete;
        response = discrete.stepResponse(horizon());
        if (!(response.get(horizon()).getNorm1()
                < 1e8 * Math.max(response.get(1).getNorm1(), 1e-8) * horizon())) {
            throw new InputException(
                    configuration.location("horizon"),
                    "The model grows beyond use within the horizon. Shorten it, or the period.");
        }
        decisions = moved.stream()
                .map(row -> move(linear, row, ModelRows.input(model, row)))
                .toList();
        disturbances = configuration.rows("disturbance").stream()
                .map(row -> disturbance(linear, row, ModelRows.input(model, row)))
                .toList();
        for (int i = 0; i < watched.size(); i++) {
            outputs.add(output(watched.get(i), variables.get(i), i));
        }
    }

    private static Move move(Linearization point, TableRow row, Variable input) {
        Unit unit = input.unit();
        Range declared = input.attributes().range();
        Range range = ordered(
                row,
                "min",
                row.number("min", unit).orElse(declared.min()),
                row.number("max", unit).orElse(declared.max()));
        double rise = ModelRows.size(row, "maxMove", input, true).orElse(Double.POSITIVE_INFINITY);
        Range step = new Range(row.number("minMove", unit.difference()).orElse(-rise), rise);
        if (step.min() > 0) {
            throw new InputException(
                    row.location("minMove"), row.name() + ".minMove is a fall. Give 0 or a negative number.");
        }
        double nominal = point.input()[point.indexOf(input)];
        double width = range.max() - range.min();
        double scale = ModelRows.size(row, "scale", input, false)
                .orElse(Double.isFinite(width) && width > 0 ? width : nominal == 0 ? 1 : Math.abs(nominal));
        Port port = new Port(row.name(), unit, input.attributes().description())
                .within(range)
                .startingAt(row.number("start", unit).orElse(range.clamp(nominal)));
        return new Move(port, point.indexOf(input), nominal, step, scale, row.number("moveWeight"));
    }

    private static Disturbance disturbance(Linearization point, TableRow row, Variable input) {
        Port port = new Port(row.name(), input.unit(), input.attributes().description());
        return new Disturbance(
                Optional.of(port).filter(wired -> !row.text("measured").equals("no")),
                row.text("measured").equals("yes"),
                point.indexOf(input),
                point.input()[point.indexOf(input)],
                ModelRows.size(row, "noise", input, true).orElse(0));
    }

    private Output output(TableRow row, Variable variable, int index) {
        // Beyond its time constant an unstable response says nothing of the range in which the plant can be held.
        double growth = new Analysis(point.system())
                .poles().stream().mapToDouble(Analysis.Pole::real).max().orElse(0);
        long samples = growth > 0
                ? (long) Math.min(response.size(), Math.max(2, 0.25 / (growth * period())))
                : response.size();
        double reach = decisions.stream()
                .mapToDouble(move -> move.scale
                        * response.stream()
                                .limit(samples)
                                .mapToDouble(step -> Math.abs(step.getEntry(index, move.column)))
                                .max()
                                .orElse(0))
                .sum();
        if (reach == 0 && (row.number("weight") > 0 || row.text("scale").isBlank())) {
            throw new InputException(
                    row.location("signal"),
                    "No decision moves " + variable.name()
                            + " at the operating point. Give nominal values at which the plant runs,"
                            + " add a decision, or give the row the weight 0 and a scale.");
        }
        double scale = ModelRows.size(row, "scale", variable, false).orElse(reach);
        Range limits = ordered(
                row,
                "low",
                row.number("low", variable.unit()).orElse(Double.NEGATIVE_INFINITY),
                row.number("high", variable.unit()).orElse(Double.POSITIVE_INFINITY));
        return new Output(
                row.name(),
                variable,
                point.output()[index],
                row.number("weight"),
                scale,
                limits,
                (int) row.number("rank"),
                ModelRows.size(row, "noise", variable, false).orElse(0.01 * scale));
    }

    private static Range ordered(TableRow row, String column, double low, double high) {
        if (low > high) {
            throw new InputException(
                    row.location(column), "The lower limit of " + row.name() + " is above its upper one. Correct one.");
        }
        return new Range(low, high);
    }

    /** The standard deviation of each scaled state's noise; empty if no row gives any. */
    Optional<double[]> stateNoise() {
        double[] noise = new double[sampled.states()];
        for (TableRow row : configuration.rows("state")) {
            Variable state = ModelRows.state(point.model(), row);
            int index = point.model().stateSymbols().indexOf(state.node());
            noise[index] = ModelRows.size(row, "noise", state, true).orElse(0) / point.scale()[index];
        }
        return Optional.of(noise).filter(given -> !configuration.rows("state").isEmpty());
    }

    double period() {
        return Durations.seconds(configuration.period());
    }

    int horizon() {
        return (int) configuration.number("horizon");
    }

    int moves() {
        return (int) configuration.number("moves");
    }

    boolean restartsSteady() {
        return configuration.text("restart").equals("steady");
    }

    Linearization point() {
        return point;
    }

    /** For all inputs of the model, and then the drift. */
    StateSpace sampled() {
        return sampled;
    }

    List<RealMatrix> response() {
        return response;
    }

    List<Move> decisions() {
        return decisions;
    }

    List<Output> outputs() {
        return outputs;
    }

    List<Disturbance> disturbances() {
        return disturbances;
    }
}
