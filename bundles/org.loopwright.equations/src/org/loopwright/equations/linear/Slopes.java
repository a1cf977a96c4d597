package org.loopwright.equations.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Kernel;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.numerics.linear.StateSpace;

/** A model's rates and outputs with their exact derivatives, compiled once and evaluated at any point. */
public final class Slopes {
    private final int states;
    private final int inputs;
    private final int values;
    private final int[] rows;
    private final int[] columns;
    private final Kernel kernel;

    /**
     * @param model without delays
     * @param inputs all the input symbols that it has
     */
    public Slopes(FlatModel model, List<Node> inputs, List<Node> outputs) {
        states = model.states().size();
        this.inputs = inputs.size();
        List<Node> symbols = new ArrayList<>(model.stateSymbols());
        symbols.addAll(inputs);
        Derivatives derivatives = new Derivatives(model.graph(), symbols);
        List<Node> results = new ArrayList<>(
                model.states().stream().map(FlatModel.State::rate).toList());
        results.addAll(outputs);
        values = results.size();
        IntStream.Builder rowOf = IntStream.builder();
        IntStream.Builder columnOf = IntStream.builder();
        for (int row = 0; row < values; row++) {
            for (Derivatives.Entry entry : derivatives.gradient(results.get(row))) {
                results.add(entry.value());
                rowOf.add(row);
                columnOf.add(entry.index());
            }
        }
        rows = rowOf.build().toArray();
        columns = columnOf.build().toArray();
        symbols.add(model.graph().time());
        kernel = new Kernel(symbols, List.of(), List.of(results));
    }

    /** Moves to a point, of which the other methods then speak. */
    public Slopes at(double time, double[] state, double[] input) {
        kernel.vary(0, state);
        kernel.vary(states, input);
        kernel.vary(states + inputs, time);
        kernel.run(0);
        return this;
    }

    public double[] rates() {
        double[] rates = new double[states];
        kernel.results(0, 0, rates);
        return rates;
    }

    public double[] outputs() {
        double[] outputs = new double[values - states];
        kernel.results(0, states, outputs);
        return outputs;
    }

    /**
     * With each state divided by its scale. B has one more column than there are inputs, the rates here, so that an input
     * of 1 in that place makes the model exact at this point even if it is no steady state. Without outputs, C is a row of
     * zeros.
     */
    public StateSpace linear(double[] scale) {
        int outputs = Math.max(1, values - states);
        RealMatrix all = MatrixUtils.createRealMatrix(states + outputs, states + inputs + 1);
        for (int entry = 0; entry < rows.length; entry++) {
            double factor = (columns[entry] < states ? scale[columns[entry]] : 1)
                    / (rows[entry] < states ? scale[rows[entry]] : 1);
            all.setEntry(rows[entry], columns[entry], factor * kernel.result(0, values + entry));
        }
        for (int i = 0; i < states; i++) {
            all.setEntry(i, states + inputs, kernel.result(0, i) / scale[i]);
        }
        int lastRow = states + outputs - 1;
        return new StateSpace(
                all.getSubMatrix(0, states - 1, 0, states - 1),
                all.getSubMatrix(0, states - 1, states, states + inputs),
                all.getSubMatrix(states, lastRow, 0, states - 1),
                all.getSubMatrix(states, lastRow, states, states + inputs));
    }
}
