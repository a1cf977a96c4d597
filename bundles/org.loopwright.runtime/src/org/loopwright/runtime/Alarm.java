package org.loopwright.runtime;

import java.util.Comparator;
import org.loopwright.engine.live.AlarmRule;

/**
 * One alarm of a node, as it stands. It is stored, so its names are a file format.
 *
 * @param message what was found when it was last raised
 * @param changed when it last changed: UTC in microseconds, and different for each change on a node
 * @param user who last acted on it; empty if nobody has since it was raised
 */
public record Alarm(Alarm.Definition definition, AlarmState state, String message, long changed, String user) {
    /** How the message of each event about an alarm begins. Its name follows, and a quotation mark. */
    public static final String IN_EVENTS = "Alarm \"";

    /** Those that need an operator first, and among them the more urgent and the newer. */
    public static final Comparator<Alarm> URGENCY = Comparator.comparing((Alarm alarm) -> !alarm.state.isAnnunciated())
            .thenComparing(alarm -> !alarm.state.isShelved())
            .thenComparing(alarm -> !alarm.state.unacknowledged())
            .thenComparing(alarm -> -alarm.definition.priority.ordinal())
            .thenComparing(alarm -> -alarm.state.raised())
            .thenComparing(Alarm::name);

    /**
     * @param source the signal, controller, endpoint or node that it watches; may be empty
     * @param kind as in the loop file, or another word for an alarm that only a node has
     * @param limit of a high or a low alarm, in its signal's unit; else NaN
     * @param response what the operator should do; may be empty
     * @param declared whether it stands in the loop
     */
    public record Definition(
            String name,
            String source,
            String kind,
            AlarmRule.Priority priority,
            double limit,
            AlarmState.Rule rule,
            String response,
            boolean declared) {
        /** The block to which its source belongs, if it is one's. */
        public String block() {
            return source.replaceFirst("\\..*", "");
        }
    }

    public String name() {
        return definition.name;
    }
}
