package org.loopwright.api;

import java.util.List;
import java.util.Optional;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;

/** For controllers that are written as a model: its variables as ports, and the checks they all need. */
public final class ModelPorts {
    private ModelPorts() {}

    /** An input with a default need not be wired. A state, which must be measured, always needs a wire. */
    public static Port input(Variable variable) {
        Port plain =
                new Port(variable.name(), variable.unit(), variable.attributes().description());
        Port port = variable.attributes().setpoint() ? plain.asSetpoint() : plain;
        return variable.fallback()
                .filter(Node::isConstant)
                .map(fallback -> port.startingAt(fallback.value()))
                .orElse(port);
    }

    /** Its limits and its start are those that the model declares. */
    public static Port output(Variable variable) {
        Variable.Attributes attributes = variable.attributes();
        double start = input(variable)
                .start()
                .orElse(attributes.start().orElse(attributes.range().clamp(0)));
        return input(variable).within(attributes.range()).startingAt(start);
    }

    /** The variable under a name that a port can have: {@code bed.Q} becomes {@code bed_Q}. */
    public static Variable asPort(Variable variable) {
        String name = variable.name().replace('.', '_');
        return variable.named(name, name.replaceFirst("\\[.*", ""));
    }

    /** The outputs that are not states. */
    public static List<Variable> computedOutputs(FlatModel model) {
        return model.variables(Variable.Role.ALGEBRAIC).stream()
                .filter(Variable::output)
                .toList();
    }

    /** The model's assertions that must hold. */
    public static List<FlatModel.Check> assertions(FlatModel model) {
        return model.checks().stream()
                .filter(check -> check.problem().isError())
                .toList();
    }

    /** A failure that names the first of these inputs that is unusable, if one is. */
    public static Optional<Outcome> unusable(Cycle cycle, List<Port> inputs) {
        for (int i = 0; i < inputs.size(); i++) {
            if (!cycle.input(i).isUsable()) {
                return Optional.of(Outcome.failed("the input " + inputs.get(i).name() + " is unusable"));
            }
        }
        return Optional.empty();
    }
}
