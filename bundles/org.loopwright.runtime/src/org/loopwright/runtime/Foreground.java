package org.loopwright.runtime;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Status;
import org.loopwright.runtime.internal.field.Condition;
import org.loopwright.runtime.internal.field.Daemons;
import org.loopwright.runtime.internal.field.Field;
import org.loopwright.runtime.internal.run.Clock;
import org.loopwright.runtime.internal.run.LockStep;
import org.loopwright.runtime.internal.run.Rows;
import org.loopwright.runtime.internal.run.Runner;
import org.loopwright.runtime.internal.run.Selection;
import org.loopwright.runtime.internal.run.Session;

/** Runs a whole loop against its plant in this process, until it is stopped or its duration has passed. */
public final class Foreground implements AutoCloseable {
    private static final int MOST_WAITING_ROWS = 10_000;

    private final Session session;
    private final Consumer<Event> events;
    private final Selection selection;
    private final BlockingQueue<double[]> waiting = new ArrayBlockingQueue<>(MOST_WAITING_ROWS);
    private final Condition backlog;
    private volatile Optional<Snapshot> last = Optional.empty();

    /**
     * How a run ended.
     *
     * @param seconds the loop time that it reached
     */
    public record Result(
            double seconds, Optional<String> failure, long samples, long overruns, List<String> statistics) {}

    /**
     * Checks the loop and its tags, and begins to connect.
     *
     * @param events called from any thread, and must not wait for anything
     * @throws InputException with every error found
     */
    public Foreground(Setup setup, Modes modes, Library library, Path home, Consumer<Event> events) {
        this.events = events;
        backlog = new Condition("", "Rows are being recorded again.", events);
        session = new Session(setup, Optional.empty(), "", new Field.Access(library, "client", home), events);
        try {
            session.commissioning().setModes(modes, Map.of());
            if (session.commissioning().modes().containsValue(Mode.ADVISORY)) {
                throw new InputException(
                        "In the foreground nobody can accept a move. For advisory mode, deploy to a node.");
            }
            selection = new Selection(session, setup.options().record());
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    public String title() {
        return session.loop().title();
    }

    public Map<String, Mode> modes() {
        return session.commissioning().modes();
    }

    /** A value that is bad is NaN in its column. */
    public List<Column> columns() {
        return selection.columns();
    }

    /**
     * Waits for the plant, however long it takes, and checks it. Empty if it was told to stop first.
     *
     * @throws InputException if a server will not let us in
     */
    public Optional<Preflight> preflight(BooleanSupplier stop) {
        Field field = session.field();
        Condition absence = new Condition("", "The plant is there.", events);
        while (!session.awaitPlant(
                Duration.ofSeconds(2),
                () -> stop.getAsBoolean() || field.refusal().isPresent())) {
            field.refusal().ifPresent(reason -> {
                throw new InputException(reason);
            });
            if (stop.getAsBoolean()) {
                return Optional.empty();
            }
            field.states().stream()
                    .filter(state -> !state.up())
                    .findFirst()
                    .ifPresent(state -> absence.update("Waiting for " + state.name() + ". " + state.detail()));
        }
        Preflight report = session.preflight(Duration.ZERO);
        if (session.setup().speed() != Setup.LOCK_STEP && LockStep.isOffered(session)) {
            Problem still = Problem.error(
                    Location.NONE,
                    "The emulated plant is in lock step, so its time would stand still. Add --lock-step.");
            return Optional.of(Preflight.join(List.of(report, new Preflight(List.of(), List.of(), List.of(still)))));
        }
        return Optional.of(report);
    }

    /**
     * Runs, once, after a pre-flight without errors. At its end the outputs are left as the loop declares.
     *
     * @param sink called on this thread; control never waits for it, except in lock step
     */
    public Result run(BiConsumer<Double, double[]> sink, BooleanSupplier stop) {
        Consumer<double[]> output = row -> sink.accept(row[0], Arrays.copyOfRange(row, 1, row.length));
        Optional<String> failure;
        if (session.setup().speed() == Setup.LOCK_STEP) {
            LockStep steps = new LockStep(session);
            failure = steps.run(rows(steps.start(), output), stop);
        } else {
            failure = runPaced(output, stop);
        }
        return new Result(
                last.map(Snapshot::time).orElse(0.0),
                failure,
                session.loop().statuses().stream().mapToLong(Status::samples).sum(),
                last.map(Snapshot::overruns).orElse(0L),
                session.loop().statistics());
    }

    private Optional<String> runPaced(Consumer<double[]> output, BooleanSupplier stop) {
        Runner runner = new Runner(
                session,
                Clock.from(0, session.setup().speed()),
                rows(0, this::queue),
                events,
                taken -> last = Optional.of(taken));
        // Stopping must not wait for the sink, which may be a full pipe.
        Thread guard = Daemons.named("stop").newThread(() -> {
            while (!runner.ended().isDone() && !stop.getAsBoolean()) {
                LockSupport.parkNanos(20_000_000);
            }
            runner.stop(Set.of());
        });
        runner.start(Duration.ZERO);
        guard.start();
        try {
            while (guard.isAlive() || !waiting.isEmpty()) {
                Optional.ofNullable(waiting.poll(20, TimeUnit.MILLISECONDS)).ifPresent(output);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            runner.stop(Set.of());
        }
        return runner.stop(Set.of());
    }

    private void queue(double[] row) {
        if (!waiting.offer(row)) {
            backlog.raise("The result is not being taken as fast as it is made, so rows are lost. Record less often.");
        } else if (waiting.size() < MOST_WAITING_ROWS / 2) {
            backlog.clear();
        }
    }

    private Rows rows(long start, Consumer<double[]> output) {
        long end = session.setup()
                .options()
                .duration()
                .map(length -> start + length.toNanos())
                .orElse(Durations.LONGEST.toNanos());
        return new Rows(session.loop().every().toNanos(), end, (time, taken) -> {
            last = Optional.of(taken);
            output.accept(
                    DoubleStream.concat(DoubleStream.of(Durations.seconds(time)), Arrays.stream(selection.row(taken)))
                            .toArray());
        });
    }

    @Override
    public void close() {
        session.close();
    }
}
