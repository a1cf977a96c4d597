package org.loopwright.control.basic.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.base.Range;
import org.osgi.service.component.annotations.Component;

@Component
public final class PidType implements ControllerType {
    @Override
    public String id() {
        return "pid";
    }

    @Override
    public String title() {
        return "PID";
    }

    @Override
    public String description() {
        return "PID with anti-windup, filtered derivative, feed-forward, cascade and manual mode";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                SingleLoop.INPUT_UNIT,
                SingleLoop.OUTPUT_UNIT,
                Parameter.number("gain", "{outputUnit}/{inputUnit}", "Positive raises the output below the set point."),
                Parameter.number("integralTime", "s", "0 turns integral action off.")
                        .atLeast(0)
                        .orElse("0"),
                Parameter.number("derivativeTime", "s", "0 turns derivative action off.")
                        .atLeast(0)
                        .orElse("0"),
                Parameter.number("derivativeFilter", "1", "The derivative's filter time is derivativeTime over this.")
                        .within(new Range(1, 1000))
                        .orElse("10"),
                Parameter.number("setpointWeight", "1", "Share of a set point change that the gain acts on at once.")
                        .within(new Range(0, 1))
                        .orElse("1"));
    }

    @Override
    public Controller create(Configuration configuration) {
        return new Pid(configuration);
    }
}
