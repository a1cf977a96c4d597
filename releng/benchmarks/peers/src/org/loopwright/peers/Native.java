package org.loopwright.peers;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.loopwright.equations.EquationFunction;

/** The peers, which time themselves, so that the way there and back is not counted. For one thread. */
final class Native {
    private static final List<EquationFunction> FUNCTIONS = new ArrayList<>();
    private static final List<double[][]> ARRAYS = new ArrayList<>();

    /** A function's arguments, and in the second half its gradient. */
    private static final DoubleBuffer EXCHANGE;

    static {
        System.loadLibrary("peers");
        EXCHANGE = connect().order(ByteOrder.nativeOrder()).asDoubleBuffer();
    }

    private Native() {}

    /** The number by which C calls a contributed function. */
    static int register(EquationFunction function) {
        if (function.argumentUnits().size() > EXCHANGE.capacity() / 2) {
            throw new IllegalStateException(function.name() + " has too many arguments to be called from C");
        }
        FUNCTIONS.add(function);
        ARRAYS.add(new double[2][function.argumentUnits().size()]);
        return FUNCTIONS.size() - 1;
    }

    /** Called from C, which measures the way here by calling the function -1. */
    static double call(int function, boolean withGradient) {
        if (function < 0) {
            return 0;
        }
        double[] arguments = ARRAYS.get(function)[0];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = EXCHANGE.get(i);
        }
        if (!withGradient) {
            return FUNCTIONS.get(function).value(arguments);
        }
        double[] gradient = ARRAYS.get(function)[1];
        double value = FUNCTIONS.get(function).gradient(arguments, gradient);
        EXCHANGE.put(EXCHANGE.capacity() / 2, gradient);
        return value;
    }

    private static native ByteBuffer connect();

    /** Returns 0 if it cannot. */
    static native long load(String library);

    /**
     * @param starts with {@code rows}, the Jacobian's compressed columns, which include the diagonal
     * @param states receives those at the end of each interval
     * @param effort receives the seconds, those of them spent crossing into Java, and the steps
     */
    static native boolean integrate(
            long library,
            int[] starts,
            int[] rows,
            double[] scale,
            double[] times,
            double[] held,
            double[] start,
            double tolerance,
            int atJump,
            boolean freshJacobian,
            double[] states,
            double[] effort);

    static native String cvodeVersion();

    /** The patterns give rows and columns in turn. */
    static native long openIpopt(long library, int variables, int constraints, int[] jacobian, int[] hessian);

    /** Replaces all options with those of this text, which is as in an options file. */
    static native boolean setOptions(long solver, String options);

    /**
     * @param x the start, and then the answer
     * @param duals the same for the multipliers of the lower bounds, the upper bounds and the constraints
     * @param effort receives the seconds outside the model's routines, and the iterations
     */
    static native boolean optimize(
            long solver, double[] held, double[] lower, double[] upper, double[] x, double[] duals, double[] effort);

    static native String ipoptVersion();
}
