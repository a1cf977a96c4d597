package org.loopwright.runtime;

import java.util.function.LongSupplier;
import org.loopwright.base.InputException;

/**
 * The state machine of every alarm, after ISA-18.2. It has no clock, and is stored, so its names are a file format. The condition
 * is followed at all times, so an alarm whose shelving ends shows what is true then.
 *
 * @param abnormal whether the condition holds, after its delays
 * @param latched whether it stands until it is reset
 * @param raised when it last came to need an acknowledgement: UTC in microseconds, or 0
 * @param shelvedUntil UTC in microseconds, or 0
 * @param pending the time from which the condition has been other than {@code abnormal} says, or -1
 */
public record AlarmState(
        boolean abnormal, boolean latched, boolean unacknowledged, long raised, long shelvedUntil, long pending) {
    public static final AlarmState NORMAL = new AlarmState(false, false, false, 0, 0, -1);

    public enum Condition {
        NORMAL,
        ABNORMAL,
        /** As when the value is bad. It neither raises an alarm nor clears one. */
        UNKNOWN
    }

    /** The delays are in the time of the observations. */
    public record Rule(long delay, long offDelay, boolean latching) {}

    /**
     * @param time never negative, and never less than before
     * @param now gives UTC in microseconds, later at each call
     */
    public AlarmState observe(Rule rule, Condition condition, long time, LongSupplier now) {
        if (condition == Condition.UNKNOWN) {
            // In doubt, the delay towards an alarm runs on, and that towards normal starts again.
            return abnormal ? pendingFrom(-1) : this;
        }
        if (condition == Condition.ABNORMAL == abnormal) {
            return pendingFrom(-1);
        }
        long since = pending < 0 ? time : pending;
        if (time - since < (abnormal ? rule.offDelay : rule.delay)) {
            return pendingFrom(since);
        }
        AlarmState turned = new AlarmState(!abnormal, latched, unacknowledged, raised, shelvedUntil, -1);
        return turned.annunciate(rule, now);
    }

    /** Without a delay under way, as after a restart. */
    public AlarmState settled() {
        return pendingFrom(-1);
    }

    private AlarmState pendingFrom(long time) {
        return time == pending ? this : new AlarmState(abnormal, latched, unacknowledged, raised, shelvedUntil, time);
    }

    private AlarmState annunciate(Rule rule, LongSupplier now) {
        return !abnormal || isShelved()
                ? this
                : new AlarmState(
                        true, latched || rule.latching, true, unacknowledged ? raised : now.getAsLong(), 0, pending);
    }

    /** @throws InputException if it needs no acknowledgement */
    public AlarmState acknowledge() {
        if (!unacknowledged) {
            throw new InputException("It needs no acknowledgement.");
        }
        return new AlarmState(abnormal, latched, false, raised, shelvedUntil, pending);
    }

    /**
     * Ends a latch, which also acknowledges it.
     *
     * @throws InputException if it is not latched, or its cause is still there
     */
    public AlarmState reset() {
        if (!latched || abnormal) {
            throw new InputException(
                    latched
                            ? "Its cause is still there. Reset it when that is gone, or shelve it."
                            : "It is not latched, so there is nothing to reset.");
        }
        return new AlarmState(false, false, false, raised, shelvedUntil, pending);
    }

    /** Silences it, and ends any latch. */
    public AlarmState shelve(long until) {
        return new AlarmState(abnormal, false, false, raised, until, pending);
    }

    /**
     * If its condition holds, it is raised anew.
     *
     * @throws InputException if it is not shelved
     */
    public AlarmState unshelve(Rule rule, LongSupplier now) {
        if (!isShelved()) {
            throw new InputException("It is not shelved.");
        }
        return new AlarmState(abnormal, false, false, raised, 0, pending).annunciate(rule, now);
    }

    public boolean isShelved() {
        return shelvedUntil != 0;
    }

    /** Whether an operator is shown it. */
    public boolean isAnnunciated() {
        return !isShelved() && (abnormal || latched || unacknowledged);
    }

    /** Whether there is nothing to tell of it. */
    public boolean isNormal() {
        return !isShelved() && !isAnnunciated();
    }

    /** In a few words. */
    public String describe() {
        if (!isAnnunciated()) {
            return !isShelved() ? "normal" : abnormal ? "shelved, active" : "shelved";
        }
        return (abnormal ? "active" : latched ? "latched" : "cleared") + (unacknowledged ? ", unacknowledged" : "");
    }
}
