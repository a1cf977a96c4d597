package org.loopwright.control.basic.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.osgi.service.component.annotations.Component;

@Component
public final class PfcType implements ControllerType {
    @Override
    public String id() {
        return "pfc";
    }

    @Override
    public String title() {
        return "PFC";
    }

    @Override
    public String description() {
        return "Predictive functional control on a first-order model with dead time";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                SingleLoop.INPUT_UNIT,
                SingleLoop.OUTPUT_UNIT,
                Parameter.number(
                        "processGain",
                        "{inputUnit}/{outputUnit}",
                        "Steady change of the measurement per change of the output."),
                Parameter.number("timeConstant", "s", "Of the process.").atLeast(1e-9),
                Parameter.number("deadTime", "s", "Of the process; rounded to whole periods.")
                        .atLeast(0)
                        .orElse("0"),
                Parameter.number("responseTime", "s", "Time in which the loop should remove 95 % of an error.")
                        .atLeast(1e-9));
    }

    @Override
    public Controller create(Configuration configuration) {
        return new Pfc(configuration);
    }
}
