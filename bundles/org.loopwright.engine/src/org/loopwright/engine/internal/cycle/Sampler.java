package org.loopwright.engine.internal.cycle;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.api.Explanation;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.guard.Contributed;
import org.loopwright.base.guard.Vigil;
import org.loopwright.engine.Moment;
import org.loopwright.engine.internal.guard.Vetted;
import org.loopwright.engine.live.Witness;

/**
 * Makes every call into one running controller, and judges its samples. Nothing that the controller throws gets past it.
 * While a call is under way, perhaps on a thread that the cycle has left behind, it is busy and makes no other.
 */
final class Sampler implements Vigil.Suspect {
    private static final Optional<String> OUT_OF_MEMORY = Optional.of("it ran out of memory");

    private final Exchange exchange;
    private final SolveTimes times = new SolveTimes();
    private final Faults faults;
    private Vetted controller;
    private boolean explains;
    private Optional<String> injected = Optional.empty();
    private Optional<String> failure = Optional.empty();
    private Optional<Map<String, double[]>> inherited = Optional.empty();
    private Optional<Witness> witness = Optional.empty();

    /** Memory is handed over along with the next call, so that it is watched as that is. */
    private List<Runnable> handovers = new ArrayList<>();

    private volatile Map<String, double[]> lastMemory = Map.of();
    private volatile Optional<Explanation> explanation = Optional.empty();
    private volatile String summary = "";
    private volatile String complaint = "";
    private volatile String lateness = Fault.LATE.reason();
    private volatile boolean busy;
    private boolean givenUp;
    private boolean explained;
    private boolean tookOver;
    private boolean threw;
    private long time = -1;
    private long nanos;

    /** A call has been given up. */
    static final class Hang extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    Sampler(Vetted controller, List<Reader> inputs, List<Signal> outputs, Faults faults) {
        this.controller = controller;
        this.faults = faults;
        explains = controller.overrides("explanation");
        exchange = new Exchange(inputs, outputs);
    }

    List<Port> ports() {
        return controller.outputs();
    }

    Exchange exchange() {
        return exchange;
    }

    /** Goes on with another controller that has the same ports, from where {@code previous} has got to. */
    void replace(Vetted next, Sampler previous) {
        if (previous.isBusy()) {
            Map<String, double[]> memory = Witness.copy(previous.lastMemory);
            handovers = new ArrayList<>(List.of(() -> inherit(next, memory)));
        } else {
            Vetted old = previous.controller;
            handovers = new ArrayList<>(previous.handovers);
            handovers.add(() -> {
                inherited = witness.map(any -> Witness.copy(old.memory()));
                tookOver = true;
                next.takeOver(old);
            });
        }
        lastMemory = previous.lastMemory;
        controller = next;
        explains = next.overrides("explanation");
        time = -1;
    }

    /** Goes on from a checkpoint. */
    void recall(Map<String, double[]> memory) {
        Vetted present = controller;
        Map<String, double[]> copy = Witness.copy(memory);
        handovers.add(() -> inherit(present, copy));
    }

    private void inherit(Vetted heir, Map<String, double[]> memory) {
        inherited = Optional.of(Witness.copy(memory));
        heir.recall(memory);
    }

    /** A controller that throws here starts afresh. */
    private void handOver() {
        while (!handovers.isEmpty()) {
            attempt("on taking over", handovers.remove(0));
        }
    }

    void watch(Witness taker) {
        witness = Optional.of(taker);
    }

    void open(long instant, boolean resumed, double[] applied) {
        time = instant;
        injected = faults.reason(Fault.THROWS);
        exchange.open(instant, resumed, applied);
        explained = false;
        lateness = Fault.LATE.reason();
        busy = true;
    }

    void compute() {
        // The wall clock serves the statistics alone; it never changes a simulated result.
        long started = System.nanoTime();
        threw = true;
        failure = OUT_OF_MEMORY;
        Vigil vigil = Vigil.enter(this);
        try {
            handOver();
            failure = injected.isPresent() ? injected : step();
        } catch (InputException e) {
            failure = Optional.of(e.problems().get(0).message());
        } catch (Throwable e) {
            failure = Optional.of("it threw " + Contributed.describe(e));
        } finally {
            nanos = System.nanoTime() - started;
            busy = false;
            vigil.leave();
        }
    }

    private Optional<String> step() {
        Outcome outcome =
                witness.isPresent() ? witness.get().step(exchange, inherited, tookOver) : controller.step(exchange);
        threw = false;
        return outcome.failure();
    }

    /** Where time waits for the controllers, one whose sample hangs is not called again. */
    @Override
    public RuntimeException hangs(Duration waited) {
        givenUp = true;
        lateness = "it " + Contributed.lateness(waited);
        return new Hang();
    }

    boolean isBusy() {
        return busy || givenUp;
    }

    /** Why it fails while it is busy. */
    String lateness() {
        return lateness;
    }

    /** Why nothing of the computed sample may be sent, if there is a reason. */
    Optional<String> judge(boolean late) {
        times.add(nanos);
        exchange.tellUpstream();
        if (late || failure.isEmpty() && faults.isOn(Fault.LATE)) {
            failure = Optional.of(Fault.LATE.reason());
        } else if (failure.isEmpty()) {
            failure = exchange.objection(ports());
        }
        return failure;
    }

    /** The loop time of the last sample, or -1. */
    long time() {
        return time;
    }

    /** Empty if there is nothing to say. */
    String statistics(Duration patience) {
        summary = "";
        if (controller.overrides("statistics")) {
            askAlone(
                    patience,
                    "for its statistics",
                    () -> summary = controller.statistics().strip());
        }
        return Stream.of(summary.isEmpty() ? "" : summary + "; " + times, complaint)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }

    Optional<Moment.Sample> lastSample(String block, Duration patience) {
        if (time < 0 || !explains || isBusy()) {
            return Optional.empty();
        }
        if (!explained) {
            explained = true;
            explanation = Optional.empty();
            askAlone(
                    patience,
                    "for its explanation",
                    () -> explanation = controller.explanation().map(Sampler::copy));
        }
        // After an exception the controller's explanation is that of the sample before.
        return explanation
                .map(given -> threw ? Explanation.failed("aborted", 0) : given)
                .map(given -> new Moment.Sample(block, Durations.seconds(time), nanos / 1e9, failure, given));
    }

    private static Explanation copy(Explanation given) {
        return new Explanation(
                Objects.requireNonNull(given.status()),
                given.iterations(),
                List.copyOf(given.plan()),
                List.copyOf(given.active()),
                List.copyOf(given.gaveWay()),
                Objects.requireNonNull(given.cost()),
                List.copyOf(given.convergence()));
    }

    /** Brings {@link #memory} up to date. Call it on a watched thread. */
    void askForMemory() {
        ask("for its memory", () -> {
            handOver();
            lastMemory = Witness.copy(controller.memory());
        });
    }

    /** What it last gave. */
    Map<String, double[]> memory() {
        return lastMemory;
    }

    private void askAlone(Duration patience, String what, Runnable question) {
        Rounds.each(List.of(this), patience, sampler -> sampler.ask(what, question));
    }

    private void ask(String what, Runnable question) {
        if (isBusy()) {
            return;
        }
        busy = true;
        Vigil vigil = Vigil.enter(waited -> {
            lateness = "it has not answered when asked " + what;
            complaint = lateness;
            return new Hang();
        });
        try {
            attempt("when asked " + what, question);
        } finally {
            busy = false;
            vigil.leave();
        }
    }

    /** It may still control well, so this is no failure, but its statistics tell of it. */
    private void attempt(String when, Runnable call) {
        try {
            call.run();
        } catch (Throwable e) {
            complaint = "it threw " + Contributed.describe(e) + " " + when;
        }
    }
}
