package org.loopwright.control.mpc.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.TableRow;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Formulas;
import org.loopwright.equations.model.Model;
import org.loopwright.equations.model.Uncertain;
import org.loopwright.equations.model.Variable;

/**
 * What an MPC optimises over, before its costs and limits are read.
 *
 * @param flat its variables are named as the block's ports
 * @param ownDecisions inputs that the block decides although no row names them
 * @param restriction makes a row's expression count only where the row applies; elsewhere it has the given value
 */
record Subject(
        Formulas formulas,
        FlatModel flat,
        List<Uncertain> uncertain,
        Grid grid,
        List<Variable> ownDecisions,
        Restriction restriction) {
    interface Restriction {
        Node apply(TableRow row, Node expression, double elsewhere);
    }

    /** A model file on a fixed grid. */
    static Subject of(Configuration configuration) {
        Model model = configuration.model();
        return new Subject(
                model.formulas(),
                model.flatWithUncertainty(),
                model.uncertain(),
                Grid.of(configuration),
                List.of(),
                (row, node, elsewhere) -> node);
    }
}
