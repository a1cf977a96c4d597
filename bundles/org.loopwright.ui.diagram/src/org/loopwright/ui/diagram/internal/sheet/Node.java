package org.loopwright.ui.diagram.internal.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.loopwright.engine.BlockOutline;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Controller;

/** A block as it is drawn. */
public final class Node {
    /** The height of a card's name and description. */
    public static final int HEADER = 36;

    public static final int NAME_HEIGHT = 18;
    public static final int LINE_HEIGHT = 15;

    private final Block block;
    private final Symbol symbol;
    private final String kind;
    private final List<String> caption;
    final List<Pin> pins = new ArrayList<>();
    Box box = new Box(0, 0, 0, 0);

    Node(Block block, Optional<BlockOutline> outline) {
        this.block = block;
        symbol = Symbol.of(block);
        kind = block instanceof Controller controller
                ? Lettering.brief(outline.map(BlockOutline::title).orElse(controller.getType()))
                : "";
        caption = Lettering.wrap(block.getDescription(), 112, symbol == Symbol.CARD ? 1 : 3);
    }

    public Block block() {
        return block;
    }

    public Symbol symbol() {
        return symbol;
    }

    /** A controller's kind, such as "PID"; else empty. */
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

    public Box box() {
        return box;
    }

    /** The box with its tags. */
    public Box footprint() {
        return pins.stream().flatMap(pin -> pin.tagBox().stream()).reduce(box, Box::union);
    }

    List<Pin> pins(boolean input) {
        return pins.stream().filter(pin -> pin.isInput() == input).toList();
    }

    /** The smallest box, at the origin, that holds the text and the ports. */
    Box smallest() {
        int text = caption.stream().mapToInt(Lettering::width).max().orElse(0);
        int name = Lettering.nameWidth(block.getName());
        int rows = Math.max(pins(true).size(), pins(false).size());
        int width;
        int height;
        if (symbol == Symbol.CARD) {
            width = Math.max(Math.max(text, name + 12 + Lettering.width(kind)), widest(true) + 16 + widest(false));
            height = HEADER + 4 + Pin.PITCH * rows + 4;
        } else {
            width = Math.max(48, Math.max(text, name));
            height = Math.max(
                    symbol.above() + NAME_HEIGHT + LINE_HEIGHT * caption.size() + symbol.below(),
                    Math.max(Pins.length(this, true), Pins.length(this, false)));
        }
        return new Box(0, 0, Spot.snapUp(width + 2 * symbol.beside()), Spot.snapUp(height));
    }

    private int widest(boolean input) {
        return pins(input).stream()
                .mapToInt(pin -> Lettering.width(Lettering.brief(pin.terminal().name())))
                .max()
                .orElse(0);
    }
}
