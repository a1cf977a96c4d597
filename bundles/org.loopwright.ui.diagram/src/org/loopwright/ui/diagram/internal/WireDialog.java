package org.loopwright.ui.diagram.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.model.loop.Block;
import org.loopwright.ui.diagram.internal.edit.Connections;
import org.loopwright.ui.editors.OpenLoop;

/** Wires by keyboard, and across groups: a list of all the wires that would fit a block. */
final class WireDialog {
    private record Choice(Port own, Port other) {
        @Override
        public String toString() {
            return own.terminal().name() + (own.input() ? "  from  " : "  to  ") + other.address();
        }
    }

    private WireDialog() {}

    /** With several blocks selected, it offers only the wires from and to the last of them among those. */
    static void open(Diagram diagram) {
        OpenLoop document = diagram.document();
        List<Block> selected = diagram.selectedNodes().stream()
                .flatMap(node -> node.members().stream())
                .toList();
        if (selected.isEmpty()) {
            return;
        }
        Block block = selected.get(selected.size() - 1);
        List<Block> others =
                new ArrayList<>(selected.size() > 1 ? selected : document.loop().getBlocks());
        others.remove(block);
        Connections connections = diagram.connections();
        List<Choice> choices = new ArrayList<>();
        for (boolean input : new boolean[] {true, false}) {
            for (Port own : Port.of(block.getName(), document.outlines(), input)) {
                others.stream()
                        .flatMap(other -> Port.of(other.getName(), document.outlines(), !input).stream())
                        .filter(other -> connections
                                .refusal(own, other, Optional.empty())
                                .isEmpty())
                        .forEach(other -> choices.add(new Choice(own, other)));
            }
        }
        ElementListSelectionDialog dialog = new ElementListSelectionDialog(diagram.getShell(), new LabelProvider());
        dialog.setTitle("Wire " + block.getName());
        dialog.setMessage("Type the name of one of its ports; * stands for any text.");
        dialog.setEmptyListMessage("No port of another block fits.");
        dialog.setHelpAvailable(false);
        dialog.setElements(choices.toArray());
        if (dialog.open() == Window.OK && dialog.getFirstResult() instanceof Choice choice) {
            diagram.execute(diagram.connections().connect(choice.own(), choice.other(), Optional.empty()));
        }
    }
}
