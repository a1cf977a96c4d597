package org.loopwright.control.basic.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.base.Range;
import org.osgi.service.component.annotations.Component;

@Component
public final class StepTestType implements ControllerType {
    @Override
    public String id() {
        return "step-test";
    }

    @Override
    public String title() {
        return "Step test";
    }

    @Override
    public String description() {
        return "Steps an actuator for identification, and stops if the measurement leaves its limits";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.unit(SingleLoop.INPUT_UNIT.name(), "Unit of the measurement and its limits."),
                SingleLoop.OUTPUT_UNIT,
                Parameter.text("size", "Of a step from the output that the test starts at. Negative steps down first."),
                Parameter.number("stay", "s", "How long a level lasts; for 'random', the shortest.")
                        .atLeast(1e-9),
                Parameter.choice(
                        "pattern",
                        List.of("step", "doublet", "random"),
                        "Up and back; up, down and back; or 31 stays up or down in a pseudo-random order."),
                Parameter.integer("repeats", "How often the pattern runs.")
                        .within(new Range(1, 1000))
                        .orElse("1"),
                Parameter.text("low", "The test is given up if the measurement falls below this.")
                        .orElse(""),
                Parameter.text("high", "The test is given up if the measurement rises above this.")
                        .orElse(""));
    }

    @Override
    public Controller create(Configuration configuration) {
        return new StepTest(configuration);
    }
}
