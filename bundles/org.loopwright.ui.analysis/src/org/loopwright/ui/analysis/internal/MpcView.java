package org.loopwright.ui.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.api.Explanation;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Charts;
import org.loopwright.engine.Moment.Sample;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.Run;
import org.loopwright.ui.internal.Notes;
import org.loopwright.ui.internal.Notes.Note;

/** Each optimising controller's account of its latest sample. */
public final class MpcView extends LoopView {
    private static final int MOST_LIMITS = 12;

    @Override
    protected void fill(Composite parent, LoopDocument document) {
        Notes notes = new Notes(parent, document);
        Runnable refresh = () -> notes.show(
                document.run()
                        .map(MpcView::notes)
                        .orElse(
                                List.of(
                                        Note.of(
                                                "",
                                                "Press F5 to run the loop, or F7 to step through it. Each MPC then explains its latest sample here."))));
        document.listen(notes.control(), change -> refresh.run());
        refresh.run();
    }

    private static List<Note> notes(Run run) {
        List<Note> notes = new ArrayList<>();
        for (Sample sample : run.samples()) {
            describe(sample, Charts.time(sample.time()), notes);
            run.lastFailure(sample.block())
                    .filter(failed -> sample.failure().isEmpty())
                    .ifPresent(failed -> notes.add(new Note(
                            "    Last failed",
                            Colours.FAINT,
                            "at " + Charts.time(failed.time()) + ": "
                                    + failed.failure().orElse(""))));
        }
        return notes.isEmpty() ? List.of(Note.of("", "No MPC has taken a sample in this run.")) : notes;
    }

    /** @param time that of the sample, in words */
    public static void describe(Sample sample, String time, List<Note> notes) {
        Explanation explanation = sample.explanation();
        String block = sample.block();
        String effort = Numbers.count(explanation.iterations(), "iteration") + ", "
                + Numbers.format(sample.solveSeconds() * 1000, 3) + " ms";
        String cost = explanation.cost().isPresent()
                ? ", cost " + Numbers.format(explanation.cost().getAsDouble(), 6)
                : "";
        // The solver may have succeeded, and its result still have been withheld.
        String status = sample.failure().isPresent() ? "failed" : explanation.status();
        notes.add(new Note(
                block,
                sample.failure().isPresent() ? Colours.ERROR : Colours.INK,
                "at " + time + ": " + status + ", " + effort + cost));
        sample.failure().ifPresent(failure -> notes.add(new Note("    Nothing sent", Colours.ERROR, failure)));
        explanation
                .gaveWay()
                .forEach(excess -> notes.add(new Note("    Gave way", Colours.WARNING, excess.toString())));
        List<String> active = explanation.active();
        if (sample.failure().isEmpty() || !active.isEmpty()) {
            String more = active.size() > MOST_LIMITS ? "; and " + (active.size() - MOST_LIMITS) + " more" : "";
            notes.add(new Note(
                    "    Active limits",
                    Colours.FAINT,
                    active.isEmpty()
                            ? "none"
                            : String.join("; ", active.subList(0, Math.min(MOST_LIMITS, active.size()))) + more));
        }
    }
}
