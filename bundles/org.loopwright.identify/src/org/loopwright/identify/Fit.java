package org.loopwright.identify;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.charts.Points;
import org.loopwright.charts.Trace;
import org.loopwright.numerics.fit.Confidence;
import org.loopwright.numerics.fit.Estimate;

/**
 * A model that was fitted to data.
 *
 * @param percent the share of the output's variation that it explains; with several outputs, the least
 * @param plant the model in the form from which controllers are tuned; empty unless it is of first or second order
 */
public record Fit(
        String title,
        List<Value> values,
        double percent,
        int samples,
        List<Problem> warnings,
        Chart chart,
        Optional<FittedPlant> plant) {
    /**
     * A fitted value, and its 95 % confidence interval. An end is infinite if the data do not bound it.
     *
     * @param input the column whose effect it describes; empty for the parameter of a model file
     */
    public record Value(String input, String name, Unit unit, double value, double low, double high) {
        Value(String input, String name, Unit unit, Estimate estimate) {
            this(input, name, unit, estimate.value(), estimate.low(), estimate.high());
        }

        public String shown() {
            return (Numbers.format(value, 4) + (unit.toString().matches("1?") ? "" : " " + unit));
        }

        public String interval() {
            return Double.isFinite(low + high)
                    ? Numbers.format(low, 4) + " to " + Numbers.format(high, 4)
                    : "not determined";
        }
    }

    /** Below this, a model is not one to tune a controller by without a look at the plot. */
    private static final double POOR = 50;

    public String quality() {
        return "The fit is " + Numbers.format(percent, 3) + " % over " + samples + " samples.";
    }

    /** @param modelled for each output, at its samples */
    static Fit of(
            String title,
            Experiment experiment,
            List<Experiment.Signal> inputs,
            List<Experiment.Signal> outputs,
            List<double[]> modelled,
            List<Value> values,
            Optional<FittedPlant> plant) {
        List<Panel> panels = new ArrayList<>();
        double percent = 100;
        for (int k = 0; k < outputs.size(); k++) {
            Experiment.Signal output = outputs.get(k);
            double[] measured = output.samples().values();
            double[] model = modelled.get(k);
            double[] errors = IntStream.range(0, model.length)
                    .mapToDouble(i -> measured[i] - model[i])
                    .toArray();
            percent = Math.min(percent, Confidence.fit(measured, errors));
            panels.add(new Panel(
                    output.name(),
                    List.of(trace("model", output, model, false), trace("measured", output, measured, false)),
                    List.of()));
            var error = new Trace(
                    "measured - model",
                    output.unit().unshifted().toString(),
                    false,
                    new Points(output.samples().seconds(), errors));
            panels.add(new Panel("Error", List.of(error), List.of()));
        }
        inputs.forEach(input -> panels.add(new Panel(
                input.name(), List.of(trace(input.name(), input, input.samples().values(), true)), List.of())));
        if (percent < POOR) {
            experiment.warn(
                    "The model explains little of the output. Look at the plot: there may be much noise, or another input.");
        }
        double[] seconds = outputs.get(0).samples().seconds();
        return new Fit(
                title,
                values,
                percent,
                outputs.stream().mapToInt(output -> output.samples().size()).sum(),
                experiment.warnings(),
                new Chart(title, seconds[0], seconds[seconds.length - 1], panels, List.of()),
                plant);
    }

    private static Trace trace(String name, Experiment.Signal signal, double[] values, boolean stepped) {
        return new Trace(
                name,
                signal.unit().toString(),
                stepped,
                new Points(signal.samples().seconds(), values));
    }
}
