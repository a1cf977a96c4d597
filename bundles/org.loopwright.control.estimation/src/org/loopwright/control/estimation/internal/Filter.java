package org.loopwright.control.estimation.internal;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.loopwright.equations.run.RunFailure;
import org.loopwright.numerics.linear.Kalman;

/** One way to carry an estimate through a sample. Inputs and measurements are in their declared units. */
interface Filter {
    /** Scaled deviations, and their covariance. */
    record Belief(RealVector mean, RealMatrix covariance) {
        /** The correction of a filter that takes the outputs as linear, with slopes {@code c} for all of them. */
        Belief corrected(RealVector innovation, RealMatrix c, int[] present, RealMatrix noise) {
            RealMatrix seen = c.getSubMatrix(
                    present, IntStream.range(0, mean.getDimension()).toArray());
            RealMatrix gain = Kalman.gain(covariance, seen, noise);
            return new Belief(mean.add(gain.operate(innovation)), Kalman.corrected(covariance, gain, seen, noise));
        }

        /** A new mean, with the covariance carried there by the transition matrix. */
        Belief moved(RealVector to, RealMatrix transition, RealMatrix noise) {
            return new Belief(
                    to,
                    Kalman.symmetric(transition
                            .multiply(covariance)
                            .multiply(transition.transpose())
                            .add(noise)));
        }
    }

    /** The measurements that are there at one sample. */
    record Measured(double time, double[] input, int[] present, double[] values) {
        RealVector pick(double[] outputs) {
            return new ArrayRealVector(
                    Arrays.stream(present).mapToDouble(i -> outputs[i]).toArray(), false);
        }

        RealVector innovation(double[] expected) {
            return pick(values).subtract(pick(expected));
        }
    }

    /**
     * The time from one sample to the next.
     *
     * @param periods its length, which is not 1 if samples were skipped or late
     * @param expired tells an integration to give up, and then its result is not used
     */
    record Span(double end, double periods, BooleanSupplier expired) {}

    /** Under inputs that were held during the span. */
    Belief predict(Belief belief, Span span, double[] input) throws RunFailure;

    Belief correct(Belief belief, Measured measured);

    double[] outputs(RealVector state, double time, double[] input);
}
