package org.loopwright.history;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a controller computed in one sample. Its mode and the checks of the cycle decided whether that was sent.
 *
 * @param failure empty if it gave outputs
 */
public record Result(String failure, double[] outputs) {
    /** To the last bit. Failures are alike, since an exception's text can differ between two processes. */
    public boolean isSameAs(Result other) {
        return failure.isEmpty()
                ? other.failure.isEmpty() && Arrays.equals(outputs, other.outputs)
                : !other.failure.isEmpty();
    }

    /** The greatest difference between their outputs; 0 if either has failed. */
    public double distance(Result other) {
        return IntStream.range(0, outputs.length)
                .mapToDouble(i -> Math.abs(output(i) - other.output(i)))
                .filter(difference -> difference > 0)
                .max()
                .orElse(0);
    }

    /** NaN after a failure. */
    public double output(int index) {
        return failure.isEmpty() ? outputs[index] : Double.NaN;
    }
}
