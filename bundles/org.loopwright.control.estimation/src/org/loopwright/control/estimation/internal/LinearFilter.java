package org.loopwright.control.estimation.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.loopwright.base.InputException;
import org.loopwright.numerics.linear.Kalman;
import org.loopwright.numerics.linear.StateSpace;

/** The Kalman filter on the model as linearised at the operating point. */
final class LinearFilter implements Filter {
    private final Setup setup;
    private final StateSpace model;
    private final Optional<RealMatrix> steadyCovariance;

    LinearFilter(Setup setup, boolean steady) {
        this.setup = setup;
        StateSpace sampled = setup.point().system().discretized(setup.period());
        model = sampled;
        RealMatrix noise =
                setup.measurementNoise(IntStream.range(0, sampled.outputs()).toArray());
        steadyCovariance = !steady
                ? Optional.empty()
                : Optional.of(
                        Kalman.steadyCovariance(sampled.a(), sampled.c(), setup.processNoise(1), noise)
                                .orElseThrow(
                                        () -> new InputException(
                                                "There is no steady filter: the measurements do not show a state that"
                                                        + " does not settle by itself, or cannot tell the disturbances apart. Measure more, or estimate less.")));
    }

    @Override
    public Belief predict(Belief belief, Span span, double[] input) {
        StateSpace step =
                span.periods() == 1 ? model : setup.point().system().discretized(span.periods() * setup.period());
        return belief.moved(
                step.a().operate(belief.mean()).add(step.b().operate(deviation(input))),
                step.a(),
                setup.processNoise(span.periods()));
    }

    /** The steady filter always corrects as if its error had settled. */
    @Override
    public Belief correct(Belief belief, Measured measured) {
        RealVector innovation = measured.innovation(outputs(belief.mean(), measured.time(), measured.input()));
        return new Belief(belief.mean(), steadyCovariance.orElse(belief.covariance()))
                .corrected(innovation, model.c(), measured.present(), setup.measurementNoise(measured.present()));
    }

    @Override
    public double[] outputs(RealVector state, double time, double[] input) {
        return model.c()
                .operate(state)
                .add(model.d().operate(deviation(input)))
                .add(new ArrayRealVector(setup.point().output()))
                .toArray();
    }

    /** With the 1 that drives the drift. */
    private RealVector deviation(double[] input) {
        double[] nominal = setup.point().input();
        return new ArrayRealVector(IntStream.rangeClosed(0, input.length)
                .mapToDouble(i -> i < input.length ? input[i] - nominal[i] : 1)
                .toArray());
    }
}
