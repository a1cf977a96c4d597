package org.loopwright.ui.operate.internal.faces;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.ScrollBar;

/** Scrolls through any number of tiles. Each goes where the columns are shortest, so adding one moves no other. */
final class Wall {
    private static final int GAP = 8;
    private static final double COLUMN_LINES = 7.8;

    private final Canvas canvas;
    private final ScrollBar bar;
    private final int line;
    private final Map<Tile, Rectangle> places = new LinkedHashMap<>();
    private final Map<Tile, Control> controls = new HashMap<>();
    private List<Tile> tiles = List.of();
    private String empty = "";

    Wall(Composite parent) {
        Canvas area = new Canvas(parent, SWT.V_SCROLL);
        canvas = area;
        bar = Objects.requireNonNull(area.getVerticalBar());
        GC gc = new GC(area);
        gc.setFont(Brush.bold());
        line = gc.getFontMetrics().getHeight() + 2;
        gc.dispose();
        area.setBackground(Brush.WALL);
        area.setScrollbarsMode(SWT.NONE);
        area.addListener(SWT.Resize, event -> arrange());
        area.addListener(SWT.KeyDown, event -> type(event.keyCode));
        area.addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB);
        area.addListener(SWT.MouseDown, event -> canvas.forceFocus());
        area.addListener(
                SWT.Paint,
                event -> new Brush(event.gc)
                        .with(Brush.plain(), Brush.DULL)
                        .write(tiles.isEmpty() ? empty : "", canvas.getClientArea(), SWT.CENTER));
        bar.addListener(SWT.Selection, event -> place());
    }

    Control control() {
        return canvas;
    }

    /** @param whyEmpty is shown if there are none */
    void show(List<Tile> shown, String whyEmpty) {
        if (!shown.equals(tiles) || !whyEmpty.equals(empty)) {
            tiles = List.copyOf(shown);
            empty = whyEmpty;
            arrange();
            canvas.redraw();
        }
        List.copyOf(controls.keySet()).forEach(Tile::refresh);
    }

    /** Has the tiles in sight make their widgets anew. */
    void rebuild() {
        controls.values().forEach(Control::dispose);
        controls.clear();
        arrange();
    }

    void arrange() {
        Rectangle room = canvas.getClientArea();
        int pairs = Math.max(1, (room.width - GAP) / (2 * ((int) (COLUMN_LINES * line) + GAP)));
        int pitch = Math.min((room.width - GAP) / (2 * pairs), (int) (1.3 * COLUMN_LINES * line));
        int[] tops = new int[2 * pairs];
        places.clear();
        for (Tile tile : tiles) {
            int span = tile.span();
            int best = 0;
            for (int column = span; column < tops.length; column += span) {
                best = top(tops, column, span) < top(tops, best, span) ? column : best;
            }
            Rectangle place = new Rectangle(
                    GAP + best * pitch, GAP + top(tops, best, span), span * pitch - GAP, tile.height(line));
            Arrays.fill(tops, best, best + span, place.y + place.height);
            places.put(tile, place);
        }
        int height = Arrays.stream(tops).max().orElse(0) + GAP;
        int page = Math.max(1, room.height);
        bar.setValues(bar.getSelection(), 0, Math.max(height, page), page, 3 * line, page);
        bar.setEnabled(height > page);
        place();
    }

    private static int top(int[] tops, int column, int span) {
        return Math.max(tops[column], tops[column + span - 1]);
    }

    private void place() {
        Rectangle sight = canvas.getClientArea();
        sight.y = bar.getSelection();
        for (Tile tile : List.copyOf(controls.keySet())) {
            Rectangle place = places.get(tile);
            if (place == null || !place.intersects(sight)) {
                Objects.requireNonNull(controls.remove(tile)).dispose();
            }
        }
        places.forEach((tile, place) -> {
            if (place.intersects(sight)) {
                boolean made = controls.containsKey(tile);
                Control control = controls.computeIfAbsent(tile, first -> tile.create(canvas, line));
                control.setBounds(place.x, place.y - sight.y, place.width, place.height);
                if (!made) {
                    tile.refresh();
                }
            }
        });
        // A new tile may have widened a scale that it shares.
        List.copyOf(controls.keySet()).forEach(Tile::refresh);
    }

    private void type(int key) {
        int by = switch (key) {
            case SWT.ARROW_DOWN -> bar.getIncrement();
            case SWT.ARROW_UP -> -bar.getIncrement();
            case SWT.PAGE_DOWN -> bar.getThumb();
            case SWT.PAGE_UP -> -bar.getThumb();
            case SWT.END -> bar.getMaximum();
            case SWT.HOME -> -bar.getMaximum();
            default -> 0;
        };
        bar.setSelection(Math.max(0, bar.getSelection() + by));
        place();
    }
}
