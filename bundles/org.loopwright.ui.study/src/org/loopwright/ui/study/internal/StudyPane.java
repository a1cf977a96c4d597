package org.loopwright.ui.study.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.ProgressBar;
import org.loopwright.base.Home;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.study.CommandLines;
import org.loopwright.study.Design;
import org.loopwright.study.Results;
import org.loopwright.study.Study;
import org.loopwright.ui.Background;
import org.loopwright.ui.ConsentDialog;
import org.loopwright.ui.Latest;
import org.loopwright.ui.LoopDocument;

/** Starts and stops a study, and shows how far it is. */
public final class StudyPane extends SashForm {
    private static final String START = "Start Study";

    private final LoopDocument document;
    private final DesignForm form;
    private final Button start;
    private final ProgressBar bar;
    private final ResultPane results;
    private final Latest work = new Latest(this);
    private Optional<AtomicBoolean> stop = Optional.empty();

    StudyPane(Composite parent, LoopDocument document) {
        super(parent, SWT.HORIZONTAL);
        this.document = document;
        Composite left = Widgets.panel(this, 1, 6);
        form = new DesignForm(left, document);
        Composite buttons = Widgets.wide(Widgets.panel(left, 3, 0));
        start = Widgets.button(buttons, START, "Run the scenario that is chosen above, many times", this::toggle);
        bar = Widgets.wide(new ProgressBar(buttons, SWT.NONE));
        Widgets.button(buttons, "Copy Command", "Copy the command line that does the same", this::copy);
        results = new ResultPane(this, document);
        setWeights(7, 10);
        bar.setVisible(false);
    }

    public boolean isRunning() {
        return stop.isPresent();
    }

    public Optional<Results> results() {
        return results.shown();
    }

    private void toggle() {
        if (stop.isPresent()) {
            stop.orElseThrow().set(true);
            return;
        }
        document.commitTyping();
        attempt(() -> {
            Design design = form.design();
            RunOptions options = form.options();
            if (ConsentDialog.obtain(document)) {
                begin(design, options);
            }
        });
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (InputException e) {
            results.complain(e.problems());
        }
    }

    private void begin(Design design, RunOptions options) {
        AtomicBoolean stopped = new AtomicBoolean();
        Supplier<Project> project = document.snapshot();
        Library library = document.library();
        int revision = document.runs().revision();
        Progress progress = new Progress(Objects.requireNonNull(getDisplay()));
        setRunning(Optional.of(stopped));
        results.say("Preparing\u2026");
        work.start(
                stale -> {
                    Results found = Study.prepare(project.get(), library, options, design)
                            .run(Home.ofUser(), progress, () -> stopped.get() || stale.getAsBoolean());
                    Findings findings = Findings.of(found, revision, progress.said);
                    return () -> {
                        setRunning(Optional.empty());
                        results.show(findings);
                    };
                },
                problems -> {
                    setRunning(Optional.empty());
                    results.complain(problems);
                });
    }

    private void setRunning(Optional<AtomicBoolean> flag) {
        stop = flag;
        start.setText(flag.isPresent() ? "Stop Study" : START);
        bar.setSelection(0);
        bar.setVisible(flag.isPresent());
    }

    private void copy() {
        attempt(() -> {
            String line = CommandLines.study(ResultPane.loopName(document), form.options(), form.design());
            Clipboard clipboard = new Clipboard(getDisplay());
            clipboard.setContents(new Object[] {line}, new Transfer[] {TextTransfer.getInstance()});
            clipboard.dispose();
        });
    }

    /** Shows only the newest count, however fast the runs end. */
    private final class Progress implements Study.Listener {
        private final Display display;
        private final AtomicInteger newest = new AtomicInteger(-1);
        private final List<String> said = new CopyOnWriteArrayList<>();

        Progress(Display display) {
            this.display = display;
        }

        @Override
        public void progress(int done, int total) {
            if (newest.getAndSet(done) < 0) {
                Background.post(display, () -> show(newest.getAndSet(-1), total));
            }
        }

        private void show(int done, int total) {
            if (!isDisposed() && isRunning()) {
                bar.setMaximum(total);
                bar.setSelection(done);
                results.say(done + " of " + Numbers.count(total, "run") + " done. " + String.join(" ", said));
            }
        }

        @Override
        public void say(String message) {
            said.add(message);
        }
    }
}
