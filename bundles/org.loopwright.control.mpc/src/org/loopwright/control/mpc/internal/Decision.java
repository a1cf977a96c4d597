package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.api.Configuration;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.TableRow;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Range;
import org.loopwright.equations.model.Variable;

/**
 * An input of the model that the optimiser chooses.
 *
 * @param variableAt for each step, the optimiser's variable that holds the value
 * @param span the value is that variable times this: a power of two, so that limits are met exactly
 */
record Decision(Variable input, int[] variableAt, double span) {
    static List<Decision> of(Configuration configuration, Subject subject) {
        Grid grid = subject.grid();
        List<Variable> inputs = subject.flat().variables(Variable.Role.INPUT);
        List<Decision> decisions = new ArrayList<>();
        int variables = 0;
        for (TableRow row : configuration.rows("decision")) {
            List<Variable> named = named(row, inputs);
            int[] moves = moves(row, grid.steps());
            for (Variable input : named) {
                if (decisions.stream().anyMatch(other -> other.input().node().equals(input.node()))) {
                    throw new InputException(
                            row.location("input"),
                            row.name() + " decides an input that another row decides. Remove one.");
                }
                int first = variables;
                decisions.add(new Decision(
                        input, Arrays.stream(moves).map(move -> first + move).toArray(), span(input)));
                variables += moves[moves.length - 1] + 1;
            }
        }
        for (Variable own : subject.ownDecisions()) {
            decisions.add(new Decision(
                    own, IntStream.range(variables, variables + grid.steps()).toArray(), span(own)));
            variables += grid.steps();
        }
        if (decisions.isEmpty()) {
            throw new InputException(
                    "The MPC has nothing to decide. Add a decision row that names an input of its model.");
        }
        return decisions;
    }

    /** The inputs that a row decides, under the names of their ports. */
    private static List<Variable> named(TableRow row, List<Variable> inputs) {
        String wanted =
                row.text("input").isBlank() ? row.name() : row.text("input").strip();
        List<Variable> named = inputs.stream()
                .filter(input -> input.port().equals(wanted)
                        || input.name().equals(wanted)
                        || input.name().startsWith(wanted + "["))
                .map(input -> wanted.equals(row.name())
                        ? input
                        : input.named(row.name() + input.name().substring(wanted.length()), row.name()))
                .toList();
        if (named.isEmpty()) {
            List<String> known = inputs.stream()
                    .flatMap(input -> Stream.of(input.port(), input.name()))
                    .distinct()
                    .toList();
            throw new InputException(
                    row.location("input"),
                    "The model has no input " + wanted + " to decide. " + Names.suggest(wanted, known));
        }
        if (!wanted.equals(row.name())
                && inputs.stream().anyMatch(input -> input.port().equals(row.name()))) {
            throw new InputException(
                    row.location("input"), row.name() + " is the name of an input of the model. Give the row another.");
        }
        return named;
    }

    /** For each step, the move that is in force. */
    private static int[] moves(TableRow row, int steps) {
        String text = row.text("blocks");
        if (text.isBlank()) {
            return IntStream.range(0, steps).toArray();
        }
        List<String> entries = Names.split(text);
        if (entries.isEmpty()
                || !entries.stream().allMatch(entry -> entry.matches("[1-9]\\d{0,5}"))
                || entries.stream().mapToLong(Long::parseLong).sum() > steps) {
            throw new InputException(
                    row.location("blocks"),
                    "The blocks of " + row.name()
                            + " do not fit. Give counts of steps, such as 1, 1, 3, that add up to at most " + steps
                            + ".");
        }
        int[] moves = new int[steps];
        int step = 0;
        for (int move = 0; move < entries.size(); move++) {
            Arrays.fill(moves, step, steps, move);
            step += Integer.parseInt(entries.get(move));
        }
        return moves;
    }

    private static double span(Variable input) {
        Range range = input.attributes().range();
        double width = range.max() - range.min();
        double size = input.attributes()
                .nominal()
                .orElse(
                        Double.isFinite(width) && width > 0
                                ? width
                                : Math.abs(ModelPorts.output(input).start().orElse(0)));
        return size > 0 ? Math.scalb(1.0, Math.getExponent(size)) : 1;
    }

    int lastVariable() {
        return variableAt[variableAt.length - 1];
    }
}
