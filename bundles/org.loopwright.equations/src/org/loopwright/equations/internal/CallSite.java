package org.loopwright.equations.internal;

import java.util.Arrays;
import org.loopwright.base.InputException;
import org.loopwright.equations.EquationFunction;

/** One call of a contributed function. It keeps the arguments, so that one gradient serves all partial derivatives. */
public final class CallSite {
    private final EquationFunction function;
    private final double[] arguments;
    private final double[] gradient;
    private boolean derived;

    public CallSite(EquationFunction function) {
        this.function = function;
        arguments = new double[function.argumentUnits().size()];
        gradient = new double[arguments.length];
    }

    public CallSite with(int index, double argument) {
        arguments[index] = argument;
        return this;
    }

    public double value(double[] all) {
        System.arraycopy(all, 0, arguments, 0, arguments.length);
        return value();
    }

    public double value() {
        derived = false;
        try {
            return function.value(arguments);
        } catch (RuntimeException e) {
            throw failed(e);
        }
    }

    public double partial(int index) {
        if (!derived) {
            try {
                function.gradient(arguments, gradient);
            } catch (RuntimeException e) {
                throw failed(e);
            }
            derived = true;
        }
        return gradient[index];
    }

    private InputException failed(RuntimeException cause) {
        return new InputException("The function " + function.name() + " failed on " + Arrays.toString(arguments)
                + " with " + cause + ". Check its arguments, or tell the author of its bundle.");
    }
}
