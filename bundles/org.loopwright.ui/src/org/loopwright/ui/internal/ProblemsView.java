package org.loopwright.ui.internal;

import java.util.Comparator;
import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.Problem;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.internal.Notes.Note;

/** What {@code loopwright check} would say of the loop as it is now, errors first. */
public final class ProblemsView extends LoopView {
    @Override
    protected void fill(Composite parent, LoopDocument document) {
        Notes notes = new Notes(parent, document);
        document.listen(notes.control(), change -> notes.show(notes(document)));
        notes.show(notes(document));
    }

    private static List<Note> notes(LoopDocument document) {
        if (document.problems().isEmpty()) {
            return List.of(Note.of("", document.isChecked() ? "No problems." : "Checking..."));
        }
        return document.problems().stream()
                .sorted(Comparator.comparing(Problem::severity))
                .map(Note::of)
                .toList();
    }
}
