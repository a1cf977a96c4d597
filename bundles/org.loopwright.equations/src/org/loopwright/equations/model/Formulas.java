package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.base.Location;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;

/**
 * Translates expressions that stand outside a model's file, such as costs, into nodes over its states and inputs.
 *
 * @hidden
 */
public interface Formulas {
    record Formula(Node node, Unit unit) {}

    Formula formula(String text, Location location);

    /** Converted to {@code unit}. A bare number is in that unit already. */
    Node formula(String text, Location location, Unit unit);

    /** A formula with every uncertain parameter at its nominal value. */
    default Node nominal(Node formula) {
        return formula;
    }

    /** Over these variables alone, by their names. Elements such as {@code c[1]} make up an array {@code c}. */
    static Formulas over(Graph graph, List<Variable> variables) {
        Map<String, List<Term>> terms = new LinkedHashMap<>();
        Map<String, int[]> shapes = new HashMap<>();
        for (Variable variable : variables) {
            String[] parts = variable.name().split("[\\[,\\]]");
            terms.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(Term.of(variable.node(), variable.unit()));
            shapes.put(
                    parts[0],
                    Arrays.stream(parts).skip(1).mapToInt(Integer::parseInt).toArray()); // The last element's.
        }
        Scope scope = new Scope.Layered(
                Scope.EMPTY,
                name -> Optional.ofNullable(terms.get(name))
                        .map(items -> new Value(shapes.getOrDefault(name, new int[0]), items)),
                near -> List.copyOf(terms.keySet()));
        return new ScopedFormulas(
                new Elaboration(new Context(graph, List.of(), "", new Modifiers(), Neighbours.NONE)),
                scope,
                node -> node);
    }
}
