package org.loopwright.equations;

import java.util.List;

/**
 * A function that equations can call by name. Register it as a service.
 *
 * <p>It must be pure, and safe to call from several threads. Where it has no value it returns NaN.
 */
public interface EquationFunction {
    String name();

    /** One sentence for listings. */
    String description();

    /** The unit of each argument, {@code "1"} for a pure number. Arguments are checked and converted to these. */
    List<String> argumentUnits();

    String resultUnit();

    double value(double[] arguments);

    /** Returns the value, and writes its exact derivative by each argument to {@code gradient}. */
    double gradient(double[] arguments, double[] gradient);
}
