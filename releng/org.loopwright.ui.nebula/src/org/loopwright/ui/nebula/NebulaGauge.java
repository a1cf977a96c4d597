package org.loopwright.ui.nebula;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.draw2d.Figure;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.Label;
import org.eclipse.draw2d.LightweightSystem;
import org.eclipse.draw2d.Polygon;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.nebula.visualization.widgets.figureparts.PolarPoint;
import org.eclipse.nebula.visualization.widgets.figureparts.RoundScale;
import org.eclipse.nebula.visualization.widgets.figures.AbstractMarkedWidgetFigure;
import org.eclipse.nebula.visualization.widgets.figures.GaugeFigure;
import org.eclipse.nebula.visualization.widgets.figures.TankFigure;
import org.eclipse.nebula.visualization.xygraph.linearscale.LinearScale;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.ui.operate.GaugeRenderer;

/** Nebula's gauge or tank, without gloss and colour. */
public final class NebulaGauge implements GaugeRenderer {
    private static final Color FACE = new Color(248, 248, 249);
    private static final Color SCALE = new Color(92, 102, 114);
    private static final int TICK_PIXELS = 34;
    private static final int MARK_PIXELS = 12;

    private Optional<Mount> mount = Optional.empty();

    @Override
    public Control createControl(Composite parent, Kind kind) {
        Canvas canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
        canvas.setBackground(parent.getBackground());
        canvas.setFont(Look.small());
        AbstractMarkedWidgetFigure figure = kind == Kind.TANK ? tank() : dial();
        figure.setForegroundColor(SCALE);
        figure.setFont(Look.small());
        figure.getScale().setFont(Look.small());
        figure.setMajorTickMarkStepHint(kind == Kind.TANK ? TICK_PIXELS : 2 * TICK_PIXELS);
        figure.setShowMinorTicks(false);
        // Its own four markers say LO or HI, and a limit does not tell which it is.
        figure.setShowMarkers(false);
        Mount made = new Mount(figure);
        new LightweightSystem(canvas).setContents(made);
        mount = Optional.of(made);
        return canvas;
    }

    private static TankFigure tank() {
        TankFigure tank = new TankFigure();
        tank.setEffect3D(false);
        tank.setTransparent(true);
        tank.setFillBackgroundColor(FACE);
        return tank;
    }

    private static GaugeFigure dial() {
        GaugeFigure dial = new GaugeFigure();
        dial.setEffect3D(false);
        dial.setBackgroundColor(FACE);
        // The page writes the number.
        parts(dial, Label.class).forEach(label -> label.setVisible(false));
        return dial;
    }

    private static <T> Stream<T> parts(IFigure figure, Class<T> type) {
        List<?> children = figure.getChildren();
        return children.stream().filter(type::isInstance).map(type::cast);
    }

    @Override
    public void show(Indication indication) {
        mount.orElseThrow().show(indication);
    }

    /** Centres the figure, and draws over it the limits, or a cross if there is no value. */
    private static final class Mount extends Figure {
        private final AbstractMarkedWidgetFigure figure;
        private Optional<Indication> shown = Optional.empty();

        Mount(AbstractMarkedWidgetFigure figure) {
            this.figure = figure;
            add(figure);
        }

        void show(Indication indication) {
            shown = Optional.of(indication);
            boolean known = !Double.isNaN(indication.value());
            figure.setRange(indication.scale().min(), indication.scale().max());
            figure.setValue(
                    known
                            ? indication.scale().clamp(indication.value())
                            : indication.scale().min());
            if (figure instanceof TankFigure tank) {
                tank.setFillColor(known ? indication.ink() : FACE);
            } else if (figure instanceof GaugeFigure dial) {
                dial.setNeedleColor(indication.ink());
                parts(dial, Polygon.class).forEach(needle -> needle.setVisible(known));
            }
            figure.revalidate();
            repaint();
        }

        @Override
        protected void layout() {
            Rectangle room = getClientArea();
            int width = Math.min(room.width, room.height);
            figure.setBounds(new Rectangle(
                    room.x + (room.width - width) / 2,
                    room.y,
                    width,
                    figure instanceof GaugeFigure ? width : room.height));
        }

        @Override
        @NonNullByDefault({})
        protected void paintChildren(Graphics graphics) {
            if (shown.isEmpty()) {
                return;
            }
            super.paintChildren(graphics);
            Rectangle box = figure.getBounds();
            graphics.setForegroundColor(Look.INK);
            graphics.setAntialias(SWT.ON);
            graphics.setLineWidth(2);
            for (double limit : shown.get().limits()) {
                if (figure.getScale() instanceof LinearScale scale) {
                    int y = scale.getValuePosition(limit, false);
                    graphics.drawLine(scale.getBounds().right(), y, box.right() - 1, y);
                } else if (figure.getScale() instanceof RoundScale scale) {
                    double angle = Math.toRadians(scale.getValuePosition(limit, false));
                    int rim = box.width / 2;
                    graphics.setLineWidth(5);
                    graphics.drawLine(
                            new PolarPoint(rim - MARK_PIXELS, angle).toAbsolutePoint(box),
                            new PolarPoint(rim, angle).toAbsolutePoint(box));
                }
            }
            if (Double.isNaN(shown.get().value())) {
                Rectangle cross = box.getCopy().shrink(box.width / 4, box.height / 4);
                graphics.setLineWidth(2);
                graphics.drawLine(cross.getTopLeft(), cross.getBottomRight());
                graphics.drawLine(cross.getTopRight(), cross.getBottomLeft());
            }
        }
    }
}
