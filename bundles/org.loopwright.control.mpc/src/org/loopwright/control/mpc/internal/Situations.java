package org.loopwright.control.mpc.internal;

import java.util.Arrays;
import org.loopwright.api.Cycle;
import org.loopwright.api.Profile;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Uncertain;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.Initializer;
import org.loopwright.equations.run.RunFailure;

/** Reads the MPC's inputs into the start of its problem. */
final class Situations {
    private final Formulation formulation;
    private final Initializer initializer;
    private final int[] measuredPlaces;
    private final double[] parameters;

    Situations(Formulation formulation) {
        this.formulation = formulation;
        FlatModel flat = formulation.model().flat();
        initializer = new Initializer(flat);
        measuredPlaces = formulation.model().measured().stream()
                .map(Variable::node)
                .mapToInt(flat.stateSymbols()::indexOf)
                .toArray();
        parameters =
                formulation.uncertain().stream().mapToDouble(Uncertain::nominal).toArray();
    }

    Situation at(Cycle cycle) throws RunFailure {
        PredictionModel model = formulation.model();
        Grid grid = formulation.grid();
        double now = cycle.time();
        int given = model.given().size();
        double[][] during = new double[grid.steps()][given];
        double[][] atEnd = new double[grid.steps()][given];
        for (int i = 0; i < given; i++) {
            Profile future = model.future(cycle, i);
            for (int k = 0; k < grid.steps(); k++) {
                during[k][i] = future.mean(now + grid.edges()[k], now + grid.edges()[k + 1]);
                atEnd[k][i] = future.at(now + grid.edges()[k + 1]);
            }
        }
        double[] applied = new double[formulation.decisions().size()];
        Arrays.setAll(applied, cycle::applied);
        double[] state = new double[model.flat().states().size()];
        Arrays.setAll(state, i -> model.flat().states().get(i).start());
        for (int i = 0; i < measuredPlaces.length; i++) {
            state[measuredPlaces[i]] = cycle.input(given + i).value();
        }
        initializer.solve(now, state, symbol -> {
            int place = formulation.symbols().indexOf(symbol) - state.length;
            int parameter = place - 2 * applied.length;
            if (parameter < 0) {
                return applied[place];
            }
            return parameter < parameters.length
                    ? parameters[parameter]
                    : cycle.input(parameter - parameters.length).value();
        });
        return new Situation(now, state, applied, parameters, during, atEnd);
    }
}
