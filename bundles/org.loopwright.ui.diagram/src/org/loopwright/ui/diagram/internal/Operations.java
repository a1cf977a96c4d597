package org.loopwright.ui.diagram.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.BusyIndicator;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Nesting;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;
import org.loopwright.diagram.sheet.Tier;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Note;
import org.loopwright.model.loop.Placed;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.diagram.internal.edit.Additions;
import org.loopwright.ui.diagram.internal.edit.Clip;
import org.loopwright.ui.diagram.internal.edit.Edits;
import org.loopwright.ui.diagram.internal.edit.Part;
import org.loopwright.ui.editors.OpenLoop;

/** All that the menus and the keyboard do on a diagram. */
public final class Operations {
    private static final int PAN_STEP = 40;

    /** The room that is sought for a new block. */
    private static final Box USUAL = new Box(0, 0, 200, 96);

    /** Shared by all open loops. */
    private static Optional<Clip> clipboard = Optional.empty();

    private final Diagram diagram;
    private final OpenLoop document;
    private Optional<Spot> aim = Optional.empty();
    private Optional<Pin> aimedPin = Optional.empty();

    Operations(Diagram diagram) {
        this.diagram = diagram;
        document = diagram.document();
    }

    private List<Node> nodes() {
        return diagram.selectedNodes();
    }

    private List<List<Operation>> sections() {
        BooleanSupplier some = () -> !nodes().isEmpty();
        BooleanSupplier one = () -> nodes().size() == 1;
        BooleanSupplier inside = () -> !diagram.sheet().group().isEmpty();
        BooleanSupplier drawn = () -> !diagram.sheet().nodes().isEmpty();
        return List.of(
                List.of(
                        new Operation("&Open", SWT.CR, one, () -> open(nodes().get(0))),
                        new Operation("Re&name", SWT.F2, one, () -> InlineText.edit(diagram, nodes().get(0))),
                        new Operation("Add &Block", 'b', () -> true, diagram::searchPalette),
                        new Operation("&Wire...", 'w', some, () -> WireDialog.open(diagram)),
                        new Operation(
                                "Show T&rend",
                                't',
                                () -> !signals().isEmpty(),
                                () -> signals().forEach(document::requestTrend))),
                List.of(
                        new Operation("Cu&t", SWT.MOD1 | 'x', some, this::cut),
                        new Operation("&Copy", SWT.MOD1 | 'c', some, this::copy),
                        new Operation(
                                "&Paste",
                                SWT.MOD1 | 'v',
                                () -> clipboard.isPresent(),
                                () -> paste(clipboard.orElseThrow())),
                        new Operation(
                                "Dupl&icate",
                                SWT.MOD1 | 'd',
                                some,
                                () -> paste(Clip.of(document, diagram.sheet(), nodes()))),
                        new Operation("&Delete", SWT.DEL, () -> !deletable().isEmpty(), this::delete),
                        new Operation(
                                "&Select All",
                                SWT.MOD1 | 'a',
                                drawn,
                                () -> select(diagram.sheet().nodes()))),
                List.of(
                        new Operation("&Group", SWT.MOD1 | 'g', some, this::group),
                        new Operation(
                                "&Ungroup",
                                SWT.MOD1 | SWT.SHIFT | 'g',
                                () -> one.getAsBoolean() && nodes().get(0).block() instanceof Group,
                                this::ungroup),
                        new Operation(
                                "&Move Out of Group",
                                0,
                                () -> some.getAsBoolean() && inside.getAsBoolean(),
                                () -> diagram.execute(diagram.edits().moveTo(nodes(), outerGroup()))),
                        new Operation("Lea&ve Group", SWT.BS, inside, this::leave)),
                List.of(
                        new Operation("Export as PNG...", 0, drawn, () -> Pictures.export(diagram, ".png")),
                        new Operation("Export as SVG...", 0, drawn, () -> Pictures.export(diagram, ".svg")),
                        new Operation("&Arrange", SWT.MOD1 | 'l', drawn, this::arrange)));
    }

    /** @param all whether to list what cannot be done now, too */
    List<IContributionItem> menu(boolean all) {
        List<IContributionItem> items = new ArrayList<>();
        for (List<Operation> section : sections()) {
            items.add(new Separator());
            section.stream()
                    .filter(operation -> all || operation.enabled().getAsBoolean())
                    .forEach(operation -> items.add(new ActionContributionItem(operation.action())));
        }
        MenuManager align = new MenuManager("A&lign");
        for (Edits.Alignment alignment : Edits.Alignment.values()) {
            String name =
                    alignment.name().charAt(0) + alignment.name().substring(1).toLowerCase(Locale.ROOT);
            Runnable work = () -> diagram.execute(diagram.edits().align(nodes(), alignment));
            align.add(new Operation("&" + name, 0, () -> nodes().size() > 1, work).action());
        }
        if (all || nodes().size() > 1) {
            items.add(align);
        }
        return items;
    }

    /** The context menu is opening at this spot. */
    void aimAt(Spot spot, Optional<Pin> pin) {
        aim = Optional.of(spot.snapped());
        aimedPin = pin;
    }

    void forgetAim() {
        aim = Optional.empty();
        aimedPin = Optional.empty();
    }

    /** @param key with its modifiers */
    public void key(int key) {
        forgetAim();
        diagram.overlay().hush();
        int steps = (key & SWT.SHIFT) == 0 ? 1 : 5;
        switch (key & ~SWT.SHIFT) {
            case SWT.ARROW_LEFT -> nudge(-steps, 0);
            case SWT.ARROW_RIGHT -> nudge(steps, 0);
            case SWT.ARROW_UP -> nudge(0, -steps);
            case SWT.ARROW_DOWN -> nudge(0, steps);
            case SWT.PAGE_DOWN, 'n' -> step(1, steps > 1);
            case SWT.PAGE_UP, 'p' -> step(-1, steps > 1);
            case SWT.ESC -> document.select(document.loop());
            default ->
                sections().stream()
                        .flatMap(List::stream)
                        .filter(operation -> key != 0
                                && operation.key() == key
                                && operation.enabled().getAsBoolean())
                        .findFirst()
                        .ifPresent(operation -> operation.work().run());
        }
    }

    private void nudge(int dx, int dy) {
        if (nodes().isEmpty()) {
            diagram.stage().pan(-dx * PAN_STEP, -dy * PAN_STEP);
        } else {
            diagram.execute(diagram.edits().move(nodes(), new Spot(dx * Spot.GRID, dy * Spot.GRID)));
        }
    }

    /** Goes through the blocks in reading order, and then through the wires. */
    private void step(int direction, boolean adding) {
        List<Element> order = new ArrayList<>();
        diagram.sheet().nodes().stream()
                .sorted(Comparator.comparing((Node node) -> Tier.of(node))
                        .thenComparing(node -> node.box().x()))
                .forEach(node -> order.add(node.block()));
        diagram.sheet().links().forEach(link -> order.add(link.wire()));
        if (!order.isEmpty()) {
            int at = order.indexOf(document.selection());
            Element next = order.get(Math.floorMod(at < 0 && direction < 0 ? -1 : at + direction, order.size()));
            List<Element> chosen = new ArrayList<>(adding ? document.selected() : List.of());
            chosen.remove(next);
            chosen.add(next);
            document.select(chosen);
            diagram.reveal(next);
        }
    }

    private void select(List<Node> nodes) {
        document.select(nodes.stream().map(Node::block).toList());
    }

    /** A group shows its sub-diagram and a block its equations. Anything else has its text edited. */
    void open(Node node) {
        if (node.block() instanceof Group group) {
            document.select(document.loop());
            diagram.enter(Optional.of(group));
        } else if (node.block() instanceof ConfiguredBlock block
                && document.models().placeOf(block).isPresent()) {
            document.models().open(block);
        } else {
            InlineText.edit(diagram, node);
        }
    }

    private List<String> signals() {
        Stream<String> ofWires = document.selected().stream()
                .filter(Wire.class::isInstance)
                .map(wire -> ((Wire) wire).getFrom().strip());
        Stream<String> ofBlocks = nodes().stream()
                .flatMap(node -> node.pins().stream())
                .filter(pin -> !pin.isInput() && pin.terminal().carries() == Carries.SIGNAL)
                .map(pin -> pin.port().address());
        return aimedPin.filter(pin -> !pin.isInput())
                .map(pin -> List.of(pin.port().address()))
                .orElseGet(() -> Stream.concat(ofWires, ofBlocks).distinct().toList());
    }

    private List<Element> deletable() {
        return document.selected().stream()
                .filter(element -> element instanceof Wire || element instanceof Block || element instanceof Placed)
                .toList();
    }

    private void delete() {
        diagram.execute(diagram.edits().delete(deletable()));
    }

    private void copy() {
        clipboard = Optional.of(Clip.of(document, diagram.sheet(), nodes()));
    }

    private void cut() {
        copy();
        delete();
    }

    private void paste(Clip clip) {
        Box wanted = clip.extent();
        Spot corner = aim.orElseGet(() -> free(diagram.stage().view().overlaps(wanted) ? wanted : centred(wanted)));
        add(new Additions(document, diagram.sheet()).paste(clip, corner));
    }

    /** Without a spot, the part goes to a free place in its band, or else near the middle of the view. */
    void place(Part part, Optional<Spot> corner) {
        document.commitTyping();
        if (part.filter().isPresent()) {
            FileChoice.ask(document, part, chosen -> place(chosen, corner));
            return;
        }
        add(new Additions(document, diagram.sheet()).place(part, corner.orElseGet(() -> free(home(part)))));
        if (part.prototype() instanceof Note) {
            nodes().forEach(node -> InlineText.edit(diagram, node));
        }
    }

    private Box home(Part part) {
        Box middle = centred(USUAL);
        if (!(part.prototype() instanceof Block block)) {
            return middle;
        }
        Tier.Kind kind = Tier.of(block).kind();
        int y = diagram.sheet().nodes().stream()
                .filter(node -> !node.members().isEmpty() && Tier.of(node).kind() == kind)
                .mapToInt(node -> node.box().y())
                .max()
                .orElse(middle.y() + (kind.ordinal() - 1) * (USUAL.height() + 48));
        return new Box(middle.x() + (kind.ordinal() - 1) * USUAL.width(), y, USUAL.width(), USUAL.height());
    }

    private Box centred(Box box) {
        return box.moved(diagram.stage().view().centre().minus(box.centre()).snapped());
    }

    /** The first place from there to the right where the box covers nothing. */
    private Spot free(Box wanted) {
        Box box = wanted;
        for (Box room : diagram.sheet().nodes().stream()
                .map(node -> node.room().grown(5 * Spot.GRID, -2 * Spot.GRID))
                .sorted(Comparator.comparingInt(Box::x))
                .toList()) {
            if (room.overlaps(box)) {
                box = box.moved(new Spot(room.right() - box.x(), 0));
            }
        }
        return box.corner().snapped();
    }

    private void add(Additions.Addition addition) {
        diagram.execute(addition.command());
        document.select(addition.elements());
        diagram.stage().reveal(Edits.around(nodes()));
        diagram.setFocus();
    }

    private void group() {
        Named member = nodes().get(0).block();
        diagram.execute(diagram.edits().group(nodes()));
        document.select(diagram.sheet().nesting().around(member).get(0));
    }

    private void ungroup() {
        Node group = nodes().get(0);
        List<Named> members = diagram.sheet().nesting().in(group.block().getName());
        diagram.execute(diagram.edits().ungroup(group));
        document.select(members);
    }

    private String outerGroup() {
        Nesting nesting = diagram.sheet().nesting();
        return nesting.group(diagram.sheet().group()).map(nesting::groupOf).orElse("");
    }

    private void leave() {
        Nesting nesting = diagram.sheet().nesting();
        Optional<Group> left = nesting.group(diagram.sheet().group());
        diagram.enter(nesting.group(outerGroup()));
        left.ifPresent(document::select);
    }

    void arrange() {
        if (!diagram.sheet().nodes().isEmpty()) {
            document.commitTyping();
            BusyIndicator.showWhile(
                    diagram.getDisplay(), () -> diagram.execute(diagram.edits().arrange()));
            diagram.stage().fit();
        }
    }
}
