package org.loopwright.control.mpc.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.base.Range;
import org.osgi.service.component.annotations.Component;

@Component
public final class PredictorType implements ControllerType {
    @Override
    public String id() {
        return "predictor";
    }

    @Override
    public String title() {
        return "Predictor";
    }

    @Override
    public String description() {
        return "Runs a model ahead from the measured state, and gives its outputs as profiles";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Grid.STEPS,
                Parameter.choice(
                        "report", List.of("mean", "end"), "For each step, an output's mean or its value at the end."),
                Parameter.number("tolerance", "1", "Of the integrator, relative.")
                        .within(new Range(1e-12, 0.1))
                        .orElse("1e-6"));
    }

    @Override
    public boolean takesModel() {
        return true;
    }

    @Override
    public Controller create(Configuration configuration) {
        return new Predictor(configuration);
    }
}
