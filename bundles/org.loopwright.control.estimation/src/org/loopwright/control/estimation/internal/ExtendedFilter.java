package org.loopwright.control.estimation.internal;

import org.hipparchus.linear.RealVector;
import org.loopwright.equations.linear.Slopes;
import org.loopwright.equations.run.RunFailure;
import org.loopwright.numerics.linear.StateSpace;

/** The extended Kalman filter. The covariance moves with the exact slopes halfway along the step. */
final class ExtendedFilter extends NonlinearFilter {
    ExtendedFilter(Setup setup) {
        super(setup);
    }

    @Override
    public Belief predict(Belief belief, Span span, double[] input) throws RunFailure {
        RealVector to = advance(belief.mean(), span, input);
        double seconds = span.periods() * setup().period();
        StateSpace halfway = slopes(belief.mean().combine(0.5, 0.5, to), span.end() - seconds / 2, input)
                .linear(setup().point().scale());
        return belief.moved(to, halfway.discretized(seconds).a(), setup().processNoise(span.periods()));
    }

    @Override
    public Belief correct(Belief belief, Measured measured) {
        Slopes here = slopes(belief.mean(), measured.time(), measured.input());
        return belief.corrected(
                measured.innovation(here.outputs()),
                here.linear(setup().point().scale()).c(),
                measured.present(),
                setup().measurementNoise(measured.present()));
    }
}
