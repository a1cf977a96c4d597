package org.loopwright.base.guard;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;

/** Turns a fault in contributed code into a problem that names it. */
public final class Contributed {
    /** Calls that were given up, and whether they are still under way. */
    private static final Map<Object, AtomicBoolean> GIVEN_UP = new ConcurrentHashMap<>();

    private Contributed() {}

    /**
     * Makes a call that should be quick, such as for a description.
     *
     * @param who the subject of a sentence, such as "The type pid"
     * @param question equal for the same call. While one hangs, its like is refused at once, and costs no further thread
     * @throws InputException if the work throws anything, returns null or hangs
     */
    public static <T> T ask(String who, Object question, Supplier<T> work) {
        GIVEN_UP.values().removeIf(busy -> !busy.get());
        if (GIVEN_UP.containsKey(question)) {
            throw hanging(who, Vigil.patience());
        }
        AtomicBoolean busy = new AtomicBoolean(true);
        Vigil.Suspect suspect = waited -> {
            GIVEN_UP.put(question, busy);
            return hanging(who, waited);
        };
        return Vigil.call(suspect, Vigil.patience(), () -> {
            try {
                return caught(who, work);
            } finally {
                busy.set(false);
            }
        });
    }

    /** @throws InputException if the work throws anything, or returns null */
    public static <T> T caught(String who, Supplier<T> work) {
        try {
            return Objects.requireNonNull(work.get(), "it returned null");
        } catch (InputException e) {
            throw e;
        } catch (Throwable e) {
            throw new InputException(who + " failed with " + describe(e) + ". Tell the author of its bundle.");
        }
    }

    public static InputException hanging(String who, Duration waited) {
        return new InputException(who + " " + lateness(waited) + ".");
    }

    /** The predicate of a sentence, with its remedy. */
    public static String lateness(Duration waited) {
        return "did not return within " + Durations.format(waited)
                + ". Tell the author of its bundle or, if it is only slow," + " give the system property "
                + Vigil.PATIENCE + " more seconds";
    }

    /** An exception's text is contributed code too. */
    public static String describe(Throwable thrown) {
        try {
            return thrown.toString();
        } catch (RuntimeException | Error e) {
            return thrown.getClass().getName();
        }
    }
}
