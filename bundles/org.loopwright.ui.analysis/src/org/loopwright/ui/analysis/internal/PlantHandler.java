package org.loopwright.ui.analysis.internal;

import java.util.List;
import java.util.Objects;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** Opens the dialog that plugin.xml names after the class, on the selected compartments or, if none is selected, on all. */
public final class PlantHandler extends AbstractHandler implements IExecutableExtension {
    private boolean adding;

    @Override
    @NonNullByDefault({})
    public void setInitializationData(IConfigurationElement element, String attribute, Object data) {
        adding = "ADD_MPC".equals(data);
    }

    private static List<String> compartments(LoopDocument document) {
        List<String> selected = names(document.selected());
        return selected.isEmpty() ? names(document.loop().getBlocks()) : selected;
    }

    private static List<String> names(List<? extends Element> elements) {
        return elements.stream()
                .filter(Compartment.class::isInstance)
                .map(element -> ((Compartment) element).getName())
                .toList();
    }

    @Override
    public void setEnabled(@Nullable Object context) {
        setBaseEnabled(LoopView.activeLoop()
                .filter(document -> !compartments(document).isEmpty())
                .isPresent());
    }

    @Override
    public @Nullable Object execute(@Nullable ExecutionEvent event) {
        LoopView.activeLoop().ifPresent(document -> {
            document.commitTyping();
            Shell shell = Objects.requireNonNull(
                    PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell());
            Dialog dialog = adding
                    ? new AddMpcDialog(shell, document, compartments(document))
                    : new AnalyseDialog(shell, document, compartments(document));
            dialog.setBlockOnOpen(false);
            dialog.open();
        });
        return null;
    }
}
