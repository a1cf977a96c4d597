package org.loopwright.control.estimation.internal;

import java.util.Arrays;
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

    /** Over the period that ends at {@code time}, under inputs that were held during it. */
    Belief predict(Belief belief, double time, double[] input) throws RunFailure;

    Belief correct(Belief belief, Measured measured);

    double[] outputs(RealVector state, double time, double[] input);
}
