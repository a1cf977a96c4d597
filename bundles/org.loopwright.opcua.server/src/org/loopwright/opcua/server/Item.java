package org.loopwright.opcua.server;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.loopwright.api.Reading;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;

/** A variable that a server offers. Suppliers and handlers are called from several threads at once. */
public sealed interface Item {
    /** Clients address it as {@code nsu=<namespace>;s=<id>}. */
    String id();

    /** The folders that lead to it from Objects, outermost first. */
    List<String> folder();

    String description();

    Optional<? extends Writer<?>> writer();

    /** What clients get when they read its history. */
    default Optional<Past> past() {
        return Optional.empty();
    }

    /** Read-only until made {@link Numeric#writable}. */
    static Numeric number(
            String id, List<String> folder, String description, Unit unit, Range range, Supplier<Reading> value) {
        return new Numeric(
                id, List.copyOf(folder), description, unit, range, value, Optional.empty(), Optional.empty());
    }

    /** Read-only until made {@link Text#writable}. */
    static Text text(String id, List<String> folder, String description, Supplier<String> value) {
        return new Text(id, List.copyOf(folder), description, value, Optional.empty());
    }

    /**
     * Takes writes from users with at least this role. The client is answered when the handler returns, which may take
     * seconds; it refuses by throwing an InputException. The values of one request are handled in their order.
     */
    record Writer<T>(Role least, BiConsumer<User, T> handler) {}

    /** A Double. Writes that are not finite, or outside the range, are refused before the handler sees them. */
    record Numeric(
            String id,
            List<String> folder,
            String description,
            Unit unit,
            Range range,
            Supplier<Reading> value,
            Optional<Writer<Double>> writer,
            Optional<Past> past)
            implements Item {
        public Numeric writable(Role least, BiConsumer<User, Double> handler) {
            return new Numeric(
                    id, folder, description, unit, range, value, Optional.of(new Writer<>(least, handler)), past);
        }

        public Numeric withPast(Past recorded) {
            return new Numeric(id, folder, description, unit, range, value, writer, Optional.of(recorded));
        }
    }

    record Text(
            String id, List<String> folder, String description, Supplier<String> value, Optional<Writer<String>> writer)
            implements Item {
        public Text writable(Role least, BiConsumer<User, String> handler) {
            return new Text(id, folder, description, value, Optional.of(new Writer<>(least, handler)));
        }
    }
}
