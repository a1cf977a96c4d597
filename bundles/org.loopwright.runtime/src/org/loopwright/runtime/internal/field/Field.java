package org.loopwright.runtime.internal.field;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.loopwright.api.Connection;
import org.loopwright.api.Reading;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Pace;
import org.loopwright.engine.live.Point;
import org.loopwright.model.file.LoopFile;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Preflight;
import org.loopwright.runtime.Snapshot;

/** All the plant's servers, as the cycle reads and writes them. It serves one thread at a time. */
public final class Field implements AutoCloseable {
    static final ExecutorService THREADS = Executors.newCachedThreadPool(Daemons.named("field"));

    /** How this party reaches servers. */
    public record Access(Library library, String identity, Path home) {}

    private final List<Station> stations = new ArrayList<>();
    private final Map<String, Sensor> sensors = new HashMap<>();
    private final Map<Point, Actuator> actuators = new HashMap<>();
    private final List<Sensor> inputs = new ArrayList<>();
    private final Map<Station, Set<Problem>> told = new HashMap<>();
    private final Consumer<Event> events;

    /** Begins to connect. */
    public Field(Bindings bindings, Access access, Consumer<Event> events) {
        this.events = events;
        try {
            for (Bindings.Group group : bindings.groups()) {
                stations.add(InputException.at(
                        LoopFile.locate(group.endpoint()), () -> new Station(bindings, group, access, events)));
            }
        } catch (RuntimeException e) {
            stations.forEach(Station::close);
            throw e;
        }
        stations.forEach(station -> station.actuators()
                .forEach(actuator -> actuators.put(actuator.binding().point(), actuator)));
        for (Sensor sensor :
                stations.stream().flatMap(station -> station.sensors().stream()).toList()) {
            sensors.put(sensor.binding().point().name(), sensor);
            if (!sensor.binding().isOutput()) {
                inputs.add(sensor);
            }
        }
    }

    /**
     * Follows the connections, without waiting.
     *
     * @return whether a server has become ready
     */
    public boolean attend() {
        boolean arrived = false;
        for (Station station : stations) {
            arrived |= station.attend();
        }
        return arrived;
    }

    /** Reports what inspections have found that is not known yet. */
    public void tell(Predicate<String> acts) {
        for (Station station : stations) {
            station.news().ifPresent(inspection -> {
                Set<Problem> found = new LinkedHashSet<>(inspection.report(acts).problems());
                Set<Problem> known = told.getOrDefault(station, Set.of());
                found.stream()
                        .filter(problem -> !known.contains(problem))
                        .forEach(problem -> events.accept(Event.of(problem)));
                told.put(station, found);
            });
        }
    }

    public boolean isReady() {
        return stations.stream().allMatch(Station::isReady);
    }

    /** Why a server will not let us in, if one will not. */
    public Optional<String> refusal() {
        return stations.stream()
                .map(station -> station.connection().state())
                .filter(Connection.State::refused)
                .map(Connection.State::detail)
                .findFirst();
    }

    public List<Snapshot.Peer> states() {
        return stations.stream().map(Station::state).toList();
    }

    /** What has been found so far. The caller shows it, so it is not reported again. */
    public Preflight preflight(Predicate<String> acts) {
        List<Preflight> parts = new ArrayList<>();
        for (Station station : stations) {
            Preflight part = station.inspection()
                    .map(inspection -> inspection.report(acts))
                    .orElseGet(() -> new Preflight(
                            List.of(),
                            List.of(),
                            List.of(Problem.warning(
                                    Location.NONE,
                                    station.name()
                                            + " could not be checked yet, and will be before anything is written to it. "
                                            + station.state().detail()))));
            told.put(station, new HashSet<>(part.problems()));
            parts.add(part);
        }
        return Preflight.join(parts);
    }

    /** Why a block's outputs cannot be written, if that is known. */
    public Optional<String> defect(String block) {
        return stations.stream()
                .flatMap(station -> station.inspection().flatMap(found -> found.defect(block)).stream())
                .findFirst();
    }

    /** The connection of the first endpoint. */
    public Connection first() {
        return stations.get(0).connection();
    }

    /** Reads every tag, and changes no signal. */
    public void fetch(long now, Duration deadline) {
        List<List<Reading>> readings = together(stations, station -> station.fetch(deadline));
        for (int i = 0; i < stations.size(); i++) {
            stations.get(i).take(readings.get(i), now);
        }
    }

    /** Makes the outputs in force what the plant holds. */
    public void readBack(Function<String, Mode> modes) {
        stations.forEach(station -> station.readBack(modes));
    }

    public void measure() {
        inputs.forEach(sensor -> sensor.binding().point().measure(sensor.reading()));
    }

    /** The last reading of a point that has a tag. */
    public Optional<Supplier<Reading>> reading(Point point) {
        return Optional.ofNullable(sensors.get(point.name())).map(sensor -> sensor::reading);
    }

    /** The state of the tag of a point that has one. */
    public Optional<Supplier<TagState>> state(Point point) {
        return Optional.ofNullable(sensors.get(point.name())).map(sensor -> sensor::state);
    }

    public boolean canFreeze(Point point) {
        return Optional.ofNullable(sensors.get(point.name()))
                .filter(sensor -> !sensor.binding().isOutput()
                        && !sensor.binding().frozen().isZero())
                .isPresent();
    }

    /** For a point that is written to a tag, why the plant may not hold it; the text is empty if it does. */
    public Optional<Supplier<String>> writeTrouble(Point point) {
        return Optional.ofNullable(actuators.get(point)).map(actuator -> actuator::trouble);
    }

    /** By endpoint, why it gives no values; the text is empty if it does. */
    public Map<String, Supplier<String>> outages() {
        Map<String, Supplier<String>> outages = new LinkedHashMap<>();
        stations.forEach(station -> outages.put(station.name(), station::outage));
        return outages;
    }

    /**
     * Sends what has been commanded since the last call. What cannot be sent now never is.
     *
     * @param acts whether a block is out of shadow
     * @return how many moves were too late
     */
    public int write(Predicate<String> acts, boolean beat, Pace pace, Duration deadline) {
        long now = pace.clock().getAsLong();
        List<Station.Batch> batches = stations.stream()
                .map(station ->
                        station.batch(binding -> acts.test(binding.point().writer()), beat, now))
                .toList();
        stations.forEach(Station::clearOrders);
        List<List<Connection.Written>> results = together(batches, batch -> batch.send(pace, deadline));
        return IntStream.range(0, batches.size())
                .map(i -> batches.get(i).finish(results.get(i)))
                .sum();
    }

    /**
     * Sends the last commands.
     *
     * @param spared servers and addresses to leave alone
     * @return the signals whose commands may not have arrived
     */
    public List<String> writeLast(Predicate<String> closed, Set<String> spared, Duration deadline) {
        List<String> missed = new ArrayList<>();
        for (Station station : stations) {
            Predicate<Binding> may = binding -> binding.point().order() >= 0
                    && closed.test(binding.point().writer())
                    && !spared.contains(station.target(binding));
            List<Binding> wanted = station.sensors().stream()
                    .map(Sensor::binding)
                    .filter(Binding::isOutput)
                    .filter(may)
                    .toList();
            Station.Batch batch = station.batch(may, false, 0);
            Set<Binding> arrived = batch.accepted(batch.send(Pace.WAITING, deadline));
            wanted.stream()
                    .filter(binding -> !arrived.contains(binding))
                    .forEach(binding -> missed.add(binding.point().name()));
        }
        return missed;
    }

    /** So that slow servers do not add up. */
    private static <S, T> List<T> together(List<S> parts, Function<S, T> call) {
        if (parts.size() == 1) {
            return List.of(call.apply(parts.get(0)));
        }
        List<CompletableFuture<T>> calls = parts.stream()
                .map(part -> CompletableFuture.supplyAsync(() -> call.apply(part), THREADS))
                .toList();
        return calls.stream().map(CompletableFuture::join).toList();
    }

    @Override
    public void close() {
        stations.forEach(Station::close);
    }
}
