package org.loopwright.control.mpc.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.api.Cycle;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;

/**
 * A model as a block that looks ahead uses it. Its input ports are the given inputs, and then the measured states.
 *
 * @param flat with only the initial equations that are written in it
 * @param given the inputs that the block does not decide itself
 * @param measured the states that no initial equation gives
 */
record PredictionModel(FlatModel flat, List<Variable> given, List<Variable> measured) {
    static PredictionModel of(FlatModel model, List<Variable> decisions) {
        FlatModel flat = model.withInitials(model.initials().stream()
                        .filter(FlatModel.Initial::written)
                        .toList())
                .withChecks(ModelPorts.assertions(model));
        Set<Node> derived =
                flat.initials().stream().map(FlatModel.Initial::state).collect(Collectors.toSet());
        return new PredictionModel(
                flat,
                flat.variables(Variable.Role.INPUT).stream()
                        .filter(input -> decisions.stream()
                                .noneMatch(decision -> decision.node().equals(input.node())))
                        .toList(),
                flat.variables(Variable.Role.STATE).stream()
                        .filter(state -> !derived.contains(state.node()))
                        .toList());
    }

    List<Port> ports() {
        return Stream.concat(given.stream(), measured.stream())
                .map(ModelPorts::input)
                .toList();
    }

    /** A given input over the horizon: its preview if the model asks for it, or else its present value. */
    Profile future(Cycle cycle, int input) {
        return given.get(input).attributes().preview()
                ? cycle.preview(input)
                : Profile.constant(cycle.input(input).value());
    }
}
