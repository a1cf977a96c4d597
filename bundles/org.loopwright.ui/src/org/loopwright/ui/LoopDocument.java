package org.loopwright.ui;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.domain.AdapterFactoryEditingDomain;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.loopwright.base.Problem;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Scenario;
import org.loopwright.model.loop.provider.LoopItemProviderAdapterFactory;
import org.loopwright.ui.editors.Feed;
import org.loopwright.ui.editors.LastRun;
import org.loopwright.ui.editors.ModelFiles;
import org.loopwright.ui.editors.OpenLoop;
import org.loopwright.ui.internal.files.Storage;

/**
 * A loop that is open in the workbench. Every change goes through {@link #execute}, so that all pages and views share
 * undo and saving. Used on the UI thread only.
 */
public final class LoopDocument implements OpenLoop {

    private final Library library;
    private final BasicCommandStack commands = new BasicCommandStack();
    private final EditingDomain domain =
            new AdapterFactoryEditingDomain(new LoopItemProviderAdapterFactory(), commands);
    private final List<Consumer<Change>> listeners = new ArrayList<>();
    private final Checker checker;
    private final Storage storage;
    private final LoopModels models = new LoopModels(this);
    private Project project;
    private Optional<Runnable> typing = Optional.empty();
    private Optional<Cause> revealed = Optional.empty();
    /** Whether it differs from its files in a way that undo does not reach. */
    private boolean diverged;

    private List<Element> selected = List.of();
    private final Runs runs;
    private Optional<LiveFeed> feed = Optional.empty();
    private final List<String> trendRequests = new ArrayList<>();

    public LoopDocument(Project project, Library library) {
        this(new Storage(project), library);
    }

    public LoopDocument(Storage storage, Library library) {
        this.storage = storage;
        project = storage.project();
        this.library = library;
        checker = new Checker(project.loop(), library, () -> fire(Change.OUTLINE));
        runs = new Runs(this, checker::revision);
        checker.check(project);
        commands.addCommandStackListener(event -> edited());
    }

    private void edited() {
        checker.checkIfChanged(project);
        runs.offerEdits();
        select(selected.stream()
                .filter(element -> EcoreUtil.isAncestor(loop(), element))
                .toList());
        fire(Change.MODEL);
    }

    @Override
    public void listen(Widget owner, Consumer<Change> listener) {
        listeners.add(listener);
        owner.addListener(SWT.Dispose, event -> listeners.remove(listener));
    }

    @Override
    public void onChange(Widget owner, Runnable listener) {
        listen(owner, change -> {
            if (change == Change.MODEL || change == Change.OUTLINE || change == Change.RUN && !isRunning()) {
                listener.run();
            }
        });
    }

    void fire(Change change) {
        for (Consumer<Change> listener : List.copyOf(listeners)) {
            if (listeners.contains(listener)) {
                listener.accept(change);
            }
        }
    }

    @Override
    public Loop loop() {
        return Objects.requireNonNull(project.loop());
    }

    @Override
    public Project project() {
        return project;
    }

    /** The loop and its equations as they are now, for another thread. Each call of the supplier makes a copy of its own. */
    public Supplier<Project> snapshot() {
        return Checker.snapshot(project);
    }

    @Override
    public Library library() {
        return library;
    }

    @Override
    public String name() {
        return project.file()
                .map(file -> file.getFileName().toString().replaceFirst("\\.loop$", ""))
                .orElse(loop().getName());
    }

    @Override
    public EditingDomain domain() {
        return domain;
    }

    @Override
    public void execute(Command command) {
        endTyping();
        commands.execute(command);
    }

    @Override
    public ModelFiles models() {
        return models;
    }

    public Storage storage() {
        return storage;
    }

    void equationsChanged() {
        checker.touch();
    }

    @Override
    public void typing(Runnable commit) {
        if (!typing.equals(Optional.of(commit))) {
            commitTyping();
            typing = Optional.of(commit);
            fire(Change.TYPING);
        }
    }

    @Override
    public void commitTyping() {
        endTyping();
        fire(Change.COMMIT);
    }

    private void endTyping() {
        Optional<Runnable> pending = typing;
        typing = Optional.empty();
        pending.ifPresent(commit -> {
            commit.run();
            fire(Change.TYPING);
        });
    }

    public boolean isDirty() {
        return commands.isSaveNeeded() || diverged || typing.isPresent();
    }

    /** Says that the {@link #storage} was changed other than by a command, and whether that needs saving. */
    public void storageChanged(boolean unsaved) {
        diverged |= unsaved;
        checker.touch();
        edited();
    }

    /** Writes the loop to its own file, or to another one together with the models it uses. */
    public void saveTo(Path file) {
        saveTo(file, List.of());
    }

    /** As {@link Storage#save}. */
    public void saveTo(Path file, List<Path> allowed) {
        commitTyping();
        storage.save(file, allowed);
        if (project != storage.project()) {
            project = storage.project();
            checker.check(project);
        }
        diverged = false;
        commands.saveIsDone();
        fire(Change.SAVED);
    }

    /** Leads the user to the cause: a field, a row, a wire, or a line of a model file. */
    public void reveal(Problem problem) {
        commitTyping();
        Optional<Cause> cause = cause(problem);
        cause.flatMap(Cause::drawn).ifPresent(this::select);
        Optional<ModelFiles.Place> place = models.placeOf(problem.location());
        if (place.isPresent()) {
            models.open(place.get());
        } else if (cause.isPresent()) {
            revealed = cause;
            fire(Change.REVEAL);
        }
    }

    /** What the last {@link Change#REVEAL} asked for. */
    public Optional<Cause> revealed() {
        return revealed;
    }

    /** For a problem in equations, their block. */
    public Optional<Cause> cause(Problem problem) {
        return checker.cause(problem)
                .filter(cause -> EcoreUtil.isAncestor(loop(), cause.owner()))
                .or(() -> loop().getBlocks().stream()
                        .filter(block -> block.getName().equals(problem.block()))
                        .findFirst()
                        .map(block -> new Cause(block, "")));
    }

    @Override
    public List<Problem> problems(Element owner, String field) {
        Optional<Cause> wanted = Optional.of(new Cause(owner, field));
        String block = new Cause(owner, field)
                .drawn()
                .map(drawn -> drawn instanceof Block named ? named.getName() : "")
                .orElse("");
        return problems().stream()
                .filter(problem ->
                        checker.cause(problem).isPresent() || problem.block().equals(block))
                .filter(problem -> cause(problem).equals(wanted))
                .toList();
    }

    @Override
    public boolean isChecked() {
        return checker.isDone();
    }

    @Override
    public List<Problem> problems() {
        return checker.problems();
    }

    @Override
    public List<Problem> problems(Block block) {
        return problems().stream()
                .filter(p -> p.block().equals(block.getName()))
                .toList();
    }

    /** The block as it was when last sound, so that a mistyped value does not take its ports and fields away. */
    @Override
    public Optional<BlockOutline> outline(Block block) {
        return Optional.ofNullable(checker.outlines().get(block.getName()));
    }

    @Override
    public Map<String, BlockOutline> outlines() {
        return checker.outlines();
    }

    @Override
    public Element selection() {
        return selected.isEmpty() ? loop() : selected.get(selected.size() - 1);
    }

    /** In the order in which they were selected. It never holds the loop itself. */
    @Override
    public List<Element> selected() {
        return selected;
    }

    @Override
    public void select(Element element) {
        select(element == loop() ? List.of() : List.of(element));
    }

    @Override
    public void select(List<? extends Element> elements) {
        if (!elements.equals(selected)) {
            commitTyping();
            selected = List.copyOf(elements);
            fire(Change.SELECTION);
        }
    }

    public Runs runs() {
        return runs;
    }

    /** The run under way, or else the last one. */
    public Optional<Run> run() {
        return runs.current();
    }

    @Override
    public Optional<Scenario> scenario() {
        return loop().getScenarios().stream()
                .filter(each ->
                        runs.chosenScenario().map(each.getName()::equals).orElse(true))
                .findFirst();
    }

    @Override
    public Optional<LastRun> lastRun() {
        return run().map(run -> new LastRun(run.scenario(), runs.summary(), isRunning(), runs.isFresh(), run.report()));
    }

    @Override
    public Feed feed(String title, List<Column> columns) {
        feed.ifPresent(LiveFeed::discard);
        LiveFeed opened = new LiveFeed(this, title, columns);
        feed = Optional.of(opened);
        opened.follow();
        if (!columns.isEmpty()) {
            fire(Change.TREND);
        }
        return opened;
    }

    /** The feed that is shown in place of the runs. */
    public Optional<LiveFeed> feed() {
        return feed;
    }

    void closed(LiveFeed ended) {
        if (feed.equals(Optional.of(ended))) {
            feed = Optional.empty();
            fire(Change.LIVE);
        }
    }

    @Override
    public Optional<String> feedTitle() {
        return feed.map(open -> open.recorded().title());
    }

    @Override
    public Optional<Feed.Value> value(String signal) {
        return feed.isPresent() ? feed.get().value(signal) : runs.value(signal);
    }

    @Override
    public String unit(String signal) {
        return feed.map(LiveFeed::recorded)
                .or(() -> run().flatMap(Run::recorded))
                .map(rows -> rows.unit(signal))
                .orElse("");
    }

    @Override
    public Optional<Feed.Badge> badge(String block) {
        return feed.flatMap(open -> open.badge(block));
    }

    @Override
    public Optional<Element> owner(Problem problem) {
        return cause(problem).map(Cause::owner);
    }

    /** As {@link Runs#summary}. */
    public String runSummary() {
        return runs.summary();
    }

    public boolean isRunning() {
        return runs.isRunning();
    }

    /** As {@link Runs#start}. */
    public void start(Optional<String> scenario) {
        runs.start(scenario);
    }

    @Override
    public void requestTrend(String signal) {
        trendRequests.add(signal);
        fire(Change.TREND);
    }

    /** The signals asked for since the last call. */
    public List<String> takeTrendRequests() {
        List<String> taken = List.copyOf(trendRequests);
        trendRequests.clear();
        return taken;
    }

    /** Stops the run and the checks. */
    public void close() {
        feed.ifPresent(LiveFeed::discard);
        feed = Optional.empty();
        runs.close();
        checker.close();
        listeners.clear();
    }
}
