package org.loopwright.engine.internal.cycle;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.api.Controller;
import org.loopwright.api.Explanation;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.engine.Moment;
import org.loopwright.engine.live.Witness;

/** Runs a controller's samples and judges their results. Only {@link #compute} may run beside the cycle. */
final class Sampler {
    private final Exchange exchange;
    private final SolveTimes times = new SolveTimes();
    private final Faults faults;
    private Controller controller;
    private List<Port> ports;
    private Optional<String> injected = Optional.empty();
    private Optional<String> failure = Optional.empty();
    private Map<String, double[]> lastMemory = Map.of();
    private Optional<Map<String, double[]>> inherited = Optional.empty();
    private Optional<Witness> witness = Optional.empty();
    private volatile boolean busy;
    private boolean tookOver;
    private boolean threw;
    private long time = -1;
    private long nanos;

    Sampler(Controller controller, List<Reader> inputs, List<Signal> outputs, Faults faults) {
        this.controller = controller;
        this.faults = faults;
        ports = List.copyOf(controller.outputs());
        exchange = new Exchange(inputs, outputs);
    }

    List<Port> ports() {
        return ports;
    }

    Exchange exchange() {
        return exchange;
    }

    /** Goes on with another controller that has the same ports, from where {@code previous} has got to. */
    void replace(Controller next, Sampler previous) {
        if (previous.busy) {
            inherited = Optional.of(Witness.copy(previous.lastMemory));
            next.recall(previous.lastMemory);
        } else {
            inherited = witness.map(any -> Witness.copy(previous.controller.memory()));
            tookOver = true;
            next.takeOver(previous.controller);
        }
        controller = next;
        ports = List.copyOf(next.outputs());
        time = -1;
    }

    /** Goes on from a checkpoint. */
    void recall(Map<String, double[]> memory) {
        inherited = Optional.of(Witness.copy(memory));
        controller.recall(memory);
    }

    void watch(Witness taker) {
        witness = Optional.of(taker);
    }

    void open(long instant, boolean resumed, double[] applied) {
        time = instant;
        injected = faults.reason(Fault.THROWS);
        exchange.open(instant, resumed, applied);
        busy = true;
    }

    void compute() {
        // The wall clock serves the statistics alone; it never changes a simulated result.
        long started = System.nanoTime();
        threw = true;
        failure = Optional.of("it ran out of memory");
        try {
            failure = injected.or(this::step);
        } catch (InputException e) {
            failure = Optional.of(e.problems().get(0).message());
        } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
            failure = Optional.of("it threw " + e);
        } finally {
            nanos = System.nanoTime() - started;
            busy = false;
        }
    }

    private Optional<String> step() {
        Outcome outcome =
                witness.isPresent() ? witness.get().step(exchange, inherited, tookOver) : controller.step(exchange);
        threw = false;
        return outcome.failure();
    }

    boolean isBusy() {
        return busy;
    }

    /** Why nothing of the computed sample may be sent, if there is a reason. */
    Optional<String> judge(boolean late) {
        times.add(nanos);
        exchange.tellUpstream();
        failure = (late ? Optional.of(Fault.LATE.reason()) : failure)
                .or(() -> faults.reason(Fault.LATE))
                .or(() -> exchange.objection(ports));
        return failure;
    }

    /** The loop time of the last sample, or -1. */
    long time() {
        return time;
    }

    /** Empty if there is nothing to say. */
    String statistics() {
        String own = busy ? "" : controller.statistics();
        return own.isEmpty() ? "" : own + "; " + times;
    }

    Optional<Moment.Sample> lastSample(String block) {
        if (time < 0 || busy) {
            return Optional.empty();
        }
        // After an exception the controller's explanation is that of the sample before.
        return controller
                .explanation()
                .map(given -> threw ? Explanation.failed("aborted", 0) : given)
                .map(given -> new Moment.Sample(block, Durations.seconds(time), nanos / 1e9, failure, given));
    }

    /** While a sample is under way, what it was before that. */
    Map<String, double[]> memory() {
        if (!busy) {
            lastMemory = Witness.copy(controller.memory());
        }
        return lastMemory;
    }
}
