package org.loopwright.control.basic.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.api.Table;
import org.osgi.service.component.annotations.Component;

@Component
public final class StateMachineType implements ControllerType {
    @Override
    public String id() {
        return "state-machine";
    }

    @Override
    public String title() {
        return "State machine";
    }

    @Override
    public String description() {
        return "Modes with conditions and waiting times between them; a model gives the inputs and outputs";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public List<Table> tables() {
        return List.of(
                new Table("state", "The modes, numbered from 1 in this order. It starts in the first.", List.of()),
                new Table(
                        "transition",
                        "At each sample the first that applies is taken, and only that one.",
                        List.of(
                                Parameter.text("from", "States, separated by commas. Empty is every other state.")
                                        .orElse(""),
                                Parameter.text("to", "A state."),
                                Parameter.text("when", "A condition over the names of the model.")
                                        .orElse("true"),
                                Parameter.number("for", "s", "How long the condition must have held in this state.")
                                        .atLeast(0)
                                        .orElse("0"))));
    }

    @Override
    public boolean takesModel() {
        return true;
    }

    @Override
    public Controller create(Configuration configuration) {
        return new StateMachine(configuration);
    }
}
