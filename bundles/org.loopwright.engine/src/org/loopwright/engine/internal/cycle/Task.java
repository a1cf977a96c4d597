package org.loopwright.engine.internal.cycle;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.loopwright.api.Controller;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;
import org.loopwright.api.Trajectory;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Moment;
import org.loopwright.equations.run.RunFailure;

/** Runs one controller, lets only sound outputs through, and applies the fallback otherwise. */
public final class Task {
    /** Failures are reported when they begin, this many times; the statistics count them all. */
    private static final int MOST_WARNINGS = 3;

    /**
     * @param active false for an alternative that this run does not use
     * @param safe for each output
     * @param fingerprint differs when an edit has changed the controller
     */
    public record Definition(
            String name,
            Location location,
            Controller controller,
            int level,
            Duration period,
            Duration hold,
            boolean active,
            List<OptionalDouble> safe,
            String fingerprint) {}

    private final List<Reader> inputs;
    private final List<Signal> outputs;
    private final Faults faults;
    private final Signal indicator;
    private final Exchange exchange;
    private final List<Problem> warnings = new ArrayList<>();
    private final SolveTimes times = new SolveTimes();
    private Definition definition;
    private List<Port> ports;
    private Optional<Supervision> supervision = Optional.empty();
    private Optional<Task> fallback = Optional.empty();
    private Optional<String> failure = Optional.empty();
    private boolean delivering;
    private boolean ownPace;
    private long due;
    private long lastSample = -1;
    private long lastNanos;
    private long failingSince = -1;
    private long samples;
    private long failures;

    /** @param indicator is 1 while the controller is failing */
    public Task(Definition definition, List<Reader> inputs, List<Signal> outputs, Faults faults, Signal indicator) {
        this.definition = definition;
        this.inputs = inputs;
        this.outputs = outputs;
        this.faults = faults;
        this.indicator = indicator;
        ports = List.copyOf(definition.controller.outputs());
        exchange = new Exchange(inputs, outputs);
        for (int i = 0; i < outputs.size(); i++) {
            Port port = ports.get(i);
            double start = port.start().orElse(port.range().clamp(0));
            outputs.get(i).set(port.range().clamp(start), Reading.Quality.GOOD);
            exchange.setApplied(i, outputs.get(i).isScheduled() ? outputs.get(i).value() : start);
        }
    }

    /** Makes this the fallback of another controller. */
    public void supervisedBy(Supervision machine) {
        supervision = Optional.of(machine);
        machine.upper().fallback = Optional.of(this);
    }

    public Definition definition() {
        return definition;
    }

    /** Goes on with a retuned controller that has the same ports. */
    void retune(Definition edited) {
        edited.controller.takeOver(definition.controller);
        definition = edited;
        ports = List.copyOf(edited.controller.outputs());
        due = lastSample < 0 || ownPace ? due : Math.min(due, after(lastSample));
        lastSample = -1;
    }

    long due() {
        return due;
    }

    /** Whether there is a reason for its fallback to be in control. */
    boolean hasCause() {
        return !definition.active || failure.isPresent() || faults.isOn(Fault.LINK) || faults.isOn(Fault.FAILED);
    }

    boolean writes(Signal signal) {
        return outputs.contains(signal);
    }

    boolean isDelivering() {
        return delivering;
    }

    /** Notes what inputs and outputs have been up to now, before schedules and other controllers move on. */
    void remember(long now) {
        inputs.forEach(Reader::remember);
        for (int i = 0; now > 0 && i < outputs.size(); i++) {
            exchange.setApplied(i, outputs.get(i).value());
        }
        // What was really applied is what the fallback made of the commands.
        fallback.ifPresent(lower -> {
            List<Optional<Reader>> commands = lower.supervision.orElseThrow().commands();
            for (int j = 0; j < commands.size(); j++) {
                for (int i = 0; commands.get(j).isPresent() && i < outputs.size(); i++) {
                    if (commands.get(j).get().reads(outputs.get(i))) {
                        exchange.setApplied(
                                i,
                                commands.get(j)
                                        .get()
                                        .toSignal(lower.outputs.get(j).value()));
                    }
                }
            }
        });
    }

    /** Called at every instant, since faults and modes do not wait for a sample. */
    void run(long now) {
        boolean sampling = due <= now;
        due = sampling ? after(now) : due;
        if (supervision.isPresent() && !inSafetyMode(supervision.get())) {
            delivering = false;
            return;
        }
        Optional<String> outage = faults.reason(Fault.LINK, Fault.FAILED);
        if (outage.isPresent() && definition.active) {
            failure = Optional.empty();
            samples += sampling ? 1 : 0;
            failures += sampling ? 1 : 0;
            fallBack(outage.get(), now);
        } else if (sampling && definition.active) {
            sample(now);
        }
    }

    private boolean inSafetyMode(Supervision machine) {
        machine.update();
        if (machine.mode() == Supervision.Mode.NORMAL) {
            machine.passOn(outputs, ports);
        }
        return machine.mode() == Supervision.Mode.SAFETY;
    }

    private long after(long now) {
        long period = definition.period.toNanos();
        return now - now % period + period;
    }

    private void sample(long now) {
        samples++;
        lastSample = now;
        exchange.open(now, !delivering);
        // The wall clock serves the statistics alone; it never changes a simulated result.
        long started = System.nanoTime();
        failure = attempt();
        lastNanos = System.nanoTime() - started;
        times.add(lastNanos);
        if (failure.isPresent()) {
            failures++;
            fallBack(failure.get(), now);
            return;
        }
        failingSince = -1;
        delivering = true;
        indicator.set(0, Reading.Quality.GOOD);
        exchange.send();
        ownPace = exchange.wakeUp() > 0;
        due = ownPace ? now + exchange.wakeUp() : due;
    }

    private Optional<String> attempt() {
        try {
            return faults.reason(Fault.THROWS)
                    .or(() -> definition.controller.step(exchange).failure())
                    .or(() -> faults.reason(Fault.LATE))
                    .or(() -> exchange.objection(ports));
        } catch (InputException e) {
            return Optional.of(e.problems().get(0).message());
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            return Optional.of("it threw " + e);
        }
    }

    private void fallBack(String reason, long now) {
        delivering = false;
        due = Math.min(due, after(now)); // One that set its own wake-up tries again at its period.
        indicator.set(1, Reading.Quality.GOOD);
        if (failingSince < 0) {
            failingSince = now;
            if (warnings.size() < MOST_WARNINGS) {
                String message = "The controller failed: " + reason.replaceFirst("\\.$", "") + ". " + consequence();
                Problem problem = Problem.warning(definition.location, message).within(definition.name, Location.NONE);
                warnings.add(RunFailure.timed(problem, Durations.seconds(now)));
            }
        }
        boolean expired = now - failingSince >= definition.hold.toNanos();
        for (int i = 0; i < outputs.size(); i++) {
            Signal output = outputs.get(i);
            output.set(
                    expired ? definition.safe.get(i).orElse(output.value()) : output.value(),
                    Reading.Quality.UNCERTAIN);
        }
    }

    private String consequence() {
        if (fallback.isPresent()) {
            return fallback.get().definition.name + " is in control until it recovers.";
        }
        if (definition.safe.stream().noneMatch(OptionalDouble::isPresent)) {
            return "Its outputs are held until it recovers.";
        }
        return definition.hold.isZero()
                ? "Its outputs go to their safe values until it recovers."
                : "Its outputs go to their safe values unless it recovers within " + Durations.format(definition.hold)
                        + ".";
    }

    List<Problem> warnings() {
        return warnings;
    }

    /** Empty if there is nothing to say. */
    String statistics() {
        String own = samples == 0 ? "" : definition.controller.statistics();
        return own.isEmpty() && failures == 0
                ? ""
                : definition.name + ": " + samples + " samples, " + failures + " failed"
                        + (own.isEmpty() ? "" : "; " + own + "; " + times);
    }

    Optional<Moment.Sample> lastSample() {
        return lastSample < 0
                ? Optional.empty()
                : definition
                        .controller
                        .explanation()
                        .map(explanation -> new Moment.Sample(
                                definition.name, Durations.seconds(lastSample), lastNanos / 1e9, failure, explanation));
    }

    /** What it expects of a signal that it reads or writes, in the signal's unit. */
    Optional<Trajectory> plan(Signal signal) {
        int output = outputs.indexOf(signal);
        int input = IntStream.range(0, inputs.size())
                .filter(i -> inputs.get(i).reads(signal))
                .findFirst()
                .orElse(-1);
        if (!delivering || output < 0 && input < 0) {
            return Optional.empty();
        }
        String port = (output >= 0
                        ? ports.get(output)
                        : definition.controller.inputs().get(input))
                .name();
        return lastSample().stream()
                .flatMap(sample -> sample.explanation().plan().stream())
                .filter(path -> path.port().equals(port))
                .findFirst()
                .map(path -> output >= 0
                        ? path
                        : new Trajectory(
                                port,
                                path.times(),
                                Arrays.stream(path.values())
                                        .map(inputs.get(input)::toSignal)
                                        .toArray(),
                                path.stepped()));
    }
}
