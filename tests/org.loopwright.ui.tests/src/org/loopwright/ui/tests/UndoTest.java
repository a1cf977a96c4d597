package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CommandStack;
import org.eclipse.emf.edit.command.SetCommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.model.edit.Rename;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Layout;
import org.loopwright.model.loop.LoopPackage;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.diagram.internal.edit.Additions;
import org.loopwright.ui.diagram.internal.edit.Clip;
import org.loopwright.ui.diagram.internal.edit.Connections;
import org.loopwright.ui.diagram.internal.edit.Edits;
import org.loopwright.ui.diagram.internal.edit.Part;
import org.loopwright.ui.editors.ModelFiles;

/** Random edits of every kind, each one command, undone and redone byte for byte. */
class UndoTest {
    private enum Kind {
        PLACE,
        WIRE,
        REWIRE,
        MOVE,
        ALIGN,
        ARRANGE,
        DELETE,
        RENAME,
        DESCRIBE,
        PASTE,
        GROUP,
        UNGROUP,
        MOVE_TO
    }

    /** Written by hand: comments, odd spacing, a missing type and no layout must all come back. */
    private static final String UNTIDY = """
        <loop name='t'  format="1">
        \t<!-- The plant -->
        \t<compartment type="tank" name="a"/> <compartment name="b" type="tank" >
        \t\t<set name="area" value="2 * a.area"/> <!-- twice -->
        \t</compartment>
        \t<stream from='a.outlet' to='b.inlet'/>
        \t<controller name="odd" type="not-installed" level="2"><row table="t" name="r" cell="a.level"/></controller>
        \t<plot name="p" signals="a.level,b.level"/>
        \t<signal from="b.level" to="odd.y"/>
        </loop>
        """;

    @TempDir
    Path folder;

    private final Set<Kind> done = EnumSet.noneOf(Kind.class);
    private Random random;

    @Test
    void undoingRandomEditsGivesTheSameBytesBack() throws IOException {
        Path untidy = Files.writeString(folder.resolve("untidy.loop"), UNTIDY);
        for (int seed = 0; seed < 6; seed++) {
            random = new Random(seed);
            try (Drawing drawing = Drawing.of(seed % 2 == 0 ? untidy.toString() : "heater")) {
                exercise(drawing, "seed " + seed);
            }
        }
        assertEquals(EnumSet.allOf(Kind.class), done);
    }

    private void exercise(Drawing drawing, String seed) {
        List<String> states = new ArrayList<>(List.of(state(drawing)));
        for (int step = 0; step < 40; step++) {
            Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
            drawing.group = random.nextBoolean() ? "" : anyGroup(drawing);
            Optional<Command> command = command(kind, drawing, drawing.sheet());
            if (command.isPresent()) {
                drawing.document.execute(command.get());
                drawing.check();
                states.add(state(drawing));
                done.add(kind);
            }
        }
        CommandStack stack = drawing.document.domain().getCommandStack();
        for (int i = states.size() - 2; i >= 0; i--) {
            stack.undo();
            assertEquals(states.get(i), state(drawing), seed + ", undo to " + i);
        }
        assertFalse(stack.canUndo() || drawing.document.isDirty());
        for (int i = 1; i < states.size(); i++) {
            stack.redo();
            assertEquals(states.get(i), state(drawing), seed + ", redo to " + i);
        }
    }

    /** The loop file, and the model files that it uses. */
    private static String state(Drawing drawing) {
        ModelFiles models = drawing.document.models();
        return drawing.text()
                + models.names().stream().map(name -> name + models.text(name)).toList();
    }

    private <T> Optional<T> any(List<T> choices) {
        return choices.isEmpty() ? Optional.empty() : Optional.of(choices.get(random.nextInt(choices.size())));
    }

    private String anyGroup(Drawing drawing) {
        Layout layout = drawing.loop.getLayout();
        return layout == null ? "" : any(layout.getGroups()).map(Group::getName).orElse("");
    }

    private Optional<Command> command(Kind kind, Drawing drawing, Sheet sheet) {
        LoopDocument document = drawing.document;
        Edits edits = new Edits(drawing.loop, sheet);
        Additions additions = new Additions(document, sheet);
        Spot spot = new Spot(random.nextInt(1200), random.nextInt(800)).snapped();
        List<Node> nodes = Stream.concat(any(sheet.nodes()).stream(), any(sheet.nodes()).stream())
                .distinct()
                .toList();
        Optional<Node> first = nodes.stream().findFirst();
        Optional<Node> group = any(sheet.nodes().stream()
                .filter(node -> node.block() instanceof Group)
                .toList());
        return switch (kind) {
            case PLACE ->
                any(Part.of(document.library()))
                        .map(part -> additions.place(part, spot).command());
            case WIRE -> wire(drawing, Optional.empty());
            case REWIRE -> any(drawing.loop.getWires()).flatMap(wire -> wire(drawing, Optional.of(wire)));
            case MOVE -> first.map(some -> edits.move(nodes, spot));
            case ALIGN -> first.map(some -> edits.align(nodes, Edits.Alignment.values()[random.nextInt(6)]));
            case ARRANGE -> first.map(some -> edits.arrange());
            case DELETE ->
                first.map(node -> edits.delete(
                        Stream.<Element>concat(Stream.of(node.block()), any(drawing.loop.getWires()).stream())
                                .toList()));
            case RENAME ->
                first.map(node -> Rename.command(document.domain(), node.block(), "n" + random.nextInt(1 << 30)));
            case DESCRIBE ->
                first.map(node -> new SetCommand(
                        document.domain(), node.block(), LoopPackage.Literals.ELEMENT__DESCRIPTION, "a <b>\n\"c\""));
            case PASTE ->
                first.map(some ->
                        additions.paste(Clip.of(document, sheet, nodes), spot).command());
            case GROUP -> first.map(some -> edits.group(nodes));
            case UNGROUP -> group.map(edits::ungroup);
            case MOVE_TO ->
                group.filter(target -> !nodes.contains(target))
                        .map(target -> edits.moveTo(nodes, target.block().getName()));
        };
    }

    private Optional<Command> wire(Drawing drawing, Optional<Wire> moved) {
        Connections connections = drawing.connections();
        return any(ports(drawing, false))
                .flatMap(output -> any(ports(drawing, true).stream()
                                .filter(input -> connections
                                        .refusal(output, input, moved)
                                        .isEmpty())
                                .toList())
                        .map(input -> connections.connect(output, input, moved)));
    }

    private static List<Port> ports(Drawing drawing, boolean input) {
        return drawing.loop.getBlocks().stream()
                .flatMap(block -> Port.of(block.getName(), drawing.document.outlines(), input).stream())
                .toList();
    }
}
