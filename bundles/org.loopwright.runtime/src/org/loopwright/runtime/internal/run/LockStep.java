package org.loopwright.runtime.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.loopwright.api.Connection;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.engine.live.Pace;
import org.loopwright.opcua.server.Emulator;

/** Runs a session against an emulated plant whose time moves only when it is told to. Nothing is ever late. */
public final class LockStep {
    private static final List<String> TIME = List.of("nsu=" + Emulator.NAMESPACE + ";s=" + Emulator.TIME);
    private static final List<String> MARK = List.of("nsu=" + Emulator.NAMESPACE + ";s=" + Emulator.LOCK_STEP);

    private final Session session;
    private final Connection plant;
    private final long start;

    /** @throws InputException unless the session's plant is emulated in lock step */
    public LockStep(Session session) {
        this.session = session;
        plant = session.field().first();
        Reading time = plant.read(TIME, session.callDeadline()).get(0);
        if (!time.isUsable() || !isOffered(session)) {
            throw new InputException(
                    "The server is not an emulated plant in lock step. Start it with 'loopwright emulate --lock-step', or run without --lock-step.");
        }
        start = Math.round(time.value() * 1e9);
    }

    /** Whether the session's plant waits to be told the time. */
    public static boolean isOffered(Session session) {
        return session.field().first().read(MARK, session.callDeadline()).get(0).value() == 1;
    }

    /** The plant's loop time in nanoseconds. */
    public long start() {
        return start;
    }

    /** Returns what went wrong, if anything did. */
    public Optional<String> run(Rows rows, BooleanSupplier stop) {
        session.start(Pace.WAITING, start, () -> {});
        Optional<String> failure = Optional.empty();
        long nextRow = start;
        for (long now = start; failure.isEmpty(); ) {
            boolean due = now == start || session.loop().next() <= now;
            if (due) {
                session.read(now);
                session.computeAndWrite(now, true);
            }
            if (now >= nextRow) {
                session.read(now); // An output may follow an input at once.
                rows.sink().accept(now, session.snapshot(now));
                nextRow = rows.after(now);
            } else {
                session.snapshot(now);
            }
            if (now >= rows.end() || stop.getAsBoolean()) {
                break;
            }
            now = Math.min(session.loop().next(), nextRow);
            failure = step(now);
        }
        Optional<String> missed = session.shutDown(Set.of());
        return failure.or(() -> missed);
    }

    private Optional<String> step(long now) {
        Connection.Written written = plant.write(TIME, new double[] {Durations.seconds(now)}, session.callDeadline())
                .get(0);
        boolean moved = written.result() == Connection.Written.Result.ACCEPTED;
        return moved && !session.attend(now) && session.field().isReady()
                ? Optional.empty()
                : Optional.of("The emulated plant did not go on to " + Durations.format(Durations.seconds(now)) + ". "
                        + (moved ? "Its connection was lost." : written.detail()));
    }
}
