package org.loopwright.control.mpc.internal;

import java.util.List;
import java.util.stream.Stream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Parameter;
import org.loopwright.api.Table;
import org.loopwright.api.Transfer;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.numerics.optimize.Sqp;
import org.osgi.service.component.annotations.Component;

@Component
public final class MpcType implements ControllerType {
    static final Parameter ITERATIONS = Parameter.integer("iterations", "The solver's budget for one sample.")
            .within(new Range(1, 10_000))
            .orElse("100");
    static final Parameter TOLERANCE = Parameter.number(
                    "tolerance", "1", "The solver stops when no decision moves by more than this share of its range.")
            .within(new Range(1e-12, 0.1))
            .orElse("1e-6");

    private static final String VALUE = "A value or an expression.";
    private static final Parameter EXPRESSION = Parameter.text("expression", "Over the names of the model.");
    private static final Parameter ON = Parameter.choice(
            "on",
            List.of("auto", "step", "end", "path", "last", "move"),
            "At each step's start or end, at every point on the way, at the horizon's end, or on the change from step to"
                    + " step. 'auto' is 'end' for an expression of states, and otherwise 'step'.");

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
                Parameter.choice(
                        "method",
                        List.of("rk4", "euler", "radau"),
                        "How the model is stepped. 'radau' is collocation, for stiff models."),
                Parameter.integer("substeps", "Parts of each step. 0 takes as many as accuracy needs.")
                        .within(new Range(0, Shooting.MOST_SUBSTEPS))
                        .orElse("0"),
                ITERATIONS,
                TOLERANCE,
                Transfer.SAMPLES);
    }

    @Override
    public List<Table> tables() {
        return List.of(decisions(List.of()), costs(List.of()), limits(List.of()));
    }

    static Table decisions(List<Parameter> more) {
        return table(
                "decision",
                "The inputs of the model that the controller chooses. Their min, max and start are the model's.",
                more,
                Parameter.text(
                                "blocks",
                                "Steps that each move lasts, as in '1, 1, 3'. The last lasts to the end. Empty is a move each step.")
                        .orElse(""),
                Parameter.text(
                                "reference",
                                "Where a first search starts, and where the linearised law linearises. Empty is the applied value.")
                        .orElse(""),
                Parameter.text(
                                "input",
                                "A part of an input, such as feed.flow or u[2]. The row's name is then its port. Empty is the input of that name.")
                        .orElse(""));
    }

    static Table costs(List<Parameter> more) {
        return table(
                "cost",
                "Summed over the steps: weight * ((expression - target) / scale)^2.",
                more,
                EXPRESSION,
                ON,
                Parameter.text("target", VALUE).orElse("0"),
                Parameter.text("scale", VALUE).orElse("1"),
                Parameter.number("weight", "1", "How much it counts.")
                        .atLeast(0)
                        .orElse("1"),
                Parameter.choice("form", List.of("square", "linear"), "'linear' leaves the square out."));
    }

    static Table limits(List<Parameter> more) {
        return table(
                "limit",
                "low <= expression <= high at every step.",
                more,
                EXPRESSION,
                ON,
                Parameter.text("low", VALUE).orElse(""),
                Parameter.text("high", VALUE).orElse(""),
                Parameter.number(
                                "penalty",
                                "1",
                                "0 is a hard limit. Otherwise it may give way, at this times the largest excess squared.")
                        .atLeast(0)
                        .orElse("0"));
    }

    private static Table table(String name, String help, List<Parameter> more, Parameter... columns) {
        return new Table(
                name, help, Stream.concat(Stream.of(columns), more.stream()).toList());
    }

    @Override
    public boolean takesModel() {
        return true;
    }

    @Override
    public Controller create(Configuration configuration) {
        String robustness = configuration.text("robustness");
        Formulation formulation =
                Formulation.of(configuration, Subject.of(configuration), robustness.equals("linearised"));
        Shooting shooting =
                new Shooting(formulation, configuration.text("method"), (int) configuration.number("substeps"));
        HorizonProblem problem = new HorizonProblem(formulation, shooting);
        if (!robustness.equals("none") && formulation.uncertain().isEmpty()) {
            throw new InputException(
                    configuration.location("robustness"),
                    "A robust law needs an uncertain parameter. Mark one with a setting such as k.uncertainty = 20 %.");
        }
        Law law = switch (robustness) {
            case "linearised" ->
                new LinearisedRobust(
                        problem, formulation, configuration.text("ball").equals("scaled"));
            case "min-max" ->
                new WorstCase(
                        problem,
                        formulation.uncertain(),
                        (int) configuration.number(ITERATIONS.name()),
                        configuration.number(TOLERANCE.name()));
            default -> nominal(problem, configuration);
        };
        // Only the plan itself keeps a hard limit, which counts for more than a bump.
        boolean bound = configuration.rows("limit").stream().anyMatch(row -> row.number("penalty") == 0);
        return Transfer.around(
                new Mpc(formulation, shooting, problem, law, new Timing.Fixed(formulation)),
                configuration,
                output -> !bound && output < formulation.decisions().size());
    }

    static Law nominal(HorizonProblem problem, Configuration configuration) {
        return new Law.Nominal(
                problem,
                new Sqp(
                        problem,
                        (int) configuration.number(ITERATIONS.name()),
                        configuration.number(TOLERANCE.name())));
    }
}
