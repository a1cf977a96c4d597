package org.loopwright.control.mpc.internal;

import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.ModelRows;
import org.loopwright.api.Parameter;
import org.loopwright.api.Table;
import org.loopwright.base.Range;
import org.osgi.service.component.annotations.Component;

@Component
public final class HybridMpcType implements ControllerType {
    @Override
    public String id() {
        return "hybrid-mpc";
    }

    @Override
    public String title() {
        return "Hybrid MPC";
    }

    @Override
    public String description() {
        return "Nonlinear MPC for a plant that cycles through modes; it also decides how long each lasts";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Configuration.PLANT,
                Parameter.text("modeInput", "The input of the model that selects its mode."),
                Parameter.integer("stays", "Stays in modes that it looks ahead.")
                        .within(new Range(1, 100))
                        .orElse("4"),
                Parameter.integer("elements", "Finite elements in each stay, with three Radau points each.")
                        .within(new Range(1, 100))
                        .orElse("4"),
                Parameter.unit("timeUnit", "Of stay, and of the modes' limits.").orElse("s"),
                MpcType.ITERATIONS,
                MpcType.TOLERANCE);
    }

    @Override
    public List<Table> tables() {
        List<Parameter> modes = List.of(Parameter.text("modes", "The modes in which it applies. Empty is all.")
                .orElse(""));
        return List.of(
                new Table(
                        ModeCycle.MODE,
                        "The cycle, in order.",
                        List.of(
                                Parameter.text("value", "Of the mode input. Empty is the row's number.")
                                        .orElse(""),
                                Parameter.text("min", "The shortest stay."),
                                Parameter.text("max", "The longest stay."),
                                Parameter.text("start", "Where a first search starts.")
                                        .orElse(""))),
                MpcType.decisions(List.of(ModelRows.SIGNAL)),
                new Table(
                        "input",
                        "Further inputs for costs and limits, such as set points.",
                        List.of(
                                Parameter.unit("unit", "Its unit."),
                                Parameter.choice(
                                        "kind",
                                        List.of("measurement", "setpoint"),
                                        "It may go on with the last value of a set point, never with that of a measurement."))),
                MpcType.costs(modes),
                MpcType.limits(modes));
    }

    @Override
    public boolean takesModel() {
        return true;
    }

    @Override
    public Controller create(Configuration configuration) {
        ModeCycle cycle = new ModeCycle(configuration);
        Formulation formulation = Formulation.of(configuration, cycle.subject(), false);
        Shooting shooting = new Shooting(formulation, "radau", (int) configuration.number("elements"));
        HorizonProblem problem = new HorizonProblem(formulation, shooting);
        return new Mpc(
                formulation, shooting, problem, MpcType.nominal(problem, configuration), cycle.over(formulation));
    }
}
