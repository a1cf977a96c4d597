package org.loopwright.ui.trends.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Picture;
import org.loopwright.charts.Series;
import org.loopwright.charts.Trace;
import org.loopwright.ui.Colours;

/**
 * The cursor: a line through all panels at the row nearest to the mouse, and the values there.
 *
 * @param hovered the panel under the mouse, which also names its signals and tells of the earlier runs
 */
record ReadOut(Drawing drawing, double seconds, OptionalInt hovered) {
    private static final int GAP = 8;
    private static final int POINTS = 9;

    private record Entry(String text, Color colour) {}

    static Optional<ReadOut> at(Drawing drawing, int x, OptionalInt hovered) {
        if (drawing.areas().isEmpty() || drawing.share(x) < 0 || drawing.share(x) > 1) {
            return Optional.empty();
        }
        Chart chart = drawing.chart();
        // Where there is no row, the time has no more digits than a pixel tells.
        double grain = Math.pow(10, Math.floor(Math.log10(drawing.secondsAt(x + 1) - drawing.secondsAt(x))));
        double time = grain > 0 ? Math.rint(drawing.secondsAt(x) / grain) * grain : drawing.secondsAt(x);
        double[] rows = chart.panels().stream()
                .flatMap(panel -> panel.traces().stream())
                .findFirst()
                .map(trace -> trace.series().points(time, time, 1).seconds())
                .orElse(new double[0]);
        double row = rows.length < 2 ? time : time - rows[0] <= rows[1] - time ? rows[0] : rows[1];
        return Optional.of(
                new ReadOut(drawing, row >= chart.startSeconds() && row <= chart.endSeconds() ? row : time, hovered));
    }

    List<String> lines() {
        return Stream.concat(
                        Stream.of(drawing.chart().time(seconds)),
                        hovered.stream()
                                .boxed()
                                .flatMap(panel -> entries(panel, true).stream())
                                .map(Entry::text))
                .toList();
    }

    private List<Entry> entries(int panel, boolean full) {
        List<Entry> entries = new ArrayList<>();
        List<Trace> traces = drawing.chart().panels().get(panel).traces();
        for (int i = 0; i < traces.size(); i++) {
            Trace trace = traces.get(i);
            String value = value(trace, trace.series())
                    .or(() -> value(trace, trace.plan()).map(planned -> planned + " planned"))
                    .orElse("\u2013");
            int rgb = Picture.colour(i);
            entries.add(new Entry(
                    full ? trace.name() + "  " + value + earlier(trace) : value,
                    new Color(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff)));
        }
        return entries;
    }

    private String earlier(Trace trace) {
        StringJoiner all = new StringJoiner(", ", "  (", ")").setEmptyValue("");
        List<String> runs = drawing.chart().runs();
        for (int age = 1; age < runs.size() && age <= trace.earlier().size(); age++) {
            String run = runs.get(age).replaceFirst("(?s):.*", "");
            value(trace, trace.earlier().get(age - 1)).ifPresent(value -> all.add(run + ": " + value));
        }
        return all.toString();
    }

    private Optional<String> value(Trace trace, Series series) {
        double value = series.points(seconds, seconds, 1).valueAt(seconds, trace.stepped());
        String unit = trace.unit().isEmpty() || trace.unit().equals("1") ? "" : " " + trace.unit();
        return Double.isNaN(value) ? Optional.empty() : Optional.of(Numbers.brief(value) + unit);
    }

    void paint(GC gc, Rectangle room, int scrolled) {
        FontData data = gc.getFont().getFontData()[0];
        Font font = new Font(gc.getDevice(), data.getName(), Math.min(POINTS, data.getHeight()), SWT.NORMAL);
        gc.setFont(font);
        int bottom = room.height - Picture.TIME_AXIS_HEIGHT;
        int x = drawing.xOf(seconds);
        gc.setForeground(Colours.FAINT);
        gc.drawLine(x, Math.max(0, drawing.areas().get(0).y - scrolled), x, bottom);
        for (int panel = 0; panel < drawing.areas().size(); panel++) {
            int top = drawing.areas().get(panel).y - scrolled + 2;
            if (panel != hovered.orElse(-1) && top > 0 && top < bottom - GAP) {
                box(gc, List.of(entries(panel, false)), x, top, room);
            }
        }
        hovered.ifPresent(panel -> box(
                gc,
                entries(panel, true).stream().map(List::of).toList(),
                x,
                drawing.areas().get(panel).y - scrolled + 2,
                room));
        box(gc, List.of(List.of(new Entry(drawing.chart().time(seconds), Colours.INK))), x, bottom + 1, room);
        gc.setFont(null);
        font.dispose();
    }

    /** Lines of entries beside the cursor, on the side that has room. */
    private static void box(GC gc, List<List<Entry>> lines, int x, int wantedTop, Rectangle room) {
        int lineHeight = gc.getFontMetrics().getHeight();
        int width = lines.stream()
                .mapToInt(line -> line.stream()
                        .mapToInt(entry -> gc.stringExtent(entry.text).x + GAP)
                        .sum())
                .max()
                .orElse(0);
        int height = lines.size() * lineHeight + 2;
        int left = x + GAP + width < room.width ? x + GAP : Math.max(0, x - GAP - width);
        int top = Math.max(0, Math.min(wantedTop, room.height - height - 1));
        gc.setBackground(Colours.PAPER);
        gc.fillRectangle(left, top, width, height);
        gc.setForeground(Colours.FAINT);
        gc.drawRectangle(left, top, width, height);
        for (int i = 0; i < lines.size(); i++) {
            int at = left + GAP / 2;
            for (Entry entry : lines.get(i)) {
                gc.setForeground(entry.colour);
                gc.drawString(entry.text, at, top + 1 + i * lineHeight, true);
                at += gc.stringExtent(entry.text).x + GAP;
            }
        }
    }
}
