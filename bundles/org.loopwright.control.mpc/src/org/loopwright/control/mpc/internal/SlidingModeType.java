package org.loopwright.control.mpc.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.api.Transfer;
import org.osgi.service.component.annotations.Component;

@Component
public final class SlidingModeType implements ControllerType {
    @Override
    public String id() {
        return "sliding-mode";
    }

    @Override
    public String title() {
        return "Sliding mode";
    }

    @Override
    public String description() {
        return "Integral sliding-mode correction of another controller's command, for a control-affine model";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.text("actuator", "The input of the model that the command drives."),
                Parameter.text("controlled", "The variable of the model whose rate the actuator changes directly."),
                Parameter.unit("timeUnit", "The unit of time of the tunings.").orElse("s"),
                Parameter.number("xi1", "1", "Scales the sliding variable and the switching term.")
                        .atLeast(1e-12)
                        .orElse("0.1"),
                Parameter.text(
                                "xi2",
                                "Negative. Empty is minus one over the period, which returns a whole error in a sample.")
                        .orElse(""),
                Parameter.number("xi3", "1", "Weight of the error's integral in the sliding variable.")
                        .orElse("0.1"),
                Parameter.number("switchingGain", "1", "K, the gain of tanh of the sliding variable. 0 leaves it out.")
                        .atLeast(0)
                        .orElse("0"),
                Parameter.choice("correction", List.of("on", "off"), "'off' passes the command on as it is."),
                Parameter.choice(
                        "predictWith",
                        List.of("applied", "command"),
                        "The input under which the model predicts the present."),
                Transfer.SAMPLES);
    }

    @Override
    public boolean takesModel() {
        return true;
    }

    @Override
    public Controller create(Configuration configuration) {
        return Transfer.around(new SlidingMode(configuration), configuration, output -> output == 0);
    }
}
