package org.loopwright.equations.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Expressions with their exact derivatives, compiled once and used at every step of a horizon.
 *
 * @hidden
 */
public final class Stage {
    private final Kernel kernel;
    private final int values;
    private final int[] firstEntry;
    private final int[] symbolOf;

    /** @param steered the symbols that derivatives are taken by */
    public Stage(Graph graph, List<Node> nodes, List<Node> steered, List<Node> varying, List<Node> held) {
        Derivatives derivatives = new Derivatives(graph, steered);
        List<Node> results = new ArrayList<>(nodes);
        IntStream.Builder indices = IntStream.builder();
        values = nodes.size();
        firstEntry = new int[nodes.size() + 1];
        for (int i = 0; i < nodes.size(); i++) {
            for (Derivatives.Entry entry : derivatives.gradient(nodes.get(i))) {
                results.add(entry.value());
                indices.add(entry.index());
            }
            firstEntry[i + 1] = results.size() - nodes.size();
        }
        symbolOf = indices.build().toArray();
        kernel = new Kernel(varying, held, List.of(results));
    }

    public void hold(double[] held) {
        for (int i = 0; i < held.length; i++) {
            kernel.hold(i, held[i]);
        }
    }

    public void evaluate(double[] varying) {
        kernel.vary(0, varying);
        kernel.run(0);
    }

    public double value(int expression) {
        return kernel.result(0, expression);
    }

    /** Fills {@code into} with the values from {@code first} on. */
    public void values(int first, double[] into) {
        kernel.results(0, first, into);
    }

    /** The expression's derivative by each steered symbol. */
    public void partials(int expression, double[] into) {
        Arrays.fill(into, 0);
        for (int entry = firstEntry[expression]; entry < firstEntry[expression + 1]; entry++) {
            into[symbolOf[entry]] = kernel.result(0, values + entry);
        }
    }

    /** The chain rule: {@code into} becomes the expression's derivatives by whatever {@code slopes[symbol]} is taken by. */
    public void gradient(int expression, double[][] slopes, double[] into) {
        Arrays.fill(into, 0);
        for (int entry = firstEntry[expression]; entry < firstEntry[expression + 1]; entry++) {
            double partial = kernel.result(0, values + entry);
            double[] slope = slopes[symbolOf[entry]];
            for (int j = 0; j < slope.length; j++) {
                into[j] += partial * slope[j];
            }
        }
    }
}
