package org.loopwright.engine.internal.cycle;

import java.util.Arrays;
import java.util.Locale;

/** What a scenario can make go wrong, as in {@code mpc.fault.link = 0, 20min: 1}. */
public enum Fault {
    /** A controller is cut off: it neither reads nor writes. */
    LINK("its link is lost"),
    FAILED("it reports a fault"),
    /** Its samples overrun their period. */
    LATE("its output came too late"),
    THROWS("it threw an exception"),
    /** A signal has bad quality. */
    BAD(""),
    /** A signal keeps its last value, with good quality. */
    STUCK(""),
    /** A signal is read with this much added. */
    BIAS(""),
    /** A signal is read with Gaussian noise of this standard deviation. */
    NOISE(""),
    /** Chooses the sequence of that noise. */
    SEED("");

    private final String reason;

    Fault(String reason) {
        this.reason = reason;
    }

    public boolean isOfSignal() {
        return reason.isEmpty();
    }

    /** Whether its value is in the signal's unit. */
    public boolean isAmount() {
        return this == BIAS || this == NOISE;
    }

    public static boolean isNamedBy(String setting) {
        return Arrays.stream(values()).anyMatch(fault -> setting.endsWith("." + fault.key()));
    }

    /** The end of the setting's name. */
    public String key() {
        return "fault." + name().toLowerCase(Locale.ROOT);
    }

    String reason() {
        return reason;
    }
}
