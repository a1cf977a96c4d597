package org.loopwright.history.internal.tape;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;
import org.loopwright.engine.live.Witness;
import org.loopwright.history.Result;
import org.loopwright.history.internal.store.Item;
import org.loopwright.history.internal.store.Kind;

/** Records the samples and explanations of one controller of one run. Nothing that goes wrong with that fails a sample. */
public final class Taping implements Witness {
    private static final int MEMORY_EVERY = 100;

    private final long run;
    private final String name;
    private final Controller controller;
    private final Predicate<Item> sink;
    private final Consumer<String> warnings;
    private final int inputs;
    private final int outputs;
    private long number;
    private boolean dropped;
    private boolean warned;

    /** @param sink tells whether it has taken the item */
    public Taping(long run, String name, Controller controller, Predicate<Item> sink, Consumer<String> warnings) {
        this.run = run;
        this.name = name;
        this.controller = controller;
        this.sink = sink;
        this.warnings = warnings;
        inputs = controller.inputs().size();
        outputs = controller.outputs().size();
    }

    @Override
    public Outcome step(Cycle cycle, Optional<Map<String, double[]>> inherited, boolean tookOver) {
        Optional<Map<String, double[]>> memory = number == 0
                ? inherited
                : dropped || number % MEMORY_EVERY == 0
                        ? guarded(() -> Witness.copy(controller.memory()))
                        : Optional.empty();
        Overheard overheard = new Overheard(cycle, outputs);
        long started = System.nanoTime();
        Outcome outcome;
        try {
            outcome = controller.step(overheard);
        } catch (RuntimeException | Error e) {
            record(memory, tookOver, overheard, Playback.describe(e));
            throw e;
        }
        double seconds = (System.nanoTime() - started) / 1e9;
        String failure = outcome.failure().orElse("");
        record(memory, tookOver, overheard, failure);
        String verdict = cycle.expired() ? Outcome.EXPIRED.failure().orElseThrow() : failure;
        guarded(() -> !dropped
                && controller
                        .explanation()
                        .filter(why -> sink.test(new Item.Entry(
                                Kind.EXPLANATIONS, name, Explanations.pack(cycle.time(), seconds, verdict, why))))
                        .isPresent());
        return outcome;
    }

    private void record(Optional<Map<String, double[]>> memory, boolean tookOver, Overheard overheard, String failure) {
        dropped = !guarded(() -> {
                    Sample sample = new Sample(
                            run,
                            number,
                            memory,
                            tookOver && number == 0,
                            overheard.seen(inputs),
                            new Result(failure, overheard.outputs()));
                    return sink.test(new Item.Entry(Kind.SAMPLES, name, sample.pack()));
                })
                .orElse(false);
        number++;
    }

    private <T> Optional<T> guarded(Supplier<T> work) {
        try {
            return Optional.ofNullable(work.get());
        } catch (RuntimeException | Error e) {
            if (!warned) {
                warned = true;
                warnings.accept("The history of " + name + " is incomplete, since it threw " + e
                        + ". Tell the author of its bundle.");
            }
            return Optional.empty();
        }
    }
}
