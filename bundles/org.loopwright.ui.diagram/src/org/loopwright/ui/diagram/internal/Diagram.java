package org.loopwright.ui.diagram.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.draw2d.LightweightSystem;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.loopwright.base.Problem;
import org.loopwright.diagram.figure.Scene;
import org.loopwright.diagram.figure.SheetFigure;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Link;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.diagram.sheet.Port;
import org.loopwright.diagram.sheet.Route;
import org.loopwright.diagram.sheet.Sheet;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.engine.Library;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Group;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Placed;
import org.loopwright.model.loop.Wire;
import org.loopwright.ui.Background;
import org.loopwright.ui.Colours;
import org.loopwright.ui.diagram.internal.edit.Connections;
import org.loopwright.ui.diagram.internal.edit.Edits;
import org.loopwright.ui.editors.OpenLoop;

/** The drawing of a loop, beside its palette and above its legend. It is made anew from the model after each change. */
public final class Diagram extends Composite {
    /** In characters of the desktop's font. */
    private static final int SIDE_WIDTH = 22;

    /** A larger loop is laid out once its ports are known or guessed, or else after this long from its wires. */
    private static final int MANY_BLOCKS = 100;

    private static final int PATIENCE_MILLIS = 3000;

    private final OpenLoop document;
    private final Overlay overlay = new Overlay(this);
    private final Stage stage = new Stage(overlay::drawCaptions, overlay::drawOnSheet, overlay::drawOnCanvas);
    private final Set<Carries> hidden = EnumSet.noneOf(Carries.class);
    private final CTabFolder side = new CTabFolder(this, SWT.TOP | SWT.FLAT);
    private final int sideWidth;
    private final ToolBar trail;
    private final Canvas canvas;
    private final Palette palette;
    private final Contents contents;
    private final Operations operations;
    private final Gestures gestures;
    private Optional<Group> group = Optional.empty();
    private Map<String, BlockOutline> outlines;
    private Map<String, BlockOutline> guessed = Map.of();
    private Sheet sheet;
    private boolean awaited;
    private boolean valued;
    private List<Route> routes = List.of();
    private List<SheetFigure> figures = List.of();

    Diagram(Composite parent, OpenLoop document) {
        super(parent, SWT.NONE);
        this.document = document;
        outlines = Map.copyOf(document.outlines());
        awaited = !document.isChecked() && document.loop().getBlocks().size() > MANY_BLOCKS;
        sheet = new Sheet(
                awaited ? Objects.requireNonNull(LoopFactory.eINSTANCE.createLoop()) : document.loop(),
                outlines,
                "",
                Figures.INSTALLED);
        if (awaited) {
            guessPorts(document);
        }
        operations = new Operations(this);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(1, 0).applyTo(this);
        GC gc = new GC(this);
        sideWidth = (int) (SIDE_WIDTH * gc.getFontMetrics().getAverageCharacterWidth());
        gc.dispose();
        GridDataFactory.fillDefaults().hint(sideWidth, 0).applyTo(side);
        palette = new Palette(side, this);
        contents = new Contents(side, this);
        tab("Palette", palette);
        tab("Outline", contents.control());
        side.setSelection(0);
        side.addListener(SWT.Selection, event -> contents.refresh());
        Composite paper = new Composite(this, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(paper);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(paper);
        trail = new ToolBar(paper, SWT.FLAT | SWT.RIGHT);
        GridDataFactory.fillDefaults().exclude(true).applyTo(trail);
        canvas = new Canvas(paper, SWT.DOUBLE_BUFFERED);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(canvas);
        canvas.setBackground(Colours.PAPER);
        canvas.addListener(SWT.Dispose, event -> stage.release());
        new LightweightSystem(canvas).setContents(stage);
        GridDataFactory.fillDefaults().span(2, 1).applyTo(new Legend(this));
        gestures = new Gestures(this);
        gestures.attach();
        DiagramMenu.attach(this);
        document.listen(this, this::changed);
        populate();
        getDisplay().timerExec(PATIENCE_MILLIS, () -> {
            if (awaited && !isDisposed()) {
                rebuild();
            }
        });
    }

    private void guessPorts(OpenLoop loop) {
        LikelyPorts likely = new LikelyPorts(loop.project());
        if (likely.isQuick()) {
            Display display = Objects.requireNonNull(getDisplay());
            Library library = loop.library();
            ExecutorService worker = Background.worker("Likely ports");
            // If this fails, so does the check, which says why.
            CompletableFuture.supplyAsync(() -> likely.find(library), worker)
                    .thenAccept(found -> Background.post(display, () -> {
                        if (awaited && !isDisposed()) {
                            guessed = found;
                            rebuild();
                        }
                    }));
            worker.shutdown();
        }
    }

    /** Whether the blocks are drawn with their ports. */
    boolean hasPorts() {
        return !outlines.isEmpty();
    }

    private void tab(String title, Control control) {
        CTabItem tab = new CTabItem(side, SWT.NONE);
        tab.setText(title);
        tab.setControl(control);
    }

    private void changed(OpenLoop.Change change) {
        switch (change) {
            case MODEL -> rebuild();
            case OUTLINE -> {
                boolean misled = !document.outlines().keySet().containsAll(guessed.keySet());
                guessed = Map.of();
                if (awaited || misled || !samePorts()) {
                    rebuild();
                } else {
                    overlay.drag().filter(MoveDrag.class::isInstance).ifPresent(drag -> gestures.sheetChanged());
                    populate();
                    contents.refresh();
                }
            }
            case SELECTION -> {
                populate();
                contents.select();
            }
            case SCENARIO -> populate();
            case REVEAL -> reveal(document.selection());
            case RUN, LIVE -> {
                if (valued != LiveMarks.exist(document) && overlay.drag().isEmpty()) {
                    populate();
                }
                stage.repaint();
            }
            default -> {
                // Nothing that is drawn has changed.
            }
        }
    }

    private boolean samePorts() {
        return document.outlines().entrySet().stream().allMatch(entry -> {
            BlockOutline old = outlines.get(entry.getKey());
            BlockOutline now = entry.getValue();
            return old != null
                    && old.title().equals(now.title())
                    && old.inputs().equals(now.inputs())
                    && old.outputs().equals(now.outputs());
        });
    }

    private void rebuild() {
        awaited = false;
        if (group.filter(open -> !EcoreUtil.isAncestor(document.loop(), open)).isPresent()) {
            group = Optional.empty();
            stage.fit();
        }
        outlines = guessed.isEmpty() ? Map.copyOf(document.outlines()) : guessed;
        sheet = new Sheet(document.loop(), outlines, group.map(Group::getName).orElse(""), Figures.INSTALLED);
        overlay.clear();
        populate();
        gestures.sheetChanged();
        contents.refresh();
        showTrail();
    }

    private void populate() {
        Scene scene = scene();
        routes = scene.routes(sheet);
        figures = scene.figures(sheet, routes);
        valued = LiveMarks.exist(document);
        stage.show(figures, valued ? LiveMarks.extent(sheet) : sheet.extent());
    }

    private Scene scene() {
        return new Scene(
                Set.copyOf(document.selected()),
                hidden,
                document.problems().stream().collect(Collectors.groupingBy(Problem::block)),
                document.problems().stream()
                        .filter(Problem::isError)
                        .flatMap(problem -> document.owner(problem).stream())
                        .collect(Collectors.toSet()),
                document.scenario());
    }

    /** The way from the main diagram to the open group, each step of which leads back there. */
    private void showTrail() {
        if (group.isEmpty() && trail.getItemCount() == 0) {
            return;
        }
        Stream.of(trail.getItems()).forEach(ToolItem::dispose);
        group.ifPresent(open -> {
            crumb("\u203a " + open.getName(), Optional.of(open));
            sheet.nesting().around(open).forEach(outer -> crumb("\u203a " + outer.getName(), Optional.of(outer)));
            crumb(document.name(), Optional.empty());
        });
        setShown(trail, group.isPresent());
    }

    private void crumb(String text, Optional<Group> target) {
        ToolItem item = new ToolItem(trail, SWT.PUSH, 0);
        item.setText(LegacyActionTools.escapeMnemonics(text));
        item.addListener(SWT.Selection, event -> {
            document.select(document.loop());
            enter(target);
        });
    }

    private void setShown(Control control, boolean shown) {
        control.setVisible(shown);
        ((GridData) control.getLayoutData()).exclude = !shown;
        control.getParent().layout();
    }

    /** Shows a group's sub-diagram, or the main diagram. */
    void enter(Optional<Group> target) {
        group = target;
        rebuild();
        stage.fit();
    }

    /** Brings a block, a group, a note or a wire into view, on whichever sheet it is. */
    void reveal(Element element) {
        Optional<Link> link =
                sheet.links().stream().filter(each -> each.wire() == element).findFirst();
        if (link.isPresent()) {
            link.get().to().or(link.get()::from).ifPresent(pin -> stage.reveal(Hit.zone(pin)));
        } else if (element instanceof Wire wire) {
            document.loop().getBlocks().stream()
                    .filter(block -> block.getName().equals(Port.blockOf(wire.getTo())))
                    .findFirst()
                    .ifPresent(this::reveal);
        } else if (element instanceof Named named && (named instanceof Block || named instanceof Placed)) {
            if (sheet.node(named).isEmpty()) {
                enter(sheet.nesting().around(named).stream().findFirst());
            }
            sheet.node(named).ifPresent(node -> stage.reveal(node.footprint()));
        }
    }

    void toggleSide() {
        side.setVisible(!side.getVisible());
        ((GridData) side.getLayoutData()).widthHint = side.getVisible() ? sideWidth : 0;
        layout();
        contents.refresh();
    }

    void searchPalette() {
        if (!side.getVisible()) {
            toggleSide();
        }
        side.setSelection(0);
        palette.search();
    }

    /** Runs a gesture's command, and keeps the view still meanwhile. */
    void execute(Command command) {
        stage.hold();
        document.execute(command);
    }

    /** Whether the sheet is still empty because the first check is awaited. */
    boolean isAwaited() {
        return awaited;
    }

    OpenLoop document() {
        return document;
    }

    Edits edits() {
        return new Edits(document.loop(), sheet);
    }

    Connections connections() {
        return new Connections(document.loop(), sheet, document.outlines(), document.library());
    }

    public Operations operations() {
        return operations;
    }

    public Overlay overlay() {
        return overlay;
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

    List<SheetFigure> figures() {
        return figures;
    }

    /** The selected blocks, groups and notes of this sheet, in the order of their selection. */
    List<Node> selectedNodes() {
        return document.selected().stream()
                .flatMap(element -> sheet.node(element).stream())
                .toList();
    }

    Set<Carries> hidden() {
        return hidden;
    }

    void show(Carries kind, boolean shown) {
        if (shown) {
            hidden.remove(kind);
        } else {
            hidden.add(kind);
        }
        populate();
    }

    Optional<Hit> hit(Spot spot) {
        return Hit.at(spot, this, overlay.drawer());
    }

    @Override
    public boolean setFocus() {
        return canvas.setFocus();
    }
}
