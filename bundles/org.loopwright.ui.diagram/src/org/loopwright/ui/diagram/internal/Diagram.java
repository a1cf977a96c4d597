package org.loopwright.ui.diagram.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.LightweightSystem;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.diagram.internal.sheet.Link;
import org.loopwright.ui.diagram.internal.sheet.Node;
import org.loopwright.ui.diagram.internal.sheet.Route;
import org.loopwright.ui.diagram.internal.sheet.Sheet;
import org.loopwright.ui.diagram.internal.sheet.Spot;

/** The drawing of a loop, above its legend. It is made anew from the model after each change. */
public final class Diagram extends Composite {
    private final LoopDocument document;
    private final Canvas canvas = new Canvas(this, SWT.DOUBLE_BUFFERED);
    private final Stage stage = new Stage();
    private final Set<Carries> hidden = EnumSet.noneOf(Carries.class);
    private final Map<Node, BlockFigure> blocks = new HashMap<>();
    private Map<String, BlockOutline> outlines;
    private Sheet sheet;
    private List<Route> routes = List.of();

    Diagram(Composite parent, LoopDocument document) {
        super(parent, SWT.NONE);
        this.document = document;
        outlines = Map.copyOf(document.outlines());
        sheet = new Sheet(document.loop(), outlines);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(this);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
        canvas.setBackground(Colours.PAPER);
        new LightweightSystem(canvas).setContents(stage);
        GridDataFactory.fillDefaults().applyTo(new Legend(this));
        new Gestures(this, document).attach();
        document.listen(this, change -> {
            if (change == LoopDocument.Change.MODEL
                    || change == LoopDocument.Change.OUTLINE && !outlines.equals(document.outlines())) {
                outlines = Map.copyOf(document.outlines());
                sheet = new Sheet(document.loop(), outlines);
                populate();
            } else if (change == LoopDocument.Change.SELECTION || change == LoopDocument.Change.OUTLINE) {
                populate();
            }
        });
        populate();
    }

    private void populate() {
        Element selection = document.selection();
        routes = Stream.concat(sheet.routes().stream(), sheet.trace(selection).stream())
                .filter(route -> !hidden.contains(route.link().carries()))
                .toList();
        List<IFigure> figures = new ArrayList<>();
        sheet.bands().forEach(band -> figures.add(new BandFigure(band)));
        for (Route route : routes) {
            Link link = route.link();
            boolean lit = link.wire() == selection || link.carries() == Carries.SIGNAL && link.touches(selection);
            figures.add(new WireFigure(route, lit));
        }
        blocks.clear();
        for (Node node : sheet.nodes()) {
            BlockFigure figure = new BlockFigure(node, selection, hidden, document.problems(node.block()));
            blocks.put(node, figure);
            figures.add(figure);
        }
        stage.show(figures, sheet.extent());
    }

    public Canvas canvas() {
        return canvas;
    }

    public Stage stage() {
        return stage;
    }

    public Sheet sheet() {
        return sheet;
    }

    /** The wires that are shown now. */
    public List<Route> routes() {
        return routes;
    }

    void show(Carries kind, boolean shown) {
        if (shown) {
            hidden.remove(kind);
        } else {
            hidden.add(kind);
        }
        populate();
    }

    Optional<Hit> hit(int x, int y) {
        return Hit.at(stage.onSheet(x, y), sheet.nodes(), routes, hidden, document);
    }

    private Optional<Node> node(Element block) {
        return sheet.nodes().stream().filter(node -> node.block() == block).findFirst();
    }

    /** Shows a block away from its place while it is dragged. The model is not touched. */
    void preview(Block block, int dx, int dy) {
        node(block).flatMap(node -> Optional.ofNullable(blocks.get(node))).ifPresent(figure -> figure.shift(dx, dy));
        stage.repaint();
    }

    /** Moves a block, as one command. Anything else stays. */
    void move(Element block, int dx, int dy) {
        node(block).filter(node -> dx != 0 || dy != 0).ifPresent(node -> {
            stage.hold();
            Spot to = new Spot(node.box().x() + dx, node.box().y() + dy);
            document.execute(sheet.move(document.domain(), document.loop(), node, to));
        });
    }

    @Override
    public boolean setFocus() {
        return canvas.setFocus();
    }
}
