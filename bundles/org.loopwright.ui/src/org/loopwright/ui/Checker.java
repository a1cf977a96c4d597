package org.loopwright.ui;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.ecore.util.EContentAdapter;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Display;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.Library;
import org.loopwright.engine.Outline;
import org.loopwright.engine.Project;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Layout;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Placed;
import org.loopwright.ui.internal.files.Overlay;

/** Checks copies of a loop in the background, and publishes the newest result on the UI thread. */
final class Checker {
    private final Display display = Display.getDefault();
    private final ExecutorService worker = Background.worker("Loop check");
    private final Library library;
    private final Runnable published;
    private final Map<String, BlockOutline> outlines = new HashMap<>();
    private final AtomicInteger asked = new AtomicInteger();
    private final Loop loop;
    private final Map<Problem, Cause> causes = new HashMap<>();
    /** By the block itself, so that it follows a new name and does not pass to another block of the old one. */
    private final Map<Block, BlockOutline> lastSound = new WeakHashMap<>();

    private int answered;
    private boolean changed;
    private int revision;
    private List<Problem> problems = List.of();

    Checker(Loop loop, Library library, Runnable published) {
        this.loop = loop;
        this.library = library;
        this.published = published;
        loop.eAdapters().add(new EContentAdapter() {
            @Override
            @NonNullByDefault({})
            public void notifyChanged(Notification notification) {
                super.notifyChanged(notification);
                Object owner = notification.getNotifier();
                changed |= !(owner instanceof Placed
                        || owner instanceof Layout
                        || notification.getFeature() == LoopPackage.Literals.LOOP__LAYOUT);
            }
        });
    }

    /**
     * Freezes the loop for use on another thread. It travels as its text, so that problems name the lines that saving
     * would give them. If it cannot be written, the supplier throws the reason.
     */
    static Supplier<Project> snapshot(Project project) {
        try {
            byte[] text = LoopFile.write(project.loop());
            Folder folder = project.folder() instanceof Overlay overlay ? overlay.frozen() : project.folder();
            return () -> new Project(LoopFile.read(text, project.label()), folder, project.label(), project.file());
        } catch (InputException e) {
            return () -> {
                throw e;
            };
        }
    }

    /** For a change outside the loop's own file. */
    void touch() {
        changed = true;
    }

    void checkIfChanged(Project project) {
        if (changed) {
            revision++;
            nameOutlines();
            check(project);
        }
    }

    void check(Project project) {
        changed = false;
        int ticket = asked.incrementAndGet();
        Supplier<Project> copy = snapshot(project);
        worker.execute(() -> {
            if (ticket == asked.get()) {
                examine(ticket, copy);
            }
        });
    }

    private void examine(int ticket, Supplier<Project> copy) {
        try {
            Project project = copy.get();
            Outline outline = Outline.of(project, library);
            Map<Problem, String> paths = Cause.paths(project, outline.problems());
            Background.post(display, () -> publish(ticket, outline, paths));
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            Outline failed = new Outline(Map.of(), Background.problems(e));
            Background.post(display, () -> publish(ticket, failed, Map.of()));
        }
    }

    Optional<Cause> cause(Problem problem) {
        return Optional.ofNullable(causes.get(problem));
    }

    private void publish(int ticket, Outline outline, Map<Problem, String> paths) {
        if (ticket == asked.get()) {
            causes.clear();
            paths.forEach((problem, path) -> {
                if (!path.startsWith("@layout") && EcoreUtil.getEObject(loop, path) instanceof Element element) {
                    causes.put(problem, Cause.of(problem, element, library));
                }
            });
            answered = ticket;
            for (Block block : loop.getBlocks()) {
                Optional.ofNullable(outline.blocks().get(block.getName()))
                        .ifPresent(found -> lastSound.put(block, found));
            }
            nameOutlines();
            problems = outline.problems();
            published.run();
        }
    }

    private void nameOutlines() {
        outlines.clear();
        for (Block block : loop.getBlocks()) {
            Optional.ofNullable(lastSound.get(block)).ifPresent(found -> outlines.putIfAbsent(block.getName(), found));
        }
    }

    /** Counts the edits that can change a result. */
    int revision() {
        return revision;
    }

    boolean isDone() {
        return answered == asked.get();
    }

    List<Problem> problems() {
        return problems;
    }

    Map<String, BlockOutline> outlines() {
        return Collections.unmodifiableMap(outlines);
    }

    void close() {
        asked.incrementAndGet();
        worker.shutdown();
    }
}
