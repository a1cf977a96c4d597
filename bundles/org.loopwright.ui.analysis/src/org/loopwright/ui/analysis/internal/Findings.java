package org.loopwright.ui.analysis.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.RealMatrix;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Points;
import org.loopwright.charts.Trace;
import org.loopwright.equations.linear.Linearization;
import org.loopwright.equations.model.Variable;
import org.loopwright.numerics.linear.Analysis;
import org.loopwright.numerics.linear.StateSpace;
import org.loopwright.ui.Background;

/** What a plant is like around the chosen point. It takes a while to make, so that is done off the UI thread. */
public final class Findings {
    private static final int STEP_SAMPLES = 240;

    private final Plant plant;
    private final Choice choice;
    private final List<Variable> inputs;
    private final List<Variable> outputs;
    private final Linearization point;
    private final StateSpace system;
    private final Analysis analysis;

    /** @throws InputException if the choice is incomplete, or the plant has no such point */
    public Findings(Plant plant, Choice choice) {
        this.plant = plant;
        this.choice = choice;
        inputs = plant.named(choice.inputs());
        outputs = plant.named(choice.outputs());
        if (plant.inputs().isEmpty()) {
            throw new InputException(
                    "These compartments have no input from outside. Leave one out, or declare an input in the equations.");
        }
        if (inputs.isEmpty() || outputs.isEmpty()) {
            throw new InputException("Tick at least one input and one output.");
        }
        Map<String, Double> nominal = new HashMap<>();
        plant.inputs()
                .forEach(input ->
                        choice.number(input, Choice.Kind.NOMINAL).ifPresent(value -> nominal.put(input.name(), value)));
        point = new Linearization(plant.model(), outputs, nominal, choice.steady());
        system = point.system(inputs);
        analysis = new Analysis(system);
    }

    /** What to tell the user of a failure in making or asking findings. */
    public static String explain(Throwable failure) {
        if (failure instanceof MathRuntimeException) {
            return "The linear model cannot be analysed at this point (" + failure.getMessage()
                    + "). Choose other nominal values, the other point, or fewer compartments.";
        }
        return explain(Background.problems(failure));
    }

    static String explain(List<Problem> problems) {
        return problems.stream()
                .map(problem -> (problem.block().isEmpty() ? "" : problem.block() + ": ") + problem.message())
                .distinct()
                .limit(3)
                .collect(Collectors.joining("\n"));
    }

    Plant plant() {
        return plant;
    }

    Choice choice() {
        return choice;
    }

    List<Variable> inputs() {
        return inputs;
    }

    List<Variable> outputs() {
        return outputs;
    }

    Linearization point() {
        return point;
    }

    public Analysis analysis() {
        return analysis;
    }

    double nominal(Variable input) {
        return point.input()[point.indexOf(input)];
    }

    /** A tenth of the input's range, or else of its value, so that the responses to different inputs can be compared. */
    private double step(Variable input) {
        Range range = input.attributes().range();
        double size = Double.isFinite(range.max() - range.min()) ? range.max() - range.min() : Math.abs(nominal(input));
        return size > 0 ? Double.parseDouble(Numbers.format(size / 10, 2)) : 1;
    }

    /** One panel for each output, with its change after a step of each input. */
    public Chart stepResponses() {
        double end = 2 * analysis.responseTime();
        List<RealMatrix> response = system.discretized(end / STEP_SAMPLES).stepResponse(STEP_SAMPLES);
        double[] times = IntStream.rangeClosed(0, STEP_SAMPLES)
                .mapToDouble(k -> end * k / STEP_SAMPLES)
                .toArray();
        List<Panel> panels = new ArrayList<>();
        for (Variable output : outputs) {
            List<Trace> traces = new ArrayList<>();
            for (Variable input : inputs) {
                double step = step(input);
                int row = outputs.indexOf(output);
                int column = inputs.indexOf(input);
                double[] values = response.stream()
                        .mapToDouble(at -> step * at.getEntry(row, column))
                        .toArray();
                String name = input.name() + " + " + input.unit().difference().format(step);
                traces.add(new Trace(name, output.unit().difference().toString(), false, new Points(times, values)));
            }
            panels.add(new Panel("Change of " + output.name(), traces, List.of()));
        }
        return new Chart("", end, panels);
    }
}
