package org.loopwright.ui.identify.internal;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.Problem;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Charts;
import org.loopwright.ui.Colours;
import org.loopwright.ui.Latest;

/** A chart that fills its space, drawn beside the UI thread. */
final class ChartPane {
    private final Canvas canvas;
    private final Latest drawing;
    private final Consumer<List<Problem>> failed;
    private Optional<Chart> chart = Optional.empty();
    private Optional<Image> image = Optional.empty();

    ChartPane(Composite parent, Consumer<List<Problem>> failed) {
        this.failed = failed;
        canvas = new Canvas(parent, SWT.BORDER);
        drawing = new Latest(canvas);
        canvas.setBackground(Colours.PAPER);
        canvas.addListener(SWT.Paint, event -> image.ifPresent(shown -> event.gc.drawImage(shown, 0, 0)));
        canvas.addListener(SWT.Resize, event -> chart.ifPresent(this::show));
        canvas.addListener(SWT.Dispose, event -> image.ifPresent(Image::dispose));
    }

    Canvas control() {
        return canvas;
    }

    void show(Chart shown) {
        chart = Optional.of(shown);
        Point size = canvas.getSize();
        var untitled = new Chart("", shown.startSeconds(), shown.endSeconds(), shown.panels(), List.of());
        drawing.start(
                stale -> {
                    var data = new ImageData(
                            new ByteArrayInputStream(Charts.png(Charts.draw(untitled, size.x - 2, size.y - 2))));
                    return () -> replace(Optional.of(new Image(canvas.getDisplay(), data)));
                },
                failed);
    }

    void clear() {
        drawing.cancel();
        chart = Optional.empty();
        replace(Optional.empty());
    }

    private void replace(Optional<Image> next) {
        image.ifPresent(Image::dispose);
        image = next;
        canvas.redraw();
    }
}
