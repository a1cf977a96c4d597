package org.loopwright.ui.internal;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.loopwright.engine.Library;

/** The installed examples, as menu items. */
public final class ExampleMenu extends CompoundContributionItem {
    @Override
    protected IContributionItem[] getContributionItems() {
        return Library.installed().examples().stream()
                .map(example -> new ActionContributionItem(new Action(example.name()) {
                    @Override
                    public void run() {
                        Loops.open(example.name());
                    }
                }))
                .toArray(IContributionItem[]::new);
    }
}
