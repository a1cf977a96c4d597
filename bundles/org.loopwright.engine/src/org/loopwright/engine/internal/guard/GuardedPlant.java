package org.loopwright.engine.internal.guard;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.loopwright.api.ComputedPlant;
import org.loopwright.api.Port;
import org.loopwright.base.Location;
import org.loopwright.base.guard.Contributed;
import org.loopwright.base.guard.Vigil;

/** Whatever a plant's code throws, and a call that never returns, become a problem of its block. */
public final class GuardedPlant implements ComputedPlant, Vigil.Suspect {
    private static final String WHO = "The plant's code";

    private final ComputedPlant plant;
    private final String block;
    private final Location location;
    private final List<Port> inputs;
    private final List<Port> outputs;
    private final List<Port> internals;
    private volatile boolean hung;

    /** It calls the plant, so guard it. */
    public GuardedPlant(ComputedPlant plant, String block, Location location) {
        this.plant = Objects.requireNonNull(plant, "it made no plant");
        this.block = block;
        this.location = location;
        inputs = Vetted.sound(plant.inputs());
        outputs = Vetted.sound(plant.outputs());
        internals = Vetted.sound(plant.internals());
    }

    @Override
    public RuntimeException hangs(Duration waited) {
        hung = true;
        return Contributed.hanging(WHO, waited).within(block, location);
    }

    @Override
    public List<Port> inputs() {
        return inputs;
    }

    @Override
    public List<Port> outputs() {
        return outputs;
    }

    @Override
    public List<Port> internals() {
        return internals;
    }

    @Override
    public void open(double tolerance, Consumer<String> warnings) {
        run(() -> plant.open(tolerance, warning -> {
            if (!hung) {
                warnings.accept(warning);
            }
        }));
    }

    @Override
    public void set(double[] values) {
        run(() -> plant.set(values));
    }

    @Override
    public void begin() {
        run(plant::begin);
    }

    @Override
    public double value(int variable) {
        return call(() -> plant.value(variable));
    }

    @Override
    public double advance(double until, double[] slopes) {
        return call(() -> plant.advance(until, slopes));
    }

    @Override
    public boolean hasEnded() {
        return call(plant::hasEnded);
    }

    /** Not under a call that hangs, which may still use what closing would free. */
    @Override
    public void close() {
        if (!hung) {
            run(plant::close);
        }
    }

    private void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }

    private <T> T call(Supplier<T> work) {
        return Vigil.call(this, () -> Contributed.caught(WHO, work));
    }
}
