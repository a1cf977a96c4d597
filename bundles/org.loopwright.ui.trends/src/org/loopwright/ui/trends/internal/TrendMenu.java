package org.loopwright.ui.trends.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.loopwright.base.Names;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Plot;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.RendererChoice;

/** The context menu of the plots. */
record TrendMenu(TrendPane pane, LoopDocument document, Board board) {
    static Action action(String text, int style, Runnable work) {
        // An at sign would be taken for the start of an accelerator.
        return new Action(LegacyActionTools.escapeMnemonics(text) + (text.contains("@") ? "@" : ""), style) {
            @Override
            public void run() {
                work.run();
            }
        };
    }

    private Action add(IMenuManager menu, String text, int style, Runnable work) {
        Action action = action(text, style, () -> {
            work.run();
            pane.refresh();
        });
        menu.add(action);
        return action;
    }

    private Action add(IMenuManager menu, String text, Runnable work) {
        return add(menu, text, IAction.AS_PUSH_BUTTON, work);
    }

    void fill(IMenuManager menu, OptionalInt panel) {
        panel.stream().filter(plot -> plot < board.groups().size()).forEach(plot -> fillForPlot(menu, plot));
        boolean compared = !document.runs().earlier().isEmpty();
        add(menu, "Show Earlier Runs", IAction.AS_CHECK_BOX, () -> board.setOverlaid(!board.isOverlaid()))
                .setChecked(board.isOverlaid());
        add(menu, "Forget Earlier Runs", document.runs()::forgetEarlier).setEnabled(compared);
        menu.add(new Separator());
        add(menu, "Keep These Plots in the Loop", () -> document.execute(keep()))
                .setEnabled(!board.groups().isEmpty());
        add(menu, "Reset Plots", board::reset);
        menu.add(new Separator());
        fillExports(menu);
        List<String> renderers = RendererChoice.TRENDS.names();
        if (renderers.size() > 1) {
            MenuManager choice = new MenuManager("Draw With");
            renderers.stream()
                    .sorted()
                    .forEach(name -> add(choice, name, IAction.AS_CHECK_BOX, () -> pane.drawWith(name))
                            .setChecked(name.equals(renderers.get(0))));
            menu.add(choice);
        }
    }

    void fillExports(IMenuManager menu) {
        for (Export format : Export.values()) {
            add(menu, "Export as " + format + "...", () -> pane.export(format)).setEnabled(pane.hasChart());
        }
    }

    private void fillForPlot(IMenuManager menu, int plot) {
        List<String> signals = board.groups().get(plot).signals();
        if (signals.size() > 1) {
            signals.forEach(signal -> add(
                    menu,
                    "Remove " + signal,
                    () -> ifUnchanged(plot, signals, () -> board.remove(plot, List.of(signal)))));
        }
        add(menu, "Remove Plot", () -> ifUnchanged(plot, signals, () -> board.remove(plot, signals)));
        add(menu, "Move Up", () -> ifUnchanged(plot, signals, () -> board.swap(plot, plot - 1)))
                .setEnabled(plot > 0);
        add(
                        menu,
                        "Move Down",
                        () -> ifUnchanged(
                                plot,
                                signals,
                                () -> board.swap(
                                        plot, Math.min(plot + 1, board.groups().size() - 1))))
                .setEnabled(plot + 1 < board.groups().size());
        menu.add(new Separator());
    }

    /** A run that starts while the menu is open may bring other plots. */
    private void ifUnchanged(int plot, List<String> signals, Runnable work) {
        if (plot < board.groups().size() && board.groups().get(plot).signals().equals(signals)) {
            work.run();
        }
    }

    /** Replaces the loop's plots. One that stays as it is keeps its description. */
    private Command keep() {
        List<Plot> plots = new ArrayList<>();
        for (Group group : board.groups()) {
            Plot made = LoopFactory.eINSTANCE.createPlot();
            made.setName(group.title().isEmpty() ? group.signals().get(0) : group.title());
            made.setSignals(String.join(", ", group.signals()));
            plots.add(document.loop().getPlots().stream()
                    .filter(old -> !plots.contains(old)
                            && old.getName().equals(made.getName())
                            && Names.split(old.getSignals()).equals(group.signals()))
                    .findFirst()
                    .orElse(made));
        }
        CompoundCommand command = new CompoundCommand("Keep plots");
        command.append(new SetCommand(document.domain(), document.loop(), LoopPackage.Literals.LOOP__PLOTS, plots));
        return command;
    }
}
