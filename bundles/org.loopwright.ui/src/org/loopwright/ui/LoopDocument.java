package org.loopwright.ui;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.common.command.BasicCommandStack;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.domain.AdapterFactoryEditingDomain;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.loopwright.base.Problem;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.provider.LoopItemProviderAdapterFactory;

/**
 * A loop that is open in the workbench. Every change goes through {@link #execute}, so that all pages and views share
 * undo and saving. Used on the UI thread only.
 */
public final class LoopDocument {
    public enum Change {
        MODEL,
        /** A check has ended: problems, ports and settings are up to date. */
        OUTLINE,
        SELECTION,
        SAVED,
        /** A run has started, advanced or ended. */
        RUN,
        /** Signals wait in {@link LoopDocument#takeTrendRequests}. */
        TREND,
        /** Text that is still being typed must go into the model now. */
        COMMIT
    }

    private static final int PROGRESS_MILLIS = 100;

    private final Display display = Display.getDefault();
    private final Library library;
    private final BasicCommandStack commands = new BasicCommandStack();
    private final EditingDomain domain =
            new AdapterFactoryEditingDomain(new LoopItemProviderAdapterFactory(), commands);
    private final List<Consumer<Change>> listeners = new ArrayList<>();
    private final Checker checker;
    private Project project;
    private List<Element> selected = List.of();
    private Optional<Run> run = Optional.empty();
    private int revisionRun;
    private final List<String> trendRequests = new ArrayList<>();

    public LoopDocument(Project project, Library library) {
        this.project = project;
        this.library = library;
        checker = new Checker(project.loop(), library, () -> fire(Change.OUTLINE));
        checker.check(project);
        commands.addCommandStackListener(event -> edited());
    }

    private void edited() {
        checker.checkIfChanged(project);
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

    private void fire(Change change) {
        for (Consumer<Change> listener : List.copyOf(listeners)) {
            if (listeners.contains(listener)) {
                listener.accept(change);
            }
        }
    }

    public Loop loop() {
        return Objects.requireNonNull(project.loop());
    }

    public Project project() {
        return project;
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

    public EditingDomain domain() {
        return domain;
    }

    public void execute(Command command) {
        commands.execute(command);
    }

    public void commitTyping() {
        fire(Change.COMMIT);
    }

    public boolean isDirty() {
        return commands.isSaveNeeded();
    }

    /** Writes the loop to its own file, or to another one together with the models it uses. */
    public void saveTo(Path file) throws IOException {
        if (project.file().equals(Optional.of(file))) {
            LoopFile.save(loop(), file);
        } else {
            project = project.saveAs(file);
            checker.check(project);
        }
        commands.saveIsDone();
        fire(Change.SAVED);
    }

    /** Whether {@link #problems} and {@link #outline} tell of the loop as it is now. */
    public boolean isChecked() {
        return checker.isDone();
    }

    public List<Problem> problems() {
        return checker.problems();
    }

    public List<Problem> problems(Block block) {
        return problems().stream()
                .filter(p -> p.block().equals(block.getName()))
                .toList();
    }

    /** The block as it was when last sound, so that a mistyped value does not take its ports and fields away. */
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
    public List<Element> selected() {
        return selected;
    }

    public void select(Element element) {
        select(element == loop() ? List.of() : List.of(element));
    }

    public void select(List<? extends Element> elements) {
        if (!elements.equals(selected)) {
            commitTyping();
            selected = List.copyOf(elements);
            fire(Change.SELECTION);
        }
    }

    /** The run under way, or else the last one. */
    public Optional<Run> run() {
        return run;
    }

    /** One line on how the run stands, which says so if it is no longer the run of this loop. Empty before the first. */
    public String runSummary() {
        String stale = revisionRun == checker.revision() ? "" : "Before the last edit: ";
        return run.map(last -> stale + last.summary()).orElse("");
    }

    public boolean isRunning() {
        return run.isPresent() && !run.get().isOver();
    }

    /** Runs the loop as it is now, saved or not. Later edits do not reach that run. */
    public void start(Optional<String> scenario) {
        commitTyping();
        if (!isRunning()) {
            Run started = new Run(Checker.snapshot(project), library, scenario);
            run = Optional.of(started);
            revisionRun = checker.revision();
            started.start();
            follow(started);
        }
    }

    private void follow(Run followed) {
        boolean over = followed.isOver();
        fire(Change.RUN);
        if (!over) {
            display.timerExec(PROGRESS_MILLIS, () -> follow(followed));
        }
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
        run.ifPresent(Run::stop);
        checker.close();
        listeners.clear();
    }
}
