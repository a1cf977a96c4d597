package com.example.modbus;

import com.digitalpetri.modbus.pdu.ModbusPdu;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.loopwright.api.Connection.State;

/** Keeps a session with one device, on a thread of its own, and lets callers take turns in it. */
final class Link {
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final String host;
    private final int port;
    private final int usualUnit;
    private final Duration timeout;
    private final ReentrantLock turn = new ReentrantLock(true);

    // Guarded by this object's monitor, which is never held during I/O.
    private Optional<Session> session = Optional.empty();
    private State state;
    private long sessions;
    private boolean attempted;
    private boolean closed;

    private Link(String host, int port, int usualUnit, Duration timeout) {
        this.host = host;
        this.port = port;
        this.usualUnit = usualUnit;
        this.timeout = timeout;
        state = new State(0, "Connecting to " + this + ".", false);
    }

    static Link open(String host, int port, int usualUnit, Duration timeout) {
        var link = new Link(host, port, usualUnit, timeout);
        var thread = new Thread(link::keepConnected, "Modbus " + link);
        thread.setDaemon(true);
        thread.start();
        return link;
    }

    synchronized State state() {
        return state;
    }

    synchronized State await(Deadline deadline) {
        try {
            while (!attempted && !closed && !deadline.hasPassed()) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline.nanosLeft());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return state;
    }

    ModbusPdu ask(OptionalInt unit, ModbusPdu request, boolean isWrite, Deadline deadline) throws Failure {
        // It is taken before the wait, so that nothing meant for one session is sent in the next.
        Session used = present();
        try {
            if (!turn.tryLock(deadline.nanosLeft(), TimeUnit.NANOSECONDS)) {
                throw Failure.notSent("Other requests took all the time.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Failure.notSent("The call was interrupted.");
        }
        try {
            if (used != present()) {
                throw Failure.notSent("The connection was lost meanwhile.");
            }
            return used.ask(unit.orElse(usualUnit), request, isWrite, deadline);
        } catch (IOException e) {
            throw Failure.unanswered(lose(used, e));
        } finally {
            turn.unlock();
        }
    }

    synchronized void close() {
        closed = true;
        session.ifPresent(Session::reset);
        tell(0, "The connection is closed.");
    }

    private synchronized Session present() throws Failure {
        if (!state.isUp()) {
            throw Failure.notSent(state.detail());
        }
        return session.orElseThrow();
    }

    private void keepConnected() {
        try {
            for (var fresh = new Session(timeout); begin(fresh); fresh = new Session(timeout)) {
                try {
                    fresh.connect(host, port);
                    greet(fresh);
                    holdUntilLost();
                } catch (IOException e) {
                    lose(fresh, e);
                }
                Thread.sleep(PAUSE.toMillis());
            }
        } catch (InterruptedException e) {
            close();
        }
    }

    private synchronized boolean begin(Session fresh) {
        session = Optional.of(fresh);
        return !closed;
    }

    /** An open port proves little. Any answer in Modbus will do, be it a refusal. */
    private void greet(Session fresh) throws IOException {
        try {
            fresh.ask(usualUnit, new ReadHoldingRegistersRequest(0, 1), false, Deadline.after(timeout.multipliedBy(2)));
        } catch (Failure failure) {
            if (!failure.isAnswer()) {
                throw new IOException("no answer within the timeout", failure);
            }
        }
    }

    private synchronized void holdUntilLost() throws InterruptedException {
        if (!closed) {
            tell(++sessions, "Connected to " + this + " by Modbus TCP, which has no login and no encryption.");
        }
        while (state.isUp()) {
            wait();
        }
    }

    private synchronized String lose(Session lost, IOException cause) {
        lost.reset();
        if (!closed) {
            String why = cause instanceof UnknownHostException ? "the host is unknown" : cause.getMessage();
            tell(0, "No connection to " + this + " (" + why + "). Check the URL, the device and the network.");
        }
        return state.detail();
    }

    private void tell(long number, String detail) {
        state = new State(number, detail, false);
        attempted = true;
        notifyAll();
    }

    @Override
    public String toString() {
        return "unit " + usualUnit + " at " + host + ":" + port;
    }
}
