package org.loopwright.history;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.loopwright.api.Controller;
import org.loopwright.api.Port;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Origin;
import org.loopwright.history.internal.store.Stamped;
import org.loopwright.history.internal.tape.Sample;

/**
 * Feeds recorded samples through controllers that are made anew from the recorded loop. Each controller is replayed on its
 * own, since it gets just what it got then.
 */
public final class Replay {
    /** How many samples before the span a replay goes back, unless told otherwise. */
    public static final int RUN_UP = 2000;

    /** Slow samples of earlier runs can end between two of a later one. */
    private static final int MOST_STRAYS = 10;

    private final History history;
    private final Maker maker;
    private final Map<Long, Run> runs = new HashMap<>();

    /** A loop is made whole, so the controllers that were not asked for wait here for their turn. */
    private final Map<Recipe, Deque<Made>> unused = new HashMap<>();

    private record Recipe(String revision, List<String> sets, List<String> changes, String controller) {}

    /** Makes a recorded loop's controllers, by their names. */
    public interface Maker {
        /**
         * @param sets those of the run
         * @param changes to be laid over them
         * @throws InputException if they are refused
         */
        Map<String, Made> make(String loop, List<String> sets, List<String> changes);
    }

    public record Made(Controller controller, Duration period) {}

    /**
     * One sample.
     *
     * @param changed what the changed tuning would have done in the same situation
     */
    public record Move(
            long time,
            double loopTime,
            List<Port> outputs,
            Result recorded,
            Result replayed,
            Optional<Result> changed) {}

    /**
     * @param different how many samples did not come out as recorded, to the last bit
     * @param largest the greatest of those differences, in its output's unit
     * @param skipped how many could not be replayed at all
     * @param remarks why, and what is missing, in sentences
     */
    public record Verdict(long samples, long different, double largest, long skipped, List<String> remarks) {
        public boolean isExact() {
            return different == 0 && skipped == 0;
        }

        public String describe() {
            if (isExact()) {
                return samples() == 1 ? "exact in its one sample." : "exact in all " + samples() + " samples.";
            }
            return "NOT exact: " + different() + " of " + Numbers.count(samples(), "sample")
                    + (different() == 1 ? " differs" : " differ")
                    + (largest() > 0 ? ", by up to " + Numbers.brief(largest()) : "")
                    + (skipped() > 0 ? ", and " + skipped() + " more could not be replayed." : ".");
        }
    }

    /**
     * A controller after one of its samples.
     *
     * @param time when that ended
     * @param handover empty if the history no longer holds what it takes to tell
     */
    public record State(long time, long run, double loopTime, Optional<Origin.Handover> handover) {}

    public Replay(History history, Maker maker) {
        this.history = history;
        this.maker = maker;
    }

    /**
     * @param changes settings as NAME=VALUE; with any, a second controller takes over at the span's start, as after a tuning
     * @param runUp how many samples before the span it may begin
     * @throws InputException if the loop cannot be made here, or the changes are refused
     */
    public Verdict run(String controller, Span span, List<String> changes, long runUp, Consumer<Move> moves) {
        return run(controller, span, changes, runUp, moves, () -> false);
    }

    /** @param stop asked before each sample; the verdict is of those until then */
    public Verdict run(
            String controller,
            Span span,
            List<String> changes,
            long runUp,
            Consumer<Move> moves,
            BooleanSupplier stop) {
        return play(
                        controller,
                        span,
                        new Player(controller, changes, (run, sets) -> make(run, sets, controller), moves),
                        runUp,
                        stop)
                .verdict();
    }

    /** After its last sample up to a time, replayed from the memory that was recorded last. */
    public Optional<State> state(String controller, long time) {
        return history.samples(controller, new Span(0, time), true).findFirst().map(record -> {
            Sample sample = Sample.unpack(record.data());
            Player player = new Player(controller, List.of(), (run, sets) -> make(run, sets, controller), move -> {});
            play(controller, new Span(record.time(), record.time()), player, 0, () -> false);
            return new State(record.time(), sample.run(), sample.seen().time(), player.handover());
        });
    }

    private Player play(String controller, Span span, Player player, long runUp, BooleanSupplier stop) {
        long from = start(controller, span, runUp);
        Stream<Stamped> samples = history.samples(controller, new Span(from, span.to()), false);
        history.runs(Span.ALL).forEach(run -> runs.put(run.id(), run));
        samples.takeWhile(record -> !stop.getAsBoolean())
                .forEach(record ->
                        player.play(record.time(), Sample.unpack(record.data()), span.contains(record.time())));
        return player;
    }

    /** The controller's own start if that is within reach, and else the earliest memory within reach, or just beyond. */
    private long start(String controller, Span span, long runUp) {
        Optional<Stamped> first = history.samples(controller, span, false).findFirst();
        if (first.isEmpty()) {
            return span.from();
        }
        long start = first.get().time();
        Sample later = Sample.unpack(first.get().data());
        long reach = later.number() - runUp;
        Iterator<Stamped> earlier =
                history.samples(controller, new Span(0, start - 1), true).iterator();
        int strays = 0;
        while (later.number() > 0 && !(later.isEntry() && later.number() <= reach) && earlier.hasNext()) {
            Stamped record = earlier.next();
            Sample sample = Sample.unpack(record.data());
            if (later.follows(sample)) {
                later = sample;
                start = sample.isEntry() ? record.time() : start;
                strays = 0;
            } else if (sample.run() == later.run() || ++strays > MOST_STRAYS) {
                break;
            }
        }
        return start;
    }

    private Optional<Made> make(long id, List<String> changes, String controller) {
        return Optional.ofNullable(runs.get(id)).flatMap(run -> {
            Function<String, Deque<Made>> stock = name -> unused.computeIfAbsent(
                    new Recipe(run.revision(), run.sets(), changes, name), first -> new ArrayDeque<>());
            if (stock.apply(controller).isEmpty()) {
                history.loop(run.revision())
                        .ifPresent(loop -> maker.make(loop, run.sets(), changes)
                                .forEach((name, made) -> stock.apply(name).add(made)));
            }
            return Optional.ofNullable(stock.apply(controller).poll());
        });
    }
}
