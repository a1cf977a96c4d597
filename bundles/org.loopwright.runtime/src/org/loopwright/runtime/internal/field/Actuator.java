package org.loopwright.runtime.internal.field;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import org.loopwright.api.Connection;
import org.loopwright.api.Survey;
import org.loopwright.base.Range;
import org.loopwright.engine.live.Point;
import org.loopwright.runtime.Event;

/** One tag that a block drives. It keeps the loop's idea of the output true to what the plant holds. */
final class Actuator {
    /** A gateway may show a value for this long after another was written. */
    private static final long LAG_NANOS = 2_000_000_000L;

    private static final int MOST_RECENT = 256;
    private static final double FLOAT_PRECISION = 1e-6;

    /** A PLC may store a value more coarsely than its tag's type says, by this share of the output's span. */
    private static final double COARSEST = 1e-3;

    private final Sensor sensor;
    private final Binding binding;
    private final Point point;
    private final Deque<Sent> recent = new ArrayDeque<>();
    private final Condition mismatch;
    private final Condition refusal;
    private Range limits;
    private boolean whole;

    /** What the tag is known to hold, in the signal's unit; NaN if that is unknown. */
    private double held = Double.NaN;

    private double sending;

    /** @param ours false for what the tag held before the first write */
    private record Sent(double raw, long at, boolean ours) {}

    Actuator(Sensor sensor, Consumer<Event> events) {
        this.sensor = sensor;
        binding = sensor.binding();
        point = binding.point();
        limits = binding.limits();
        mismatch = new Condition(point.name(), "It reads back as it was written again.", events);
        refusal = new Condition(point.name(), "It is being written again.", events);
    }

    Binding binding() {
        return binding;
    }

    /** Why the plant may not hold what was sent; empty if it does. */
    String trouble() {
        String found = refusal.standing().isEmpty() ? mismatch.standing() : refusal.standing();
        return found.isEmpty() ? "" : point.name() + ": " + found;
    }

    void fit(Survey.Tag tag) {
        limits = Inspection.limits(binding, tag);
        whole = tag.whole();
    }

    /** After an outage, nothing is known of the tag. */
    void forget() {
        held = Double.NaN;
    }

    /** Compares the last reading with what was written. */
    void readBack(boolean closed) {
        if (!sensor.reading().isUsable()) {
            return;
        }
        double actual = sensor.reading().value();
        forgetBefore(System.nanoTime() - LAG_NANOS);
        for (Iterator<Sent> latest = recent.descendingIterator(); !Double.isNaN(held) && latest.hasNext(); ) {
            Sent sent = latest.next();
            if (agrees(sent.raw)) {
                if (sent.ours) {
                    mismatch.clear();
                }
                while (recent.getFirst() != sent) {
                    recent.removeFirst();
                }
                return;
            }
        }
        if (closed && !Double.isNaN(held) && !recent.isEmpty()) {
            mismatch.raise("It was written as " + point.unit().format(held) + ", but reads back as "
                    + point.unit().format(actual)
                    + ". Check the tag's type and scaling, and whether something else writes it.");
        }
        follow(actual, closed && !recent.isEmpty());
    }

    /** Keeps what was written since then, and what the tag held then. */
    private void forgetBefore(long time) {
        Optional<Sent> then = Optional.empty();
        while (!recent.isEmpty() && recent.getFirst().at - time < 0) {
            then = Optional.of(recent.removeFirst());
        }
        then.ifPresent(recent::addFirst);
    }

    /** @param distrust whether a value outside the limits is more likely a fault of the tag than the plant's state */
    private void follow(double actual, boolean distrust) {
        double own = point.read().value();
        if (distrust && !limits.contains(actual)) {
            held = Double.isNaN(held) ? own : held;
            return;
        }
        recent.clear();
        // Following the rounding of its own value would rob a controller of its small moves.
        double step = whole
                ? Math.abs(binding.scale().toSignal(0.5) - binding.scale().toSignal(0))
                : FLOAT_PRECISION * Math.abs(own);
        held = Math.abs(actual - own) <= step ? own : actual;
        if (held != own && point.order() < 0) {
            point.followPlant(actual);
        }
    }

    private boolean agrees(double raw) {
        double difference =
                Math.abs(binding.scale().toSignal(raw) - sensor.reading().value());
        double span = binding.limits().max() - binding.limits().min();
        return Math.abs(raw - sensor.raw()) <= FLOAT_PRECISION * Math.abs(raw)
                || Double.isFinite(span) && difference <= COARSEST * span;
    }

    /** The loop time until which its value may be sent; -1 if there is nothing to send. */
    long deadline() {
        if (!point.read().isUsable()) {
            return -1;
        }
        if (point.isStanding()) {
            return limits.clamp(point.read().value()) == held ? -1 : Long.MAX_VALUE;
        }
        return point.order();
    }

    /** The raw value that goes out now. */
    double send() {
        sending = limits.clamp(point.read().value());
        return binding.scale().toRaw(sending);
    }

    void sent(Connection.Written written) {
        switch (written.result()) {
            case ACCEPTED -> {
                held = sending;
                recent.addLast(new Sent(written.value(), System.nanoTime(), true));
                if (recent.size() == 1 && sensor.reading().isUsable()) {
                    recent.addFirst(new Sent(sensor.raw(), System.nanoTime(), false));
                } else if (recent.size() > MOST_RECENT) {
                    recent.removeFirst();
                }
                refusal.clear();
                stay();
            }
            case REFUSED -> {
                refusal.raise("It could not be written: " + written.detail());
                stay();
            }
            case UNKNOWN -> forget();
            default -> stay();
        }
    }

    /** The controller must build on what the plant has, not on what it wanted. */
    void stay() {
        if (!Double.isNaN(held) && Math.abs(held - point.read().value()) > 1e-12 * Math.abs(held)) {
            point.followPlant(held);
        }
    }
}
