package org.loopwright.api;

/** A value with its quality. One that is not finite cannot claim to be good. */
public record Reading(double value, Quality quality) {
    public enum Quality {
        GOOD,
        /** Usable, but not fresh: the controller that writes it is in its fallback, or its server has doubts. */
        UNCERTAIN,
        BAD
    }

    public Reading {
        if (!Double.isFinite(value)) {
            quality = Quality.BAD;
        }
    }

    public boolean isUsable() {
        return quality != Quality.BAD;
    }
}
