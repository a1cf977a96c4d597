package org.loopwright.ui.diagram.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.diagram.figure.SheetFigure;
import org.loopwright.diagram.figure.TerritoryFigure;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Colour;
import org.loopwright.diagram.pen.Lettering;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Band;
import org.loopwright.diagram.sheet.Node;

/**
 * The names of bands and blocks on a sheet that is too small for its own text. They keep a size that can be read, and one for
 * which there is no room is left out. All is in pixels of the canvas.
 */
final class Captions {
    static final int HEIGHT = 13;

    private final List<Mark> marks = new ArrayList<>();
    private final Stage stage;
    private final Room room;
    private final int titles;

    Captions(Diagram diagram) {
        stage = diagram.stage();
        room = new Room(new Box(0, 0, stage.getSize().width, stage.getSize().height));
        Box view = stage.view();
        List<Node> nodes = diagram.sheet().nodes().stream()
                .filter(node -> node.box().overlaps(view))
                .toList();
        nodes.forEach(node -> room.take(stage.onCanvas(node.box())));
        diagram.sheet().bands().stream().filter(band -> !band.patch()).forEach(this::title);
        for (SheetFigure figure : diagram.figures()) {
            if (figure instanceof TerritoryFigure ground) {
                Box box = stage.onCanvas(ground.territory().box());
                String title = ground.territory().title();
                Box corner = new Box(box.x() + 2, box.y(), width(title), HEIGHT);
                add(
                        title,
                        List.of(
                                corner,
                                corner.moved(new Spot(-corner.width() / 2, 0)),
                                corner.moved(new Spot(-corner.width(), 0))),
                        Optional.empty());
            }
        }
        titles = marks.size();
        if (stage.detail() == Pen.Detail.OVERVIEW) {
            nodes.forEach(this::name);
        }
    }

    static int width(String text) {
        return Lettering.width(text) * Pen.Type.SMALL.pixels / Lettering.SIZE + 2;
    }

    private void title(Band band) {
        Box box = stage.onCanvas(band.box());
        int y = box.y() + 1;
        for (String line : Stream.concat(Stream.of(band.tier().title()), band.periods().stream())
                .toList()) {
            Box inside = new Box(box.x() + 1, y, width(line), HEIGHT);
            if (inside.bottom() > box.bottom()
                    || !add(
                            line,
                            List.of(
                                    inside,
                                    inside.moved(new Spot((int) (Band.GUTTER * stage.scale()) - inside.width(), 0))),
                            Optional.empty())) {
                return;
            }
            y += HEIGHT;
        }
    }

    private void name(Node node) {
        String name = Lettering.brief(node.block().getName());
        Box box = stage.onCanvas(node.box());
        Box middle = new Box(box.centre().x() - width(name) / 2, box.centre().y() - HEIGHT / 2, width(name), HEIGHT);
        Box below = middle.moved(new Spot(0, box.bottom() + 2 - middle.y()));
        Box above = middle.moved(new Spot(0, box.y() - 2 - middle.bottom()));
        boolean fits = middle.width() + 2 <= box.width() && HEIGHT + 2 <= box.height();
        if (!name.isEmpty()) {
            add(name, fits ? List.of(middle) : List.of(below, above, middle), Optional.of(box));
        }
    }

    private boolean add(String text, List<Box> wishes, Optional<Box> own) {
        Optional<Box> place = room.claim(wishes, own);
        place.ifPresent(box -> marks.add(new Mark(text, Optional.empty(), box)));
        return place.isPresent();
    }

    /** A block's name stands on paper, since wires and the lines of its symbol may run under it. */
    void draw(Pen pen) {
        marks.subList(titles, marks.size()).forEach(name -> pen.fill(Colour.PAPER, name.box()));
        marks.forEach(mark -> mark.draw(pen, Pen.Type.SMALL));
    }

    List<Mark> marks() {
        return marks;
    }

    /** What the blocks and their names leave. */
    Room room() {
        return room;
    }
}
