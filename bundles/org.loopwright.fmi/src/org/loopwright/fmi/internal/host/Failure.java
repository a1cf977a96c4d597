package org.loopwright.fmi.internal.host;

/** The FMU cannot go on. The message is for the user. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Failure(String message) {
        super(message);
    }
}
