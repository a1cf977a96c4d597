package org.loopwright.ui.equations.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.LineStyleEvent;
import org.eclipse.swt.custom.ST;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.loopwright.base.Problem;
import org.loopwright.ui.Colours;
import org.loopwright.ui.Completer;
import org.loopwright.ui.LineNumbers;
import org.loopwright.ui.equations.internal.Syntax.Kind;
import org.loopwright.ui.equations.internal.Syntax.Token;

/** Equations with line numbers, colours, completion, and marks where the problems are. */
final class CodeText {
    private static final Map<Kind, Color> INKS = Map.of(
            Kind.COMMENT, new Color(96, 122, 100),
            Kind.STRING, new Color(160, 70, 16),
            Kind.NUMBER, new Color(10, 112, 112),
            Kind.KEYWORD, new Color(24, 70, 170),
            Kind.FUNCTION, new Color(120, 48, 150),
            Kind.NAME, Colours.INK);
    private static final Color MARKED = new Color(255, 238, 234);
    private static final String INDENT = "  ";

    private final StyledText text;
    private final Map<String, String> functions;
    private final Completer completer;
    private Optional<Syntax> syntax = Optional.empty();
    private List<Problem> problems = List.of();
    private boolean showing;

    /** @param imported the texts whose names can be used here */
    CodeText(Composite parent, Map<String, String> functions, Supplier<Collection<String>> imported, Runnable typed) {
        this.functions = functions;
        StyledText code = new StyledText(parent, SWT.MULTI | SWT.V_SCROLL | SWT.WRAP);
        text = code;
        code.setFont(JFaceResources.getTextFont());
        code.setBackground(Colours.PAPER);
        code.setForeground(Colours.INK);
        code.setMargins(0, 4, 4, 4);
        code.setLineSpacing(1);
        code.setAlwaysShowScrollBars(false);
        code.setKeyBinding('A' | SWT.MOD1, ST.SELECT_ALL);
        completer = new Completer(
                code,
                new TextContent(code),
                caret -> code.getEditable() ? syntax().words(caret, imported.get()) : Map.of());
        code.addLineStyleListener(event -> style(Objects.requireNonNull(event)));
        code.addLineBackgroundListener(event -> event.lineBackground =
                problemsIn(code.getLineAtOffset(event.lineOffset)).isEmpty() ? null : MARKED);
        code.addVerifyKeyListener(event -> event.doit = !completer.isOpen()
                || !List.of((int) SWT.CR, SWT.KEYPAD_CR, SWT.ARROW_UP, SWT.ARROW_DOWN, (int) SWT.TAB)
                        .contains(event.keyCode));
        code.addListener(SWT.Verify, this::tidy);
        code.addListener(SWT.Modify, event -> {
            syntax = Optional.empty();
            code.redraw();
            if (!showing) {
                typed.run();
            }
        });
    }

    StyledText control() {
        return text;
    }

    private Syntax syntax() {
        if (syntax.isEmpty()) {
            syntax = Optional.of(new Syntax(text.getText(), functions));
        }
        return syntax.get();
    }

    /** A new line keeps the indent. Lines end in a line feed here; the file gets its own ends back when it is saved. */
    private void tidy(Event event) {
        if (showing) {
            return;
        }
        String typed = event.text.replace("\r\n", "\n").replace('\r', '\n');
        if (typed.equals("\n")) {
            int line = text.getLineAtOffset(event.start);
            String before = text.getLine(line).substring(0, event.start - text.getOffsetAtLine(line));
            typed += before.substring(0, before.length() - before.stripLeading().length());
        }
        event.text = typed.equals("\t") ? INDENT : typed;
    }

    private List<Problem> problemsIn(int line) {
        return problems.stream()
                .filter(problem -> Math.min(problem.location().line(), text.getLineCount()) == line + 1)
                .toList();
    }

    private void style(LineStyleEvent event) {
        int line = text.getLineAtOffset(event.lineOffset);
        int end = event.lineOffset + event.lineText.length();
        List<Problem> here = problemsIn(line);
        List<StyleRange> ranges = new ArrayList<>();
        for (Token token : syntax().tokens(event.lineOffset, end)) {
            int start = Math.max(token.start(), event.lineOffset);
            StyleRange range = new StyleRange(
                    start,
                    Math.min(token.end(), end) - start,
                    INKS.get(token.kind()),
                    null,
                    token.kind() == Kind.KEYWORD ? SWT.BOLD : SWT.NORMAL);
            here.stream()
                    .filter(problem ->
                            offset(problem.location().line(), problem.location().column()) == start)
                    .findFirst()
                    .ifPresent(problem -> {
                        range.underline = true;
                        range.underlineStyle = SWT.UNDERLINE_SQUIGGLE;
                        range.underlineColor = Colours.of(problem);
                    });
            ranges.add(range);
        }
        event.styles = ranges.toArray(StyleRange[]::new);
        LineNumbers.number(text, event, here.isEmpty() ? Colours.FAINT : Colours.of(here.get(0)));
    }

    /** Line and column count from 1, and may lie beyond a text that has changed since. */
    private int offset(int line, int column) {
        int index = Math.max(0, Math.min(line, text.getLineCount()) - 1);
        return text.getOffsetAtLine(index)
                + Math.max(0, Math.min(column - 1, text.getLine(index).length()));
    }

    void goTo(int line, int column) {
        text.setSelection(offset(line, column));
    }

    /** Selects the next match in any letter case, going round at the end. The present one counts unless {@code further}. */
    void find(String wanted, boolean further) {
        Matcher match = Pattern.compile(wanted, Pattern.LITERAL | Pattern.CASE_INSENSITIVE)
                .matcher(text.getText());
        if (match.find(further ? text.getSelection().y : text.getSelection().x) || match.find(0)) {
            text.setSelection(match.start(), match.end());
        } else {
            text.setSelection(text.getSelection().x);
        }
    }

    void mark(List<Problem> found) {
        if (!found.equals(problems)) {
            problems = found;
            text.redraw();
        }
    }

    /** Replaces only what differs, and puts the caret after it, as one expects of undo. */
    void show(String wanted) {
        String now = text.getText();
        if (now.equals(wanted)) {
            return;
        }
        int shorter = Math.min(now.length(), wanted.length());
        int head = 0;
        while (head < shorter && now.charAt(head) == wanted.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (tail < shorter - head
                && now.charAt(now.length() - 1 - tail) == wanted.charAt(wanted.length() - 1 - tail)) {
            tail++;
        }
        showing = true;
        text.replaceTextRange(head, now.length() - head - tail, wanted.substring(head, wanted.length() - tail));
        text.setSelection(wanted.length() - tail);
        showing = false;
    }
}
