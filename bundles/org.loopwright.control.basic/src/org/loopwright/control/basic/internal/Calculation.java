package org.loopwright.control.basic.internal;

import java.util.List;
import java.util.Set;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.equations.model.FlatModel;

/** A model without memory, evaluated at every sample. */
final class Calculation implements Controller {
    private final Evaluation evaluation;

    Calculation(FlatModel model) {
        evaluation = new Evaluation(model, Set.of(), List.of());
    }

    @Override
    public List<Port> inputs() {
        return evaluation.inputs();
    }

    @Override
    public List<Port> outputs() {
        return evaluation.outputs();
    }

    @Override
    public Outcome step(Cycle cycle) {
        return ModelPorts.unusable(cycle, evaluation.inputs()).orElseGet(() -> {
            evaluation.evaluate(cycle, 0);
            return evaluation.write(cycle);
        });
    }
}
