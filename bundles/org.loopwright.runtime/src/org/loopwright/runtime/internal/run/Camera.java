package org.loopwright.runtime.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Point;
import org.loopwright.engine.live.Status;
import org.loopwright.runtime.Snapshot;
import org.loopwright.runtime.internal.field.Bindings;
import org.loopwright.runtime.internal.field.Field;
import org.loopwright.runtime.internal.field.Placement;

/** Takes the snapshots of one session. */
final class Camera {
    private final List<Point> points;
    private final List<Supplier<Reading>> sources = new ArrayList<>();
    private final List<Snapshot.Signal> signals;
    private final double[] values;
    private final long[] usable;

    Camera(LiveLoop loop, Placement placement, Bindings bindings, Field field, Commissioning commissioning) {
        points = loop.points().stream()
                .filter(point -> isShown(point, placement, bindings))
                .toList();
        signals = points.stream()
                .map(point -> new Snapshot.Signal(
                        point.name(),
                        point.block(),
                        point.unit().toString(),
                        point.help(),
                        point.range().min(),
                        point.range().max(),
                        placement.isSelf(placement.nodeOf(point)),
                        commissioning.isSetpoint(point),
                        point.isCommanded() && !point.isInternal()))
                .toList();
        for (Point point : points) {
            sources.add(field.reading(point)
                    .map(tag -> source(point, tag, bindings.isInput(point)))
                    .orElse(point::read));
        }
        values = new double[points.size()];
        usable = new long[points.size()];
        Arrays.fill(values, Double.NaN);
        Arrays.fill(usable, -1);
    }

    private static boolean isShown(Point point, Placement placement, Bindings bindings) {
        boolean concerns = placement.isSelf(placement.nodeOf(point))
                || point.readers().stream().anyMatch(placement::isOwn);
        return bindings.isBound(point)
                || concerns
                        && switch (point.kind()) {
                            case OUTPUT, ACTUATOR -> true;
                            case SETPOINT -> point.read().isUsable();
                            default -> false;
                        };
    }

    /** An output is good only while its tag can be read, and one that is merely wanted is shown as the plant has it. */
    private static Supplier<Reading> source(Point point, Supplier<Reading> tag, boolean input) {
        if (input) {
            return () -> point.isForced() || point.isReplaced() ? point.read() : tag.get();
        }
        return () -> point.isStanding() || !tag.get().isUsable() ? tag.get() : point.read();
    }

    List<Snapshot.Signal> signals() {
        return signals;
    }

    /** Goes on showing the last usable values. */
    void succeed(Camera old) {
        Map<String, Integer> places = new HashMap<>();
        old.signals.forEach(signal -> places.put(signal.name() + " " + signal.unit(), places.size()));
        for (int i = 0; i < values.length; i++) {
            int place = places.getOrDefault(
                    signals.get(i).name() + " " + signals.get(i).unit(), -1);
            values[i] = place < 0 ? Double.NaN : old.values[place];
            usable[i] = place < 0 ? -1 : old.usable[place];
        }
    }

    Snapshot take(
            long now, List<Status> controllers, Commissioning commissioning, List<Snapshot.Peer> peers, Counts counts) {
        Reading.Quality[] qualities = new Reading.Quality[values.length];
        double[] ages = new double[values.length];
        double[] proposals = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            Reading reading = sources.get(i).get();
            qualities[i] = reading.quality();
            values[i] = reading.isUsable() ? reading.value() : values[i];
            usable[i] = reading.isUsable() ? now : usable[i];
            ages[i] = usable[i] < 0 ? Double.NaN : Durations.seconds(now - usable[i]);
            proposals[i] = points.get(i).proposed();
        }
        Set<String> origins = commissioning.overridden();
        Set<String> overridden = origins.isEmpty()
                ? Set.of()
                : points.stream()
                        .filter(point -> origins.contains(point.origin()))
                        .map(Point::name)
                        .collect(Collectors.toSet());
        long overruns =
                counts.late + controllers.stream().mapToLong(Status::overruns).sum();
        return new Snapshot(
                Durations.seconds(now),
                signals,
                values.clone(),
                qualities,
                ages,
                proposals,
                overridden,
                controllers,
                commissioning.modes(),
                peers,
                counts.instants,
                overruns);
    }

    /** @param late moves that were computed in time, but could not be sent in time */
    record Counts(long instants, long late) {}
}
