package org.loopwright.plants.basic.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.loopwright.equations.EquationFunction;
import org.osgi.service.component.annotations.Component;

/** Noise as a pure function, so that a run is repeatable however the integrator steps. */
@Component
public final class Gaussian implements EquationFunction {
    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "A standard normal number that is always the same for one (index, seed)";
    }

    @Override
    public List<String> argumentUnits() {
        return List.of("1", "1");
    }

    @Override
    public String resultUnit() {
        return "1";
    }

    @Override
    public double value(double[] arguments) {
        long stream = new SplittableRandom((long) arguments[1]).nextLong();
        SplittableRandom random = new SplittableRandom(new SplittableRandom(stream + (long) arguments[0]).nextLong());
        // Box and Muller.
        return Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
                * StrictMath.cos(2 * Math.PI * random.nextDouble());
    }

    @Override
    public double gradient(double[] arguments, double[] gradient) {
        Arrays.fill(gradient, 0);
        return value(arguments);
    }
}
