package org.loopwright.api;

import java.util.List;
import java.util.Map;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;

/**
 * Compartments of a loop, both joined and apart. Variables have their full names, and all share one graph.
 *
 * @param parts by name; each is an expression of its own states and inputs
 * @param couplings for each input of a part that is no input of the whole
 */
public record Network(FlatModel joined, Map<String, FlatModel> parts, List<Coupling> couplings) {
    /**
     * @param from the part that writes it, or empty if it repeats an input of the whole
     * @param value in the input's unit, as an expression of that part
     */
    public record Coupling(Variable input, String from, Node value) {}
}
