package org.loopwright.equations.internal;

import java.time.Duration;
import java.util.Arrays;
import org.loopwright.base.InputException;
import org.loopwright.base.guard.Contributed;
import org.loopwright.base.guard.Vigil;
import org.loopwright.equations.EquationFunction;

/** One call of a contributed function. It keeps the arguments, so that one gradient serves all partial derivatives. */
public final class CallSite implements Vigil.Suspect {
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
        Vigil vigil = Vigil.enter(this);
        try {
            return function.value(arguments);
        } catch (Throwable e) {
            throw failed(e);
        } finally {
            vigil.leave();
        }
    }

    public double partial(int index) {
        if (!derived) {
            Vigil vigil = Vigil.enter(this);
            try {
                function.gradient(arguments, gradient);
            } catch (Throwable e) {
                throw failed(e);
            } finally {
                vigil.leave();
            }
            derived = true;
        }
        return gradient[index];
    }

    @Override
    public RuntimeException hangs(Duration waited) {
        return Contributed.hanging("The function " + function.name(), waited);
    }

    private InputException failed(Throwable cause) {
        return new InputException("The function " + function.name() + " failed on " + Arrays.toString(arguments)
                + " with " + Contributed.describe(cause) + ". Check its arguments, or tell the author of its bundle.");
    }
}
