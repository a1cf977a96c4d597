package org.loopwright.ui.operate.internal;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.widgets.Display;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.history.History;
import org.loopwright.model.loop.Scenario;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Setup;
import org.loopwright.ui.Background;
import org.loopwright.ui.LiveFeed;
import org.loopwright.ui.LoopDocument;

/** An editor's link to the nodes of a plant. It only looks; whatever changes the plant starts in a dialog or at a button. */
final class Online {
    private static final int LOOK_MILLIS = 250;

    /** What a comparison of the editor's loop with the nodes' was made for. */
    private record Comparison(int edition, String revision, double speed) {}

    private final LoopDocument document;
    private final Target target;
    private final Runnable changed;
    private final Display display = Display.getDefault();
    private final Map<String, NodeWatch> watches = new LinkedHashMap<>();
    private final ExecutorService comparer = Background.worker("Comparing revisions");
    private Picture picture = new Picture(List.of(), "", 0);
    private final Outlook outlook;
    private LiveFeed feed;
    private List<Column> columns = List.of();
    private double recorded = Double.NaN;
    private boolean gap;
    private boolean closed;
    private int edition;
    private volatile Comparison asked = new Comparison(-1, "", 0);
    private Optional<String> revision = Optional.empty();

    Online(LoopDocument document, Target target, Runnable changed) {
        this.document = document;
        this.target = target;
        this.changed = changed;
        target.nodes().forEach(node -> watches.put(node.name(), new NodeWatch(target, node)));
        Map<String, NodeWatch> nodes = watches;
        outlook = new Outlook(node -> Objects.requireNonNull(nodes.get(node)).history(), document.library());
        outlook.start();
        feed = open(document, target, List.of());
        display.asyncExec(this::look);
    }

    private static LiveFeed open(LoopDocument document, Target target, List<Column> columns) {
        document.feed("Online: " + target.name(), columns);
        return document.feed().orElseThrow();
    }

    Map<String, Supplier<History>> histories() {
        Map<String, Supplier<History>> histories = new LinkedHashMap<>();
        watches.forEach((name, watch) -> histories.put(name, watch::history));
        return histories;
    }

    Target target() {
        return target;
    }

    Picture picture() {
        return picture;
    }

    boolean isClosed() {
        return closed;
    }

    /** Not on the UI thread. */
    NodeClient client(String node) {
        return Objects.requireNonNull(watches.get(node)).client();
    }

    void edited() {
        edition++;
    }

    /** Whether the editor's loop is known to be other than what this node runs. */
    boolean differs(Overview.Running running) {
        return revision.filter(own -> !own.equals(running.revision())).isPresent();
    }

    private void look() {
        if (closed) {
            return;
        }
        // Timers come before all else, and on a slow machine would leave no time to redraw the diagram.
        display.timerExec(LOOK_MILLIS, () -> display.asyncExec(this::look));
        List<NodeWatch.State> states =
                watches.values().stream().map(NodeWatch::state).toList();
        picture = new Picture(states, document.loop().getName(), System.nanoTime());
        Optional<Overview.Running> running =
                states.stream().flatMap(state -> state.running().stream()).findFirst();
        running.ifPresent(this::compare);
        record();
        outlook.see(picture, feed);
        feed.show(picture.values(), picture.badges());
        changed.run();
    }

    /** The trends go by the clock of a node, as its history does. */
    private double clock() {
        return picture.nodes.stream()
                .filter(node -> node.isFresh(picture.now))
                .mapToDouble(
                        node -> Objects.requireNonNull(watches.get(node.node())).clock(node.seen()))
                .max()
                .orElse(Double.NaN);
    }

    private void record() {
        double time = picture.time();
        if (Double.isNaN(time)) {
            if (!gap && !Double.isNaN(recorded)) {
                feed.record(
                        feed.reachedSeconds(),
                        columns.stream().mapToDouble(column -> Double.NaN).toArray());
            }
            gap = true;
            return;
        }
        List<Column> now = picture.samples.values().stream()
                .map(Picture.Sample::signal)
                .map(signal -> new Column(signal.name(), signal.unit(), signal.commanded() || signal.setpoint()))
                .toList();
        if (!new HashSet<>(columns).containsAll(now)) {
            columns = now;
            recorded = Double.NaN;
            feed = open(document, target, columns);
            outlook.see(picture, feed);
            feed.fillFrom(outlook.past(columns));
        }
        if (time != recorded) {
            feed.record(
                    clock(),
                    columns.stream()
                            .mapToDouble(column -> picture.sample(column.name())
                                    .filter(Picture.Sample::isLive)
                                    .map(sample -> sample.reading().value())
                                    .orElse(Double.NaN))
                            .toArray());
            recorded = time;
            gap = false;
        }
    }

    private void compare(Overview.Running running) {
        Comparison wanted = new Comparison(edition, running.revision(), running.speed());
        if (!wanted.equals(asked)) {
            asked = wanted;
            Supplier<Project> copy = document.snapshot();
            outlook.offer(() -> drawn(copy.get(), running));
            Consumer<String> done = found -> revision = wanted.equals(asked) ? Optional.of(found) : revision;
            // A loop with errors has no revision, and cannot be what runs.
            Work.run(
                    comparer,
                    () -> wanted.equals(asked) ? revision(copy.get(), running) : "",
                    done,
                    cause -> done.accept(""));
        }
    }

    private Setup drawn(Project project, Overview.Running running) {
        Setup setup = target.setup(project);
        return new Setup(project, setup.deployment(), setup.options(), running.speed());
    }

    /** The command line may have named the scenario, or given a speed. */
    private String revision(Project project, Overview.Running running) {
        Setup setup = target.setup(project);
        Library library = target.login().library();
        String plain = drawn(project, running).revision(library);
        return plain.equals(running.revision())
                ? plain
                : project.loop().getScenarios().stream()
                        .map(Scenario::getName)
                        .filter(name -> running.title().endsWith(": " + name))
                        .findFirst()
                        .map(name -> new Setup(
                                        project, setup.deployment(), RunOptions.of(Optional.of(name)), running.speed())
                                .revision(library))
                        .orElse(plain);
    }

    /** An emulated plant ends with it, and the workbench waits a moment at its exit for the keys to be deleted. */
    void close() {
        closed = true;
        comparer.shutdown();
        outlook.close();
        watches.values().forEach(NodeWatch::close);
        feed.close();
        if (target.isEmulated()) {
            CompletableFuture<Void> ended = CompletableFuture.runAsync(target::close, Work.APART);
            display.disposeExec(() -> ended.orTimeout(10, TimeUnit.SECONDS)
                    .handle((done, failure) -> true)
                    .join());
        }
    }
}
