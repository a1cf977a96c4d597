package org.loopwright.peers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loopwright.equations.EquationFunction;
import org.loopwright.equations.graph.Dependence;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;

/**
 * Lists of nodes as C routines, compiled by gcc. As in our own kernels, equal expressions are computed once, and
 * what depends on held symbols alone is computed when they change, by the routine {@code prepare}.
 */
final class CLibrary {
    /** The time that gcc takes grows faster than the length of a function. */
    private static final int STATEMENTS = 250;

    private static int libraries;

    private final StringBuilder source = new StringBuilder("#include \"model.h\"\n");
    private final Map<Node, String> stored = new HashMap<>();
    private final Set<Node> hoisted = new LinkedHashSet<>();
    private final Map<Node, Integer> gradients = new HashMap<>();
    private final Dependence varying;
    private int memory;

    /** @param others symbols that are no unknowns but change as often, such as time; they come first in the memory */
    CLibrary(List<Node> unknowns, List<Node> others, List<Node> held) {
        varying =
                new Dependence(Stream.concat(unknowns.stream(), others.stream()).toList());
        unknowns.forEach(symbol -> stored.put(symbol, "x[" + stored.size() + "]"));
        Stream.concat(others.stream(), held.stream()).forEach(symbol -> stored.put(symbol, "m[" + memory++ + "]"));
        source.append("const int first_held = " + others.size() + ", held = " + held.size() + ";\n");
    }

    CLibrary add(String name, List<Node> results) {
        List<Node> steps = Node.order(results, node -> node.op() == Op.SYMBOL || !varying.occursIn(node));
        Stream.concat(results.stream(), steps.stream().flatMap(step -> step.operands().stream()))
                .filter(node -> !node.isConstant() && !varying.occursIn(node) && !stored.containsKey(node))
                .forEach(node -> {
                    hoisted.add(node);
                    stored.put(node, "m[" + memory++ + "]");
                });
        write(name, steps, results);
        return this;
    }

    /** Compiles it in the working directory, with an option such as {@code -O2}, and returns its handle. */
    long load(String optimisation) {
        write("prepare", Node.order(hoisted, node -> node.operands().isEmpty()), List.of());
        source.append("const int memory = " + memory + ";\n");
        String name = "model" + libraries++;
        try {
            Files.writeString(Path.of(name + ".c"), source);
            Process gcc = new ProcessBuilder(
                            "gcc",
                            optimisation,
                            "-fno-math-errno",
                            "-shared",
                            "-fPIC",
                            "-o",
                            name + ".so",
                            name + ".c",
                            "-lm")
                    .inheritIO()
                    .start();
            long handle = gcc.onExit().join().exitValue() == 0 ? Native.load("./" + name + ".so") : 0;
            if (handle == 0) {
                throw new IllegalStateException(name + ".c did not compile or load");
            }
            return handle;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(String name, List<Node> steps, List<Node> results) {
        gradients.clear();
        for (Node step : steps) {
            if (step.op() == Op.PARTIAL && gradients.putIfAbsent(step.operand(0), memory) == null) {
                memory += step.operand(0).operands().size();
            }
        }
        Map<Node, String> places = withCrossings(steps);
        Map<Node, String> outputs = new HashMap<>();
        for (int i = 0; i < results.size(); i++) {
            outputs.merge(results.get(i), "out[" + i + "] = ", String::concat);
        }
        String head = "(const double *restrict x, double *restrict m, double *restrict out, Call *call) {\n";
        StringBuilder whole = new StringBuilder("void " + name + head);
        for (int first = 0; first < steps.size(); first += STATEMENTS) {
            source.append("static __attribute__((noinline)) void " + name + first + head);
            Map<Node, String> locals = new HashMap<>();
            for (Node step : steps.subList(first, Math.min(steps.size(), first + STATEMENTS))) {
                String value = expression(step, node -> locals.getOrDefault(node, read(node, places)));
                locals.put(step, "v" + locals.size());
                source.append("double " + locals.get(step) + " = " + outputs.getOrDefault(step, ""))
                        .append(places.containsKey(step) ? places.get(step) + " = " : "")
                        .append(value + ";\n");
                outputs.remove(step);
            }
            source.append("}\n");
            whole.append(name + first + "(x, m, out, call);\n");
        }
        outputs.forEach((node, targets) -> whole.append(targets + read(node, places) + ";\n"));
        source.append(whole).append("}\n");
    }

    /** Adds a place for each value that another function than its own reads. */
    private Map<Node, String> withCrossings(List<Node> steps) {
        Map<Node, String> places = new HashMap<>(stored);
        Map<Node, Integer> function = new HashMap<>();
        for (Node step : steps) {
            int own = function.size() / STATEMENTS;
            function.put(step, own);
            step.operands().stream()
                    .filter(operand -> function.getOrDefault(operand, own) != own)
                    .forEach(operand -> places.computeIfAbsent(operand, crossing -> "m[" + memory++ + "]"));
        }
        return places;
    }

    private static String read(Node node, Map<Node, String> places) {
        if (!node.isConstant()) {
            return places.get(node);
        }
        return "("
                + Double.toHexString(node.value())
                        .replace("Infinity", "INFINITY")
                        .replace("NaN", "NAN") + ")";
    }

    private String expression(Node node, Function<Node, String> text) {
        List<String> in = node.operands().stream().map(text).toList();
        String list = String.join(", ", in);
        String name = node.op().name().toLowerCase(Locale.ROOT);
        return switch (node.op()) {
            case ADD -> String.join(" + ", in);
            case SUBTRACT -> String.join(" - ", in);
            case MULTIPLY -> String.join(" * ", in);
            case DIVIDE -> String.join(" / ", in);
            case LESS -> String.join(" < ", in);
            case AT_MOST -> String.join(" <= ", in);
            case EQUAL -> String.join(" == ", in);
            case NEGATE -> "-" + list;
            case ABS -> "fabs(" + list + ")";
            case SELECT -> in.get(0) + " != 0 ? " + in.get(1) + " : " + in.get(2);
            case MIN, MAX, SIGN, FINITE -> "op_" + name + "(" + list + ")";
            case CALL ->
                "call(" + Native.register(Inside.get(node, EquationFunction.class)) + ", " + in.size()
                        + ", (double[]) {" + list + "}, "
                        + (gradients.containsKey(node) ? "m + " + gradients.get(node) : "0") + ")";
            case PARTIAL -> "m[" + (gradients.get(node.operand(0)) + (int) node.value()) + "]";
            default -> name + "(" + list + ")";
        };
    }
}
