package org.loopwright.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;
import org.loopwright.equations.EquationFunction;
import org.loopwright.equations.model.Constant;
import org.loopwright.equations.model.Context;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Model;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.RunFailure;
import org.loopwright.identify.Experiment.Signal;
import org.loopwright.numerics.fit.Confidence;
import org.loopwright.numerics.fit.Estimate;
import org.loopwright.numerics.fit.LeastSquares;
import org.loopwright.numerics.fit.LeastSquares.Minimum;
import org.loopwright.numerics.fit.LeastSquares.Unknown;

/** Fits chosen parameters and start values of a model file, from the values that they have in it. */
public final class ModelFit {
    private static final int MOST_PARAMETERS = 30;
    private static final double STEP = 1e-4;
    private static final Location FITTED = Location.of("the fitted values");

    private final ModelFile file;
    private final List<EquationFunction> functions;
    private final List<Modifiers.Modifier> settings;
    private final Model drawn;

    /** @param settings other values for parameters, start values and inputs; for one that is fitted, the first guess */
    public ModelFit(ModelFile file, List<EquationFunction> functions, List<Modifiers.Modifier> settings) {
        this.file = file;
        this.functions = functions;
        this.settings = settings;
        drawn = new Model(file, context(functions, settings));
    }

    public boolean isInput(String variable) {
        return drawn.flat().variables(Variable.Role.INPUT).stream()
                .anyMatch(input -> input.name().equals(variable));
    }

    private static Context context(List<EquationFunction> functions, List<Modifiers.Modifier> settings) {
        Context context = Context.alone(functions);
        settings.forEach(context.modifiers()::put);
        return context;
    }

    /**
     * @param inputs each as {@code VARIABLE=COLUMN}, or as a column alone if a variable has its name or there is only one
     * @param outputs likewise
     * @param stop as for {@link LagModel#fit}
     * @throws InputException if a name is wrong, or the model cannot be simulated with the first guess
     */
    public Fit fit(
            Experiment experiment,
            List<String> inputs,
            List<String> outputs,
            List<String> parameters,
            BooleanSupplier stop) {
        FlatModel flat = drawn.flat();
        List<Model.Settable> fitted = settables(parameters);
        Map<String, Signal> given =
                bind(inputs, flat.variables(Variable.Role.INPUT), variable -> true, experiment::input);
        Map<String, Signal> measured = bind(
                outputs,
                flat.variables().stream()
                        .filter(variable -> variable.role() != Variable.Role.INPUT)
                        .toList(),
                Variable::output,
                experiment::output);
        experiment.gapEnds(List.copyOf(given.values()));
        var search = new Search(new ModelRun(given, measured), List.copyOf(measured.values()), fitted, stop);
        Minimum best = search.best();
        var confidence = new Confidence(search.solver(best.point()).slopes(best.point()), best.residuals());
        List<Fit.Value> values = new ArrayList<>();
        for (int k = 0; k < fitted.size(); k++) {
            Model.Settable parameter = fitted.get(k);
            Estimate estimate = confidence.of(k, best.point()[k]);
            if (Double.isInfinite(estimate.high())) {
                experiment.warn(
                        "The data do not determine " + parameter.name()
                                + ": it has no effect, or others can stand in for it. Fit fewer parameters, or move the inputs more.");
            } else {
                estimate = estimate.map(parameter.range()::clamp);
            }
            values.add(new Fit.Value("", parameter.name(), parameter.unit(), estimate));
        }
        if (!best.converged()) {
            experiment.warn("The search had not settled when its budget ended. Start it again from these values.");
        }
        return Fit.of(
                "Model " + drawn.name(),
                experiment,
                List.copyOf(given.values()),
                List.copyOf(measured.values()),
                search.simulate(best.point()),
                values,
                Optional.empty());
    }

    private List<Model.Settable> settables(List<String> parameters) {
        Map<String, Model.Settable> known = new LinkedHashMap<>();
        drawn.settables().stream()
                .filter(settable -> !settable.truth())
                .forEach(settable -> known.put(settable.name(), settable));
        if (parameters.isEmpty() || parameters.size() > MOST_PARAMETERS) {
            throw new InputException(
                    "Name 1 to " + MOST_PARAMETERS + " parameters to fit. " + Names.suggest("", known.keySet()));
        }
        return parameters.stream()
                .distinct()
                .map(name -> {
                    Model.Settable found = known.get(name.replaceFirst("\\[.*]", ""));
                    if (found == null) {
                        throw new InputException("The model has no parameter or start value " + Names.quote(name) + ". "
                                + Names.suggest(name, known.keySet()));
                    }
                    return new Model.Settable(
                            name, found.unit(), found.written(), found.range(), false, found.description());
                })
                .toList();
    }

    private static Map<String, Signal> bind(
            List<String> texts,
            List<Variable> variables,
            Predicate<Variable> usual,
            BiFunction<String, Unit, Signal> read) {
        List<String> names = variables.stream().map(Variable::name).toList();
        List<String> usualNames =
                variables.stream().filter(usual).map(Variable::name).toList();
        Map<String, Signal> bound = new LinkedHashMap<>();
        for (String text : texts) {
            String[] sides = text.split("=", 2);
            String name = sides.length == 1 && !names.contains(text) && usualNames.size() == 1
                    ? usualNames.get(0)
                    : sides[0].strip();
            if (!names.contains(name)) {
                throw new InputException(
                        Names.quote(text) + " names no such variable of the model. Write VARIABLE=COLUMN. "
                                + Names.suggest(name, usualNames));
            }
            if (bound.put(
                            name,
                            read.apply(
                                    sides[sides.length - 1],
                                    variables.get(names.indexOf(name)).unit()))
                    != null) {
                throw new InputException(name + " is given two columns. Give it one.");
            }
        }
        return bound;
    }

    private double guess(Model.Settable parameter) {
        String name = parameter.name();
        Constant constant = drawn.constant(name.replaceFirst("\\[.*]", ""))
                .orElseThrow(() -> new InputException(name + " has no value to start from. Set one."));
        String[] indices =
                name.contains("[") ? name.replaceFirst(".*\\[(.*)].*", "$1").split(",") : new String[0];
        int[] shape = constant.shape();
        int place = indices.length == shape.length ? 0 : -1;
        for (int d = 0; d < shape.length && place >= 0; d++) {
            int index = indices[d].matches("\\d{1,6}") ? Integer.parseInt(indices[d]) : 0;
            place = index >= 1 && index <= shape[d] ? place * shape[d] + index - 1 : -1;
        }
        if (place < 0) {
            throw new InputException(
                    Names.quote(name) + " is not one number of the model. Name a scalar, or an element such as k[1].");
        }
        return constant.values()[place];
    }

    /** One fit's objective. Each output's errors are weighed by their own size. */
    private final class Search {
        private final ModelRun run;
        private final List<Signal> outputs;
        private final List<Model.Settable> fitted;
        private final BooleanSupplier stop;
        private final double[] guess;
        private final double[] sizes;

        Search(ModelRun run, List<Signal> outputs, List<Model.Settable> fitted, BooleanSupplier stop) {
            this.run = run;
            this.outputs = outputs;
            this.fitted = fitted;
            this.stop = stop;
            guess = fitted.stream().mapToDouble(ModelFit.this::guess).toArray();
            sizes = outputs.stream()
                    .mapToDouble(output -> output.samples().spread())
                    .toArray();
        }

        Minimum best() {
            simulate(guess); // A fault with the user's own values is to be told, not stepped back from.
            Minimum best = solver(guess).from(guess);
            // An error of a fifth of the output's spread may be a wrong valley.
            for (double factor : new double[] {0.25, 4}) {
                if (best.cost() > 0.04 * best.residuals().length) {
                    double[] other =
                            Arrays.stream(guess).map(value -> value * factor).toArray();
                    Minimum found = solver(other).from(other);
                    best = found.cost() < best.cost() ? found : best;
                }
            }
            double[] errors = best.residuals();
            for (int k = 0, from = 0;
                    k < sizes.length;
                    from += outputs.get(k++).samples().size()) {
                double square = Arrays.stream(
                                errors, from, from + outputs.get(k).samples().size())
                        .map(error -> error * error)
                        .average()
                        .orElse(1);
                sizes[k] *= Math.max(1e-4, Math.sqrt(square));
            }
            return solver(best.point()).from(best.point());
        }

        LeastSquares solver(double[] near) {
            List<Unknown> unknowns = new ArrayList<>();
            for (int k = 0; k < near.length; k++) {
                double size = Math.max(Math.abs(near[k]), 0.01 * (guess[k] == 0 ? 1 : Math.abs(guess[k])));
                unknowns.add(new Unknown(
                        fitted.get(k).range().min(), fitted.get(k).range().max(), STEP * size));
            }
            return new LeastSquares(this::residuals, unknowns, stop);
        }

        List<double[]> simulate(double[] point) {
            List<Modifiers.Modifier> all = new ArrayList<>(settings);
            for (int k = 0; k < point.length; k++) {
                all.add(new Modifiers.Modifier(fitted.get(k).name(), Double.toString(point[k]), FITTED));
            }
            Context context = context(functions, all);
            try {
                List<double[]> results = run.run(new Model(file, context).flat(), context, stop);
                for (Modifiers.Modifier unused : context.modifiers().unused()) {
                    throw new InputException(
                            unused.location(),
                            Names.quote(unused.name()) + " is no parameter, start value or free input of the model. "
                                    + Names.suggest(
                                            unused.name(),
                                            drawn.settables().stream()
                                                    .map(Model.Settable::name)
                                                    .toList()));
                }
                return results;
            } catch (RunFailure e) {
                throw new InputException(List.of(e.problem()));
            }
        }

        private double[] residuals(double[] point) {
            double[] residuals = new double
                    [outputs.stream()
                            .mapToInt(output -> output.samples().size())
                            .sum()];
            try {
                List<double[]> modelled = simulate(point);
                for (int k = 0, at = 0; k < sizes.length; k++) {
                    double[] measured = outputs.get(k).samples().values();
                    for (int i = 0; i < measured.length; i++) {
                        residuals[at++] = (modelled.get(k)[i] - measured[i]) / sizes[k];
                    }
                }
            } catch (InputException outsideTheModel) {
                Arrays.fill(residuals, Double.NaN);
            }
            return residuals;
        }
    }
}
