package org.loopwright.diagram.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Lettering;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.engine.BlockOutline;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Channel;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Source;

/** A block, a group or a note as it is drawn. */
public final class Node {
    /** The height of a card's name and description. */
    public static final int HEADER = 36;

    public static final int NAME_HEIGHT = 18;
    public static final int LINE_HEIGHT = 15;

    private static final int NOTE_WIDTH = 260;

    private final Named block;
    private final List<Block> members;
    private final Optional<Emblem> figure;
    private final Symbol symbol;
    private final String kind;
    private final List<String> caption;
    final List<Pin> pins = new ArrayList<>();
    final List<Pin> spares = new ArrayList<>();
    Box box = new Box(0, 0, 0, 0);

    Node(Named block, List<Block> members, Optional<BlockOutline> outline, Emblems emblems) {
        this.block = block;
        this.members = members;
        figure = emblems.of(block);
        symbol = Symbol.of(block, figure.isPresent());
        if (block instanceof Controller controller) {
            kind = Lettering.brief(outline.map(BlockOutline::title).orElse(controller.getType()));
        } else {
            kind = block instanceof Group ? Numbers.count(members.size(), "block") : "";
        }
        caption = symbol == Symbol.NOTE
                ? Lettering.paragraphs(block.getDescription(), NOTE_WIDTH)
                : Lettering.wrap(summary(block), 112, symbol == Symbol.CARD ? 1 : 3);
    }

    /** As it looks before it has a place and ports. */
    public static Node alone(Named element, Emblems emblems) {
        Node node = new Node(element, List.of(), Optional.empty(), emblems);
        node.box = node.smallest();
        return node;
    }

    /** A source of one signal that has no description shows its schedule. */
    private static String summary(Named block) {
        if (block.getDescription().isEmpty()
                && block instanceof Source source
                && source.getChannels().size() == 1) {
            Channel channel = source.getChannels().get(0);
            return channel.getSchedule() + (channel.getUnit().equals("1") ? "" : " " + channel.getUnit());
        }
        return block.getDescription();
    }

    /** The block, or the group or note that stands on the sheet like one. */
    public Named block() {
        return block;
    }

    /** The block itself, or all those in the group. */
    public List<Block> members() {
        return members;
    }

    public Optional<Emblem> figure() {
        return figure;
    }

    public Symbol symbol() {
        return symbol;
    }

    public Emblem.Room margins() {
        return figure.map(Emblem::room).orElse(symbol.room());
    }

    /** A controller's kind, such as "PID", or a group's size; else empty. */
    public String kind() {
        return kind;
    }

    /** The description, in lines. */
    public List<String> caption() {
        return caption;
    }

    public List<Pin> pins() {
        return Collections.unmodifiableList(pins);
    }

    /** Unwired ports that would be clutter. They are in a drawer under the block, which opens on demand. */
    public List<Pin> spares() {
        return Collections.unmodifiableList(spares);
    }

    /** Where the mouse opens the drawer. */
    public Box handle() {
        return new Box(box.centre().x() - 16, box.bottom() - 2, 32, 16);
    }

    public Box drawer() {
        return spares.stream()
                .flatMap(pin -> pin.tagBox().stream())
                .map(tag -> tag.grown(14, 6))
                .reduce(handle(), Box::union);
    }

    void arrangeSpares() {
        int[] rows = new int[2];
        for (Pin pin : spares) {
            pin.tag = pin.label();
            pin.spot = new Spot(box.centre().x(), handle().bottom() + 12 + Pin.PITCH * rows[pin.isInput() ? 0 : 1]++);
        }
    }

    public Box box() {
        return box;
    }

    /** The box with its tags. */
    public Box footprint() {
        return pins.stream().flatMap(pin -> pin.tagBox().stream()).reduce(box, Box::union);
    }

    /** The box with space for the longest tags that it could need, and for wires to pass. */
    public Box room() {
        return Placement.room(this, box);
    }

    List<Pin> pins(boolean input) {
        List<Pin> found = new ArrayList<>();
        for (Pin pin : pins) {
            if (pin.isInput() == input) {
                found.add(pin);
            }
        }
        return found;
    }

    /** The smallest box, at the origin, that holds the text and the ports. */
    Box smallest() {
        int text = caption.stream().mapToInt(Lettering::width).max().orElse(0);
        int name = Lettering.nameWidth(block.getName());
        int rows = Math.max(pins(true).size(), pins(false).size());
        Emblem.Room margins = margins();
        int width;
        int height;
        if (symbol == Symbol.CARD) {
            width = Math.max(Math.max(text, name + 12 + Lettering.width(kind)), widest(true) + 16 + widest(false));
            height = HEADER + 4 + Pin.PITCH * rows + 4;
        } else {
            int heading = symbol == Symbol.NOTE && block.getName().isEmpty() ? 0 : NAME_HEIGHT;
            width = Math.max(40, Math.max(text, name));
            height = Math.max(
                    margins.above() + heading + LINE_HEIGHT * caption.size() + margins.below(),
                    Math.max(Pins.length(this, true), Pins.length(this, false)));
        }
        return new Box(0, 0, Spot.snapUp(width + 2 * margins.beside()), Spot.snapUp(height));
    }

    private int widest(boolean input) {
        return pins(input).stream()
                .mapToInt(pin -> Lettering.width(pin.label()))
                .max()
                .orElse(0);
    }
}
