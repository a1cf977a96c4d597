package org.loopwright.control.mpc.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.api.Table;
import org.loopwright.base.Range;
import org.osgi.service.component.annotations.Component;

@Component
public final class MpcType implements ControllerType {
    private static final Parameter EXPRESSION = Parameter.text("expression", "Over the names of the model.");
    private static final Parameter ON = Parameter.choice(
            "on",
            List.of("auto", "step", "end", "last", "move"),
            "During each step, at each step's end, at the horizon's end, or on the change from step to step."
                    + " 'auto' is 'end' for an expression of states, and otherwise 'step'.");

    @Override
    public String id() {
        return "mpc";
    }

    @Override
    public String title() {
        return "MPC";
    }

    @Override
    public String description() {
        return "Model predictive control with your own model, decisions, costs, limits and time grid";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Grid.STEPS,
                Parameter.choice(
                        "robustness",
                        List.of("none", "min-max", "linearised"),
                        "How it treats parameters that have an uncertainty."),
                Parameter.choice(
                        "ball",
                        List.of("scaled", "declared"),
                        "The linearised law guards a ball round the box of uncertainties, in scaled or in declared units."),
                Parameter.choice("method", List.of("rk4", "euler"), "How the model is stepped."),
                Parameter.integer("substeps", "Parts of each step. 0 takes as many as accuracy needs.")
                        .within(new Range(0, Shooting.MOST_SUBSTEPS))
                        .orElse("0"),
                Parameter.integer("iterations", "The solver's budget for one sample.")
                        .within(new Range(1, 10_000))
                        .orElse("100"),
                Parameter.number(
                                "tolerance",
                                "1",
                                "The solver stops when no decision moves by more than this share of its range.")
                        .within(new Range(1e-12, 0.1))
                        .orElse("1e-6"));
    }

    @Override
    public List<Table> tables() {
        return List.of(
                new Table(
                        "decision",
                        "The inputs of the model that the controller chooses. Their min, max and start are the model's.",
                        List.of(
                                Parameter.text(
                                                "blocks",
                                                "Steps that each move lasts, as in '1, 1, 3'. The last lasts to the end. Empty is a move each step.")
                                        .orElse(""),
                                Parameter.text(
                                                "reference",
                                                "Where a first search starts, and where the linearised law linearises. Empty is the applied value.")
                                        .orElse(""))),
                new Table(
                        "cost",
                        "Summed over the steps: weight * ((expression - target) / scale)^2.",
                        List.of(
                                EXPRESSION,
                                ON,
                                Parameter.text("target", "A value or an expression.")
                                        .orElse("0"),
                                Parameter.text("scale", "A value or an expression.")
                                        .orElse("1"),
                                Parameter.number("weight", "1", "How much it counts.")
                                        .atLeast(0)
                                        .orElse("1"),
                                Parameter.choice(
                                        "form", List.of("square", "linear"), "'linear' leaves the square out."))),
                new Table(
                        "limit",
                        "low <= expression <= high at every step.",
                        List.of(
                                EXPRESSION,
                                ON,
                                Parameter.text("low", "A value or an expression.")
                                        .orElse(""),
                                Parameter.text("high", "A value or an expression.")
                                        .orElse(""),
                                Parameter.number(
                                                "penalty",
                                                "1",
                                                "0 is a hard limit. Otherwise it may give way, at this times the largest excess squared.")
                                        .atLeast(0)
                                        .orElse("0"))));
    }

    @Override
    public boolean takesModel() {
        return true;
    }

    @Override
    public Controller create(Configuration configuration) {
        return new Mpc(Formulation.of(configuration), configuration);
    }
}
