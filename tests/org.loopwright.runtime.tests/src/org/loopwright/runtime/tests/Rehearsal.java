package org.loopwright.runtime.tests;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.api.Reading;
import org.loopwright.engine.Emulation;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Pace;
import org.loopwright.engine.live.Point;
import org.loopwright.history.Channel;
import org.loopwright.history.Place;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Tag;
import org.loopwright.runtime.Setup;
import org.loopwright.runtime.internal.node.Shipment;
import org.loopwright.runtime.internal.run.Json;

/** A live loop in step with the emulated plant, recorded as a node does it, by a clock that the test moves. */
final class Rehearsal implements AutoCloseable {
    final LiveLoop loop;

    /** Each compartment's outputs as they really were, by the second. */
    final NavigableMap<Long, Map<String, Double>> truth = new TreeMap<>();

    private final Counting counting;
    private final Emulation plant;
    private final Map<String, Integer> places = new HashMap<>();
    private final List<Point> measured = new ArrayList<>();
    private final List<Point> driven = new ArrayList<>();
    private final List<Point> recorded = new ArrayList<>();
    private final List<Channel> channels;
    private final long scan;
    private long now;

    /** @param sensors which of the compartments' outputs have a tag */
    Rehearsal(Place place, Project project, List<String> plantSets, Predicate<String> sensors, long scanSeconds) {
        scan = scanSeconds * 1_000_000_000;
        counting = new Counting(place);
        RunOptions options = RunOptions.of(Optional.empty());
        var deployment = LoopFactory.eINSTANCE.createDeployment();

        deployment.getNodes().add(Setup.node("a", "opc.tcp://127.0.0.1:1", ""));
        deployment.setName("site");

        Setup setup = new Setup(project, deployment, options, 1);
        plant = Emulation.prepare(project, Loops.LIBRARY, setup.with(plantSets).options());
        plant.points().forEach(point -> places.put(point.name(), places.size()));
        loop = LiveLoop.prepare(project, Loops.LIBRARY, options, false, name -> true);
        loop.points().forEach(point -> bind(point, sensors));
        channels = recorded.stream()
                .map(point -> new Channel(point.name(), point.unit().toString()))
                .toList();
        deployment
                .getEndpoints()
                .add(Setup.endpoint(
                        "plant",
                        "opc.tcp://127.0.0.1:2",
                        Map.of(),
                        Stream.concat(measured.stream(), driven.stream())
                                .map(Rehearsal::tag)
                                .toList()));
        Shipment shipment = Shipment.of(setup, Loops.LIBRARY);
        loop.watch(counting.recorder.begin(shipment.revision(), Json.write(shipment), "", List.of(), "anna"));
        loop.setModes(loop.members().stream().collect(Collectors.toMap(LiveLoop.Member::name, member -> Mode.CLOSED)));
        loop.start(Pace.WAITING, 0, () -> {});
    }

    private static Tag tag(Point point) {
        Tag tag = LoopFactory.eINSTANCE.createTag();
        tag.setSignal(point.name());
        tag.setNode("ns=2;s=" + point.name());
        return tag;
    }

    private void bind(Point point, Predicate<String> sensors) {
        if (point.kind() == Point.Kind.MEASUREMENT
                && places.containsKey(point.name())
                && (sensors.test(point.name()) || !point.readers().isEmpty())) {
            point.bindAsInput();
            measured.add(point);
        } else if (point.kind() == Point.Kind.ACTUATOR && point.isCommanded()) {
            point.bindAsOutput();
            driven.add(point);
        } else if (point.kind() != Point.Kind.OUTPUT && point.kind() != Point.Kind.SETPOINT) {
            return;
        }
        recorded.add(point);
    }

    static long micros(double seconds) {
        return Counting.START + Math.round(seconds * 1e6);
    }

    /** Runs every instant before that second. */
    void until(long second) {
        for (; now < second * 1_000_000_000; now = Math.min(loop.next(), now - now % scan + scan)) {
            plant.advance(now / 1e9, () -> false);
            counting.clock.set(micros(now / 1e9));
            loop.run(
                    now,
                    () -> measured.forEach(point ->
                            point.measure(new Reading(plant.read(places.get(point.name())), Reading.Quality.GOOD))));
            driven.forEach(
                    point -> plant.write(places.get(point.name()), point.read().value()));
            counting.recorder.values(
                    channels,
                    recorded.stream().mapToDouble(point -> point.read().value()).toArray(),
                    recorded.stream().map(point -> point.read().quality()).toArray(Reading.Quality[]::new));
            truth.put(
                    now / 1_000_000_000,
                    places.keySet().stream()
                            .collect(Collectors.toMap(name -> name, name -> plant.read(places.get(name)))));
        }
        counting.awaitStored();
    }

    @Override
    public void close() {
        loop.close();
        counting.close();
    }
}
