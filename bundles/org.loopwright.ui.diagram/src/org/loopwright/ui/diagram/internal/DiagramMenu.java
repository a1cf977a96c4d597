package org.loopwright.ui.diagram.internal;

import java.util.Optional;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.loopwright.ui.editors.OpenLoop;

/** The items of the Diagram menu, and the context menu. */
public final class DiagramMenu extends CompoundContributionItem {
    private static final String POPUP = "org.loopwright.ui.diagram";

    private static Optional<IEditorPart> editor() {
        return Optional.ofNullable(PlatformUI.getWorkbench().getActiveWorkbenchWindow())
                .flatMap(window -> Optional.ofNullable(window.getActivePage()))
                .flatMap(page -> Optional.ofNullable(page.getActiveEditor()));
    }

    @Override
    protected IContributionItem[] getContributionItems() {
        Optional<Diagram> diagram = editor().flatMap(
                        editor -> Optional.ofNullable(Adapters.adapt(editor, Diagram.class)))
                .filter(Diagram::isVisible);
        if (diagram.isEmpty()) {
            Operation none = new Operation("No diagram is shown", 0, () -> false, () -> {});
            return new IContributionItem[] {new ActionContributionItem(none.action())};
        }
        diagram.get().document().commitTyping();
        diagram.get().operations().forgetAim();
        return diagram.get().operations().menu(true).toArray(IContributionItem[]::new);
    }

    /** A page does not know its editor when it is made, so the menu is registered when it is first asked for. */
    static void attach(Diagram diagram) {
        Canvas canvas = diagram.canvas();
        MenuManager menu = new MenuManager();
        menu.setRemoveAllWhenShown(true);
        menu.addMenuListener(manager -> {
            diagram.operations().menu(false).forEach(menu::add);
            menu.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
        });
        canvas.addListener(SWT.MenuDetect, event -> {
            if (event.detail == SWT.MENU_KEYBOARD) {
                diagram.operations().forgetAim();
            }
            if (canvas.getMenu() == null) {
                canvas.setMenu(menu.createContextMenu(canvas));
                editor().ifPresent(editor -> editor.getEditorSite()
                        .registerContextMenu(POPUP, menu, new Selection(diagram.document()), false));
            }
        });
        canvas.addListener(SWT.Dispose, event -> menu.dispose());
    }

    /** Tells contributed items what is selected. They ask when the menu opens. */
    @NonNullByDefault({})
    private record Selection(OpenLoop document) implements ISelectionProvider {
        @Override
        public ISelection getSelection() {
            return new StructuredSelection(document.selected());
        }

        @Override
        public void setSelection(ISelection selection) {}

        @Override
        public void addSelectionChangedListener(ISelectionChangedListener listener) {}

        @Override
        public void removeSelectionChangedListener(ISelectionChangedListener listener) {}
    }
}
