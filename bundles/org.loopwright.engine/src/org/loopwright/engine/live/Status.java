package org.loopwright.engine.live;

/**
 * How a controller is doing. It is what other nodes learn of it, too.
 *
 * @param failure why it is failing; empty if it is not
 * @param delivering whether its last sample was good, and it has not been interrupted since
 * @param safetyMode whether it is in control in place of the level above
 * @param sampled the loop time of its last good sample in nanoseconds, or -1
 * @param advice the number of the move that waits for an operator, or 0
 * @param overruns samples that were skipped, or came too late
 */
public record Status(
        String name,
        boolean active,
        Mode mode,
        String failure,
        boolean delivering,
        boolean safetyMode,
        long sampled,
        long advice,
        long samples,
        long failures,
        long overruns) {

    /** In a few words. */
    public String describe() {
        if (!failure.isEmpty()) {
            return "failing: " + failure;
        }
        if (advice > 0) {
            return "move " + advice + " waits for an operator";
        }
        return safetyMode ? "safety mode" : active ? "ok" : "inactive";
    }
}
