package com.example.ph;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.base.Range;
import org.osgi.service.component.annotations.Component;

/** Describes the gap controller. Its form, its checks and its help are made from this. */
@Component
public final class GapType implements ControllerType {
    @Override
    public String id() {
        return "com.example.ph.gap";
    }

    @Override
    public String title() {
        return "Gap PI";
    }

    @Override
    public String description() {
        return "A PI controller that is gentle near its set point, for pH and surge tanks";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.unit("inputUnit", "The unit of set point and measurement."),
                Parameter.unit("outputUnit", "The unit of the output."),
                Parameter.number(
                        "gain",
                        "{outputUnit}/{inputUnit}",
                        "Outside the gap. A positive gain raises the output below the set point."),
                Parameter.number("integralTime", "s", "The time in which the integral repeats the proportional move.")
                        .atLeast(1e-3),
                Parameter.number("gap", "{inputUnit}", "How far the gap reaches to each side of the set point.")
                        .atLeast(0),
                Parameter.number("gapShare", "1", "The share of the gain that acts within the gap.")
                        .within(new Range(0, 1))
                        .orElse("0.5"));
    }

    @Override
    public Controller create(Configuration configuration) {
        return new GapController(configuration);
    }
}
