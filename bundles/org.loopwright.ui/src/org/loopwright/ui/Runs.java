package org.loopwright.ui;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Display;
import org.loopwright.api.Reading;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.ui.editors.Feed;

/** The run under way or last made of one loop, the runs before it, and how the next is to go. Used on the UI thread. */
public final class Runs {
    /** More than these could not be told apart in a trend. */
    private static final int MOST_EARLIER = 3;

    private static final int PROGRESS_MILLIS = 100;

    /** @param waiting whether an edit has to wait for the next run */
    public record Notice(String text, boolean waiting) {
        static final Notice NONE = new Notice("", false);
    }

    private final LoopDocument document;
    private final IntSupplier revision;
    private final List<Run> earlier = new ArrayList<>();
    private Optional<Run> current = Optional.empty();
    private RunOptions options = RunOptions.of(Optional.empty());
    private double speed = Pace.FULL_SPEED;
    private int revisionRun;
    private int revisionOffered;
    private int made;
    private boolean refused;

    Runs(LoopDocument document, IntSupplier revision) {
        this.document = document;
        this.revision = revision;
    }

    public Optional<Run> current() {
        return current;
    }

    /** A simulated value does not age, but turns grey with the next edit. */
    Optional<Feed.Value> value(String signal) {
        Duration lifetime = isFresh() ? Objects.requireNonNull(ChronoUnit.FOREVER.getDuration()) : Duration.ZERO;
        return current.stream()
                .flatMapToDouble(run -> run.liveValue(signal).stream())
                .mapToObj(value -> new Feed.Value(new Reading(value, Reading.Quality.GOOD), Duration.ZERO, lifetime))
                .findFirst();
    }

    /** The newest first. Each has recorded something. */
    public List<Run> earlier() {
        return List.copyOf(earlier);
    }

    public boolean isRunning() {
        return current.filter(run -> !run.isOver()).isPresent();
    }

    public boolean isPaused() {
        return isRunning() && current.orElseThrow().pace().isPaused();
    }

    /** For the next run: a scenario other than the first, and a duration other than the scenario's. */
    public void choose(Optional<String> scenario, Optional<Duration> duration) {
        boolean other = !scenario.equals(options.scenario());
        options = new RunOptions(scenario, duration, Optional.empty(), List.of(), List.of(), OptionalDouble.empty());
        if (other) {
            document.fire(LoopDocument.Change.SCENARIO);
        }
    }

    /** As chosen for the next run. */
    public RunOptions options() {
        return options;
    }

    /** Changes with each edit of the loop. */
    public int revision() {
        return revision.getAsInt();
    }

    Optional<String> chosenScenario() {
        return options.scenario();
    }

    /** The one chosen for the next run; empty for the first. */
    public Optional<String> scenario() {
        return options.scenario();
    }

    /** Keeps runs from starting while what the user has chosen for them is wrong. */
    public void setRefused(boolean wrong) {
        refused = wrong;
    }

    /** For this run and the next, as {@link Pace#setSpeed}. */
    public void setSpeed(double factor) {
        speed = factor;
        current.ifPresent(run -> run.pace().setSpeed(factor));
    }

    /** Runs the loop as it is now, saved or not, in this scenario or else the first. */
    public void start(Optional<String> scenario) {
        choose(scenario, options.duration());
        begin(false);
    }

    /** Starts a run as chosen, or lets a paused one go on. */
    public void run() {
        if (isRunning()) {
            steer(Pace::resume);
        } else {
            begin(false);
        }
    }

    public void pause() {
        steer(Pace::pause);
    }

    /** Goes to the next instant and pauses there. Without a run under way, that is the start of a new one. */
    public void step() {
        if (isRunning()) {
            steer(Pace::step);
        } else {
            begin(true);
        }
    }

    private void steer(Consumer<Pace> order) {
        document.commitTyping();
        current.ifPresent(run -> order.accept(run.pace()));
        document.fire(LoopDocument.Change.RUN);
    }

    private void begin(boolean paused) {
        document.commitTyping();
        if (isRunning() || refused || !ConsentDialog.obtain(document)) {
            return;
        }
        begin(paused, document.snapshot(), options, revision.getAsInt());
    }

    /**
     * Repeats a run of a study, unless another is under way.
     *
     * @param of the {@link #revision} that the study was made of
     */
    public void repeat(Supplier<Project> project, RunOptions given, int of) {
        if (!isRunning()) {
            begin(false, project, given, of);
        }
    }

    private void begin(boolean paused, Supplier<Project> project, RunOptions given, int of) {
        current.filter(run -> run.recorded().isPresent()).ifPresent(run -> {
            if (run.reachedSeconds() > 0) {
                earlier.add(0, run);
            } else {
                run.discard();
            }
        });
        Pace pace = new Pace(Pace.Clock.WALL, speed);
        if (paused) {
            pace.pause();
        }
        Run started = new Run(++made, project, document.library(), given, pace);
        current = Optional.of(started);
        revisionRun = of;
        revisionOffered = revision.getAsInt();
        keepEarlier(MOST_EARLIER);
        started.start();
        follow(started);
    }

    private void follow(Run run) {
        boolean over = run.isOver();
        if (!over) {
            offerEdits();
        }
        document.fire(LoopDocument.Change.RUN);
        if (!over) {
            Display.getCurrent().timerExec(PROGRESS_MILLIS, () -> follow(run));
        }
    }

    /** Hands the loop as it is now to the run under way, unless that has it already. */
    void offerEdits() {
        Optional<LiveEdits> edits = current.filter(run -> !run.isOver()).flatMap(Run::edits);
        if (edits.isPresent() && revisionOffered != revision.getAsInt()) {
            revisionOffered = revision.getAsInt();
            edits.get().offer(document.snapshot(), revisionOffered);
        }
    }

    public void forgetEarlier() {
        keepEarlier(0);
        document.fire(LoopDocument.Change.RUN);
    }

    private void keepEarlier(int count) {
        while (earlier.size() > count) {
            earlier.remove(count).discard();
        }
    }

    /** What came of the last edit during the run under way. */
    public Notice notice() {
        return current.filter(run -> !run.isOver())
                .flatMap(Run::edits)
                .map(LiveEdits::notice)
                .orElse(Notice.NONE);
    }

    /** The edits that reached the present run, each with its time. */
    public List<String> editsTaken() {
        return current.flatMap(Run::edits).map(LiveEdits::taken).orElse(List.of());
    }

    /** Whether the present run is of the loop as it is now. */
    public boolean isFresh() {
        int now = revision.getAsInt();
        return isRunning()
                || revisionRun == now
                || current.flatMap(Run::edits)
                        .filter(edits -> edits.takenRevision() == now)
                        .isPresent();
    }

    /** One line on how the run stands, which says so if it is no longer the run of this loop. Empty before the first. */
    public String summary() {
        return current.map(run -> (isFresh() ? "" : "Before the last edit: ")
                        + (run.sets().isEmpty() ? "" : "With a study's values: ")
                        + run.summary())
                .orElse("");
    }

    /** For each of these runs, which are the newest first and have recorded something, what sets it apart. */
    public static List<String> labels(List<Run> runs) {
        List<Facts> facts = runs.stream()
                .map(run -> run.edits().orElseThrow().start().with(run.sets()))
                .toList();
        List<Facts.Key> keys = Facts.differences(facts);
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            String text = Stream.concat(
                            Stream.of(facts.get(i).describe(keys, facts)),
                            runs.get(i).edits().orElseThrow().taken().stream())
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining("; "));
            labels.add("Run " + runs.get(i).number() + (text.isEmpty() ? "" : ": " + text));
        }
        return labels;
    }

    void close() {
        keepEarlier(0);
        current.ifPresent(Run::discard);
    }
}
