package org.loopwright.equations.linear;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.base.Location;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.solve.Equation;
import org.loopwright.equations.solve.Sorter;

/** Stands in for each delay with states, for methods that need a model of finite order. */
public final class Pade {
    private static final int SECTIONS = 2;

    private Pade() {}

    /**
     * Each delay becomes two second-order Padé sections. The phase is then within 1 % up to a frequency of 3 over the delay.
     * The added states come last, and have no variable.
     */
    public static FlatModel replaceDelays(FlatModel model) {
        Graph graph = model.graph();
        List<FlatModel.State> states = new ArrayList<>();
        List<FlatModel.Initial> initials = new ArrayList<>(model.initials());
        List<Equation> equations = new ArrayList<>();
        List<Sorter.Unknown> unknowns = new ArrayList<>();
        for (FlatModel.Delay delay : model.delays()) {
            double rate = SECTIONS / delay.seconds();
            Node signal = delay.argument();
            for (int section = 0; section < SECTIONS; section++) {
                // With T = 1 / rate: w = u / (1 + T s / 2 + (T s)^2 / 12), v = T s w, and the section gives u - v.
                Node w = graph.symbol();
                Node v = graph.symbol();
                Node pull = graph.subtract(
                        graph.multiply(12 * rate, graph.subtract(signal, w)), graph.multiply(6 * rate, v));
                states.add(new FlatModel.State(
                        "", "a delay", Unit.ABSENT, w, graph.multiply(rate, v), 0, 1e-3, Location.NONE));
                states.add(new FlatModel.State("", "a delay", Unit.ABSENT, v, pull, 0, 1e-3, Location.NONE));
                initials.add(new FlatModel.Initial("", graph.subtract(w, signal), w, true, Location.NONE));
                signal = graph.subtract(signal, v);
            }
            unknowns.add(new Sorter.Unknown(delay.symbol(), "a delay", Location.NONE));
            equations.add(new Equation(delay.symbol(), signal, Location.NONE));
        }
        return new FlatModel(
                        graph, model.variables(), model.states(), initials, List.of(), model.checks(), model.amounts())
                .withStates(states)
                .map(Sorter.solve(graph, equations, unknowns).resolve());
    }
}
