package org.loopwright.ui.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.engine.Moment.Sample;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.Run;

/** How each coordinator's agents came to agree: at its latest sample, and at the one that took most rounds. */
public final class ConvergenceView extends LoopView {
    @Override
    protected void fill(Composite parent, LoopDocument document) {
        ConvergencePlot plot = new ConvergencePlot(parent);
        Runnable refresh = () -> plot.show(
                document.run().map(ConvergenceView::samples).orElse(List.of()),
                document.run().isPresent()
                        ? "No coordinator has exchanged profiles in this run."
                        : "Press F5 to run the loop, or F7 to step through it. A coordinator's rounds are then drawn here.");
        document.listen(plot, change -> refresh.run());
        refresh.run();
    }

    private static List<ConvergencePlot.Curve> samples(Run run) {
        List<ConvergencePlot.Curve> curves = new ArrayList<>();
        for (Sample latest : run.samples()) {
            curves.add(new ConvergencePlot.Curve("latest", latest));
            run.longestSample(latest.block())
                    .filter(longest -> longest.time() != latest.time())
                    .ifPresent(longest -> curves.add(new ConvergencePlot.Curve("most rounds", longest)));
        }
        return curves.stream().filter(curve -> !curve.values().isEmpty()).toList();
    }
}
