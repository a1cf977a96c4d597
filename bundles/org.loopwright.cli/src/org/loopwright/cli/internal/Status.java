package org.loopwright.cli.internal;

/** Exit statuses. After a signal the JVM itself exits with 128 plus its number. */
final class Status {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    /** What a shell reports for any program that SIGPIPE has ended. */
    static final int CLOSED_PIPE = 141;

    private Status() {}
}
