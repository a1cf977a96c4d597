package org.loopwright.ui.study.internal;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.engine.RunOptions;
import org.loopwright.study.Design;
import org.loopwright.study.Method;
import org.loopwright.ui.Colours;
import org.loopwright.ui.Completer;
import org.loopwright.ui.LoopDocument;
import org.osgi.service.prefs.BackingStoreException;
import org.osgi.service.prefs.Preferences;

/** The method, its numbers and what is varied. The workbench remembers them for each loop file. */
final class DesignForm {
    private static final List<String> HELP = List.of(
            "Each run draws its values at random, and gets noise of its own.",
            "As Monte Carlo, but each range is covered evenly.",
            "Every combination of a few values from each range.",
            "Every combination of the lowest and highest values.",
            "Each controller and each sensor fails in turn.",
            "Searches the ranges for the least cost that meets the requirements.");

    private record Field(Label label, Text text, Predicate<Method> applies) {}

    private final LoopDocument document;
    private final ScrolledComposite scroller;
    private final Composite body;
    private final Combo methods;
    private final Label help;
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final FactorList factors;

    DesignForm(Composite parent, LoopDocument document) {
        this.document = document;
        scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(scroller);
        body = Widgets.panel(scroller, 4, 0);
        scroller.setContent(body);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        Widgets.label(body, "Method");
        methods = span(Widgets.wide(new Combo(body, SWT.READ_ONLY)), 3);
        methods.setItems(Stream.of(Method.values()).map(Method::title).toArray(String[]::new));
        help = span(Widgets.wide(new Label(body, SWT.WRAP)), 4);
        help.setForeground(Colours.FAINT);
        field("Runs", "100", 1, Method::takesRuns);
        field("Seed", "1", 1, Method::takesRuns);
        field("Levels", "3", 3, Method.GRID::equals);
        field("From", "a quarter", 1, Method.DRILL::equals).setToolTipText("When each fault begins, such as 5min");
        field("For", "a quarter", 1, Method.DRILL::equals).setToolTipText("How long it lasts");
        Text cost = field("Cost", "iae(tank.level, 0.5) + 0.1 * moves(pi.output)", 3, Method.TUNE::equals);
        cost.setToolTipText(
                "A weighted sum of iae, ise, itae and overshoot (signal, target), and of moves, mean, min, max and final (signal)");
        new Completer(cost, () -> Choices.signals(document));
        factors = new FactorList(span(Widgets.wide(Widgets.panel(body, 1, 0)), 4), document, this::arrange);
        recall();
        methods.addListener(SWT.Selection, event -> arrange());
        scroller.addListener(SWT.Resize, event -> fit());
        scroller.addListener(SWT.Dispose, event -> remember());
        arrange();
    }

    private static <C extends Control> C span(C control, int columns) {
        ((GridData) control.getLayoutData()).horizontalSpan = columns;
        return control;
    }

    private Text field(String name, String hint, int columns, Predicate<Method> applies) {
        Label label = Widgets.label(body, name);
        Text text = span(Widgets.wide(new Text(body, SWT.BORDER)), columns);
        text.setMessage(hint);
        fields.put(name, new Field(label, text, applies));
        return text;
    }

    private Method method() {
        return Method.values()[Math.max(0, methods.getSelectionIndex())];
    }

    private void arrange() {
        help.setText(HELP.get(method().ordinal()));
        for (Field field : fields.values()) {
            Widgets.include(field.label, field.applies.test(method()));
            Widgets.include(field.text, field.applies.test(method()));
        }
        Objects.requireNonNull(fields.get("Runs")).text.setMessage(method() == Method.TUNE ? "200" : "100");
        factors.setVarying(method() != Method.DRILL);
        body.layout(true, true);
        fit();
    }

    private void fit() {
        scroller.setMinHeight(body.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
    }

    /** @throws InputException if a field cannot be read */
    Design design() {
        remember();
        return new Design(
                Optional.of(method()),
                factors.varied(),
                count("Runs", 1),
                read("Seed", text -> Design.whole(text, Long.MIN_VALUE, Long.MAX_VALUE))
                        .orElse(1L),
                count("Levels", 2),
                read("Cost", text -> text),
                read("From", Durations::parse),
                read("For", Durations::parsePositive));
    }

    /** The scenario and the duration are those of the run bar. */
    RunOptions options() {
        RunOptions chosen = document.runs().options();
        return new RunOptions(
                chosen.scenario(),
                chosen.duration(),
                Optional.empty(),
                factors.fixed(),
                List.of(),
                OptionalDouble.empty());
    }

    private OptionalInt count(String name, int least) {
        return read(name, text -> Design.whole(text, least, Design.MOST_RUNS)).stream()
                .mapToInt(Long::intValue)
                .findFirst();
    }

    private <T> Optional<T> read(String name, Function<String, T> parse) {
        return Optional.ofNullable(fields.get(name))
                .filter(field -> field.applies.test(method()))
                .map(field -> field.text.getText().strip())
                .filter(text -> !text.isEmpty())
                .map(text -> InputException.at(Location.of(name), () -> parse.apply(text)));
    }

    private Optional<Preferences> store() {
        return document.project()
                .file()
                .map(file -> InstanceScope.INSTANCE
                        .getNode("org.loopwright.ui.study")
                        .node(java.util
                                .UUID
                                .nameUUIDFromBytes(
                                        file.toAbsolutePath().toString().getBytes(StandardCharsets.UTF_8))
                                .toString()));
    }

    private void recall() {
        methods.select(0);
        store().ifPresent(store -> {
            methods.select(Math.max(0, methods.indexOf(store.get("Method", ""))));
            fields.forEach((name, field) -> field.text.setText(store.get(name, "")));
            store.get("Factors", "").lines().forEach(factors::add);
        });
        factors.offerBlank();
    }

    private void remember() {
        store().ifPresent(store -> {
            store.put("Method", method().title());
            fields.forEach((name, field) -> store.put(name, field.text.getText()));
            store.put("Factors", String.join("\n", factors.lines()));
            try {
                store.flush();
            } catch (BackingStoreException e) {
                ILog.of(DesignForm.class).warn("A study's design could not be remembered", e);
            }
        });
    }
}
