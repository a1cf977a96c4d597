package org.loopwright.runtime.internal.field;

import java.util.concurrent.ThreadFactory;

/** Threads that do not keep the process alive. */
public final class Daemons {
    private Daemons() {}

    public static ThreadFactory named(String job) {
        return work -> {
            Thread thread = new Thread(work, "Loopwright " + job);
            thread.setDaemon(true);
            return thread;
        };
    }
}
