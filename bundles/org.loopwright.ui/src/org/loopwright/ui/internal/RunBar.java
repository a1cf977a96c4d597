package org.loopwright.ui.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;
import org.loopwright.model.loop.Scenario;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Run;

/** Run, Stop, the choice of scenario, and how the run stands. */
final class RunBar extends Composite {
    private static final int STEPS = 1000;

    private final LoopDocument document;
    private final Button run = new Button(this, SWT.PUSH);
    private final Button stop = new Button(this, SWT.PUSH);
    private final Label caption = new Label(this, SWT.NONE);
    private final Combo scenarios = new Combo(this, SWT.READ_ONLY);
    private final ProgressBar progress = new ProgressBar(this, SWT.SMOOTH);
    private final CLabel status = new CLabel(this, SWT.NONE);

    RunBar(Composite parent, LoopDocument document) {
        super(parent, SWT.NONE);
        this.document = document;
        GridLayoutFactory.fillDefaults()
                .numColumns(6)
                .margins(6, 3)
                .spacing(8, 0)
                .applyTo(this);
        run.setText("\u25b6 Run");
        run.setToolTipText("Simulate the loop as it is now (F5)");
        run.addListener(SWT.Selection, event -> start());
        stop.setText("\u25a0 Stop");
        stop.setToolTipText("End the run here (Shift+F5)");
        stop.addListener(SWT.Selection, event -> document.run().ifPresent(Run::stop));
        caption.setText("Scenario");
        progress.setMaximum(STEPS);
        GridDataFactory.swtDefaults().hint(190, SWT.DEFAULT).applyTo(scenarios);
        GridDataFactory.swtDefaults().hint(150, SWT.DEFAULT).applyTo(progress);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(status);
        document.listen(this, change -> refresh());
        refresh();
    }

    void start() {
        int chosen = scenarios.getSelectionIndex();
        List<Scenario> all = document.loop().getScenarios();
        document.start(chosen > 0 ? Optional.of(all.get(chosen).getName()) : Optional.empty());
        Loops.reveal(Perspective.TRENDS);
        Loops.reveal(Perspective.RESULT);
    }

    private void refresh() {
        String[] names = document.loop().getScenarios().stream()
                .map(s -> s.getName() + (s.getDuration().isEmpty() ? "" : " (" + s.getDuration() + ")"))
                .toArray(String[]::new);
        if (!Arrays.equals(names, scenarios.getItems())) {
            int chosen = scenarios.getSelectionIndex();
            scenarios.setItems(names);
            scenarios.select(chosen >= 0 && chosen < names.length ? chosen : 0);
        }
        boolean running = document.isRunning();
        run.setEnabled(!running);
        stop.setEnabled(running);
        scenarios.setEnabled(!running && names.length > 0);
        progress.setSelection((int) (STEPS * document.run().map(Run::progress).orElse(0.0)));
        status.setText(document.runSummary());
        status.setForeground(document.run().filter(Run::hasFailed).isPresent() ? Colours.ERROR : null);
    }
}
