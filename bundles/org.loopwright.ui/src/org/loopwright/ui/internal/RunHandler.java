package org.loopwright.ui.internal;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.Runs;

/** Pauses, resumes or steps the run, as plugin.xml says after the class's name. */
public final class RunHandler extends AbstractHandler implements IExecutableExtension {
    private boolean stepping;

    @Override
    @NonNullByDefault({})
    public void setInitializationData(IConfigurationElement element, String attribute, Object data) {
        stepping = "STEP".equals(data);
    }

    @Override
    public void setEnabled(@Nullable Object context) {
        setBaseEnabled(LoopView.activeLoop()
                .filter(document -> stepping || document.isRunning())
                .isPresent());
    }

    @Override
    public @Nullable Object execute(@Nullable ExecutionEvent event) {
        LoopView.activeLoop().map(LoopDocument::runs).ifPresent(runs -> {
            if (stepping) {
                runs.step();
            } else {
                toggle(runs);
            }
        });
        return null;
    }

    private static void toggle(Runs runs) {
        if (runs.isPaused()) {
            runs.run();
        } else {
            runs.pause();
        }
    }
}
