package org.loopwright.equations.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.loopwright.equations.graph.Node;

/** Gives each equation an unknown of its own, and orders the equations so that each needs only earlier ones. */
public final class Matching {
    private final List<int[]> incidence = new ArrayList<>();
    private final List<Integer> unknownOf = new ArrayList<>();
    private final Map<Node, Integer> indices = new HashMap<>();
    private final int[] equationOf;

    public Matching(List<Node> unknowns) {
        unknowns.forEach(unknown -> indices.put(unknown, indices.size()));
        equationOf = new int[unknowns.size()];
        Arrays.fill(equationOf, -1);
    }

    /** Adds an equation that has no unknown yet, and returns its index. Unknowns met first are tried first. */
    public int add(Node... sides) {
        incidence.add(Node.order(List.of(sides), Node::isConstant).stream()
                .filter(indices::containsKey)
                .mapToInt(node -> indices.getOrDefault(node, -1))
                .toArray());
        unknownOf.add(-1);
        return incidence.size() - 1;
    }

    /** The unknown of an equation, or -1. */
    public int unknownOf(int equation) {
        return unknownOf.get(equation);
    }

    /** The equation of an unknown, or -1. */
    public int equationOf(int unknown) {
        return equationOf[unknown];
    }

    public int[] unknownsIn(int equation) {
        return incidence.get(equation).clone();
    }

    /** Finds the equation an unknown, moving other equations if need be. Only an eligible unknown is newly taken. */
    public boolean assign(int equation, IntPredicate eligible) {
        Map<Integer, Integer> reachedFrom = new HashMap<>();
        Deque<Integer> open = new ArrayDeque<>(List.of(equation));
        while (unknownOf(equation) < 0 && !open.isEmpty()) {
            int current = open.remove();
            for (int unknown : incidence.get(current)) {
                if (reachedFrom.putIfAbsent(unknown, current) != null) {
                    continue;
                }
                if (equationOf[unknown] >= 0) {
                    open.add(equationOf[unknown]);
                } else if (eligible.test(unknown)) {
                    for (int taken = unknown; taken >= 0; ) {
                        equationOf[taken] = reachedFrom.getOrDefault(taken, -1);
                        taken = unknownOf.set(equationOf[taken], taken);
                    }
                    break;
                }
            }
        }
        return unknownOf(equation) >= 0;
    }

    /** The assigned equations in groups that must be solved together, each after those it needs. */
    public List<List<Integer>> blocks() {
        return Components.of(
                        incidence.size(),
                        equation -> unknownOf(equation) < 0
                                ? new int[0]
                                : Arrays.stream(incidence.get(equation))
                                        .map(unknown -> equationOf[unknown])
                                        .filter(needed -> needed >= 0)
                                        .toArray())
                .stream()
                .filter(block -> unknownOf(block.get(0)) >= 0)
                .toList();
    }
}
