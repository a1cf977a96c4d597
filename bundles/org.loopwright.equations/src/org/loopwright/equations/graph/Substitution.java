package org.loopwright.equations.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Puts expressions in the place of symbols. It remembers its work, so define a symbol before it is first met.
 *
 * @hidden
 */
public final class Substitution implements UnaryOperator<Node> {
    private final Graph graph;
    private final UnaryOperator<Node> rewrite;
    private final Map<Node, Node> results = new HashMap<>();

    public Substitution(Graph graph) {
        this(graph, node -> node);
    }

    /** @param rewrite may replace each node, once its operands have been replaced */
    public Substitution(Graph graph, UnaryOperator<Node> rewrite) {
        this.graph = graph;
        this.rewrite = rewrite;
    }

    public Substitution define(Node symbol, Node replacement) {
        results.put(symbol, replacement);
        return this;
    }

    @Override
    public Node apply(Node root) {
        Node known = results.get(root);
        if (known != null) {
            return known;
        }
        for (Node node : Node.order(List.of(root), results::containsKey)) {
            List<Node> operands = new ArrayList<>(3);
            for (Node operand : node.operands()) {
                operands.add(results.getOrDefault(operand, operand));
            }
            results.put(node, rewrite.apply(graph.rebuild(node, operands)));
        }
        return results.getOrDefault(root, root);
    }

    public List<Node> apply(List<Node> roots) {
        return roots.stream().map(this).toList();
    }
}
