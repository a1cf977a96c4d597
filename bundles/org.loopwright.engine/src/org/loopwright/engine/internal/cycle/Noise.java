package org.loopwright.engine.internal.cycle;

import java.util.SplittableRandom;

/**
 * The bias and the noise that are injected into one pin. The noise depends on the pin's name, its seed and the time alone, so
 * all that read the pin at one instant get the same value.
 */
public final class Noise {
    private final long name;
    private final Faults faults;
    private final double factor;
    private double draw;

    /** @param factor from the pin's unit to the reader's */
    public Noise(String pin, Faults faults, double factor) {
        name = pin.hashCode();
        this.faults = faults;
        this.factor = factor;
    }

    /** Takes the value for a sample at this instant. */
    void draw(long nanos) {
        long stream = new SplittableRandom((name << 32) + (long) faults.value(Fault.SEED)).nextLong();
        SplittableRandom random = new SplittableRandom(new SplittableRandom(stream + nanos).nextLong());
        // Box and Muller.
        draw = Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()))
                * StrictMath.cos(2 * Math.PI * random.nextDouble());
    }

    double error() {
        return factor * (faults.value(Fault.BIAS) + faults.value(Fault.NOISE) * draw);
    }
}
