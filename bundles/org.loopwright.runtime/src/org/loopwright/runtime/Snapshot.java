package org.loopwright.runtime;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.loopwright.api.Reading;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Status;

/**
 * A running loop at one instant, on one node. The arrays go with {@code signals}, and must not be changed.
 *
 * @param time loop time in seconds
 * @param values where the quality is bad, the last usable value, or NaN if there has been none
 * @param ages loop seconds since the value was last usable
 * @param proposals what a controller that is not in closed loop would send; NaN otherwise
 * @param overridden the signals that a person has set or forced
 * @param controllers those of this node
 * @param modes of the controllers, and of the other blocks that drive a tag
 * @param peers the plant's endpoints, and the other nodes
 */
public record Snapshot(
        double time,
        List<Snapshot.Signal> signals,
        double[] values,
        Reading.Quality[] qualities,
        double[] ages,
        double[] proposals,
        Set<String> overridden,
        List<Status> controllers,
        Map<String, Mode> modes,
        List<Snapshot.Peer> peers,
        long instants,
        long overruns) {

    /**
     * @param min with {@code max}, what it may be set to
     * @param own whether it is set and forced on this node
     * @param setpoint whether an operator may set it
     * @param commanded whether a controller writes it
     */
    public record Signal(
            String name,
            String block,
            String unit,
            String help,
            double min,
            double max,
            boolean own,
            boolean setpoint,
            boolean commanded) {}

    /** @param detail to whom it is connected, or else the cause and its remedy */
    public record Peer(String name, boolean isNode, boolean up, String detail) {}

    /** -1 if there is none. */
    public int indexOf(String signal) {
        return IntStream.range(0, signals.size())
                .filter(i -> signals.get(i).name.equals(signal))
                .findFirst()
                .orElse(-1);
    }

    public Reading reading(int signal) {
        return new Reading(values[signal], qualities[signal]);
    }

    /** Whether every peer is there and no controller is failing. */
    public boolean isHealthy() {
        return peers.stream().allMatch(Peer::up)
                && controllers.stream().allMatch(status -> status.failure().isEmpty());
    }
}
