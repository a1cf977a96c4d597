package org.loopwright.ui.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.engine.RunReport;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.Run;
import org.loopwright.ui.internal.Notes.Note;

/** How the last run went. */
public final class ResultView extends LoopView {
    @Override
    protected void fill(Composite parent, LoopDocument document) {
        Notes notes = new Notes(parent, document);
        Runnable refresh = () -> notes.show(document.run()
                .map(run -> notes(run, document.runSummary(), document.runs().editsTaken()))
                .orElse(List.of(Note.of("", "Press F5 to run the loop."))));
        document.listen(notes.control(), change -> refresh.run());
        refresh.run();
    }

    private static List<Note> notes(Run run, String summary, List<String> edits) {
        if (!run.isOver()) {
            return List.of(Note.of("", "The requirements are judged when the run ends."));
        }
        List<Note> notes = new ArrayList<>();
        notes.add(new Note(summary, run.hasFailed() ? Colours.ERROR : Colours.INK, ""));
        edits.forEach(edit -> notes.add(Note.of("Edited during the run", edit)));
        Set<Problem> problems = new LinkedHashSet<>(run.problems());
        run.report().ifPresent(report -> {
            report.failure().ifPresent(failure -> notes.add(Note.of(failure)));
            report.verdicts().forEach(verdict -> notes.add(note(verdict)));
            problems.addAll(report.warnings());
        });
        problems.forEach(problem -> notes.add(Note.of(problem)));
        run.report().ifPresent(report -> {
            report.balances().forEach(balance -> notes.add(note(balance)));
            report.statistics().forEach(line -> notes.add(Note.of("", line)));
        });
        return notes;
    }

    private static Note note(RunReport.Verdict verdict) {
        String text = verdict.requirement() + ": " + verdict.detail();
        return switch (verdict.result()) {
            case PASSED -> new Note("Passed", Colours.GOOD, text);
            case FAILED -> new Note("Failed", Colours.ERROR, text);
            case SKIPPED -> new Note("Skipped", Colours.FAINT, text);
        };
    }

    private static Note note(RunReport.Balance balance) {
        return Note.of(
                "Balance of " + balance.element(),
                "from " + Numbers.brief(balance.before()) + " to " + Numbers.brief(balance.after()) + " "
                        + balance.unit() + ", net inflow " + Numbers.brief(balance.netInflow())
                        + ", relative error " + Numbers.format(balance.error(), 2));
    }
}
