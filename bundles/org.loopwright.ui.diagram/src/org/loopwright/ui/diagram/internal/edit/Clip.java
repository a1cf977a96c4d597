package org.loopwright.ui.diagram.internal.edit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Layout;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Note;
import org.loopwright.model.loop.Placed;
import org.loopwright.model.loop.Shape;
import org.loopwright.ui.editors.OpenLoop;

/**
 * Copied blocks, groups and notes with the wires among them, as a loop of their own whose drawing starts at the origin.
 *
 * @param files for each model that a block names, the texts of its files
 * @param extent where they stood
 */
public record Clip(Loop fragment, Map<String, Map<String, String>> files, Box extent) {
    public static Clip of(OpenLoop document, Sheet sheet, List<Node> nodes) {
        Box extent = Edits.around(nodes);
        Loop fragment = LoopFactory.eINSTANCE.createLoop();
        Layout layout = Draft.layoutOf(fragment);
        Map<String, Map<String, String>> files = new HashMap<>();
        Set<String> names = new HashSet<>();
        for (Named element :
                sheet.nesting().withContents(nodes.stream().map(Node::block).toList())) {
            Placed place = Objects.requireNonNull(
                    EcoreUtil.copy(sheet.nesting().place(element).orElseGet(LoopFactory.eINSTANCE::createShape)));
            sheet.node(element).ifPresent(node -> {
                place.setX(node.box().x() - extent.x());
                place.setY(node.box().y() - extent.y());
                place.setGroup("");
            });
            if (place instanceof Group group) {
                layout.getGroups().add(group);
            } else if (place instanceof Note note) {
                layout.getNotes().add(note);
            } else if (place instanceof Shape shape && element instanceof Block block) {
                Block copy = Objects.requireNonNull(EcoreUtil.copy(block));
                copy.setName(Draft.freeName(block.getName(), fragment.getBlocks()));
                shape.setBlock(copy.getName());
                layout.getShapes().add(shape);
                fragment.getBlocks().add(copy);
                names.add(block.getName());
            }
            if (element instanceof ConfiguredBlock block && !block.getModel().isEmpty()) {
                files.put(block.getModel(), document.models().filesOf(block));
            }
        }
        fragment.getWires()
                .addAll(EcoreUtil.copyAll(document.loop().getWires().stream()
                        .filter(wire -> names.contains(Port.blockOf(wire.getFrom()))
                                && names.contains(Port.blockOf(wire.getTo())))
                        .toList()));
        return new Clip(fragment, files, extent);
    }
}
