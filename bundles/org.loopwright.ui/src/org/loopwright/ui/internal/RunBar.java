package org.loopwright.ui.internal;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.loopwright.base.Numbers;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Pace;
import org.loopwright.ui.Run;
import org.loopwright.ui.Runs;

/** Run, Pause, Step and Stop, the choice of scenario, duration and speed, and how the run stands. */
final class RunBar extends Composite {
    private static final double[] SPEEDS = {Pace.FULL_SPEED, 1, 10, 100, 1000, 10_000, 100_000};
    private static final int COLUMNS = 7;

    private final LoopDocument document;
    private final Button run = button("\u25b6 Run", "Simulate the loop as it is now, or go on after a pause (F5)");
    private final Button pause = button("Pause", "Hold the run where it is (F6)");
    private final Button step = button("Step", "Go to the next sample or row, and pause there (F7)");
    private final Button stop = button("\u25a0 Stop", "End the run here (Shift+F5)");
    private final RunChoice choice;
    private final Combo speeds;
    private final Label status;
    private final Label notice;
    private final Canvas progress;
    private Optional<Run> announced = Optional.empty();

    RunBar(Composite parent, LoopDocument document) {
        super(parent, SWT.NONE);
        this.document = document;
        choice = new RunChoice(this, document, this::refresh);
        speeds = new Combo(this, SWT.READ_ONLY);
        status = new Label(this, SWT.WRAP);
        notice = new Label(this, SWT.WRAP);
        progress = new Canvas(this, SWT.NO_FOCUS);
        GridLayoutFactory.fillDefaults()
                .numColumns(COLUMNS)
                .extendedMargins(6, 6, 3, 0)
                .spacing(5, 1)
                .applyTo(this);
        GridDataFactory.swtDefaults().hint(118, SWT.DEFAULT).applyTo(speeds);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(60, SWT.DEFAULT)
                .indent(4, 0)
                .applyTo(status);
        GridDataFactory.fillDefaults()
                .span(COLUMNS, 1)
                .hint(60, SWT.DEFAULT)
                .exclude(true)
                .applyTo(notice);
        GridDataFactory.fillDefaults().span(COLUMNS, 1).hint(60, 3).applyTo(progress);
        Runs runs = document.runs();
        run.addListener(SWT.Selection, event -> start());
        pause.addListener(SWT.Selection, event -> runs.pause());
        step.addListener(SWT.Selection, event -> runs.step());
        stop.addListener(SWT.Selection, event -> document.run().ifPresent(Run::stop));
        speeds.setItems(Arrays.stream(SPEEDS).mapToObj(RunBar::name).toArray(String[]::new));
        speeds.select(0);
        speeds.setToolTipText("Speed. It can be changed during a run");
        speeds.addListener(SWT.Selection, event -> runs.setSpeed(SPEEDS[speeds.getSelectionIndex()]));
        progress.addListener(SWT.Paint, event -> paintProgress(event.gc));
        document.listen(this, this::changed);
        choice.show(true);
    }

    private Button button(String text, String help) {
        Button button = new Button(this, SWT.PUSH);
        button.setText(text);
        button.setToolTipText(help);
        return button;
    }

    private static String name(double speed) {
        return speed == Pace.FULL_SPEED ? "Full speed" : speed == 1 ? "Real time" : Numbers.brief(speed) + " \u00d7";
    }

    void start() {
        document.runs().run();
    }

    private void changed(LoopDocument.Change change) {
        boolean started = !announced.equals(document.run());
        announced = document.run();
        if (started) {
            Loops.reveal(Perspective.RESULT);
        }
        if (started || change == LoopDocument.Change.TREND) {
            showTrends();
        }
        refresh();
    }

    private static void showTrends() {
        try {
            if (!Loops.page().isPageZoomed()) {
                Loops.page().showView(Perspective.TRENDS, null, IWorkbenchPage.VIEW_VISIBLE);
            }
        } catch (PartInitException e) {
            ILog.of(RunBar.class).log(e.getStatus());
        }
    }

    private void refresh() {
        Runs runs = document.runs();
        run.setEnabled(!runs.isRunning() || runs.isPaused());
        pause.setEnabled(runs.isRunning() && !runs.isPaused());
        stop.setEnabled(runs.isRunning());
        status.setForeground(document.run().filter(Run::hasFailed).isPresent() ? Colours.ERROR : null);
        boolean wrong = !choice.mistake().isEmpty();
        notice.setForeground(wrong ? Colours.ERROR : runs.notice().waiting() ? Colours.WARNING : Colours.GOOD);
        String told = wrong ? choice.mistake() : runs.notice().text();
        notice.setVisible(!told.isEmpty());
        ((GridData) notice.getLayoutData()).exclude = told.isEmpty();
        if (setText(status, document.runSummary()) | setText(notice, told)) {
            layout(true);
            if (computeSize(getSize().x, SWT.DEFAULT).y != getSize().y) {
                getParent().layout(true);
            }
        }
        progress.redraw();
    }

    private static boolean setText(Label label, String text) {
        String escaped = LegacyActionTools.escapeMnemonics(text);
        boolean differs = !escaped.equals(label.getText());
        if (differs) {
            label.setText(escaped);
        }
        return differs;
    }

    private void paintProgress(GC gc) {
        document.run().filter(going -> !going.isOver()).ifPresent(going -> {
            gc.setBackground(getDisplay().getSystemColor(SWT.COLOR_LIST_SELECTION));
            gc.fillRectangle(0, 0, (int) (going.progress() * progress.getSize().x), progress.getSize().y);
        });
    }
}
