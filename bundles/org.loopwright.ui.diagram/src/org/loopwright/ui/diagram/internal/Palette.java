package org.loopwright.ui.diagram.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.loopwright.diagram.figure.BlockFigure;
import org.loopwright.diagram.figure.Scene;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.diagram.sheet.Node;
import org.loopwright.ui.Colours;
import org.loopwright.ui.diagram.internal.edit.Part;

/** The blocks that can be added. Drag one to the canvas, or search for it and press Enter. */
public final class Palette extends Composite {
    /** A new block hangs this far from the mouse, which then holds it by its name. */
    private static final Spot GRIP = new Spot(40, 16);

    private final Diagram diagram;
    private final List<Part> parts;
    private final Text search = new Text(this, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
    private final Table list = new Table(this, SWT.SINGLE | SWT.FULL_SELECTION | SWT.NO_SCROLL | SWT.V_SCROLL);
    private Optional<Part> held = Optional.empty();

    Palette(Composite parent, Diagram diagram) {
        super(parent, SWT.NONE);
        this.diagram = diagram;
        parts = Part.of(diagram.document().library());
        GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(this);
        GridDataFactory.fillDefaults().grab(true, false).hint(0, SWT.DEFAULT).applyTo(search);
        GridDataFactory.fillDefaults().grab(true, true).hint(0, 0).applyTo(list);
        search.setMessage("Search blocks");
        search.addListener(SWT.Modify, event -> fill());
        search.addListener(SWT.DefaultSelection, event -> {
            if (event.detail != SWT.ICON_CANCEL) {
                placeChosen();
            }
        });
        search.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.ARROW_DOWN) {
                event.doit = !list.setFocus();
            }
        });
        list.setDragDetect(false);
        list.addListener(SWT.DefaultSelection, event -> placeChosen());
        list.addListener(SWT.MouseDown, event -> held = event.button == 1 ? partAt(event) : Optional.empty());
        list.addListener(SWT.MouseMove, this::move);
        list.addListener(SWT.MouseUp, this::release);
        list.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.ESC) {
                held = Optional.empty();
                diagram.overlay().end();
            }
        });
        fill();
    }

    void search() {
        search.selectAll();
        search.setFocus();
    }

    /** What Enter would place is selected: the first whose title starts with the text, or else the first found. */
    private void fill() {
        String wanted = search.getText().strip().toLowerCase(Locale.ROOT);
        list.removeAll();
        String category = "";
        List<TableItem> found = new ArrayList<>();
        for (Part part : parts.stream().filter(part -> part.matches(wanted)).toList()) {
            if (!part.category().equals(category)) {
                category = part.category();
                TableItem heading = new TableItem(list, SWT.NONE);
                heading.setText(category);
                heading.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
                heading.setBackground(Colours.SHADE);
                heading.setForeground(Colours.INK);
            }
            TableItem item = new TableItem(list, SWT.NONE);
            item.setText(part.title());
            item.setData(part);
            found.add(item);
        }
        if (found.isEmpty()) {
            new TableItem(list, SWT.NONE).setText("No such block");
        }
        found.stream()
                .filter(item -> !wanted.isEmpty())
                .min(Comparator.comparing(
                        item -> !item.getText().toLowerCase(Locale.ROOT).startsWith(wanted)))
                .ifPresent(list::setSelection);
    }

    private void placeChosen() {
        held = Optional.empty();
        if (list.getSelectionCount() == 1 && list.getSelection()[0].getData() instanceof Part part) {
            place(part, Optional.empty());
        }
    }

    private void place(Part part, Optional<Spot> corner) {
        if (!search.getText().isEmpty()) {
            search.setText("");
        }
        diagram.operations().place(part, corner);
    }

    private Optional<Part> partAt(Event event) {
        TableItem item = list.getItem(new Point(event.x, event.y));
        return item != null && item.getData() instanceof Part part ? Optional.of(part) : Optional.empty();
    }

    private Optional<Spot> onSheet(Event event) {
        Point pixel = getDisplay().map(list, diagram.canvas(), event.x, event.y);
        return diagram.canvas().getClientArea().contains(pixel)
                ? Optional.of(diagram.stage().onSheet(pixel.x, pixel.y))
                : Optional.empty();
    }

    private void move(Event event) {
        if (held.isEmpty()) {
            String help = partAt(event)
                    .map(part -> LegacyActionTools.escapeMnemonics(part.help()))
                    .orElse("");
            if (!help.equals(list.getToolTipText())) {
                list.setToolTipText(help);
            }
            return;
        }
        diagram.overlay().end();
        onSheet(event).ifPresent(spot -> {
            Ghost ghost = new Ghost(held.orElseThrow());
            ghost.moveTo(spot);
            diagram.overlay().begin(ghost);
        });
    }

    private void release(Event event) {
        move(event);
        held = Optional.empty();
        diagram.overlay().end().ifPresent(Drag::finish);
    }

    /** The block as it will look, under the mouse. */
    private final class Ghost implements Drag {
        private final Part part;
        private final BlockFigure figure;
        private Spot corner = new Spot(0, 0);

        Ghost(Part part) {
            this.part = part;
            figure = new BlockFigure(
                    Node.alone(part.prototype(), Figures.INSTALLED),
                    new Scene(Set.of(part.prototype()), Set.of(), Map.of(), Set.of(), Optional.empty()),
                    Set.of());
        }

        @Override
        public void moveTo(Spot spot) {
            corner = spot.minus(GRIP).snapped();
            figure.shift(corner);
        }

        @Override
        public void finish() {
            place(part, Optional.of(corner));
        }

        @Override
        public void draw(Pen pen) {
            figure.draw(pen);
        }
    }
}
