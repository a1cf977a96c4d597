package org.loopwright.identify;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.model.Context;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.Dynamics;
import org.loopwright.equations.run.RunFailure;
import org.loopwright.identify.Experiment.Signal;
import org.loopwright.numerics.fit.Samples;

/** Simulates a model file under recorded inputs. Its time starts at 0 with the first sample. */
final class ModelRun {
    /** Far below the steps of the difference quotients. */
    private static final double TOLERANCE = 1e-8;

    private static final long MOST_STEPS = 2_000_000;

    private final Map<String, Signal> inputs;
    private final Map<String, Signal> outputs;
    /** When an input changes or an output was sampled. */
    private final double[] instants;

    /** Both by the name of the model's variable, and in its unit. */
    ModelRun(Map<String, Signal> inputs, Map<String, Signal> outputs) {
        this.inputs = inputs;
        this.outputs = outputs;
        instants = Stream.concat(
                        inputs.values().stream().map(input -> input.samples().changes()),
                        outputs.values().stream().map(Signal::samples))
                .flatMapToDouble(samples -> Arrays.stream(samples.seconds()))
                .sorted()
                .distinct()
                .toArray();
    }

    static Variable variable(FlatModel model, String name) {
        return model.variables().stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("The model has no variable " + Names.quote(name) + ". "
                        + Names.suggest(
                                name,
                                model.variables().stream().map(Variable::name).toList())));
    }

    /** Each output at its samples. */
    List<double[]> run(FlatModel written, Context context, BooleanSupplier stop) throws RunFailure {
        FlatModel model = withConstantInputs(written, context);
        List<Samples> held = inputs.values().stream().map(Signal::samples).toList();
        List<Samples> sampled = outputs.values().stream().map(Signal::samples).toList();
        double start = instants[0];
        var dynamics = new Dynamics(
                model,
                inputs.keySet().stream()
                        .map(name -> variable(model, name).node())
                        .toList(),
                List.of(outputs.keySet().stream()
                        .map(name -> variable(model, name).node())
                        .toList()),
                new Dynamics.Budget(TOLERANCE, instants[instants.length - 1] - start, MOST_STEPS));
        List<double[]> results =
                sampled.stream().map(samples -> new double[samples.size()]).toList();
        double[] seen = new double[sampled.size()];
        for (double instant : instants) {
            if (instant > start && !dynamics.advance(instant - start, () -> !stop.getAsBoolean())) {
                throw new CancellationException(); // @@lationException();
            }
            for (int k = 0; k < held.size(); k++) {
                int found = Arrays.binarySearch(held.get(k).seconds(), instant);
                dynamics.hold(k, held.get(k).values()[found >= 0 ? found : Math.max(0, -found - 2)]);
            }
            if (instant == start) {
                dynamics.start(0);
            }
            dynamics.observe(0, seen);
            for (int k = 0; k < seen.length; k++) {
                int found = Arrays.binarySearch(sampled.get(k).seconds(), instant);
                if (!Double.isFinite(seen[k])) {
                    throw dynamics.notFinite();
                }
                if (found >= 0) {
                    results.get(k)[found] = seen[k];
                }
            }
        }
        return results;
    }

    /** An input without a column has the value that was set for it, or else its default. */
    private FlatModel withConstantInputs(FlatModel model, Context context) {
        var constants = new Substitution(model.graph());
        for (Variable input : model.variables(Variable.Role.INPUT)) {
            if (!inputs.containsKey(input.name())) {
                constants.define(
                        input.node(),
                        context.modifiers()
                                .take(input.name())
                                .map(setting -> model.graph().constant(context.number(setting, input.unit())))
                                .or(input::fallback)
                                .orElseThrow(() -> new InputException(
                                        "The model's input " + input.name() + " has no value. Give it a column, as "
                                                + input.name() + "=COLUMN, or set it to a constant.")));
            }
        }
        return model.map(constants);
    }
}
