package org.loopwright.ui.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Scenario;
import org.loopwright.ui.LoopDocument;

/** The scenario and the duration of the next run. */
final class RunChoice extends Composite {
    /** The scenario that is made for a loop without any, so that its file runs as long as it did here. */
    private static final String OWN_SCENARIO = "default";

    private final LoopDocument document;
    private final Combo scenarios = new Combo(this, SWT.READ_ONLY);
    private final Label caption = new Label(this, SWT.NONE);
    private final Text duration = new Text(this, SWT.BORDER);
    private final Runnable changed;
    /** The scenario's own duration, as last shown. */
    private String planned = "";

    private boolean typed;
    private String mistake = "";

    RunChoice(Composite parent, LoopDocument document, Runnable changed) {
        super(parent, SWT.NONE);
        this.document = document;
        this.changed = changed;
        GridLayoutFactory.fillDefaults().numColumns(3).spacing(5, 0).applyTo(this);
        scenarios.setToolTipText("Scenario");
        caption.setText("for");
        duration.setToolTipText("How long to simulate, such as 20min or 10d");
        duration.setMessage(document.project().isLoneModel() ? "default" : "1h");
        GridDataFactory.swtDefaults().hint(140, SWT.DEFAULT).applyTo(scenarios);
        GridDataFactory.swtDefaults().hint(52, SWT.DEFAULT).applyTo(duration);
        scenarios.addListener(SWT.Selection, event -> show(true));
        duration.addListener(SWT.Modify, event -> typed = true);
        duration.addListener(SWT.FocusOut, event -> commit());
        duration.addListener(SWT.DefaultSelection, event -> commit());
        document.listen(this, change -> {
            if (change == LoopDocument.Change.COMMIT) {
                commit();
            } else if (change == LoopDocument.Change.MODEL) {
                show(false);
            } else if (change == LoopDocument.Change.RUN) {
                scenarios.setEnabled(!document.isRunning());
                duration.setEnabled(!document.isRunning());
            }
        });
    }

    /** Why the duration cannot be used; empty if it can. */
    String mistake() {
        return mistake;
    }

    private Optional<Scenario> scenario() {
        return document.loop().getScenarios().stream()
                .skip(Math.max(0, scenarios.getSelectionIndex()))
                .findFirst();
    }

    /** @param afresh whether to drop a duration that was typed for another scenario */
    void show(boolean afresh) {
        String[] names =
                document.loop().getScenarios().stream().map(Scenario::getName).toArray(String[]::new);
        if (afresh || !Arrays.equals(names, scenarios.getItems())) {
            int chosen = List.of(names).indexOf(scenarios.getText());
            // A scenario that has only been renamed stays chosen.
            chosen = chosen < 0 && names.length == scenarios.getItemCount() ? scenarios.getSelectionIndex() : chosen;
            if (!Arrays.equals(names, scenarios.getItems())) {
                scenarios.setItems(names);
            }
            scenarios.select(Math.max(0, chosen));
            scenarios.setVisible(names.length > 0);
            ((GridData) scenarios.getLayoutData()).exclude = names.length == 0;
            getParent().layout(true, true);
        }
        String own = scenario().map(Scenario::getDuration).orElse("");
        if (afresh || !own.equals(planned)) {
            planned = own;
            duration.setText(own);
            typed = false;
        }
        choose();
    }

    private void commit() {
        if (!typed) {
            return;
        }
        typed = false;
        choose();
        String text = duration.getText().strip();
        if (!mistake.isEmpty() || text.equals(planned) || document.project().isLoneModel()) {
            return;
        }
        List<Scenario> all = document.loop().getScenarios();
        if (all.isEmpty()) {
            Scenario made = LoopFactory.eINSTANCE.createScenario();
            made.setName(OWN_SCENARIO);
            made.setDuration(text);
            document.execute(
                    AddCommand.create(document.domain(), document.loop(), LoopPackage.Literals.LOOP__SCENARIOS, made));
        } else if (all.size() == 1 && all.get(0).getName().equals(OWN_SCENARIO)) {
            document.execute(
                    SetCommand.create(document.domain(), all.get(0), LoopPackage.Literals.SCENARIO__DURATION, text));
        }
    }

    private void choose() {
        String text = duration.getText().strip();
        Optional<Duration> other = Optional.empty();
        mistake = "";
        try {
            other = text.isEmpty() || text.equals(planned.strip()) ? other : Optional.of(Durations.parsePositive(text));
        } catch (InputException e) {
            mistake = "The duration " + e.problems().get(0).message();
        }
        // The first scenario goes unnamed, so that renaming it does not disturb a run.
        document.runs()
                .choose(
                        scenario()
                                .filter(chosen -> scenarios.getSelectionIndex() > 0)
                                .map(Scenario::getName),
                        other);
        document.runs().setRefused(!mistake.isEmpty());
        changed.run();
    }
}
