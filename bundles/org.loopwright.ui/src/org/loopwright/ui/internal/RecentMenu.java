package org.loopwright.ui.internal;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.ui.actions.CompoundContributionItem;

/** The recent files, as menu items. */
public final class RecentMenu extends CompoundContributionItem {
    @Override
    protected IContributionItem[] getContributionItems() {
        List<Path> files = Recent.files();
        if (files.isEmpty()) {
            Action none = new Action("None yet") {};
            none.setEnabled(false);
            return new IContributionItem[] {new ActionContributionItem(none)};
        }
        // JFace takes what follows the last @ for a key, so one is added.
        return files.stream()
                .map(file -> new ActionContributionItem(
                        new Action(LegacyActionTools.escapeMnemonics(file.toString()) + "@") {
                            @Override
                            public void run() {
                                Loops.open(file.toString());
                            }
                        }))
                .toArray(IContributionItem[]::new);
    }
}
