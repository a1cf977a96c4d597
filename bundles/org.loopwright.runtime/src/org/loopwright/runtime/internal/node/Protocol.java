package org.loopwright.runtime.internal.node;

import java.util.List;
import org.loopwright.base.Problem;
import org.loopwright.opcua.server.Role;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.Proposal;

/** The methods of a node, and what they take and give as JSON. A later release must go on answering all of them. */
public final class Protocol {
    public static final String OVERVIEW = "Overview";
    public static final String SET = "Set";
    public static final String FORCE = "Force";
    public static final String RELEASE = "Release";
    public static final String TUNE = "Tune";
    public static final String MODE = "Mode";
    public static final String ACCEPT = "Accept";
    public static final String ALARM = "Alarm";
    public static final String PREPARE = "Prepare";
    public static final String COMMIT = "Commit";
    public static final String CONFIRM = "Confirm";
    public static final String ABORT = "Abort";
    public static final String PREVIOUS = "Previous";
    public static final String STOP = "Stop";
    public static final String HISTORY = "History";
    public static final String CLOCK = "Clock";

    private Protocol() {}

    /** The least role that may call the method. */
    public static Role least(String method) {
        return switch (method) {
            case HISTORY, CLOCK, OVERVIEW -> Role.VIEWER;
            case SET, RELEASE, MODE, ACCEPT, ALARM -> Role.OPERATOR;
            default -> Role.ENGINEER;
        };
    }

    /** @param result JSON; it counts only if there are no problems */
    public record Reply(String result, List<Problem> problems) {}

    public record Change(String name, String value) {}

    /**
     * @param self the node's name in the deployment; empty if it is to run nothing of it
     * @param rollback whether the tunings of that revision come back too
     */
    public record Order(Shipment shipment, String self, Modes modes, boolean rollback) {}

    public record Prepared(String token, Proposal proposal, boolean runsThisLoop) {}

    /** @param time the loop time to start from, unless the node runs this loop already */
    public record Step(String token, long time) {}
}
