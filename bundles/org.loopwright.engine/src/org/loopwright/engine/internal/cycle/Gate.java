package org.loopwright.engine.internal.cycle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.loopwright.engine.live.Mode;

/** Keeps a controller's moves from the plant, as its mode says. */
final class Gate {
    private static final int MOST_OFFERS = 1000;

    private final List<Signal> outputs;
    private final Deque<Offer> offers = new ArrayDeque<>();
    private Mode mode = Mode.CLOSED;
    private long lastNumber;

    private record Offer(long number, long time, List<Signal.Move> moves) {}

    Gate(List<Signal> outputs) {
        this.outputs = outputs;
    }

    Mode mode() {
        return mode;
    }

    /** Call {@link #settle} once every reader knows whether it acts. */
    void set(Mode newMode) {
        mode = newMode;
        withdraw();
    }

    /** In shadow, an output still reaches other controllers if all of them are in shadow too. */
    void settle() {
        for (Signal output : outputs) {
            boolean acts = output.isActuated() || output.readers().stream().anyMatch(Reader::isActing);
            output.withhold(mode == Mode.ADVISORY || mode == Mode.SHADOW && acts);
        }
    }

    boolean isShut() {
        return mode == Mode.SHADOW && outputs.stream().anyMatch(Signal::isWithheld);
    }

    /** Numbers go on from those of the gate that this one replaces, so that an old one cannot accept a new move. */
    void numberFrom(long number) {
        lastNumber = Math.max(lastNumber, number);
    }

    long lastNumber() {
        return lastNumber;
    }

    /**
     * Offers the present proposals, if they are new.
     *
     * @param grace how long a move can still be accepted after it has been superseded
     */
    void offer(long now, long grace) {
        if (mode != Mode.ADVISORY) {
            return;
        }
        List<Signal.Move> moves = outputs.stream().map(Signal::proposal).toList();
        if (outputs.stream()
                .allMatch(output -> Double.isNaN(output.proposed()) || output.proposed() == output.value())) {
            withdraw();
        } else if (offers.isEmpty() || !offers.getLast().moves.equals(moves)) {
            offers.addLast(new Offer(++lastNumber, now, moves));
        }
        while (offers.size() > MOST_OFFERS
                || offers.stream().skip(1).limit(1).anyMatch(next -> now - next.time > grace)) {
            offers.removeFirst();
        }
    }

    void withdraw() {
        offers.clear();
    }

    /** The number of the latest offer, or 0. */
    long advice() {
        return offers.isEmpty() ? 0 : offers.getLast().number;
    }

    /** Returns false if there is no such offer, or no longer. */
    boolean accept(long number, long deadline) {
        Optional<Offer> chosen =
                offers.stream().filter(offer -> offer.number == number).findFirst();
        chosen.ifPresent(offer -> {
            for (int i = 0; i < outputs.size(); i++) {
                outputs.get(i).accept(offer.moves.get(i), deadline);
            }
            withdraw();
        });
        return chosen.isPresent();
    }
}
