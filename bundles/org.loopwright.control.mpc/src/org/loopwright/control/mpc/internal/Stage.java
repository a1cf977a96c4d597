package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Kernel;
import org.loopwright.equations.graph.Node;

/** Expressions of one step with their exact derivatives, compiled once and used at every step of the horizon. */
final class Stage {
    private final Kernel kernel;
    private final int[] firstEntry;
    private final int[] symbolOf;

    /** @param steered the symbols that derivatives are taken by; they come first among {@code symbols} */
    Stage(Graph graph, List<Node> nodes, List<Node> steered, List<Node> symbols) {
        Derivatives derivatives = new Derivatives(graph, steered);
        List<Node> results = new ArrayList<>(nodes);
        IntStream.Builder indices = IntStream.builder();
        firstEntry = new int[nodes.size() + 1];
        for (int i = 0; i < nodes.size(); i++) {
            for (Derivatives.Entry entry : derivatives.gradient(nodes.get(i))) {
                results.add(entry.value());
                indices.add(entry.index());
            }
            firstEntry[i + 1] = results.size() - nodes.size();
        }
        symbolOf = indices.build().toArray();
        kernel = new Kernel(symbols, List.of(), List.of(results));
    }

    void evaluate(double[] point) {
        kernel.vary(0, point);
        kernel.run(0);
    }

    double value(int expression) {
        return kernel.result(0, expression);
    }

    /** The chain rule: {@code into} becomes the expression's derivatives by whatever {@code slopes[symbol]} is taken by. */
    void gradient(int expression, double[][] slopes, double[] into) {
        Arrays.fill(into, 0);
        int values = firstEntry.length - 1;
        for (int entry = firstEntry[expression]; entry < firstEntry[expression + 1]; entry++) {
            double partial = kernel.result(0, values + entry);
            double[] slope = slopes[symbolOf[entry]];
            for (int j = 0; j < slope.length; j++) {
                into[j] += partial * slope[j];
            }
        }
    }
}
