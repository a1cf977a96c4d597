package org.loopwright.engine.internal.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.equations.run.RunFailure;

/** Whether and why one controller is failing, and what becomes of its outputs meanwhile. */
final class Failures {
    /** Failures are reported when they begin, this many times; the statistics count them all. */
    private static final int MOST_WARNINGS = 3;

    private final List<Signal> outputs;
    private final Gate gate;
    private final Signal indicator;
    private final List<Problem> warnings = new ArrayList<>();
    private Optional<Task> fallback = Optional.empty();
    private boolean failed;
    private String cause = "";
    private long since = -1;
    private long count;

    /** @param indicator is 1 while the controller is failing */
    Failures(List<Signal> outputs, Gate gate, Signal indicator) {
        this.outputs = outputs;
        this.gate = gate;
        this.indicator = indicator;
    }

    void handTo(Task lower) {
        fallback = Optional.of(lower);
    }

    Optional<Task> fallback() {
        return fallback;
    }

    /** Whether its last sample failed, or its node is lost. An injected outage ends by itself, and is not among these. */
    boolean hasFailed() {
        return failed;
    }

    /** Empty while all is well. */
    String cause() {
        return cause;
    }

    long count() {
        return count;
    }

    List<Problem> warnings() {
        return warnings;
    }

    /** One more sample has come to nothing. */
    void countOne() {
        count++;
    }

    /**
     * Holds the outputs, or sends their safe values once the hold time is over.
     *
     * @param lasting whether it counts as failed until a sample succeeds
     * @param limit when what is sent would be late
     */
    void apply(Task.Definition definition, String reason, boolean lasting, long now, long limit) {
        failed = lasting;
        cause = reason.replaceFirst("\\.$", "");
        indicator.indicate(true, limit);
        if (since < 0) {
            since = now;
            gate.withdraw();
            if (warnings.size() < MOST_WARNINGS) {
                String message = "The controller failed: " + cause + ". " + consequence(definition);
                Problem problem =
                        Problem.warning(definition.location(), message).within(definition.name(), Location.NONE);
                warnings.add(RunFailure.timed(problem, Durations.seconds(now)));
            }
        }
        boolean expired = now - since >= definition.hold().toNanos();
        for (int i = 0; i < outputs.size(); i++) {
            outputs.get(i).fallBack(expired ? definition.safe().get(i) : OptionalDouble.empty(), limit);
        }
    }

    /** A sample has succeeded. */
    void end(long limit) {
        failed = false;
        cause = "";
        since = -1;
        indicator.indicate(false, limit);
    }

    /** It only passes commands on, so its last failure no longer matters to anybody. */
    void excuse() {
        cause = "";
    }

    void succeed(Failures old) {
        failed = old.failed;
        cause = old.cause;
        since = old.since;
        count = old.count;
    }

    /** @param reason as the node on which it runs gives it; empty for none */
    void mirror(String reason) {
        failed = !reason.isEmpty();
        cause = reason;
        since = -1;
        indicator.set(failed ? 1 : 0, Reading.Quality.GOOD);
    }

    /** What follows from a failure, as a sentence. */
    String consequence(Task.Definition definition) {
        if (fallback.isPresent()) {
            return fallback.get().definition().name() + " is in control until it recovers.";
        }
        if (definition.safe().stream().noneMatch(OptionalDouble::isPresent)) {
            return "Its outputs are held until it recovers.";
        }
        return definition.hold().isZero()
                ? "Its outputs go to their safe values until it recovers."
                : "Its outputs go to their safe values unless it recovers within " + Durations.format(definition.hold())
                        + ".";
    }
}
