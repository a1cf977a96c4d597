package org.loopwright.control.basic.internal;

import java.util.List;
import java.util.stream.Stream;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.base.InputException;
import org.loopwright.equations.graph.Kernel;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;

/** A model without memory, evaluated at every sample. */
final class Calculation implements Controller {
    private final List<Port> inputs;
    private final List<Port> outputs;
    private final List<FlatModel.Check> assertions;
    private final Kernel kernel;

    Calculation(FlatModel model) {
        if (!model.states().isEmpty() || !model.delays().isEmpty()) {
            throw new InputException("A calculation has no memory, but its model uses der() or delay(). Remove them,"
                    + " or make the block a compartment or a predictor.");
        }
        List<Variable> given = model.variables(Variable.Role.INPUT);
        List<Variable> computed = ModelPorts.computedOutputs(model);
        inputs = given.stream().map(ModelPorts::input).toList();
        outputs = computed.stream().map(ModelPorts::output).toList();
        assertions = ModelPorts.assertions(model);
        kernel = new Kernel(
                Stream.concat(
                                given.stream().map(Variable::node),
                                Stream.of(model.graph().time()))
                        .toList(),
                List.of(),
                List.of(Stream.concat(
                                computed.stream().map(Variable::node),
                                assertions.stream().map(FlatModel.Check::condition))
                        .toList()));
    }

    @Override
    public List<Port> inputs() {
        return inputs;
    }

    @Override
    public List<Port> outputs() {
        return outputs;
    }

    @Override
    public Outcome step(Cycle cycle) {
        return ModelPorts.unusable(cycle, inputs).orElseGet(() -> compute(cycle));
    }

    private Outcome compute(Cycle cycle) {
        for (int i = 0; i < inputs.size(); i++) {
            kernel.vary(i, cycle.input(i).value());
        }
        kernel.vary(inputs.size(), cycle.time());
        kernel.run(0);
        for (int i = 0; i < assertions.size(); i++) {
            if (kernel.result(0, outputs.size() + i) == 0) {
                return Outcome.failed(assertions.get(i).problem().message());
            }
        }
        for (int i = 0; i < outputs.size(); i++) {
            cycle.write(i, kernel.result(0, i));
        }
        return Outcome.OK;
    }
}
