package org.loopwright.ui.diagram.internal;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.handlers.HandlerUtil;

/** The zoom items of the View menu. */
public final class ZoomHandler extends AbstractHandler {
    @Override
    @NonNullByDefault({})
    public Object execute(ExecutionEvent event) {
        Diagram diagram = Adapters.adapt(HandlerUtil.getActiveEditor(event), Diagram.class);
        String command = event.getCommand().getId();
        if (diagram != null && command.endsWith(".fit")) {
            diagram.stage().fit();
        } else if (diagram != null) {
            diagram.stage().zoom(command.endsWith(".zoomIn") ? 1 : -1);
        }
        return null;
    }
}
