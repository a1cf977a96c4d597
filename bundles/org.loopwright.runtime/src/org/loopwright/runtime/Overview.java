package org.loopwright.runtime;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a node says of itself.
 *
 * @param instance differs between nodes, and after a restart
 * @param time its loop time in nanoseconds
 * @param trouble why it is not running what it should, or cannot save its state; empty if all is well
 * @param alarms those that the loop declares, and all others that are not normal, the most urgent first
 * @param events the latest, oldest first
 * @param eventCount how many there have been since it started
 */
public record Overview(
        String instance,
        long time,
        Optional<Overview.Running> running,
        boolean canRollBack,
        String trouble,
        List<Alarm> alarms,
        List<Event> events,
        long eventCount) {
    /**
     * @param node its name in the deployment
     * @param title the loop and its scenario
     * @param since when it was deployed: UTC, in milliseconds since 1970
     * @param nodes the URLs of all the deployment's nodes, by name
     * @param tunings of this node's controllers
     * @param snapshot empty while it is waiting for its plant at the start, and if its cycle hangs
     */
    public record Running(
            String node,
            String loop,
            String title,
            String revision,
            String user,
            long since,
            double speed,
            Map<String, String> nodes,
            List<Tuning> tunings,
            Optional<Snapshot> snapshot) {}

    /** @param changed whether it differs from what was deployed */
    public record Tuning(String name, String block, String unit, double value, String help, boolean changed) {}
}
