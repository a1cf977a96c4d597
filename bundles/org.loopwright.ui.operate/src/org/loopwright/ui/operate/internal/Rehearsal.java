package org.loopwright.ui.operate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.loopwright.base.Home;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Library;
import org.loopwright.runtime.Setup;
import org.loopwright.study.Design;
import org.loopwright.study.Results;
import org.loopwright.study.Study;
import org.loopwright.ui.Background;
import org.loopwright.ui.Colours;
import org.loopwright.ui.ConsentDialog;
import org.loopwright.ui.Latest;
import org.loopwright.ui.LoopDocument;

/** The fault drill, offered before a deployment. It only simulates. */
final class Rehearsal {
    private static final String START = "Rehearse Faults";

    private final LoopDocument document;
    private final Supplier<Setup> setup;
    private final Runnable changed;
    private final Button button;
    private final Latest work;
    private List<Lines.Line> lines = List.of();
    private boolean running;

    /** @param setup may be asked on any thread */
    Rehearsal(Composite parent, LoopDocument document, Supplier<Setup> setup, Runnable changed) {
        this.document = document;
        this.setup = setup;
        this.changed = changed;
        button = Parts.button(
                parent, START, "Simulate the failure of each controller, link and sensor in turn", this::toggle);
        work = new Latest(button);
    }

    /** What it has found; empty before it is asked for. */
    List<Lines.Line> lines() {
        return lines;
    }

    private void toggle() {
        if (running) {
            work.cancel();
            show(false, List.of());
        } else if (ConsentDialog.obtain(document)) {
            Library library = document.library();
            Display display = Objects.requireNonNull(button.getDisplay());
            show(true, List.of(Lines.Line.of("Preparing\u2026", Colours.FAINT)));
            work.start(
                    stale -> {
                        Setup given = setup.get();
                        Results results = Study.prepare(given.project(), library, given.options(), Design.drill())
                                .run(Home.ofUser(), listener(display, stale), stale);
                        List<Lines.Line> found = describe(results);
                        return () -> show(false, found);
                    },
                    problems ->
                            show(false, problems.stream().map(Lines.Line::of).toList()));
        }
    }

    private Study.Listener listener(Display display, BooleanSupplier stale) {
        return new Study.Listener() {
            @Override
            public void progress(int done, int total) {
                say(done + " of " + Numbers.count(total, "run") + " done.");
            }

            @Override
            public void say(String message) {
                Background.post(display, () -> {
                    if (!stale.getAsBoolean()) {
                        show(true, List.of(Lines.Line.of(message, Colours.FAINT)));
                    }
                });
            }
        };
    }

    private static List<Lines.Line> describe(Results results) {
        List<Lines.Line> found = new ArrayList<>();
        found.add(Lines.Line.of(results.study().title() + ". " + results.study().describe() + ".", Colours.FAINT));
        found.add(Lines.Line.of(results.verdict(), results.succeeded() ? Colours.GOOD : Colours.ERROR));
        results.rows().stream()
                .filter(row -> !row.outcome().passed())
                .forEach(row ->
                        found.add(Lines.Line.of(results.describe(row) + ". " + results.trouble(row), Colours.ERROR)));
        return found;
    }

    private void show(boolean busy, List<Lines.Line> found) {
        running = busy;
        button.setText(busy ? "Stop" : START);
        lines = found.isEmpty()
                ? found
                : Stream.concat(Stream.of(Lines.Line.heading("Rehearsal, in simulation")), found.stream())
                        .toList();
        changed.run();
    }
}
