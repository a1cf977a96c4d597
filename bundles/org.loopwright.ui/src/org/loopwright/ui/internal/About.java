package org.loopwright.ui.internal;

import org.eclipse.core.runtime.Platform;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Shell;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Library;
import org.loopwright.ui.RendererChoice;

/** The About box. */
final class About {
    private About() {}

    static void show(Shell shell) {
        Library library = Library.installed();
        String text = "Loopwright " + Platform.getBundle("org.loopwright.ui").getVersion()
                + "\nA workbench for hierarchical process control.\n\n"
                + "Installed: " + Numbers.count(library.controllers().size(), "controller type") + ", "
                + Numbers.count(library.compartments().size(), "library block") + ", "
                + Numbers.count(library.examples().size(), "example") + ".\n"
                + "Trends are drawn with: " + RendererChoice.TRENDS.describe() + ".\n"
                + "Gauges and tanks are drawn with: " + RendererChoice.GAUGES.describe() + ".\n"
                + "Built on the Eclipse Platform, and running on Java " + Runtime.version() + ".\n\n"
                + "Log: " + Platform.getLogFileLocation();
        Image icon = ResourceLocator.imageDescriptorFromBundle(About.class, "icons/loopwright64.png")
                .orElseThrow()
                .createImage();
        try {
            new MessageDialog(
                    shell,
                    "About Loopwright",
                    null,
                    LegacyActionTools.escapeMnemonics(text),
                    MessageDialog.NONE,
                    0,
                    "Close") {
                @Override
                public @Nullable Image getImage() {
                    return icon;
                }
            }.open();
        } finally {
            icon.dispose();
        }
    }
}
