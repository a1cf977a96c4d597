package org.loopwright.equations.model;

import org.loopwright.base.Unit;

/**
 * The value of a parameter or a start value: a number, or an array of them in row order.
 *
 * @hidden
 */
public record Constant(int[] shape, double[] values, Unit unit, boolean truth) {
    public static Constant of(double value, Unit unit) {
        return new Constant(new int[0], new double[] {value}, unit, false);
    }
}
