package org.loopwright.control.basic.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.api.Cycle;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.base.InputException;
import org.loopwright.equations.graph.Kernel;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;

/** A model without memory, compiled for a block that evaluates it at every sample. */
final class Evaluation {
    private final List<Port> inputs;
    private final List<Port> outputs;
    private final List<FlatModel.Check> assertions;
    private final int supplied;
    private final Kernel kernel;

    /**
     * @param own names of inputs that the block supplies itself, which get no port
     * @param conditions further expressions to evaluate
     */
    Evaluation(FlatModel model, Set<String> own, List<Node> conditions) {
        if (!model.states().isEmpty() || !model.delays().isEmpty()) {
            throw new InputException("A calculation has no memory, but its model uses der() or delay(). Remove them,"
                    + " or make the block a compartment or a predictor.");
        }
        List<Variable> all = new ArrayList<>(model.variables(Variable.Role.INPUT));
        all.sort(Comparator.comparing(input -> own.contains(input.name())));
        List<Variable> computed = ModelPorts.computedOutputs(model);
        inputs = all.stream()
                .filter(input -> !own.contains(input.name()))
                .map(ModelPorts::input)
                .toList();
        supplied = all.size() - inputs.size();
        outputs = computed.stream().map(ModelPorts::output).toList();
        assertions = ModelPorts.assertions(model);
        List<Node> results =
                new ArrayList<>(computed.stream().map(Variable::node).toList());
        assertions.forEach(assertion -> results.add(assertion.condition()));
        results.addAll(conditions);
        kernel = new Kernel(
                Stream.concat(
                                all.stream().map(Variable::node),
                                Stream.of(model.graph().time()))
                        .toList(),
                List.of(),
                List.of(results));
    }

    List<Port> inputs() {
        return inputs;
    }

    List<Port> outputs() {
        return outputs;
    }

    /** @param own the value of the inputs that the block supplies */
    void evaluate(Cycle cycle, double own) {
        for (int i = 0; i < inputs.size() + supplied; i++) {
            kernel.vary(i, i < inputs.size() ? cycle.input(i).value() : own);
        }
        kernel.vary(inputs.size() + supplied, cycle.time());
        kernel.run(0);
    }

    boolean holds(int condition) {
        return kernel.result(0, outputs.size() + assertions.size() + condition) != 0;
    }

    /** Writes the outputs of the last evaluation, unless one is out of bounds or an assertion failed in it. */
    Outcome write(Cycle cycle) {
        for (int i = 0; i < assertions.size(); i++) {
            if (kernel.result(0, outputs.size() + i) == 0) {
                return Outcome.failed(assertions.get(i).problem().message());
            }
        }
        for (int i = 0; i < outputs.size(); i++) {
            Port port = outputs.get(i);
            double value = kernel.result(0, i);
            if (!Double.isFinite(value)) {
                return Outcome.failed("it gave no finite value for " + port.name());
            }
            if (!port.range().contains(value)) {
                return Outcome.failed(port.name() + " would be " + port.unit().format(value) + ", outside its limits");
            }
            cycle.write(i, value);
        }
        return Outcome.OK;
    }
}
