package org.loopwright.ui.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.base.Problem;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;

/** Read-only paragraphs that wrap and can be copied. Each begins with a few words in bold. */
public final class Notes {
    /** @param problem where a double click leads */
    public record Note(String lead, Color colour, String text, Optional<Problem> problem) {
        public Note(String lead, Color colour, String text) {
            this(lead, colour, text, Optional.empty());
        }

        public static Note of(String lead, String text) {
            return new Note(lead, Colours.INK, text);
        }

        public static Note of(Problem problem) {
            String lead = (problem.isError() ? "Error" : "Warning")
                    + (problem.block().isEmpty() ? "" : " in " + problem.block());
            // A double click leads to the place, so only a line of equations is worth naming.
            String file = problem.location().toString().replaceFirst(".*[/\\\\]", "");
            String place = problem.location().file().endsWith(".mo") ? " (" + file + ")" : "";
            return new Note(lead, Colours.of(problem), problem.message() + place, Optional.of(problem));
        }
    }

    private final StyledText text;
    private final NavigableMap<Integer, Note> byOffset = new TreeMap<>();

    public Notes(Composite parent, LoopDocument document) {
        this(parent, document::reveal);
    }

    /** @param reveal gets the problem that is double-clicked */
    public Notes(Composite parent, Consumer<Problem> reveal) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        text.setMargins(8, 6, 8, 6);
        text.setLineSpacing(2);
        text.setWrapIndent(14);
        text.setAlwaysShowScrollBars(false);
        text.setBackground(Colours.PAPER);
        text.setForeground(Colours.INK);
        text.setCaret(null);
        text.addListener(SWT.MouseDoubleClick, event -> {
            var entry = byOffset.floorEntry(text.getSelection().x);
            if (entry != null) {
                text.setSelection(entry.getKey());
                // Not before the mouse is released, which would take the keyboard back.
                entry.getValue().problem().ifPresent(problem -> event.display.asyncExec(() -> reveal.accept(problem)));
            }
        });
    }

    public Control control() {
        return text;
    }

    public void show(List<Note> notes) {
        if (notes.equals(List.copyOf(byOffset.values()))) {
            return;
        }
        byOffset.clear();
        StringBuilder all = new StringBuilder();
        List<StyleRange> leads = new ArrayList<>();
        for (Note note : notes) {
            all.append(byOffset.isEmpty() ? "" : "\n");
            byOffset.put(all.length(), note);
            leads.add(new StyleRange(all.length(), note.lead().length(), note.colour(), null, SWT.BOLD));
            all.append(note.lead()).append(note.lead().isEmpty() ? "" : "  ").append(note.text());
        }
        int top = text.getTopPixel();
        text.setText(all.toString());
        text.setStyleRanges(leads.toArray(StyleRange[]::new));
        text.setTopPixel(top);
    }
}
