package org.loopwright.history;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.loopwright.api.Controller;
import org.loopwright.api.Port;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Origin;
import org.loopwright.engine.live.Witness;
import org.loopwright.history.internal.tape.Playback;
import org.loopwright.history.internal.tape.Sample;

/** Takes one controller through its recorded samples, across all the runs among them. */
final class Player {
    private static final int MOST_REMARKS = 10;

    private final String name;
    private final List<String> changes;
    private final BiFunction<Long, List<String>, Optional<Replay.Made>> maker;
    private final Consumer<Replay.Move> moves;
    private final Set<Long> ended = new HashSet<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private Optional<Sample> last = Optional.empty();
    private Optional<Replay.Made> original = Optional.empty();
    private Optional<Controller> changed = Optional.empty();
    private List<Port> outputs = List.of();

    /** What a difference would be put down to, from the present controller's start on. */
    private String doubt = "";

    private Optional<Duration> wakeUp = Optional.empty();
    private boolean differed;
    private long samples;
    private long different;
    private double largest;
    private long skipped;

    Player(
            String name,
            List<String> changes,
            BiFunction<Long, List<String>, Optional<Replay.Made>> maker,
            Consumer<Replay.Move> moves) {
        this.name = name;
        this.changes = changes;
        this.maker = maker;
        this.moves = moves;
    }

    /** @param counts false during the run-up */
    void play(long time, Sample sample, boolean counts) {
        if (ended.contains(sample.run())) {
            return; // A slow sample that outlasted its run. Nothing of it was sent, or handed on.
        }
        if (last.filter(sample::follows).isEmpty() || original.isEmpty()) {
            begin(time, sample, counts);
        }
        last = Optional.of(sample);
        if (original.isEmpty()) {
            skipped += counts ? 1 : 0;
            return;
        }
        if (counts && changed.isEmpty() && !changes.isEmpty()) {
            Controller next = retuned(sample);
            guarded(() -> next.takeOver(original.orElseThrow().controller()));
        }
        wakeUp = Optional.empty();
        Result replayed =
                Playback.step(original.get().controller(), sample.seen(), true, pause -> wakeUp = Optional.of(pause));
        if (counts) {
            judge(time, sample, replayed);
            moves.accept(new Replay.Move(
                    time,
                    sample.seen().time(),
                    outputs,
                    sample.result(),
                    replayed,
                    changed.map(controller -> Playback.step(controller, sample.seen(), false, pause -> {}))));
        }
        if (sample.seen().expiry() > 0 && doubt.isEmpty()) {
            doubt = "A sample ran out of time at " + Span.instant(time)
                    + ", and work on several threads cannot be cut off at the same point again.";
        }
    }

    private void begin(long time, Sample sample, boolean counts) {
        last.filter(earlier -> earlier.run() != sample.run()).ifPresent(earlier -> ended.add(earlier.run()));
        boolean afterGap = last.filter(earlier -> !sample.follows(earlier)).isPresent() && sample.number() > 0;
        Optional<Controller> previous = original.map(Replay.Made::controller);
        original = sample.isEntry() ? maker.apply(sample.run(), List.of()) : Optional.empty();
        changed = Optional.empty();
        differed = false;
        if (afterGap) {
            remark("Samples before " + Span.instant(time) + " are missing from the history.");
        }
        if (original.isEmpty()) {
            remark(
                    sample.isEntry()
                            ? "The history lacks a loop that it ran in."
                            : "The history no longer holds the state that some samples began from.");
            return;
        }
        Controller controller = original.get().controller();
        outputs = List.copyOf(controller.outputs());
        if (controller.inputs().size() != sample.seen().inputs().size()
                || outputs.size() != sample.seen().applied().length) {
            throw new InputException(
                    name
                            + " has other ports here than it had on the node. Replay with the release and the bundles that recorded it.");
        }
        Optional<Controller> giver = previous.filter(old -> sample.tookOver() && takesOverItself(controller));
        giver.ifPresentOrElse(old -> guarded(() -> controller.takeOver(old)), () -> recall(controller, sample));
        if (counts && !changes.isEmpty()) {
            recall(retuned(sample), sample);
        }
        doubt = sample.number() == 0 ? "" : lateStart(time, sample, afterGap);
    }

    private static String lateStart(long time, Sample sample, boolean afterGap) {
        return "It began from what the controller remembered at " + Span.instant(time)
                + ", which omits a solver's warm start."
                + (afterGap
                        ? ""
                        : " The controller had started " + Numbers.count(sample.number(), "sample")
                                + " before that; if they are still kept, a longer --run-up makes it exact.");
    }

    private Controller retuned(Sample sample) {
        Replay.Made recorded = original.orElseThrow();
        Replay.Made made = maker.apply(sample.run(), changes).orElseThrow();
        if (!made.period().equals(recorded.period())
                || !Origin.ports(made.controller()).equals(Origin.ports(recorded.controller()))) {
            throw new InputException("That would change the period or the ports of " + name
                    + ", and then the recorded samples do not fit it. Try it in a what-if simulation.");
        }
        changed = Optional.of(made.controller());
        return made.controller();
    }

    private static void recall(Controller controller, Sample sample) {
        sample.memory().ifPresent(memory -> guarded(() -> controller.recall(Witness.copy(memory))));
    }

    /** Such a controller may hand on more than its memory. For any other, the recorded memory is just what it got. */
    private static boolean takesOverItself(Controller controller) {
        return Arrays.stream(controller.getClass().getMethods())
                .anyMatch(method ->
                        method.getName().equals("takeOver") && method.getDeclaringClass() != Controller.class);
    }

    private static void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            // On a node it goes on from wherever that left it, too.
        }
    }

    private void judge(long time, Sample sample, Result replayed) {
        samples++;
        if (replayed.isSameAs(sample.result())) {
            return;
        }
        different++;
        largest = Math.max(largest, replayed.distance(sample.result()));
        if (!differed) {
            differed = true;
            remark("It first differs at " + Span.instant(time) + ". "
                    + (doubt.isEmpty()
                            ? "The controller's code is not that of the node, or it depends on more than its inputs and its memory."
                            : doubt));
        }
    }

    private void remark(String sentence) {
        if (remarks.size() < MOST_REMARKS) {
            remarks.add(sentence);
        }
    }

    /** The controller as its last sample has left it. */
    Optional<Origin.Handover> handover() {
        return original.map(Replay.Made::controller)
                .flatMap(controller -> last.map(sample -> new Origin.Handover(
                        Origin.ports(controller),
                        Witness.copy(controller.memory()),
                        sample.seen().time(),
                        sample.result().failure().isEmpty(),
                        wakeUp)));
    }

    Replay.Verdict verdict() {
        return new Replay.Verdict(samples, different, largest, skipped, List.copyOf(remarks));
    }
}
