package org.loopwright.engine.internal.cycle;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.base.Location;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.base.guard.Vigil;
import org.loopwright.engine.Moment;
import org.loopwright.engine.Origin;
import org.loopwright.engine.internal.guard.Vetted;
import org.loopwright.engine.live.Pace;
import org.loopwright.engine.live.Status;

/** Times one controller, lets only sound outputs through, and hands the rest to its {@link Failures}. */
public final class Task {
    /** How long a live cycle waits for an answer that is no sample, such as the memory. */
    private static final Duration BRIEFLY = Duration.ofMillis(250);

    /** The share of its period for which a controller waits for a slow one that feeds it. */
    private static final int PATIENCE = 10;

    /**
     * @param type the id of its type
     * @param active false for an alternative that this run does not use
     * @param safe for each output
     * @param fingerprint differs when an edit has changed the controller
     */
    public record Definition(
            String name,
            String type,
            Location location,
            Vetted controller,
            int level,
            Duration period,
            Duration hold,
            boolean active,
            List<OptionalDouble> safe,
            String fingerprint) {}

    private final List<Reader> inputs;
    private final List<Signal> outputs;
    private final Faults faults;
    private final Failures failures;
    private final Sampler sampler;
    private final Gate gate;
    private final double[] applied;
    private Definition definition;
    private long period;
    private Pace pace = Pace.WAITING;
    private List<Task> feeders = List.of();
    private Optional<Supervision> supervision = Optional.empty();
    private boolean delivering;
    private boolean ownPace;
    private boolean remembered;
    private boolean waiting;
    private long due;

    /** When the sample that is under way becomes late, or -1. */
    private long deadline = -1;

    private long sampled = -1;
    private long samples;
    private long overruns;

    /** @param indicator is 1 while the controller is failing */
    public Task(Definition definition, List<Reader> inputs, List<Signal> outputs, Faults faults, Signal indicator) {
        this.definition = definition;
        period = definition.period.toNanos();
        this.inputs = inputs;
        this.outputs = outputs;
        this.faults = faults;
        sampler = new Sampler(definition.controller, inputs, outputs, faults);
        gate = new Gate(outputs);
        failures = new Failures(outputs, gate, indicator);
        applied = new double[outputs.size()];
        for (int i = 0; i < outputs.size(); i++) {
            Port port = sampler.ports().get(i);
            double start = port.start().orElse(port.range().clamp(0));
            outputs.get(i).set(port.range().clamp(start), Reading.Quality.GOOD);
            applied[i] = outputs.get(i).isScheduled() ? outputs.get(i).value() : start;
        }
        for (int i = 0; i < inputs.size(); i++) {
            if (definition.controller.inputs().get(i).isSetpoint()) {
                inputs.get(i).takeAsSetpoint();
            }
        }
    }

    /** Makes this the fallback of another controller. */
    public void supervisedBy(Supervision machine) {
        supervision = Optional.of(machine);
        machine.upper().failures.handTo(this);
    }

    public Definition definition() {
        return definition;
    }

    List<Reader> inputs() {
        return inputs;
    }

    /** Its inputs, and the commands that it takes as a fallback. */
    Stream<Reader> readers() {
        return Stream.concat(inputs.stream(), supervision.stream().flatMap(Supervision::readers));
    }

    List<Signal> outputs() {
        return outputs;
    }

    Sampler sampler() {
        return sampler;
    }

    Gate gate() {
        return gate;
    }

    /** @param before those that feed it and run before it */
    void start(Pace newPace, long now, List<Task> before) {
        pace = newPace;
        feeders = before;
        due = Math.max(due, now);
    }

    /** Goes on with a retuned controller that has the same ports. */
    void retune(Definition edited) {
        if (sampler.isBusy()) {
            return; // It hangs, and may yet write to its exchange.
        }
        definition = edited;
        period = edited.period.toNanos();
        due = sampler.time() < 0 || ownPace ? due : Math.min(due, after(sampler.time()));
        sampler.replace(edited.controller, sampler);
    }

    /** Goes on from where its twin in the loop that this one replaces has got to. */
    void succeed(Task old, long now) {
        boolean busy = old.sampler.isBusy() || old.deadline >= 0;
        sampler.replace(definition.controller, old.sampler);
        old.abandon();
        ownPace = old.ownPace;
        due = busy ? now : ownPace ? old.due : Math.min(old.due, after(now));
        delivering = old.delivering && definition.active;
        sampled = old.sampled;
        samples = old.samples;
        failures.succeed(old.failures);
        overruns = old.overruns;
        if (old.supervision.filter(Supervision::isPassing).isEmpty()) {
            supervision.ifPresent(Supervision::interrupt);
        }
    }

    /** Goes on from a recorded sample. Returns false if the controller has other ports now. */
    boolean resume(long now, Origin.Handover before) {
        if (!before.ports().equals(Origin.ports(definition.controller))) {
            return false;
        }
        sampler.recall(before.memory());
        sampled = Math.round(before.sampled() * 1e9);
        long next = before.wakeUp()
                .filter(any -> before.delivering())
                .map(pause -> sampled + pause.toNanos())
                .orElse(after(sampled));
        due = Math.max(now, next);
        delivering = before.delivering() && definition.active && now - next < period;
        return true;
    }

    /** Whether it takes samples only while the level above fails, or none at all. */
    boolean isInReserve() {
        return supervision.isPresent() || !definition.active;
    }

    /** When it must run again. */
    long due() {
        long next = waiting ? due + period / PATIENCE : due;
        return deadline < 0 ? next : Math.min(next, deadline + 1);
    }

    /** Whether there is a reason for its fallback to be in control. */
    boolean hasCause() {
        return !definition.active
                || failures.hasFailed()
                || gate.isShut()
                || faults.isOn(Fault.LINK)
                || faults.isOn(Fault.FAILED);
    }

    boolean isDelivering() {
        return delivering;
    }

    /** The loop time of its last good sample, or -1. */
    long sampled() {
        return sampled;
    }

    /** If it is failing, it samples at once. */
    void retry(long now) {
        due = failures.hasFailed() ? Math.min(due, now) : due;
    }

    /** Its next sample takes over anew, from the outputs in force then. */
    void interrupt() {
        delivering = false;
        supervision.ifPresent(Supervision::interrupt);
    }

    /** Notes what inputs and outputs have been up to now, before schedules and other controllers move on. */
    void remember(long now) {
        if (supervision.isPresent()) {
            supervision.get().notice(outputs);
        }
        if (due > now || remembered) {
            return;
        }
        remembered = true;
        for (int i = 0; i < inputs.size(); i++) {
            inputs.get(i).remember(now);
        }
        if (supervision.isPresent()) {
            supervision.get().readers().forEach(command -> command.drawNoise(now));
        }
        for (int i = 0; i < outputs.size(); i++) {
            Signal output = outputs.get(i);
            applied[i] = now > 0 || output.hasFollowedPlant() ? output.value() : applied[i];
            if (failures.fallback().isPresent()) {
                Task lower = failures.fallback().get();
                applied[i] = lower.supervision
                        .orElseThrow()
                        .applied(output, lower.outputs)
                        .orElse(applied[i]);
                output.track(applied[i]);
            }
        }
    }

    /**
     * Called at every instant, since faults and modes do not wait for a sample.
     *
     * @return whether a sample must now be computed, and then be given to {@link #finish}
     */
    boolean begin(long now) {
        waiting = due <= now && now - due < period / PATIENCE && isFeederUnderWay();
        boolean sampling = due <= now && !waiting;
        long instant = sampling ? moveOn(now) : now;
        if (supervision.isPresent() && !inSafetyMode(supervision.get(), now)) {
            abandon();
            delivering = false;
            return false;
        }
        if (!definition.active) {
            return false;
        }
        Optional<String> outage = faults.reason(Fault.LINK, Fault.FAILED);
        if (outage.isPresent()) {
            abandon();
            if (sampling) {
                samples++;
                failures.countOne();
            }
            fallBack(outage.get(), false, now);
            return false;
        }
        collect(now);
        return sampling && open(instant, now);
    }

    private boolean isFeederUnderWay() {
        return !feeders.isEmpty()
                && feeders.stream()
                        .anyMatch(feeder -> feeder.waiting || feeder.deadline >= 0 && feeder.sampler.time() >= due);
    }

    /** Returns the time of the sample: on its grid, unless the clock has passed the next one too. */
    private long moveOn(long now) {
        long missed = pace.isLive() && definition.active ? (now - due) / period : 0;
        long instant = pace.isLive() && missed == 0 ? due : now;
        overruns += missed;
        due = after(now);
        remembered = false;
        return instant;
    }

    private boolean inSafetyMode(Supervision machine, long now) {
        Supervision.State state = machine.update(deadlineFrom(now));
        if (state == Supervision.State.NORMAL) {
            machine.passOn(outputs, sampler.ports(), deadlineFrom(now));
            failures.excuse();
        }
        return state == Supervision.State.SAFETY;
    }

    /** Takes up a sample that went on beside the cycle, or gives it up. */
    private void collect(long now) {
        if (deadline >= 0 && !sampler.isBusy()) {
            finish(now);
        } else if (deadline >= 0 && now > deadline) {
            overruns++;
            giveUp(now);
        }
    }

    /** The sample that is under way has failed, whatever comes of it. */
    void giveUp(long now) {
        abandon();
        fail(sampler.lateness(), now);
    }

    private boolean open(long instant, long now) {
        if (sampler.isBusy()) {
            overruns++;
            if (deadline < 0) {
                samples++;
                fail(sampler.lateness(), now);
            }
            return false;
        }
        samples++;
        deadline = deadlineFrom(now);
        sampler.open(instant, !delivering, applied);
        return true;
    }

    void finish(long now) {
        long limit = deadline;
        deadline = -1;
        boolean late = pace.clock().getAsLong() > limit;
        overruns += late ? 1 : 0;
        Optional<String> failure = sampler.judge(late);
        if (failure.isPresent()) {
            fail(failure.get(), now);
            return;
        }
        failures.end(limit);
        delivering = true;
        sampled = sampler.time();
        sampler.exchange().send(limit);
        if (gate.isShut()) {
            inputs.stream()
                    .filter(Reader::isSetpoint)
                    .forEach(input -> input.saturate(Saturation.ignoring(Double.NaN)));
        }
        ownPace = sampler.exchange().wakeUp() > 0;
        due = ownPace ? sampled + sampler.exchange().wakeUp() : due;
    }

    /** Nothing of a sample that is under way will be sent. */
    void abandon() {
        if (deadline >= 0) {
            sampler.exchange().expire();
            deadline = -1;
        }
    }

    /** Takes the state from the node on which it runs; {@code freshSample} is -1 if it tells of none. */
    void mirror(Status status, long freshSample) {
        failures.mirror(status.failure());
        delivering = status.delivering();
        sampled = freshSample < 0 ? sampled : freshSample;
        supervision.ifPresent(machine -> machine.mirror(status.safetyMode()));
    }

    /** Nothing is heard of the node on which it runs. */
    void lose(long now) {
        fallBack(Fault.LINK.reason(), true, now);
    }

    private void fail(String reason, long now) {
        failures.countOne();
        fallBack(reason, true, now);
    }

    private void fallBack(String reason, boolean lasting, long now) {
        delivering = false;
        due = Math.min(due, after(now)); // One that set its own wake-up tries again at its period.
        failures.apply(
                definition,
                reason,
                lasting,
                now,
                deadlineFrom(Math.max(now, pace.clock().getAsLong())));
    }

    /** What follows from a failure, as a sentence. */
    public String consequence() {
        return failures.consequence(definition);
    }

    /** How long the cycle waits for an answer that is no sample. */
    static Duration patience(Pace pace) {
        return pace.isLive() ? BRIEFLY : Vigil.patience();
    }

    private long after(long now) {
        return now - now % period + period;
    }

    long deadlineFrom(long now) {
        return now + pace.allowance(period);
    }

    Status status() {
        return new Status(
                definition.name,
                definition.active,
                gate.mode(),
                failures.cause(),
                delivering,
                supervision.filter(Supervision::inSafetyMode).isPresent(),
                sampled,
                gate.advice(),
                samples,
                failures.count(),
                overruns);
    }

    Moment.Activity activity() {
        Map<String, Reading> ports = new HashMap<>();
        inputs.forEach(input -> ports.put(input.name(), input.peek()));
        for (int i = 0; i < outputs.size(); i++) {
            Signal output = outputs.get(i);
            ports.put(
                    definition.name + "." + sampler.ports().get(i).name(),
                    new Reading(output.value(), output.quality()));
        }
        Status status = status();
        return new Moment.Activity(status.active(), status.failure(), status.safetyMode(), ports);
    }

    List<Problem> warnings() {
        return failures.warnings();
    }

    /** Empty if there is nothing to say. */
    String statistics() {
        String own = samples == 0 ? "" : sampler.statistics(patience(pace));
        return own.isEmpty() && failures.count() == 0
                ? ""
                : definition.name + ": " + Numbers.count(samples, "sample") + ", " + failures.count() + " failed"
                        + (own.isEmpty() ? "" : "; " + own);
    }

    Optional<Moment.Sample> lastSample() {
        return sampler.lastSample(definition.name, patience(pace));
    }
}
