package org.loopwright.runtime.internal.field;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.api.Connection;
import org.loopwright.api.Reading;
import org.loopwright.api.Survey;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Pace;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Snapshot;

/**
 * One server of the plant. Nothing is read or written in a session before its tags have been inspected in that session. It
 * serves one thread at a time.
 */
final class Station implements AutoCloseable {
    static final String UNCERTAIN = "uncertain";
    private static final Duration SURVEY_DEADLINE = Duration.ofSeconds(30);
    private static final long RESURVEY_NANOS = 5_000_000_000L;
    private static final int HEARTBEAT_WRAP = 32_768;

    private final Bindings bindings;
    private final Bindings.Group group;
    private final Connection connection;
    private final List<Sensor> sensors = new ArrayList<>();
    private final Map<Integer, Actuator> actuators = new LinkedHashMap<>();
    private final BitSet needed = new BitSet();
    private final List<String> addresses;
    private final Condition outage;
    private final Condition delay;
    private Optional<Inspection> inspection = Optional.empty();
    private Optional<CompletableFuture<Inspection>> pending = Optional.empty();
    private Optional<Inspection> untold = Optional.empty();
    private long session;
    private long pendingSession;
    private long surveyed;
    private String surveyFailure = "";
    private boolean ready;
    private boolean answered = true;
    private long beats;

    Station(Bindings bindings, Bindings.Group group, Field.Access access, Consumer<Event> events) {
        this.bindings = bindings;
        this.group = group;
        Map<String, String> settings = Peers.settings(group.endpoint());
        String policy = Objects.requireNonNullElse(settings.remove(UNCERTAIN), "bad");
        if (!List.of("bad", "use").contains(policy)) {
            throw new InputException("The setting uncertain cannot be " + Names.quote(policy) + ". Give bad or use.");
        }
        for (Binding binding : group.bindings()) {
            Sensor sensor = new Sensor(binding, policy.equals("use"), events);
            if (binding.isOutput()) {
                actuators.put(sensors.size(), new Actuator(sensor, events));
            }
            needed.set(sensors.size(), bindings.isNeeded(binding));
            sensors.add(sensor);
        }
        addresses = group.bindings().stream().map(Binding::address).toList();
        outage = new Condition(
                name(), "It is connected again. Control resumes from the plant's present outputs.", events);
        delay = new Condition(name(), "Writes are in time again.", events);
        connection =
                Peers.open(access.library(), group.endpoint().getUrl(), settings, access.identity(), access.home());
    }

    String name() {
        return group.endpoint().getName();
    }

    Connection connection() {
        return connection;
    }

    List<Sensor> sensors() {
        return sensors;
    }

    Optional<Inspection> inspection() {
        return inspection;
    }

    /** The last inspection, once. */
    Optional<Inspection> news() {
        Optional<Inspection> fresh = untold;
        untold = Optional.empty();
        return fresh;
    }

    boolean isReady() {
        return ready;
    }

    Snapshot.Peer state() {
        Connection.State state = connection.state();
        String detail = !state.isUp() || ready
                ? state.detail()
                : surveyFailure.isEmpty() ? "Its tags are being checked." : surveyFailure;
        return new Snapshot.Peer(name(), false, ready && state.isUp(), detail);
    }

    /** Why it gives no values; empty if it does. */
    String outage() {
        if (!ready) {
            return "There is no connection to " + name() + ". " + state().detail();
        }
        return answered ? "" : name() + " gives no usable value at all.";
    }

    Collection<Actuator> actuators() {
        return actuators.values();
    }

    /** Follows the connection, without waiting. Returns whether it has become ready. */
    boolean attend() {
        Connection.State state = connection.state();
        collect();
        boolean wasReady = ready;
        ready = state.isUp() && state.session() == session;
        boolean wanted = !ready || inspection.filter(Inspection::hasDefects).isPresent();
        boolean rested = state.session() != pendingSession || System.nanoTime() - surveyed > RESURVEY_NANOS;
        if (state.isUp() && wanted && rested && pending.isEmpty()) {
            pendingSession = state.session();
            pending = Optional.of(CompletableFuture.supplyAsync(() -> inspect(state), Field.THREADS));
        }
        if (wasReady != ready) {
            actuators.values().forEach(Actuator::forget);
        }
        if (ready) {
            outage.clear();
        } else if (inspection.isPresent()) {
            sensors.forEach(Sensor::lose);
            outage.raise(
                    "The connection is lost, and will be made again. Its values are bad, and nothing is written to it.");
        }
        return ready && !wasReady;
    }

    private Inspection inspect(Connection.State state) {
        try {
            List<String> all = Stream.concat(addresses.stream(), group.heartbeats().keySet().stream())
                    .toList();
            return new Inspection(bindings, group, state.detail(), connection.survey(all, SURVEY_DEADLINE));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void collect() {
        Optional<CompletableFuture<Inspection>> done = pending.filter(Future::isDone);
        if (done.isEmpty()) {
            return;
        }
        pending = Optional.empty();
        surveyed = System.nanoTime();
        try {
            Inspection found = done.get().join();
            inspection = Optional.of(found);
            untold = inspection;
            session = pendingSession;
            surveyFailure = "";
            actuators.forEach((place, actuator) -> actuator.fit(found.tag(place)));
        } catch (CompletionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            surveyFailure = "Its tags could not be checked: "
                    + Objects.requireNonNullElse(cause.getCause(), cause).getMessage();
        }
    }

    /** May run beside other stations' calls. */
    List<Reading> fetch(Duration deadline) {
        return ready && !addresses.isEmpty() ? connection.read(addresses, deadline) : List.of();
    }

    void take(List<Reading> readings, long now) {
        // The answer may come from a session whose tags have not been inspected.
        boolean sound = readings.size() == sensors.size() && connection.state().session() == session;
        answered = sound && (readings.size() <= 1 || readings.stream().anyMatch(Reading::isUsable));
        for (int i = 0; i < sensors.size(); i++) {
            if (sound) {
                sensors.get(i).take(readings.get(i), now, answered, needed.get(i));
            } else {
                sensors.get(i).lose();
            }
        }
    }

    void readBack(Function<String, Mode> modes) {
        actuators
                .values()
                .forEach(actuator -> actuator.readBack(bindings.isWrittenHere(actuator.binding())
                        && modes.apply(actuator.binding().point().writer()) == Mode.CLOSED));
    }

    /** The writes of one instant. */
    final class Batch {
        private final List<Actuator> moved = new ArrayList<>();
        private final List<String> targets = new ArrayList<>();
        private final DoubleStream.Builder values = DoubleStream.builder();
        private long deadline = Long.MAX_VALUE;
        private int late;

        /** May run beside other stations' calls. */
        List<Connection.Written> send(Pace pace, Duration longest) {
            long left = pace.isLive() ? pace.toReal(deadline - pace.clock().getAsLong()) : Long.MAX_VALUE;
            return targets.isEmpty()
                    ? List.of()
                    : connection.write(
                            targets,
                            values.build().toArray(),
                            Duration.ofNanos(Math.max(0, Math.min(left, longest.toNanos()))));
        }

        Set<Binding> accepted(List<Connection.Written> results) {
            return IntStream.range(0, moved.size())
                    .filter(i -> results.get(i).result() == Connection.Written.Result.ACCEPTED)
                    .mapToObj(i -> moved.get(i).binding())
                    .collect(Collectors.toSet());
        }

        /** Returns how many did not leave in time. */
        int finish(List<Connection.Written> results) {
            for (int i = 0; i < moved.size(); i++) {
                moved.get(i).sent(results.get(i));
                late += results.get(i).result() == Connection.Written.Result.NOT_SENT
                                && connection.state().isUp()
                        ? 1
                        : 0;
            }
            if (results.stream().anyMatch(written -> written.result() == Connection.Written.Result.UNKNOWN)) {
                delay.raise("A write got no answer in time. The next reading will tell whether it arrived.");
            } else if (late > 0) {
                delay.raise(
                        "Moves could not be sent in time, and were dropped. Check the network and this computer's load.");
            } else if (!moved.isEmpty()) {
                delay.clear();
            }
            return late;
        }
    }

    /**
     * @param may whether this output may be written
     * @param beat whether a heartbeat is due
     */
    Batch batch(Predicate<Binding> may, boolean beat, long now) {
        Batch batch = new Batch();
        if (!ready || connection.state().session() != session) {
            return batch;
        }
        Inspection found = inspection.orElseThrow();
        actuators.forEach((place, actuator) -> {
            long deadline = actuator.deadline();
            if (deadline < 0
                    || !isWritable(found.tag(place))
                    || !bindings.isWrittenHere(actuator.binding())
                    || !may.test(actuator.binding())) {
                return;
            }
            if (deadline < now) {
                actuator.stay();
                batch.late++;
                return;
            }
            batch.moved.add(actuator);
            batch.targets.add(actuator.binding().address());
            batch.values.add(actuator.send());
            batch.deadline = Math.min(batch.deadline, deadline);
        });
        if (beat) {
            addHeartbeats(batch, found);
        }
        return batch;
    }

    private void addHeartbeats(Batch batch, Inspection found) {
        beats++;
        int place = addresses.size();
        for (String address : group.heartbeats().keySet()) {
            Survey.Tag tag = found.tag(place++);
            if (isWritable(tag)) {
                batch.targets.add(address);
                batch.values.add(
                        beats % (long) Math.min(HEARTBEAT_WRAP, tag.capacity().max() + 1));
            }
        }
    }

    private static boolean isWritable(Survey.Tag tag) {
        return tag.defect().isEmpty() && tag.writable();
    }

    void clearOrders() {
        actuators.values().forEach(actuator -> actuator.binding().point().clearOrder());
    }

    String target(Binding binding) {
        return Bindings.target(group.endpoint(), binding.address());
    }

    @Override
    public void close() {
        connection.close();
    }
}
