package org.loopwright.opcua.server.internal;

/** Why a write or a call is not carried out. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    final long status;

    Refusal(long status, String why) {
        super(why, null, false, false);
        this.status = status;
    }
}
