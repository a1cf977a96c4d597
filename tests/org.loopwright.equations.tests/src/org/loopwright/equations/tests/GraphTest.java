package org.loopwright.equations.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.equations.graph.Derivatives;
import org.loopwright.equations.graph.Evaluator;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Kernel;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;

/** Random expressions are built twice: as a graph, and in Hipparchus's own automatic differentiation. */
class GraphTest {
    private static final int SYMBOLS = 6;

    private record Twin(Node node, Gradient oracle) {}

    private final Graph graph = new Graph();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void compiledValuesAndDerivativesMatchTheOracle(int seed) {
        var random = new Random(seed);
        double[] point = random.doubles(SYMBOLS, 0.2, 0.9).toArray();
        List<Node> symbols = Stream.generate(graph::symbol).limit(SYMBOLS).toList();
        List<Twin> twins = new ArrayList<>();
        for (int i = 0; i < SYMBOLS; i++) {
            twins.add(new Twin(symbols.get(i), Gradient.variable(SYMBOLS, i, point[i])));
            twins.add(new Twin(graph.constant(i - 2), Gradient.constant(SYMBOLS, i - 2)));
        }
        // Enough for dozens of generated methods, so that values cross between them.
        while (twins.size() < 500) {
            Twin next =
                    combine(random, twins.get(random.nextInt(twins.size())), twins.get(random.nextInt(twins.size())));
            if (Math.abs(next.oracle.getValue()) < 20
                    && Arrays.stream(next.oracle.getGradient()).allMatch(d -> Math.abs(d) < 100)) {
                twins.add(next);
            }
        }
        var derivatives = new Derivatives(graph, symbols);
        List<Node> results = new ArrayList<>();
        for (Twin twin : twins) {
            Node[] row = Collections.nCopies(SYMBOLS + 1, graph.constant(0)).toArray(Node[]::new);
            row[SYMBOLS] = twin.node;
            derivatives.gradient(twin.node).forEach(entry -> row[entry.index()] = entry.value());
            results.addAll(List.of(row));
        }
        var kernel = new Kernel(symbols.subList(0, 3), symbols.subList(3, SYMBOLS), List.of(results));
        kernel.run(0); // At another point first: nothing of it may remain.
        kernel.vary(0, Arrays.copyOf(point, 3));
        IntStream.range(3, SYMBOLS).forEach(i -> kernel.hold(i - 3, point[i]));
        kernel.run(0);
        var evaluator = new Evaluator(symbol -> point[symbols.indexOf(symbol)]);
        for (int i = 0; i < results.size(); i++) {
            Gradient oracle = twins.get(i / (SYMBOLS + 1)).oracle;
            int column = i % (SYMBOLS + 1);
            // Only rounding differs, and it is amplified by slopes of at most 100.
            assertEquals(
                    column == SYMBOLS ? oracle.getValue() : oracle.getPartialDerivative(column),
                    kernel.result(0, i),
                    1e-8);
            assertEquals(evaluator.value(results.get(i)), kernel.result(0, i), 0.0);
        }
    }

    /** The first keeps its constants in its code, the second makes them data, and the third reuses that code. */
    @Test
    void kernelsThatDifferOnlyInConstantsShareTheirCodeAndKeepTheirValues() {
        var classes = java.lang.management.ManagementFactory.getClassLoadingMXBean();
        List<Kernel> kernels = new ArrayList<>(List.of(parabola(3, 5), parabola(4, 5), parabola(6, 7)));
        long loaded = classes.getTotalLoadedClassCount();
        for (int i = 0; i < 200; i++) {
            kernels.add(parabola(8 + i, 0.5 + i));
        }
        // Reflection loads a few classes of its own; compiling each kernel would load at least 200.
        assertTrue(classes.getTotalLoadedClassCount() - loaded < 50);
        double[] values = kernels.stream()
                .mapToDouble(kernel -> {
                    kernel.vary(0, 2);
                    kernel.run(0);
                    return kernel.result(0, 0);
                })
                .toArray();
        assertArrayEquals(new double[] {17, 21, 31, 32.5}, Arrays.copyOf(values, 4));
        assertEquals(4 * 207 + 199.5, values[202]);
    }

    private static Kernel parabola(double factor, double offset) {
        var own = new Graph();
        Node x = own.symbol();
        Node y = own.add(own.multiply(factor, own.multiply(x, x)), own.constant(offset));
        return new Kernel(List.of(x), List.of(), List.of(List.of(y)));
    }

    private Twin combine(Random random, Twin first, Twin second) {
        Gradient a = first.oracle;
        Gradient b = second.oracle;
        boolean positive = a.getValue() > 0.01;
        boolean apart = Math.abs(a.getValue() - b.getValue()) > 0.01;
        boolean small = Math.abs(a.getValue()) < 0.9;
        Map<Op, Optional<Gradient>> unary = new TreeMap<>(Map.of(
                Op.NEGATE,
                Optional.of(a.negate()),
                Op.EXP,
                Optional.of(a.exp()),
                Op.SIN,
                Optional.of(a.sin()),
                Op.COS,
                Optional.of(a.cos()),
                Op.TAN,
                Optional.of(a.tan()),
                Op.ATAN,
                Optional.of(a.atan()),
                Op.SINH,
                Optional.of(a.sinh()),
                Op.COSH,
                Optional.of(a.cosh()),
                Op.TANH,
                Optional.of(a.tanh())));
        Map.of(Op.SQRT, a.sqrt(), Op.LOG, a.log(), Op.LOG10, a.log10())
                .forEach((op, value) -> unary.put(op, Optional.of(value).filter(x -> positive)));
        Map.of(Op.ASIN, a.asin(), Op.ACOS, a.acos())
                .forEach((op, value) -> unary.put(op, Optional.of(value).filter(x -> small)));
        unary.put(Op.ABS, Optional.of(a.abs()).filter(x -> x.getValue() > 0.01));
        Map<Op, Optional<Gradient>> binary = new TreeMap<>(Map.of(
                Op.ADD, Optional.of(a.add(b)),
                Op.SUBTRACT, Optional.of(a.subtract(b)),
                Op.MULTIPLY, Optional.of(a.multiply(b)),
                Op.DIVIDE, Optional.of(a.divide(b)).filter(x -> Math.abs(b.getValue()) > 0.01),
                Op.POW, Optional.of(a.pow(b)).filter(x -> positive),
                Op.ATAN2, Optional.of(a.atan2(b)).filter(x -> positive),
                Op.MIN, Optional.of(a.getValue() < b.getValue() ? a : b).filter(x -> apart),
                Op.MAX, Optional.of(a.getValue() > b.getValue() ? a : b).filter(x -> apart)));
        var table = random.nextInt(3) == 0 ? unary : binary;
        Op op = List.copyOf(table.keySet()).get(random.nextInt(table.size()));
        Node[] operands = table == unary ? new Node[] {first.node} : new Node[] {first.node, second.node};
        return table.get(op)
                .map(value -> new Twin(graph.apply(op, operands), value))
                .orElse(first);
    }

    @Test
    void aBranchThatIsNotTakenCannotSpoilValueOrSlope() {
        Node x = graph.symbol();
        Node guarded =
                graph.select(graph.apply(Op.LESS, graph.constant(0), x), graph.apply(Op.LOG, x), graph.multiply(3, x));
        var at = new Evaluator(symbol -> -2);
        assertEquals(-6, at.value(guarded));
        assertEquals(3, at.value(Derivatives.of(graph, guarded, x)));
    }

    @Test
    void aChainOfAHundredThousandNodesNeedsNoDeepStack() {
        Node x = graph.symbol();
        Node chain = x;
        for (int i = 0; i < 100_000; i++) {
            chain = graph.add(chain, x);
        }
        var kernel = new Kernel(List.of(x), List.of(), List.of(List.of(chain, Derivatives.of(graph, chain, x))));
        kernel.vary(0, 2);
        kernel.run(0);
        assertEquals(200_002, kernel.result(0, 0));
        assertEquals(100_001, kernel.result(0, 1));
    }

    @Test
    void aChainOfTanksHasOnlyItsNeighboursInTheJacobian() {
        List<Node> tanks = Stream.generate(graph::symbol).limit(50).toList();
        Node rate = graph.subtract(tanks.get(19), graph.multiply(tanks.get(20), tanks.get(20)));
        var gradient = new Derivatives(graph, tanks).gradient(graph.add(rate, graph.multiply(0, tanks.get(3))));
        assertEquals(
                List.of(19, 20), gradient.stream().map(Derivatives.Entry::index).toList());
    }
}
