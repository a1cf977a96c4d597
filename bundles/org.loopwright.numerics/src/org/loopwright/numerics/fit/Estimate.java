package org.loopwright.numerics.fit;

import java.util.function.DoubleUnaryOperator;

/** A fitted value and its 95 % confidence interval. An end is infinite if the data do not bound it. */
public record Estimate(double value, double low, double high) {
    public boolean contains(double other) {
        return other >= low && other <= high;
    }

    /** Through a rising function. */
    public Estimate map(DoubleUnaryOperator function) {
        return new Estimate(function.applyAsDouble(value), function.applyAsDouble(low), function.applyAsDouble(high));
    }
}
