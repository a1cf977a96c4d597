package org.loopwright.ui.analysis.internal;

import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Panel;
import org.loopwright.ui.Colours;
import org.loopwright.ui.trends.TrendRenderer;
import org.loopwright.ui.trends.internal.PictureRenderer;
import org.loopwright.ui.trends.internal.TimeWindow;

/** The report above the step responses. */
final class FindingsPane extends SashForm implements PlantChooser.Client, TrendRenderer.TimeAxis {
    private final StyledText text = new StyledText(this, SWT.READ_ONLY | SWT.V_SCROLL | SWT.H_SCROLL | SWT.BORDER);
    private final TrendRenderer renderer = new PictureRenderer();
    private final TimeWindow window = new TimeWindow();
    private List<Panel> panels = List.of();

    FindingsPane(Composite parent) {
        super(parent, SWT.VERTICAL);
        renderer.createControl(this, this);
        setWeights(62, 38);
        setSashWidth(6);
        setMaximizedControl(text);
        text.setFont(JFaceResources.getTextFont());
        text.setMargins(8, 6, 8, 6);
        text.setBackground(Colours.PAPER);
        text.setForeground(Colours.FAINT);
        text.setAlwaysShowScrollBars(false);
        // A scroll bar that only shows under the mouse would hide that there is more.
        text.setScrollbarsMode(SWT.NONE);
        text.setCaret(null);
        text.setText("Working...");
    }

    @Override
    public Runnable work(Findings findings) {
        String report = Report.of(findings);
        Chart responses = findings.stepResponses();
        return () -> {
            int top = text.getTopIndex();
            show(report, false);
            text.setTopIndex(top);
            text.setStyleRanges(Pattern.compile("(?m)^\\S.*")
                    .matcher(report)
                    .results()
                    .map(heading ->
                            new StyleRange(heading.start(), heading.end() - heading.start(), null, null, SWT.BOLD))
                    .toArray(StyleRange[]::new));
            panels = responses.panels();
            window.advance(responses.endSeconds(), -1, false);
            fit();
        };
    }

    @Override
    public void invalid(String failure) {
        if (failure.isEmpty()) {
            text.setForeground(Colours.FAINT);
        } else {
            show(failure, true);
        }
    }

    private void show(String words, boolean failed) {
        text.setWordWrap(failed);
        text.setForeground(failed ? Colours.ERROR : Colours.INK);
        text.setText(words);
        setMaximizedControl(failed ? text : null);
    }

    @Override
    public void zoom(double fromSeconds, double toSeconds) {
        window.zoom(fromSeconds, toSeconds);
        draw();
    }

    @Override
    public void fit() {
        window.fit();
        draw();
    }

    private void draw() {
        renderer.show(new Chart("Step responses", window.from(), window.to(), panels, List.of()));
    }
}
