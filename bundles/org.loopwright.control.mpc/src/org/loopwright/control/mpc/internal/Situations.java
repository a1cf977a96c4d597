package org.loopwright.control.mpc.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
    private final int[] previewed;
    private final double[] starts;
    private final double[] parameters;

    Situations(Formulation formulation) {
        this.formulation = formulation;
        FlatModel flat = formulation.model().flat();
        initializer = new Initializer(flat);
        measuredPlaces = formulation.model().measured().stream()
                .map(Variable::node)
                .mapToInt(flat.stateSymbols()::indexOf)
                .toArray();
        List<Variable> given = formulation.model().given();
        previewed = IntStream.range(0, given.size())
                .filter(i -> given.get(i).attributes().preview())
                .toArray();
        starts = flat.states().stream().mapToDouble(FlatModel.State::start).toArray();
        parameters =
                formulation.uncertain().stream().mapToDouble(Uncertain::nominal).toArray();
    }

    Situation at(Cycle cycle) throws RunFailure {
        PredictionModel model = formulation.model();
        Grid grid = formulation.grid();
        double now = cycle.time();
        int given = model.given().size();
        double[] present = new double[given];
        Arrays.setAll(present, i -> cycle.input(i).value());
        double[][] during = new double[grid.steps()][];
        double[][] atEnd = new double[grid.steps()][];
        for (int k = 0; k < during.length; k++) {
            during[k] = present.clone();
            atEnd[k] = present.clone();
        }
        for (int input : previewed) {
            foresee(cycle, input, during, atEnd);
        }
        double[] applied = new double[formulation.decisions().size()];
        Arrays.setAll(applied, cycle::applied);
        double[] state = starts.clone();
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

    private void foresee(Cycle cycle, int input, double[][] during, double[][] atEnd) {
        Profile future = cycle.preview(input);
        double[] edges = formulation.grid().edges();
        double now = cycle.time();
        for (int k = 0; k < during.length; k++) {
            during[k][input] = future.mean(now + edges[k], now + edges[k + 1]);
            atEnd[k][input] = future.at(now + edges[k + 1]);
        }
    }
}
