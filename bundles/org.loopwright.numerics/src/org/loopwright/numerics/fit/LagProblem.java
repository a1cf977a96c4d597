package org.loopwright.numerics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.loopwright.numerics.fit.LeastSquares.Unknown;

/**
 * An output as a constant, plus a gain times each input's delayed response, plus what is left of an unknown past. All but
 * lags and dead times enter linearly and are projected out. A point holds for each input the logarithm of its lag's sum,
 * its dead time and, for second order, its shape.
 */
final class LagProblem {
    /** What is assumed of the time before the first sample. */
    enum Start {
        AT_REST,
        /** At rest, but under other inputs: they were stepped just as the recording began. */
        STEPPED,
        MOVING
    }

    /** That of a damping of 0.05. */
    private static final double MOST_SHAPE = 100;

    final List<Samples> inputs;
    final Samples output;
    final int order;
    final Start start;
    final double[] gapEnds;
    /** The output's usual step before any thinning. */
    final double step;

    private final Map<Integer, Response> responses = new HashMap<>();

    LagProblem(List<Samples> inputs, Samples output, int order, Start start, double[] gapEnds, double step) {
        this.inputs = inputs;
        this.output = output;
        this.order = order;
        this.start = start;
        this.gapEnds = gapEnds;
        this.step = step;
    }

    /** With about this many of the output's samples. The inputs stay whole, so that fast lags are still seen. */
    LagProblem thinned(int most) {
        var random = new SplittableRandom(1); // An even stride could keep step with a periodic input.
        Samples fewer = output.keep(i -> i == output.size() - 1 || random.nextInt(output.size()) < most);
        return new LagProblem(inputs, fewer, order, start, gapEnds, step);
    }

    int width() {
        return order + 1;
    }

    double span() {
        return output.end()
                - inputs.stream().mapToDouble(input -> input.seconds()[0]).min().orElse(0);
    }

    double longestDeadTime(int input) {
        return Math.max(0, 0.8 * (output.end() - inputs.get(input).seconds()[1]));
    }

    List<Unknown> unknowns() {
        List<Unknown> unknowns = new ArrayList<>();
        for (int input = 0; input < inputs.size(); input++) {
            unknowns.add(new Unknown(StrictMath.log(step / 20), StrictMath.log(100 * span()), 1e-6));
            // A step may have come up to a sample before the row that shows it, so the output can seem to lead.
            unknowns.add(new Unknown(-step, longestDeadTime(input), 1e-4 * step));
            if (order == 2) {
                unknowns.add(new Unknown(0, MOST_SHAPE, 1e-6));
            }
        }
        return unknowns;
    }

    Lag lag(double[] point, int input) {
        return new Lag(StrictMath.exp(point[input * width()]), order == 2 ? point[input * width() + 2] : 0);
    }

    double deadTime(double[] point, int input) {
        return point[input * width() + 1];
    }

    double[] constant() {
        double[] ones = new double[output.size()];
        Arrays.fill(ones, 1);
        return ones;
    }

    double[] response(double[] point, int input) {
        Lag lag = lag(point, input);
        Response response = responses.get(input);
        if (response == null || !response.lag().equals(lag)) {
            response = new Response(lag, inputs.get(input));
            responses.put(input, response);
        }
        return response.at(output.seconds(), deadTime(point, input));
    }

    /** The ways in which an input's unseen past may show: before the start, and within each gap. */
    List<double[]> transients(double[] point, int input) {
        Lag lag = lag(point, input);
        double deadTime = deadTime(point, input);
        double first = inputs.get(input).seconds()[0];
        List<double[]> columns = new ArrayList<>();
        if (start != Start.AT_REST) {
            columns.add(lag.settling(1, 0, first + deadTime, 1, output.seconds()));
        }
        for (double end : start == Start.MOVING
                ? DoubleStream.concat(DoubleStream.of(first), Arrays.stream(gapEnds))
                        .toArray()
                : gapEnds) {
            columns.add(lag.settling(1, 0, end, 0, output.seconds()));
            if (order == 2) {
                columns.add(lag.settling(0, 1, end, 0, output.seconds()));
            }
        }
        for (double end : gapEnds) {
            double[] late = lag.settling(1, 0, end + deadTime, 1, output.seconds());
            Arrays.setAll(late, i -> output.seconds()[i] < end ? 0 : late[i]);
            columns.add(late);
        }
        return columns;
    }

    /** Each input's response, then the constant, then the transients. */
    List<double[]> columns(double[] point) {
        List<double[]> columns = new ArrayList<>();
        for (int input = 0; input < inputs.size(); input++) {
            columns.add(response(point, input));
        }
        columns.add(constant());
        for (int input = 0; input < inputs.size(); input++) {
            columns.addAll(transients(point, input));
        }
        return columns;
    }

    double[] residuals(double[] point) {
        return Basis.of(columns(point)).rest(output.values());
    }

    LeastSquares solver(BooleanSupplier stop) {
        return new LeastSquares(this::residuals, unknowns(), stop);
    }
}
