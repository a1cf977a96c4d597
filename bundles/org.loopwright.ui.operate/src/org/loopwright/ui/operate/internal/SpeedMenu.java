package org.loopwright.ui.operate.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.actions.CompoundContributionItem;

/** Deploys to the emulated plant at a speed of the user's choice. */
public final class SpeedMenu extends CompoundContributionItem {
    @Override
    protected IContributionItem[] getContributionItems() {
        return IntStream.of(1, 5, 20, 100, 500, 2000, 10_000)
                .mapToObj(SpeedMenu::item)
                .toArray(IContributionItem[]::new);
    }

    private static IContributionItem item(int speed) {
        Optional<Station> station = Station.active().filter(Step.EMULATE::isOpenTo);
        Action action = new Action(speed == 1 ? "Real Time" : speed + " \u00d7") {
            @Override
            public void run() {
                station.ifPresent(active -> active.emulate(OptionalDouble.of(speed)));
            }
        };
        action.setEnabled(station.isPresent());
        return new ActionContributionItem(action);
    }
}
