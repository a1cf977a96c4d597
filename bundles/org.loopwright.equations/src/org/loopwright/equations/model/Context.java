package org.loopwright.equations.model;

import java.util.List;
import org.loopwright.base.Unit;
import org.loopwright.equations.EquationFunction;
import org.loopwright.equations.graph.Graph;

/**
 * The surroundings of one block's model.
 *
 * @param graph shared by all models whose equations will be joined
 * @param block the block's name, for messages; empty for a model on its own
 * @hidden
 */
public record Context(
        Graph graph, List<EquationFunction> functions, String block, Modifiers modifiers, Neighbours neighbours) {
    /** For a model on its own, with no settings. */
    public static Context alone(List<EquationFunction> functions) {
        return new Context(new Graph(), functions, "", new Modifiers(), Neighbours.NONE);
    }

    /**
     * Evaluates a setting that is not part of a model: a number, with or without a unit, or an expression over the
     * neighbours.
     */
    public double number(Modifiers.Modifier setting, Unit unit) {
        Elaboration elaboration = new Elaboration(this);
        return SettingText.evaluate(elaboration, Scope.EMPTY, setting, unit).numbers(new int[0], setting.location())[0];
    }
}
