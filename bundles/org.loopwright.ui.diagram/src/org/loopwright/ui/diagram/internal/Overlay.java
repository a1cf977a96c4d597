package org.loopwright.ui.diagram.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.Point;
import org.loopwright.diagram.figure.BlockFigure;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Lettering;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Pin;

/** What is drawn over the sheet and changes often: live values, spare ports, the gesture under way and a message. */
public final class Overlay {

    private static final Colour REFUSAL = new Colour(255, 238, 236);
    private static final int MESSAGE_WIDTH = 340;

    private final Diagram diagram;
    private Optional<Drag> drag = Optional.empty();
    private Optional<Node> hovered = Optional.empty();
    private Optional<Node> drawer = Optional.empty();
    private String message = "";
    private Spot messageAt = new Spot(0, 0);
    private boolean refusal;

    Overlay(Diagram diagram) {
        this.diagram = diagram;
    }

    Optional<Drag> drag() {
        return drag;
    }

    void begin(Drag gesture) {
        drag = Optional.of(gesture);
    }

    /** Ends the gesture under way, if there is one, without carrying it out. */
    Optional<Drag> end() {
        Optional<Drag> ended = drag;
        drag = Optional.empty();
        ended.ifPresent(Drag::close);
        diagram.stage().repaint();
        return ended;
    }

    Optional<Node> drawer() {
        return drawer;
    }

    /** The drawer of spare ports opens under the mouse: at its handle, or at any part of the block for a wire. */
    void point(Spot spot, boolean wiring) {
        Optional<Node> over = drawer.filter(node -> node.drawer().contains(spot))
                .or(() -> diagram.sheet().nodes().stream()
                        .filter(node -> !node.spares().isEmpty()
                                && (node.box().contains(spot) || node.handle().contains(spot)))
                        .findFirst());
        Optional<Node> open = over.filter(node -> diagram.stage().detail() == Pen.Detail.FULL
                && (wiring || !node.box().contains(spot)));
        if (!over.equals(hovered) || !open.equals(drawer)) {
            hovered = over;
            drawer = open;
            diagram.stage().repaint();
        }
    }

    /** Shows a text beside a spot of the sheet, until the next gesture. */
    void say(String text, Spot spot, boolean isRefusal) {
        message = text;
        messageAt = spot;
        refusal = isRefusal;
        diagram.stage().repaint();
    }

    /** What is being said; empty if nothing is. */
    public String message() {
        return message;
    }

    void hush() {
        say("", messageAt, false);
    }

    void clear() {
        hovered = Optional.empty();
        drawer = Optional.empty();
        hush();
    }

    /** All that is written on the sheet besides its figures, in pixels of the canvas. */
    public List<Mark> marks() {
        Stage stage = diagram.stage();
        List<Mark> live = new LiveMarks(diagram).marks();
        return stage.detail() == Pen.Detail.FULL
                ? live.stream()
                        .map(mark -> new Mark(mark.text(), mark.tone(), stage.onCanvas(mark.box())))
                        .toList()
                : Stream.concat(new Captions(diagram).marks().stream(), live.stream())
                        .toList();
    }

    void drawCaptions(Pen pen) {
        if (diagram.stage().detail() != Pen.Detail.FULL) {
            new Captions(diagram).draw(pen);
        }
    }

    void drawOnSheet(Pen pen) {
        if (pen.showsDetail() && drag.filter(MoveDrag.class::isInstance).isEmpty()) {
            new LiveMarks(diagram).marks().forEach(mark -> mark.draw(pen, Pen.Type.VALUE));
            drawer.ifPresent(node -> spares(pen, node));
            List<Node> selected = diagram.selectedNodes();
            Stream.concat(hovered.stream(), selected.stream().filter(node -> selected.size() == 1))
                    .filter(node -> !node.spares().isEmpty())
                    .forEach(node -> {
                        pen.stroke(BlockFigure.TAG_EDGE, 1).rounded(Colour.SHADE, node.handle(), 4, 4);
                        pen.text("+" + node.spares().size(), Pen.Type.VALUE, Colour.INK, node.handle(), 0.5);
                    });
        }
        drag.ifPresent(gesture -> gesture.draw(pen));
    }

    /** The text at each output in view that has a value. */
    public Map<Pin, String> liveValues() {
        return new LiveMarks(diagram).texts();
    }

    private static void spares(Pen pen, Node node) {
        Box drawer = node.drawer();
        int top = node.handle().bottom() - 2;
        pen.stroke(BlockFigure.TAG_EDGE, 1)
                .rounded(Colour.SHADE, new Box(drawer.x(), top, drawer.width(), drawer.bottom() - top), 4, 4);
        node.spares().forEach(pin -> BlockFigure.tag(pen, pin, BlockFigure.TAG_EDGE, new Spot(0, 0)));
    }

    void drawOnCanvas(Pen pen) {
        Point size = diagram.canvas().getSize();
        if (diagram.isAwaited()) {
            pen.text("Checking the loop...", Pen.Type.NAME, Colour.FAINT, new Box(0, 0, size.x, size.y), 0.5);
        } else if (diagram.sheet().nodes().isEmpty() && drag.isEmpty()) {
            Box row = new Box(0, size.y / 2 - 24, size.x, 24);
            pen.text("Drag blocks here from the palette.", Pen.Type.NAME, Colour.FAINT, row, 0.5);
            pen.text(
                    "Then drag from port to port to wire them.",
                    Pen.Type.PLAIN,
                    Colour.FAINT,
                    row.moved(new Spot(0, 24)),
                    0.5);
        }
        if (diagram.stage().detail() == Pen.Detail.OVERVIEW && drag.isEmpty()) {
            new LiveMarks(diagram).marks().forEach(mark -> mark.draw(pen, Pen.Type.SMALL));
        }
        if (message.isEmpty()) {
            return;
        }
        List<String> lines = Lettering.paragraphs(message, MESSAGE_WIDTH);
        int width = lines.stream().mapToInt(Lettering::width).max().orElse(0) + 20;
        int height = lines.size() * Node.NAME_HEIGHT + 10;
        Spot at = diagram.stage().onCanvas(messageAt);
        int y = at.y() + height + 28 <= size.y && drawer.isEmpty() ? at.y() + 28 : Math.max(0, at.y() - height - 28);
        Box box = new Box(Math.max(2, Math.min(at.x() - width - 8, size.x - width - 2)), y, width, height);
        pen.stroke(refusal ? Colour.ERROR : Colour.GOOD, 1.2).rounded(refusal ? REFUSAL : Colour.PAPER, box, 4, 4);
        for (int i = 0; i < lines.size(); i++) {
            Box row = new Box(box.x() + 8, y + 5 + i * Node.NAME_HEIGHT, width, Node.NAME_HEIGHT);
            pen.text(lines.get(i), Pen.Type.PLAIN, Colour.INK, row, 0);
        }
    }
}
