package org.loopwright.control.estimation.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.osgi.service.component.annotations.Component;

@Component
public final class ModelWatchType implements ControllerType {
    @Override
    public String id() {
        return "model-watch";
    }

    @Override
    public String title() {
        return "Model watch";
    }

    @Override
    public String description() {
        return "Tracks a first-order model's error, fits it again when due, and proposes the result";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.unit("inputUnit", "Unit of the measurement."),
                Parameter.unit("outputUnit", "Unit of the actuator."),
                Parameter.number("processGain", "{inputUnit}/{outputUnit}", "Of the model to start with, as for PFC."),
                Parameter.number("timeConstant", "s", "Of that model.").atLeast(1e-9),
                Parameter.number("deadTime", "s", "Of that model.").atLeast(0).orElse("0"),
                Parameter.number("window", "s", "The past over which the error is taken and the model is fitted.")
                        .atLeast(1e-9),
                Parameter.number("every", "s", "Fits again after this time. 0 turns that off.")
                        .atLeast(0)
                        .orElse("0"),
                Parameter.text("threshold", "Fits again when the error is larger. Empty turns that off.")
                        .orElse(""));
    }

    @Override
    public Controller create(Configuration configuration) {
        return new ModelWatch(configuration);
    }
}
