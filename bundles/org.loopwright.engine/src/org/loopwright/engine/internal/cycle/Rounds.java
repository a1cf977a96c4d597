package org.loopwright.engine.internal.cycle;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.loopwright.base.guard.Vigil;

/** Gives controllers their turns on one watched thread, and goes on with a new one past a controller that hangs. */
final class Rounds {
    private Rounds() {}

    static <T> void each(List<T> all, Duration patience, Consumer<T> turn) {
        each(all, patience, turn, hung -> {});
    }

    /** @param onHang called on this thread, for one whose turn was given up */
    static <T> void each(List<T> all, Duration patience, Consumer<T> turn, Consumer<T> onHang) {
        AtomicInteger next = new AtomicInteger();
        while (next.get() < all.size()) {
            try {
                Vigil.watch(patience, () -> {
                    while (next.get() < all.size()) {
                        turn.accept(all.get(next.getAndIncrement()));
                    }
                    return true;
                });
            } catch (Sampler.Hang hang) {
                onHang.accept(all.get(next.get() - 1));
            }
        }
    }
}
