package org.loopwright.plants.melissa.internal;

import java.util.List;
import org.loopwright.equations.EquationFunction;
import org.osgi.service.component.annotations.Component;

/** Offers {@link LightIntegral} to equations. */
@Component
public final class LightFunction implements EquationFunction {
    @Override
    public String name() {
        return "lightIntegral";
    }

    @Override
    public String description() {
        return "Mean light limitation in a cylinder lit from outside: (light, depth, alpha, threshold)";
    }

    @Override
    public List<String> argumentUnits() {
        return List.of("1", "1", "1", "1");
    }

    @Override
    public String resultUnit() {
        return "1";
    }

    @Override
    public double value(double[] arguments) {
        return LightIntegral.value(arguments[0], arguments[1], arguments[2], arguments[3]);
    }

    @Override
    public double gradient(double[] arguments, double[] gradient) {
        return LightIntegral.valueAndGradient(arguments[0], arguments[1], arguments[2], arguments[3], gradient);
    }
}
