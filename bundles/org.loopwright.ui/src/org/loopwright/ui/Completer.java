package org.loopwright.ui;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.bindings.keys.KeyStroke;
import org.eclipse.jface.fieldassist.ContentProposal;
import org.eclipse.jface.fieldassist.ContentProposalAdapter;
import org.eclipse.jface.fieldassist.IContentProposal;
import org.eclipse.jface.fieldassist.IContentProposalListener;
import org.eclipse.jface.fieldassist.IControlContentAdapter;
import org.eclipse.jface.fieldassist.IControlContentAdapter2;
import org.eclipse.jface.fieldassist.TextContentAdapter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;

/** Offers the names that fit the word being typed; all of them on Ctrl+Space. */
public final class Completer {
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}\\p{N}_.'\"])[\\p{L}_][\\p{L}\\p{N}_.]*$");
    private static final Pattern AFTER_NUMBER =
            Pattern.compile("(?<![\\p{L}\\p{N}_.])[\\d.]+(?:[eE][-+]?\\d+)? *[\\p{L}/.]*$");
    /** Of the list, in pixels. */
    public static final int HEIGHT = 170;

    private static final String GAP = "    ";
    private static final int LONGEST_WORD = 200;
    private static final int MOST_OFFERED = 200;

    private final ContentProposalAdapter adapter;
    private final Function<Integer, Map<String, String>> names;
    private boolean asked;

    /** For a field, where what follows a number is a unit. */
    public Completer(Text text, Supplier<List<String>> names) {
        this(text, new TextContentAdapter(), caret -> {
            Map<String, String> plain = new LinkedHashMap<>();
            if (!AFTER_NUMBER
                    .matcher(text.getText().substring(Math.max(0, caret - LONGEST_WORD), caret))
                    .find()) {
                names.get().forEach(name -> plain.put(name, ""));
            }
            return plain;
        });
    }

    /** @param names for a place of the caret, each name with a few words on it */
    public Completer(Control control, IControlContentAdapter content, Function<Integer, Map<String, String>> names) {
        this.names = names;
        control.addListener(
                SWT.KeyDown,
                event -> asked = asked && isOpen() || event.keyCode == ' ' && (event.stateMask & SWT.CTRL) != 0);
        control.addListener(SWT.Traverse, event -> closeIfStale(control, content));
        ContentProposalAdapter made = new ContentProposalAdapter(
                control,
                content,
                (all, caret) -> proposals(String.valueOf(all), caret),
                KeyStroke.getInstance(SWT.CTRL, ' '),
                "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_.".toCharArray());
        adapter = made;
        made.setPopupSize(new Point(control instanceof Text ? 280 : 560, HEIGHT));
        // JFace can only insert, so the proposals are empty and the word is replaced here.
        made.addContentProposalListener((IContentProposalListener) proposal -> {
            int caret = content.getCursorPosition(control);
            int start = caret - word(content.getControlContents(control), caret).length();
            ((IControlContentAdapter2) content).setSelection(control, new Point(start, caret));
            String name = proposal.getLabel().split(GAP, 2)[0];
            content.insertControlContents(control, name, name.length());
        });
    }

    /** The list lags behind fast typing, and must not take an Enter or a Tab that follows a finished word. */
    private void closeIfStale(Control control, IControlContentAdapter content) {
        if (isOpen()
                && proposals(content.getControlContents(control), content.getCursorPosition(control)).length == 0) {
            adapter.closeProposalPopup();
        }
    }

    private static String word(String text, int caret) {
        Matcher word = WORD.matcher(text.substring(Math.max(0, caret - LONGEST_WORD), caret));
        return word.find() ? word.group() : "";
    }

    /** A name that is complete offers nothing unasked, so that Enter keeps its meaning. */
    private IContentProposal[] proposals(String text, int caret) {
        String word = word(text, caret);
        Map<String, String> known = names.apply(caret);
        if (!asked && (word.length() < 2 || known.containsKey(word))) {
            return new IContentProposal[0];
        }
        String lower = word.toLowerCase(Locale.ROOT);
        return known.entrySet().stream()
                .filter(name -> ("." + name.getKey().toLowerCase(Locale.ROOT)).contains("." + lower))
                .limit(MOST_OFFERED)
                .map(name -> new ContentProposal("", name.getKey() + GAP + name.getValue(), null))
                .toArray(IContentProposal[]::new);
    }

    public boolean isOpen() {
        return adapter.isProposalPopupOpen();
    }

    public boolean hasFocus() {
        return adapter.hasProposalPopupFocus();
    }
}
