package org.loopwright.runtime.internal.field;

/** Why a tag gives a value or none. */
public enum TagState {
    GOOD,
    BAD,
    FROZEN,
    /** Its server gives no values at all. */
    CUT_OFF
}
