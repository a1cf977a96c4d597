package org.loopwright.ui.analysis.internal;

import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.Numbers;
import org.loopwright.base.Range;
import org.loopwright.charts.Charts;
import org.loopwright.engine.Moment.Sample;
import org.loopwright.ui.Colours;

/** The disagreement after each round, on a logarithmic axis on which the tolerance is 1. */
public final class ConvergencePlot extends Canvas {
    /** The axis shows at most these powers of ten. An exact answer lies on its floor, and one that is not a number on top. */
    private static final Range DECADES = new Range(-3, 12);

    private static final int GAP = 8;

    public record Curve(String role, Sample sample) {
        public List<Double> values() {
            return sample.explanation().convergence();
        }

        public String label() {
            int rounds = values().size();
            return sample.block() + ", " + role + ", at " + Charts.time(sample.time()) + ": "
                    + (values().get(rounds - 1) <= 1 ? "agreed in " : "no agreement after ")
                    + Numbers.count(rounds, "round");
        }
    }

    private List<Curve> curves = List.of();
    private String otherwise = "";
    private Rectangle area = new Rectangle(0, 0, 1, 1);
    private int lowest;
    private int highest;
    private int rounds;

    ConvergencePlot(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED);
        setBackground(Colours.PAPER);
        addListener(SWT.Paint, event -> paint(event.gc));
    }

    public List<Curve> curves() {
        return curves;
    }

    /** @param message shown if there is no curve */
    void show(List<Curve> shown, String message) {
        curves = shown;
        otherwise = message;
        redraw();
    }

    private static double decade(double value) {
        return Double.isNaN(value) ? DECADES.max() : DECADES.clamp(Math.log10(value));
    }

    private int xOf(int round) {
        return area.x + area.width * round / rounds;
    }

    private int yOf(double decade) {
        return area.y + (int) Math.round(area.height * (highest - decade) / (highest - lowest));
    }

    private void paint(GC gc) {
        gc.setForeground(Colours.FAINT);
        if (curves.isEmpty()) {
            gc.drawString(otherwise, GAP, GAP, true);
            return;
        }
        double[] all = curves.stream()
                .flatMap(curve -> curve.values().stream())
                .mapToDouble(ConvergencePlot::decade)
                .sorted()
                .toArray();
        lowest = (int) Math.min(-1, Math.floor(all[0]));
        highest = (int) Math.max(1, Math.ceil(all[all.length - 1]));
        rounds = Math.max(
                5,
                curves.stream().mapToInt(curve -> curve.values().size()).max().orElse(0) + 1);
        int line = gc.getFontMetrics().getHeight();
        int left = gc.stringExtent("tolerance").x + 2 * GAP;
        Rectangle client = getClientArea();
        area = new Rectangle(
                left,
                line + 2 * GAP,
                Math.max(1, client.width - left - 2 * GAP),
                Math.max(1, client.height - 2 * line - 3 * GAP));
        gc.setForeground(Colours.INK);
        gc.drawString("Largest disagreement of the profiles after each round, in tolerances", GAP, GAP / 2, true);
        drawAxes(gc, line);
        gc.setAntialias(SWT.ON);
        for (int i = 0; i < curves.size(); i++) {
            gc.setForeground(Timeline.colour(i));
            gc.setBackground(Timeline.colour(i));
            drawCurve(gc, curves.get(i).values());
            String label = curves.get(i).label();
            gc.setBackground(Colours.PAPER);
            gc.drawString(label, area.x + area.width - gc.stringExtent(label).x - GAP, area.y + 2 + i * line);
        }
    }

    private void drawAxes(GC gc, int line) {
        int every = 1 + (highest - lowest) * line / area.height;
        for (int power = lowest; power <= highest; power++) {
            gc.setForeground(power == 0 ? Colours.GOOD : Colours.SHADE);
            gc.drawLine(area.x, yOf(power), area.x + area.width, yOf(power));
            if (power % every == 0) {
                String label = power == 0 ? "tolerance" : Numbers.format(Math.pow(10, power), 3);
                gc.setForeground(power == 0 ? Colours.GOOD : Colours.FAINT);
                gc.drawString(label, area.x - GAP - gc.stringExtent(label).x, yOf(power) - line / 2, true);
            }
        }
        gc.setForeground(Colours.FAINT);
        int base = area.y + area.height + GAP / 2;
        gc.drawString("round", area.x, base, true);
        int step = 1 + rounds * gc.stringExtent("round 000").x / area.width;
        for (int round = step; round <= rounds; round += step) {
            String label = Integer.toString(round);
            gc.drawString(label, xOf(round) - gc.stringExtent(label).x / 2, base, true);
        }
    }

    private void drawCurve(GC gc, List<Double> values) {
        int[] points = new int[2 * values.size()];
        for (int k = 0; k < values.size(); k++) {
            points[2 * k] = xOf(k + 1);
            points[2 * k + 1] = yOf(decade(values.get(k)));
            gc.fillOval(points[2 * k] - 3, points[2 * k + 1] - 3, 6, 6);
        }
        gc.drawPolyline(points);
    }
}
