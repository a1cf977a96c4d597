package org.loopwright.ui.trends.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** The plots of the active loop's runs. Its buttons stand beside its tab, which leaves the height to the plots. */
public final class TrendsView extends LoopView {
    private static final double ZOOM = 2;

    private Optional<TrendPane> pane = Optional.empty();
    private boolean listed = true;

    @Override
    protected void fill(Composite parent, LoopDocument document) {
        if (pane.isEmpty()) {
            addButtons(Objects.requireNonNull(getViewSite().getActionBars().getToolBarManager()));
            getViewSite().getActionBars().updateActionBars();
        }
        pane = Optional.of(new TrendPane(parent, document));
        pane.get().showList(listed);
    }

    private void addButtons(IToolBarManager bar) {
        bar.add(button("\u2212", "Zoom out, as the wheel does", IAction.AS_PUSH_BUTTON, open -> open.scale(ZOOM)));
        bar.add(button(
                "+",
                "Zoom in, as the wheel does. Shift and a drag mark a span; a drag pans",
                IAction.AS_PUSH_BUTTON,
                open -> open.scale(1 / ZOOM)));
        bar.add(button("Fit", "Show the whole run, as a double click does", IAction.AS_PUSH_BUTTON, TrendPane::fit));
        bar.add(button(
                "Export",
                "Save the rows as CSV, or the plots as PNG or SVG",
                IAction.AS_PUSH_BUTTON,
                TrendsView::offerExports));
        Action signals = button("Signals", "Show or hide the list of signals", IAction.AS_CHECK_BOX, open -> {
            listed = !listed;
            open.showList(listed);
        });
        signals.setChecked(listed);
        bar.add(signals);
    }

    private Action button(String text, String help, int style, Consumer<TrendPane> work) {
        Action action = TrendMenu.action(
                " " + text + " ",
                style,
                () -> pane.filter(open -> !open.isDisposed()).ifPresent(work));
        action.setToolTipText(help);
        return action;
    }

    private static void offerExports(TrendPane pane) {
        MenuManager menu = new MenuManager();
        pane.menu().fillExports(menu);
        Optional.ofNullable(pane.getMenu()).ifPresent(Menu::dispose);
        pane.setMenu(menu.createContextMenu(pane));
        pane.getMenu().setVisible(true);
    }
}
