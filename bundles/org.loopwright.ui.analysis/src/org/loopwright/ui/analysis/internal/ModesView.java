package org.loopwright.ui.analysis.internal;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.model.loop.Scenario;
import org.loopwright.ui.LiveFeed;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.Recorded;
import org.loopwright.ui.Run;

/** The modes of the loop's controllers over time: those of the plant while it is watched, or else those of the last run. */
public final class ModesView extends LoopView {
    @Override
    protected void fill(Composite parent, LoopDocument document) {
        Timeline timeline = new Timeline(parent);
        document.listen(timeline, change -> refresh(timeline, document));
        refresh(timeline, document);
    }

    private static void refresh(Timeline timeline, LoopDocument document) {
        Optional<LiveFeed> feed = document.feed();
        Optional<Run> run = document.run().filter(found -> found.recorded().isPresent());
        if (feed.isPresent()) {
            double now = feed.get().reachedSeconds();
            timeline.window().advance(feed.get().firstSeconds(), now, now, true);
            timeline.show(
                    Lane.of(feed.get().recorded(), document.outlines(), Optional.empty()),
                    "No output with modes is being watched.");
        } else if (run.isPresent()) {
            Recorded recorded = run.get().recorded().orElseThrow();
            Optional<Scenario> scenario = recorded.loop().getScenarios().stream()
                    .filter(each ->
                            run.get().scenario().map(each.getName()::equals).orElse(true))
                    .findFirst();
            double now = run.get().reachedSeconds();
            timeline.window()
                    .advance(
                            run.get().isOver() ? now : recorded.durationSeconds(),
                            now,
                            !run.get().isOver());
            timeline.show(Lane.of(recorded, document.outlines(), scenario), "No controller of this loop has modes.");
        } else {
            timeline.show(List.of(), "Press F5 to run the loop. The modes of its controllers are then drawn here.");
        }
    }
}
