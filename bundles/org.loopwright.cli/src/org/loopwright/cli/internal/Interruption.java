package org.loopwright.cli.internal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** While open, turns Ctrl-C, SIGTERM and SIGHUP into a request to stop, and holds the exit back until it is closed. */
final class Interruption implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 20;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean requested;

    /** {@code abandon} runs on another thread if the work does not end in time, as when it waits on a full pipe. */
    Interruption(Runnable abandon) {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> await(abandon), "Stop"));
        } catch (IllegalStateException signalled) {
            requested = true;
            close();
        }
    }

    boolean requested() {
        return requested;
    }

    private void await(Runnable abandon) {
        requested = true;
        try {
            if (!finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                abandon.run();
            }
        } catch (InterruptedException e) {
            abandon.run();
        }
    }

    /** After a signal this never returns, so that the signal's exit status is the only one. */
    @Override
    public void close() {
        finished.countDown();
        while (requested) {
            LockSupport.park();
        }
    }
}
