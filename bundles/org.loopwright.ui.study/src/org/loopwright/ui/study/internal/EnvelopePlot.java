package org.loopwright.ui.study.internal;

import java.awt.image.DataBufferInt;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.loopwright.base.InputException;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.ui.Colours;
import org.loopwright.ui.Images;

/** A chart that is drawn anew for each size, and scrolls where its panels would be too low. */
final class EnvelopePlot extends ScrolledComposite {
    private static final int LOWEST_PANEL = 112;
    private static final int NARROWEST_COLUMN = 280;
    private static final int KEY_HEIGHT = 60;

    private final Chart chart;
    private final Canvas canvas;
    private Optional<Image> drawn = Optional.empty();

    EnvelopePlot(Composite parent, Chart chart, String key) {
        super(parent, SWT.V_SCROLL);
        this.chart = chart;
        Composite body = Widgets.panel(this, 1, 3);
        body.setBackground(Colours.PAPER);
        canvas = new Canvas(body, SWT.DOUBLE_BUFFERED);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(canvas);
        Label note = Widgets.wide(new Label(body, SWT.WRAP));
        note.setText(key);
        note.setForeground(Colours.FAINT);
        note.setBackground(Colours.PAPER);
        setContent(body);
        setExpandHorizontal(true);
        setExpandVertical(true);
        addListener(SWT.Resize, event -> {
            int columns = Math.max(1, Math.min(2, getClientArea().width / NARROWEST_COLUMN));
            setMinHeight((chart.panels().size() + columns - 1) / columns * LOWEST_PANEL + KEY_HEIGHT);
        });
        canvas.addListener(SWT.Resize, event -> forget());
        canvas.addListener(SWT.Dispose, event -> forget());
        canvas.addListener(SWT.Paint, this::paint);
    }

    private void forget() {
        drawn.ifPresent(Image::dispose);
        drawn = Optional.empty();
    }

    private void paint(Event event) {
        Rectangle area = Objects.requireNonNull(canvas.getClientArea());
        if (area.isEmpty()) {
            return;
        }
        try {
            if (drawn.isEmpty()) {
                DataBufferInt pixels = (DataBufferInt)
                        Charts.draw(chart, area.width, area.height).getRaster().getDataBuffer();
                drawn = Optional.of(Images.of(
                        Objects.requireNonNull(getDisplay()),
                        Objects.requireNonNull(pixels.getData()),
                        area.width,
                        area.height));
            }
            Images.draw(Objects.requireNonNull(event.gc), drawn.orElseThrow(), area);
        } catch (InputException e) {
            event.gc.drawText(e.problems().get(0).message().replace(". ", ".\n"), 4, 4);
        }
    }
}
