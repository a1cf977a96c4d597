package org.loopwright.ui.diagram.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.draw2d.Figure;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Pattern;
import org.eclipse.swt.widgets.Display;
import org.loopwright.diagram.figure.SheetFigure;
import org.loopwright.diagram.pen.Box;
import org.loopwright.diagram.pen.Pen;
import org.loopwright.diagram.pen.Spot;

/**
 * Shows figures that are in the sheet's coordinates, zoomed and panned. It keeps the whole sheet in view until the user
 * takes over. Scaling is left to the graphics context, since Draw2d's own rounds fonts to whole points.
 */
public final class Stage extends Figure {
    static final double ZOOM_STEP = 1.25;
    private static final double LEAST_ZOOM = 0.02;
    private static final double MOST_ZOOM = 4;
    private static final double MOST_FITTED = 1.5;
    private static final int MARGIN = 8;

    private List<SheetFigure> figures = List.of();
    private Set<SheetFigure> lifted = Set.of();
    private Box extent = new Box(0, 0, 1, 1);
    private boolean fitted = true;
    private double scale = 1;
    private int left;
    private int top;

    /** The figures as they were last painted. Gestures and live values are drawn over it, at little cost. */
    private Optional<Image> backdrop = Optional.empty();

    private final Consumer<Pen> captions;
    private final Consumer<Pen> overSheet;
    private final Consumer<Pen> overCanvas;

    /** @param captions draws on the canvas what stays as long as the figures do */
    Stage(Consumer<Pen> captions, Consumer<Pen> overSheet, Consumer<Pen> overCanvas) {
        this.captions = captions;
        this.overSheet = overSheet;
        this.overCanvas = overCanvas;
    }

    /** Has the figures painted anew. */
    void refresh() {
        release();
        repaint();
    }

    void release() {
        backdrop.ifPresent(Image::dispose);
        backdrop = Optional.empty();
    }

    /** The part of the sheet that is in view. */
    Box view() {
        return Box.between(onSheet(0, 0), onSheet(bounds.width, bounds.height));
    }

    private boolean shows(Box box) {
        return view().union(box).equals(view());
    }

    /** Pans to a box that is not wholly in view. */
    void reveal(Box box) {
        if (!shows(box)) {
            Spot centre = onCanvas(box.centre());
            pan(bounds.width / 2 - centre.x(), bounds.height / 2 - centre.y());
        }
    }

    void show(List<SheetFigure> figures, Box sheet) {
        this.figures = figures;
        lifted = Set.of();
        extent = sheet;
        refit();
    }

    /** Leaves out these figures, which a gesture draws elsewhere, and no others. */
    void lift(List<SheetFigure> moving) {
        lifted = new HashSet<>(moving);
        refresh();
    }

    @Override
    public void setBounds(@Nullable Rectangle area) {
        boolean resized = !bounds.equals(area);
        boolean wasWhole = shows(extent);
        super.setBounds(area);
        if (resized) {
            // A view that opens beside the editor must not hide a part of what was wholly in sight.
            fitted |= wasWhole && !shows(extent);
            refit();
        }
    }

    public void fit() {
        fitted = true;
        refit();
    }

    /** Keeps the view as it is, whatever the sheet does. */
    void hold() {
        fitted = false;
    }

    private void refit() {
        if (fitted) {
            double fitting = Math.min(
                    (bounds.width - 2.0 * MARGIN) / extent.width(), (bounds.height - 2.0 * MARGIN) / extent.height());
            scale = Math.max(LEAST_ZOOM, Math.min(fitting, figures.isEmpty() ? 1 : MOST_FITTED));
            left = (int) Math.round(bounds.width / 2.0 - extent.centre().x() * scale);
            top = (int) Math.round(bounds.height / 2.0 - extent.centre().y() * scale);
        }
        refresh();
    }

    public void zoom(int steps) {
        zoom(steps, bounds.width / 2, bounds.height / 2);
    }

    /** What is under the given pixel stays there. */
    void zoom(int steps, int x, int y) {
        double next = Math.max(LEAST_ZOOM, Math.min(scale * Math.pow(ZOOM_STEP, steps), MOST_ZOOM));
        left = (int) Math.round(x - (x - left) * next / scale);
        top = (int) Math.round(y - (y - top) * next / scale);
        scale = next;
        pan(0, 0);
    }

    void pan(int dx, int dy) {
        hold();
        left += dx;
        top += dy;
        refresh();
    }

    public double scale() {
        return scale;
    }

    Pen.Detail detail() {
        return Pen.Detail.at(scale);
    }

    public Box onCanvas(Box box) {
        return Box.between(onCanvas(box.corner()), onCanvas(new Spot(box.right(), box.bottom())));
    }

    public Spot onSheet(int x, int y) {
        return new Spot((int) Math.round((x - left) / scale), (int) Math.round((y - top) / scale));
    }

    /** The pixel of the canvas at which a spot is shown. */
    public Spot onCanvas(Spot spot) {
        return new Spot((int) Math.round(left + spot.x() * scale), (int) Math.round(top + spot.y() * scale));
    }

    @Override
    @NonNullByDefault({})
    protected void paintClientArea(Graphics graphics) {
        if (bounds.isEmpty()) {
            return;
        }
        if (backdrop.isEmpty()) {
            backdrop = Optional.of(Pictures.image(bounds.width, bounds.height, this::paintSheet));
        }
        // As a pattern, since GTK's SWT would convert every pixel of the image for each frame.
        Pattern paper = new Pattern(Display.getCurrent(), backdrop.get());
        try {
            graphics.setBackgroundPattern(paper);
            graphics.fillRectangle(0, 0, bounds.width, bounds.height);
        } finally {
            graphics.setBackgroundPattern(null);
            paper.dispose();
        }
        graphics.pushState();
        enter(graphics);
        overSheet.accept(new ScreenPen(graphics, scale));
        graphics.popState();
        graphics.setAntialias(SWT.ON);
        overCanvas.accept(new ScreenPen(graphics, 1));
    }

    private void paintSheet(Graphics graphics) {
        graphics.pushState();
        enter(graphics);
        Box view = view();
        Pen pen = new ScreenPen(graphics, scale);
        for (SheetFigure figure : figures) {
            if (figure.reaches(view) && !lifted.contains(figure)) {
                figure.draw(pen);
            }
        }
        graphics.popState();
        captions.accept(new ScreenPen(graphics, 1));
    }

    private void enter(Graphics graphics) {
        graphics.setAntialias(SWT.ON);
        graphics.setTextAntialias(SWT.ON);
        graphics.translate(left, top);
        graphics.scale(scale);
    }
}
