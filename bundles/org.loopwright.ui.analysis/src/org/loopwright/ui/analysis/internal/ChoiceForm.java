package org.loopwright.ui.analysis.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Numbers;
import org.loopwright.equations.model.Variable;
import org.loopwright.ui.analysis.internal.Choice.Cell;
import org.loopwright.ui.analysis.internal.Choice.Kind;

/** A line for each input and output of a plant, with a tick and its values. */
final class ChoiceForm extends ScrolledComposite {
    private static final int FIELD_WIDTH = 58;

    private final boolean forMpc;
    private final Runnable changed;
    private final Map<String, Button> inputs = new LinkedHashMap<>();
    private final Map<String, Button> outputs = new LinkedHashMap<>();
    private final Map<Cell, Text> fields = new LinkedHashMap<>();

    /** @param forMpc whether to ask for limits and set points too */
    ChoiceForm(Composite parent, boolean forMpc, Runnable changed) {
        super(parent, SWT.V_SCROLL | SWT.H_SCROLL | SWT.BORDER);
        this.forMpc = forMpc;
        this.changed = changed;
        setExpandHorizontal(true);
        setExpandVertical(true);
        setScrollbarsMode(SWT.NONE);
        setShowFocusedControl(true);
        getVerticalBar().setIncrement(20);
    }

    void clear() {
        Stream.of(getChildren()).forEach(Control::dispose);
        setContent(null);
        inputs.clear();
        outputs.clear();
        fields.clear();
    }

    void show(Plant plant, Choice choice) {
        clear();
        Composite grid = new Composite(this, SWT.NONE);
        List<Kind> kinds = forMpc ? List.of(Kind.NOMINAL, Kind.MIN, Kind.MAX) : List.of(Kind.NOMINAL);
        // GTK's scroll bar lies over the content, and would hide the ends of the units.
        GridLayoutFactory.swtDefaults()
                .numColumns(kinds.size() + 2)
                .extendedMargins(0, 14, 0, 0)
                .spacing(8, 2)
                .applyTo(grid);
        heading(grid, forMpc ? "Inputs to move" : "Inputs", 1);
        (forMpc ? List.of("Nominal", "Min", "Max") : List.of("Nominal")).forEach(title -> heading(grid, title, 1));
        heading(grid, "", 1);
        for (Variable input : plant.inputs()) {
            Button tick = tick(grid, input, choice.inputs(), inputs);
            kinds.forEach(kind -> field(grid, input, kind, choice, tick));
            new Label(grid, SWT.NONE).setText(unit(input));
        }
        heading(grid, forMpc ? "Outputs to control" : "Outputs", 1);
        heading(grid, forMpc ? "Set point: a value, a schedule or a signal" : "", kinds.size() + 1);
        for (Variable output : plant.outputs(!forMpc)) {
            Button tick = tick(grid, output, choice.outputs(), outputs);
            if (forMpc) {
                Text setpoint = field(grid, output, Kind.SETPOINT, choice, tick);
                setpoint.setMessage("the operating point");
                ((GridData) setpoint.getLayoutData()).horizontalSpan = kinds.size();
            } else {
                new Label(grid, SWT.NONE);
            }
            new Label(grid, SWT.NONE).setText(unit(output));
        }
        setContent(grid);
        setMinSize(grid.computeSize(SWT.DEFAULT, SWT.DEFAULT));
    }

    private static String unit(Variable variable) {
        return variable.unit().toString().equals("1") ? "" : variable.unit().toString();
    }

    private static void heading(Composite grid, String text, int span) {
        Label label = new Label(grid, SWT.NONE);
        label.setText(text);
        label.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
        GridDataFactory.swtDefaults().span(span, 1).indent(0, 4).applyTo(label);
    }

    private Button tick(Composite grid, Variable variable, List<String> chosen, Map<String, Button> ticks) {
        Button tick = new Button(grid, SWT.CHECK);
        tick.setText(variable.name());
        tick.setToolTipText(
                LegacyActionTools.escapeMnemonics(variable.attributes().description()));
        tick.setSelection(chosen.contains(variable.name()));
        tick.addListener(SWT.Selection, event -> changed.run());
        ticks.put(variable.name(), tick);
        return tick;
    }

    /** Every input needs its nominal value; the other fields only matter on a ticked line. */
    private Text field(Composite grid, Variable variable, Kind kind, Choice choice, Button tick) {
        Text field = new Text(grid, SWT.BORDER);
        field.setText(choice.text(variable, kind));
        field.addListener(SWT.Modify, event -> changed.run());
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(FIELD_WIDTH, SWT.DEFAULT)
                .applyTo(field);
        if (kind != Kind.NOMINAL) {
            field.setEnabled(tick.getSelection());
            tick.addListener(SWT.Selection, event -> field.setEnabled(tick.getSelection()));
        }
        fields.put(new Cell(variable.name(), kind), field);
        return field;
    }

    void setNominal(String input, double value) {
        Optional.ofNullable(fields.get(new Cell(input, Kind.NOMINAL)))
                .ifPresent(field -> field.setText(Numbers.brief(value)));
    }

    Choice choice(boolean steady, boolean fallback) {
        Map<Cell, String> cells = new HashMap<>();
        fields.forEach((cell, field) -> cells.put(cell, field.getText()));
        return new Choice(ticked(inputs), ticked(outputs), cells, steady, fallback);
    }

    private static List<String> ticked(Map<String, Button> ticks) {
        return ticks.entrySet().stream()
                .filter(entry -> entry.getValue().getSelection())
                .map(entry -> entry.getKey())
                .toList();
    }
}
