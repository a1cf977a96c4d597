package org.loopwright.ui.diagram.internal.edit;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.edit.command.ChangeCommand;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Layout;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Note;
import org.loopwright.model.loop.Placed;
import org.loopwright.model.loop.Shape;

/** The loop while a command changes it. EMF records the changes, so that undoing them needs no code of ours. */
final class Draft {
    private final Loop loop;
    private final Sheet sheet;
    private final Map<Named, Placed> added = new HashMap<>();

    private Draft(Loop loop, Sheet sheet) {
        this.loop = loop;
        this.sheet = sheet;
    }

    /** Blocks that were placed automatically are first fixed where they stand, since they would shift otherwise. */
    static Command command(String label, Loop loop, Sheet sheet, Consumer<Draft> change) {
        ChangeCommand command = new ChangeCommand(loop) {
            @Override
            protected void doExecute() {
                Draft draft = new Draft(loop, sheet);
                for (Node node : sheet.nodes()) {
                    if (sheet.nesting().place(node.block()).isEmpty()) {
                        draft.put(node.block(), node.box().corner());
                    }
                }
                change.accept(draft);
            }
        };
        command.setLabel(label);
        return command;
    }

    static Layout layoutOf(Loop loop) {
        if (loop.getLayout() == null) {
            loop.setLayout(LoopFactory.eINSTANCE.createLayout());
        }
        return Objects.requireNonNull(loop.getLayout());
    }

    /** The first of {@code stem}, {@code stem2}, {@code stem3} and so on that none of {@code others} has. */
    static String freeName(String wanted, Collection<? extends Named> others) {
        Set<String> taken = others.stream().map(Named::getName).collect(Collectors.toSet());
        String stem = wanted.replaceFirst("(?<=\\D)\\d+$", "");
        String name = wanted;
        for (int number = 2; taken.contains(name); number++) {
            name = stem + number;
        }
        return name;
    }

    static List<Group> groupsOf(Loop loop) {
        return loop.getLayout() == null
                ? List.of()
                : List.copyOf(loop.getLayout().getGroups());
    }

    /** Adds a new block, group or note to the sheet. */
    void add(Named element, Spot corner) {
        if (element instanceof Block block) {
            loop.getBlocks().add(block);
        } else if (element instanceof Group group) {
            layoutOf(loop).getGroups().add(group);
        } else if (element instanceof Note note) {
            layoutOf(loop).getNotes().add(note);
        }
        put(element, corner);
        place(element).setGroup(sheet.group());
    }

    void put(Named element, Spot corner) {
        Placed place = place(element);
        place.setX(corner.x());
        place.setY(corner.y());
    }

    Placed place(Named element) {
        if (element instanceof Placed itself) {
            return itself;
        }
        return sheet.nesting().place(element).orElseGet(() -> added.computeIfAbsent(element, this::shape));
    }

    /** A shape that a deleted block left behind in the file would hide a new one of its name. */
    private Placed shape(Named block) {
        List<Shape> shapes = layoutOf(loop).getShapes();
        if (loop.getBlocks().stream()
                        .filter(other -> other.getName().equals(block.getName()))
                        .count()
                == 1) {
            shapes.removeAll(shapes.stream()
                    .filter(old -> old.getBlock().equals(block.getName()))
                    .toList());
        }
        Shape shape = LoopFactory.eINSTANCE.createShape();
        shape.setBlock(block.getName());
        shapes.add(shape);
        return shape;
    }
}
