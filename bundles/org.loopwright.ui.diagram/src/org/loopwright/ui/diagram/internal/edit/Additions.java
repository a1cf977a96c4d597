package org.loopwright.ui.diagram.internal.edit;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.Durations;
import org.loopwright.base.Names;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Band;
import org.loopwright.diagram.sheet.Nesting;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.diagram.sheet.Tier;
import org.loopwright.model.edit.Rename;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Layout;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Note;
import org.loopwright.model.loop.Placed;
import org.loopwright.model.loop.Shape;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.editors.OpenLoop;

/** Brings new things onto a sheet: a part from the palette, or what was copied. */
public record Additions(OpenLoop document, Sheet sheet) {
    /** How much slower than the level below a new level starts. */
    private static final int SLOWER = 5;

    /** A command, and what it adds to the sheet. */
    public record Addition(Command command, List<Named> elements) {}

    public Addition place(Part part, Spot corner) {
        Loop loop = document.loop();
        Named element = Objects.requireNonNull(EcoreUtil.copy(part.prototype()));
        if (element instanceof Block) {
            element.setName(Draft.freeName(element.getName(), loop.getBlocks()));
        }
        if (element instanceof Controller controller) {
            int level = levelAt(corner.y());
            controller.setLevel(Integer.toString(level));
            controller.setPeriod(periodAt(level));
            if (controller.getType().equals("coordinator")) {
                FirstPartition.give(controller, loop, document.outlines());
            }
        }
        CompoundCommand command = new CompoundCommand("Add " + part.title());
        command.append(Draft.command("", loop, sheet, draft -> draft.add(element, corner)));
        if (element instanceof Compartment compartment && compartment.getType().isEmpty()) {
            command.append(
                    compartment.getModel().isEmpty()
                            ? document.models().newCompartment(compartment)
                            : document.models().use(compartment, Path.of(compartment.getModel())));
        } else if (element instanceof ConfiguredBlock block && !part.files().isEmpty()) {
            command.append(ownModel(block, part.files()));
        }
        return new Addition(command, List.of(element));
    }

    /** Each block gets a file of its own, since its equations are only a start. */
    private Command ownModel(ConfiguredBlock block, Map<String, String> files) {
        String stem = block.getModel().replace(".mo", "");
        String free = stem;
        for (int number = 2; document.models().text(free + ".mo").isPresent(); number++) {
            free = stem + number;
        }
        String text =
                String.valueOf(files.get(block.getModel())).replaceAll("\\b(model|end) " + stem + "\\b", "$1 " + free);
        block.setModel(free + ".mo");
        return document.models().edit(free + ".mo", text);
    }

    /** That of the nearest band; above all of them, a new level. */
    private int levelAt(int y) {
        List<Band> levels = sheet.bands().stream()
                .filter(band ->
                        band.tier().kind() == Tier.Kind.CONTROL && band.tier().level() >= 0)
                .toList();
        if (!levels.isEmpty()
                && levels.stream().allMatch(band -> y + Node.HEADER < band.box().y())) {
            return levels.get(0).tier().level() + 1;
        }
        return levels.stream()
                .min(Comparator.comparingInt(
                        band -> Math.max(band.box().y() - y, y - band.box().bottom())))
                .map(band -> band.tier().level())
                .orElse(1);
    }

    private String periodAt(int level) {
        return period(level)
                .or(() -> period(level - 1).map(below -> below.multipliedBy(SLOWER)))
                .map(period -> Durations.format(period).replace(" ", ""))
                .orElse("1s");
    }

    private Optional<Duration> period(int level) {
        return document.loop().getBlocks().stream()
                .filter(block -> Tier.of(block).equals(new Tier(Tier.Kind.CONTROL, level)))
                .flatMap(block -> Band.period((Controller) block).stream())
                .findFirst();
    }

    /** Names that are taken change, and references among the pasted blocks follow. */
    public Addition paste(Clip clip, Spot corner) {
        Loop loop = document.loop();
        Loop copy = Objects.requireNonNull(EcoreUtil.copy(clip.fragment()));
        Layout layout = Draft.layoutOf(copy);
        List<Block> blocks = List.copyOf(copy.getBlocks());
        makeUnique(blocks, loop.getBlocks());
        makeUnique(layout.getGroups(), Draft.groupsOf(loop));
        Nesting nesting = new Nesting(copy);
        List<Named> outermost = nesting.in("");
        for (Named element : outermost) {
            Placed place = nesting.place(element).orElseThrow();
            place.setX(place.getX() + corner.x());
            place.setY(place.getY() + corner.y());
            place.setGroup(sheet.group());
        }
        Set<String> names = blocks.stream().map(Block::getName).collect(Collectors.toSet());
        List<Wire> wires = List.copyOf(copy.getWires());
        List<Shape> shapes = List.copyOf(layout.getShapes());
        List<Group> groups = List.copyOf(layout.getGroups());
        List<Note> notes = List.copyOf(layout.getNotes());
        CompoundCommand command = new CompoundCommand("Paste");
        command.append(Draft.command("", loop, sheet, draft -> {
            Layout target = Draft.layoutOf(loop);
            target.getShapes()
                    .removeAll(target.getShapes().stream()
                            .filter(stale -> names.contains(stale.getBlock()))
                            .toList());
            loop.getBlocks().addAll(blocks);
            loop.getWires().addAll(wires);
            target.getShapes().addAll(shapes);
            target.getGroups().addAll(groups);
            target.getNotes().addAll(notes);
        }));
        for (Block block : blocks) {
            if (block instanceof ConfiguredBlock configured
                    && !configured.getModel().isEmpty()) {
                command.append(document.models()
                        .adopt(configured, clip.files().getOrDefault(configured.getModel(), Map.of())));
            }
        }
        return new Addition(command, outermost);
    }

    private void makeUnique(List<? extends Named> pasted, List<? extends Named> present) {
        List<Named> all = new ArrayList<>(present);
        all.addAll(pasted);
        for (Named element : pasted) {
            if (!Draft.freeName(element.getName(), present).equals(element.getName())) {
                String wanted =
                        element instanceof Group || Names.isIdentifier(element.getName()) ? element.getName() : "block";
                Rename.command(document.domain(), element, Draft.freeName(wanted, all))
                        .execute();
            }
        }
    }
}
