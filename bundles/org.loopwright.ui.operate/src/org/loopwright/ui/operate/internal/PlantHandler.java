package org.loopwright.ui.operate.internal;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Takes the {@link Step} that its extension names. */
@NonNullByDefault({})
public final class PlantHandler extends AbstractHandler implements IExecutableExtension {
    private Step step = Step.GO_OFFLINE;

    @Override
    public void setInitializationData(IConfigurationElement element, String property, Object name) {
        step = Step.valueOf(String.valueOf(name));
    }

    @Override
    public boolean isEnabled() {
        return Station.active().filter(step::isOpenTo).isPresent();
    }

    @Override
    public Object execute(ExecutionEvent event) {
        Station.active().ifPresent(step::take);
        return null;
    }
}
