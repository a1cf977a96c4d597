package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.solve.Equation;
import org.loopwright.equations.solve.Matching;

/** Decides which states the initial equations give, and which the start values of computed variables. */
final class StartEquations {
    private final Graph graph;
    private final String block;
    private final List<Flattener.Scalar> scalars;
    private final List<Flattener.Scalar> states;
    private final Substitution resolve;
    private final Matching matching;
    private final List<Equation> equations = new ArrayList<>();

    StartEquations(Elaboration elaboration, List<Flattener.Scalar> scalars, Substitution resolve) {
        this.scalars = scalars;
        this.resolve = resolve;
        graph = elaboration.graph();
        block = elaboration.context().block();
        List<Flattener.Scalar> found = scalars.stream()
                .filter(scalar -> scalar.variable().role() == Variable.Role.STATE)
                .toList();
        states = found;
        matching = new Matching(
                found.stream().map(state -> state.variable().node()).toList());
    }

    List<FlatModel.Initial> match(List<Equation> written) {
        written.forEach(this::add);
        List<Flattener.Scalar> started = scalars.stream()
                .filter(scalar -> scalar.variable().role() == Variable.Role.ALGEBRAIC)
                .filter(scalar -> scalar.variable().attributes().start().isPresent())
                .toList();
        started.stream().filter(scalar -> fixed(scalar).orElse(false)).forEach(scalar -> {
            add(startOf(scalar));
            scalar.declared().useStart();
        });
        IntStream.range(0, equations.size()).forEach(equation -> matching.assign(equation, this::isOpen));
        for (int equation = 0; equation < equations.size(); equation++) {
            // Where no open state is left, a start value is only a guess, unless it is declared as fixed.
            if (!matching.assign(equation, state -> !fixed(states.get(state)).orElse(false))) {
                throw new InputException(
                        equations.get(equation).location(),
                        "This initial condition has no state left to give. Remove it, or another on the same state.");
            }
        }
        for (Flattener.Scalar scalar : started) {
            if (fixed(scalar).isEmpty() && matching.assign(add(startOf(scalar)), this::isOpen)) {
                scalar.declared().useStart();
            }
        }
        List<FlatModel.Initial> initials = new ArrayList<>();
        for (int state = 0; state < states.size(); state++) {
            int index = matching.equationOf(state);
            if (index < 0 || !isExplicit(equations.get(index))) {
                states.get(state).declared().useStart();
            }
            if (index >= 0) {
                Equation equation = equations.get(index);
                Node symbol = states.get(state).variable().node();
                initials.add(new FlatModel.Initial(
                        block, equation.residual(graph), symbol, index < written.size(), equation.location()));
            }
        }
        return initials;
    }

    /** Such an equation needs no guess. */
    private boolean isExplicit(Equation equation) {
        return resolve.apply(equation.left()).op() == Op.SYMBOL;
    }

    private int add(Equation equation) {
        equations.add(equation);
        return matching.add(resolve.apply(equation.left()), resolve.apply(equation.right()));
    }

    private Equation startOf(Flattener.Scalar scalar) {
        Variable variable = scalar.variable();
        return new Equation(
                variable.node(), graph.constant(variable.attributes().start().orElse(0)), variable.location());
    }

    private boolean isOpen(int state) {
        Flattener.Scalar scalar = states.get(state);
        return !fixed(scalar).orElse(scalar.variable().attributes().start().isPresent());
    }

    private static Optional<Boolean> fixed(Flattener.Scalar scalar) {
        return scalar.declared()
                .type()
                .attribute("fixed")
                .map(attribute -> attribute.written().isTrue());
    }
}
