package org.loopwright.numerics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.loopwright.numerics.fit.LagProblem.Start;
import org.loopwright.numerics.fit.LeastSquares.Minimum;

/**
 * Lags of first or second order with dead time, fitted from inputs to an output by the error of their simulation. The
 * samples may be uneven, and the dead time need not be a number of them.
 *
 * @param effects one for each input
 * @param level where the output would settle if each input kept its first value
 * @param modelled the model's value at each sample of the output
 * @param fit as {@link Confidence#fit}
 * @param startsAtRest false if the output shows that something had moved it before the first sample
 */
public record LagFit(List<Effect> effects, double level, double[] modelled, double fit, boolean startsAtRest) {
    /** Of the gain over half its interval, were lag and dead time known. It is so high because they were searched for. */
    private static final double EVIDENT = 2.5;

    private static final int OUTLINE_POINTS = 360;

    /**
     * How one input acts on the output.
     *
     * @param timeConstant the longer one or, if it oscillates, one over the natural frequency
     * @param second for second order: the shorter time constant or, if it oscillates, the damping
     * @param evident whether it stands out from the noise
     */
    public record Effect(
            Estimate gain,
            Lag lag,
            Estimate timeConstant,
            Optional<Estimate> second,
            Estimate deadTime,
            boolean evident) {}

    /**
     * @param inputs each must change before the output's last sample
     * @param gapEnds the times at which the inputs are known again, after a stretch in which they may have moved unseen
     * @param stop as for {@link LeastSquares}
     */
    public static LagFit of(List<Samples> inputs, Samples output, int order, double[] gapEnds, BooleanSupplier stop) {
        List<Samples> moves = inputs.stream().map(Samples::changes).toList();
        var centred = new Samples(output.seconds(), output.centred());
        double step = output.usualStep();
        List<LagProblem> problems = new ArrayList<>();
        for (double[] gaps : gapEnds.length == 0 ? List.of(gapEnds) : List.of(new double[0], gapEnds)) {
            for (Start start : Start.values()) {
                problems.add(new LagProblem(moves, centred, order, start, gaps, step));
            }
        }
        List<Minimum> minima = LagSearch.best(problems, stop);
        int chosen = plainest(problems, minima);
        return describe(problems.get(chosen), minima.get(chosen), output.mean());
    }

    /** What is left of the output after a given lag, with a constant and the start fitted. */
    public static double[] errors(Samples input, Samples output, double gain, Lag lag, double deadTime) {
        var problem = new LagProblem(List.of(input.changes()), output, 2, Start.MOVING, new double[0], 0);
        List<double[]> columns = problem.columns(new double[] {StrictMath.log(lag.sum()), deadTime, lag.shape()});
        double[] response = columns.remove(0);
        Arrays.setAll(response, i -> output.values()[i] - gain * response[i]);
        return Basis.of(columns).rest(response);
    }

    /**
     * An unknown past can stand in for a step soon after it, and leave the gain open. So it is admitted only where it
     * pays, by Schwarz's criterion over the number of independent values.
     */
    private static int plainest(List<LagProblem> problems, List<Minimum> minima) {
        Minimum closest =
                minima.stream().min(Comparator.comparingDouble(Minimum::cost)).orElseThrow();
        var noise = new Noise(closest.residuals());
        int n = closest.residuals().length;
        double independent =
                noise.variance() > 0 ? Math.max(10, Math.min(n, n * noise.variance() / noise.slowVariance())) : n;
        double[] values = problems.get(0).output.values();
        double rounding = 1e-12 * Basis.dot(values, values);
        double[] scores = new double[problems.size()];
        Arrays.setAll(
                scores,
                i -> independent * StrictMath.log(minima.get(i).cost() + rounding)
                        + problems.get(i).columns(minima.get(i).point()).size()
                                * Math.max(9, StrictMath.log(independent)));
        return IntStream.range(0, scores.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> scores[i]))
                .orElse(0);
    }

    private static LagFit describe(LagProblem problem, Minimum minimum, double mean) {
        double[] point = minimum.point();
        double[] values = problem.output.values();
        List<double[]> columns = problem.columns(point);
        double[] coefficients = coefficients(columns, values);
        List<double[]> slopes = new ArrayList<>(columns);
        slopes.addAll(
                new LeastSquares(at -> combine(problem.columns(at), coefficients), problem.unknowns(), () -> false)
                        .slopes(point));
        var confidence = new Confidence(slopes, minimum.residuals());
        var ifLagsWereKnown = new Confidence(columns, minimum.residuals());
        List<Effect> effects = new ArrayList<>();
        for (int input = 0; input < problem.inputs.size(); input++) {
            int at = columns.size() + input * problem.width();
            double gain = coefficients[input];
            Lag lag = problem.lag(point, input);
            List<Lag> outline = outline(lag, confidence, at, problem.order);
            Optional<Estimate> second = problem.order == 1
                    ? Optional.empty()
                    : Optional.of(over(outline, lag, lag.oscillates() ? Lag::damping : Lag::fast));
            effects.add(new Effect(
                    confidence.of(input, gain),
                    lag,
                    over(outline, lag, lag.oscillates() ? Lag::natural : Lag::slow),
                    second,
                    confidence.of(at + 1, problem.deadTime(point, input)).map(time -> Math.max(0, time)),
                    Math.abs(gain) > EVIDENT * (ifLagsWereKnown.of(input, gain).high() - gain)));
        }
        double[] modelled = new double[values.length];
        Arrays.setAll(modelled, i -> mean + values[i] - minimum.residuals()[i]);
        return new LagFit(
                effects,
                mean + coefficients[effects.size()],
                modelled,
                Confidence.fit(values, minimum.residuals()),
                problem.start == Start.AT_REST);
    }

    /** A column that those before it can stand in for gets 0. */
    private static double[] coefficients(List<double[]> columns, double[] values) {
        var basis = new Basis();
        List<double[]> used = new ArrayList<>();
        for (double[] column : columns) {
            if (basis.beyond(column).isPresent()) {
                basis.add(column);
                used.add(column);
            }
        }
        return columns.stream()
                .mapToDouble(column -> used.contains(column)
                        ? Basis.weights(used, used.indexOf(column))
                                .map(weights -> Basis.dot(weights, values))
                                .orElse(0.0)
                        : 0)
                .toArray();
    }

    private static double[] combine(List<double[]> columns, double[] coefficients) {
        double[] sum = new double[columns.get(0).length];
        for (int k = 0; k < coefficients.length; k++) {
            double[] column = columns.get(k);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += coefficients[k] * column[i];
            }
        }
        return sum;
    }

    /** The ellipse of lags whose shadow is each interval; empty if it has no bound. Time constants are far from linear in it. */
    private static List<Lag> outline(Lag lag, Confidence confidence, int at, int order) {
        double ofSum = Math.sqrt(confidence.product(at, at));
        double shared = order == 1 || ofSum == 0 ? 0 : confidence.product(at, at + 2) / ofSum;
        double own = order == 1 ? 0 : Math.sqrt(Math.max(0, confidence.product(at + 2, at + 2) - shared * shared));
        if (!(ofSum < 100 && Double.isFinite(shared + own))) {
            return List.of();
        }
        return IntStream.range(0, OUTLINE_POINTS)
                .mapToDouble(i -> 2 * Math.PI * i / OUTLINE_POINTS)
                .mapToObj(angle -> new Lag(
                        lag.sum() * StrictMath.exp(ofSum * StrictMath.cos(angle)),
                        Math.max(0, lag.shape() + shared * StrictMath.cos(angle) + own * StrictMath.sin(angle))))
                .toList();
    }

    private static Estimate over(List<Lag> outline, Lag lag, ToDoubleFunction<Lag> quantity) {
        double value = quantity.applyAsDouble(lag);
        return new Estimate(
                value,
                Math.min(value, outline.stream().mapToDouble(quantity).min().orElse(0)),
                Math.max(value, outline.stream().mapToDouble(quantity).max().orElse(Double.POSITIVE_INFINITY)));
    }
}
