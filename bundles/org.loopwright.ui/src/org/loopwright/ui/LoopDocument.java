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
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.provider.LoopItemProviderAdapterFactory;
import org.loopwright.ui.editors.OpenLoop;
import org.loopwright.ui.internal.files.Storage;

/**
 * A loop that is open in the workbench. Every change goes through {@link #execute}, so that all pages and views share
 * undo and saving. Used on the UI thread only.
 */
public final class LoopDocument implements OpenLoop {
    public enum Change {
        MODEL,
        /** A check has ended: problems, ports and settings are up to date. */
        OUTLINE,
        SELECTION,
        /** The user wants to see {@link LoopDocument#revealed}. Its block or wire is selected already. */
        REVEAL,
        /** The user wants to see {@link ModelFiles#wanted}. */
        EQUATIONS,
        /** Text is being typed, or no longer is, which bears on {@link LoopDocument#isDirty}. */
        TYPING,
        SAVED,
        /** A run has started, advanced or ended. */
        RUN,
        /** Signals wait in {@link LoopDocument#takeTrendRequests}. */
        TREND,
        /** Text that is still being typed must go into the model now. */
        COMMIT
    }

    private final Library library;
    private final BasicCommandStack commands = new BasicCommandStack();
    private final EditingDomain domain =
            new AdapterFactoryEditingDomain(new LoopItemProviderAdapterFactory(), commands);
    private final List<Consumer<Change>> listeners = new ArrayList<>();
    private final Checker checker;
    private final Storage storage;
    private final ModelFiles models = new ModelFiles(this);
    private Project project;
    private Optional<Runnable> typing = Optional.empty();
    private Optional<Cause> revealed = Optional.empty();
    /** Whether it differs from its files in a way that undo does not reach. */
    private boolean diverged;

    private List<Element> selected = List.of();
    private final Runs runs;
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

    /** Tells {@code listener} of each change for as long as {@code owner} lives. */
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

    public Project project() {
        return project;
    }

    /** The loop and its equations as they are now, for another thread. Each call of the supplier makes a copy of its own. */
    public Supplier<Project> snapshot() {
        return Checker.snapshot(project);
    }

    public Library library() {
        return library;
    }

    /** The file's name without its ending, or the example's name. */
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

    /** Whether {@link #problems} and {@link #outline} tell of the loop as it is now. */
    public boolean isChecked() {
        return checker.isDone();
    }

    @Override
    public List<Problem> problems() {
        return checker.problems();
    }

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

    public Map<String, BlockOutline> outlines() {
        return checker.outlines();
    }

    /** The element selected last, or else the loop itself. */
    public Element selection() {
        return selected.isEmpty() ? loop() : selected.get(selected.size() - 1);
    }

    /** In the order in which they were selected. It never holds the loop itself. */
    @Override
    public List<Element> selected() {
        return selected;
    }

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

    /** Shows a signal in the trends, such as {@code heater.T}. A stream or an array stands for all its members. */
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
        runs.close();
        checker.close();
        listeners.clear();
    }
}
