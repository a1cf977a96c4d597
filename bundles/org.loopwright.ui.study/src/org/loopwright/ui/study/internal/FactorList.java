package org.loopwright.ui.study.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.ui.Completer;
import org.loopwright.ui.LoopDocument;

/** A line for each name that is varied or set. There is always a blank one at the end. */
final class FactorList {
    private static final Pattern LAW = Pattern.compile("(?s)\\p{L}+\\s*\\(.*");

    private record Line(Text name, Combo how) {
        boolean isBlank() {
            return name.getText().isBlank() && how.getText().isBlank();
        }

        boolean varies() {
            return LAW.matcher(how.getText().strip()).matches();
        }

        String text() {
            return name.getText().strip() + "=" + how.getText().strip();
        }
    }

    private final LoopDocument document;
    private final Runnable resized;
    private final Label heading;
    private final Composite grid;
    private final List<Line> lines = new ArrayList<>();
    private boolean varying = true;

    FactorList(Composite parent, LoopDocument document, Runnable resized) {
        this.document = document;
        this.resized = resized;
        heading = Widgets.wide(new Label(parent, SWT.NONE));
        heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
        grid = Widgets.wide(Widgets.panel(parent, 2, 0));
    }

    /** @param on false for a drill, which leaves out the lines that vary */
    void setVarying(boolean on) {
        varying = on;
        heading.setText(on ? "Vary or set" : "Set in every run");
        lines.forEach(line -> {
            Widgets.include(line.name, on || !line.varies());
            Widgets.include(line.how, on || !line.varies());
        });
    }

    /** @param text as {@code NAME=HOW} */
    void add(String text) {
        String[] sides = (text.contains("=") ? text : text + "=").split("=", 2);
        Line line = new Line(Widgets.wide(new Text(grid, SWT.BORDER)), Widgets.wide(new Combo(grid, SWT.DROP_DOWN)));
        ((GridData) line.how.getLayoutData()).widthHint = 100;
        line.name.setText(sides[0]);
        line.name.setMessage("Name (Ctrl+Space)");
        line.name.setToolTipText("A parameter, a start value or a fault. To remove the line, empty its name.");
        line.how.setText(sides[1]);
        line.how.setToolTipText("A distribution, or one value for all runs. The list has examples.");
        new Completer(line.name, () -> Choices.names(document));
        line.name.addListener(SWT.Modify, event -> {
            if (offerBlank()) {
                resized.run();
            }
        });
        line.name.addListener(SWT.FocusOut, event -> suggest(line));
        lines.add(line);
        suggest(line);
    }

    private void suggest(Line line) {
        String name = line.name.getText().strip();
        String typed = name.isEmpty() ? "" : line.how.getText();
        List<String> offers = name.isEmpty() ? List.of() : Choices.laws(document, name, varying);
        line.how.setItems(offers.toArray(String[]::new));
        line.how.setText(typed.isBlank() && !offers.isEmpty() ? offers.get(0) : typed);
    }

    /** Returns whether it had to add one. */
    boolean offerBlank() {
        boolean needed = lines.isEmpty() || !lines.get(lines.size() - 1).isBlank();
        if (needed) {
            add("");
        }
        return needed;
    }

    private Stream<Line> named() {
        return lines.stream().filter(line -> !line.name.getText().isBlank());
    }

    List<String> lines() {
        return named().map(Line::text).toList();
    }

    List<String> varied() {
        return named().filter(line -> varying && line.varies()).map(Line::text).toList();
    }

    List<String> fixed() {
        return named().filter(line -> !line.varies()).map(Line::text).toList();
    }
}
