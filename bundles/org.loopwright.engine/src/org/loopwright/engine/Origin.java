package org.loopwright.engine;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.api.Controller;
import org.loopwright.base.Unit;

/**
 * A moment of a plant's recorded past, from which a simulation can start. All times are loop times in seconds.
 *
 * @hidden
 */
public interface Origin {
    /** @param values NaN where the signal was bad */
    record Track(Unit unit, double[] seconds, double[] values) {}

    /**
     * A controller after its last sample.
     *
     * @param ports as {@link Origin#ports} gives them
     * @param delivering whether that sample gave outputs
     * @param wakeUp when it asked for its next sample, if not after its period
     */
    record Handover(
            List<String> ports,
            Map<String, double[]> memory,
            double sampled,
            boolean delivering,
            Optional<Duration> wakeUp) {}

    /** A controller takes over memory only from one whose ports were the same. */
    static List<String> ports(Controller controller) {
        return Stream.concat(controller.inputs().stream(), controller.outputs().stream())
                .map(port -> port.name() + " " + port.unit())
                .toList();
    }

    double seconds();

    /** How far the time of a record may be off. */
    double slackSeconds();

    /** Whether the scenario's injected faults applied. */
    boolean injectsFaults();

    boolean isRecorded(String signal);

    /** Of a recorded signal, with at least the ends and the peaks of so many equal intervals. */
    Track track(String signal, double from, double to, int intervals);

    Optional<Handover> controller(String name);

    /** Whether the signal was meant to follow another schedule than the one described. */
    boolean isRescheduled(String signal, String schedule);
}
