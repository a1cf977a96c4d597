package org.loopwright.equations.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.loopwright.equations.EquationFunction;

/** The past of one delayed expression, as a function of time. It forgets all that is older than the delay. */
final class DelayLine implements EquationFunction {
    /** Values or slopes that differ by more than this share have jumped. */
    private static final double JUMP = 1e-9;

    /** @param jump whether the value or the slope jumps on arriving here */
    private record Knot(double time, double value, double slope, boolean jump) {}

    private final double seconds;
    private final boolean continuous;
    private final List<Knot> knots = new ArrayList<>();
    private final Deque<Knot> jumps = new ArrayDeque<>();
    private int head;

    /** @param continuous false if the expression changes only when inputs do */
    DelayLine(double seconds, boolean continuous) {
        this.seconds = seconds;
        this.continuous = continuous;
    }

    boolean isContinuous() {
        return continuous;
    }

    /** Starts anew, as if the expression had always had this value. */
    void fill(double time, double value) {
        knots.clear();
        jumps.clear();
        head = 0;
        knots.add(new Knot(time - 2 * seconds, value, 0, false));
    }

    /** Moves on to the smooth piece of the past that is due at {@code now}. */
    void seek(double now) {
        while (head + 1 < knots.size() && knots.get(head + 1).time + seconds <= now) {
            head++;
        }
        while (!jumps.isEmpty() && jumps.element().time + seconds <= now) {
            jumps.remove();
        }
        if (head > 1024 && head > knots.size() / 2) {
            knots.subList(0, head).clear();
            head = 0;
        }
    }

    /** Notes the start of a step, and returns how far the step may go. */
    double open(double time, double value, double slope) {
        Knot last = knots.get(knots.size() - 1);
        if (differ(last.value, value) || differ(last.slope, slope)) {
            Knot jump = new Knot(time, value, slope, true);
            knots.add(jump);
            jumps.add(jump);
        } else if (continuous && last.time < time) {
            close(time, value, slope);
        }
        double known = continuous ? time + seconds : Double.POSITIVE_INFINITY;
        return jumps.isEmpty() ? known : Math.min(known, jumps.element().time + seconds);
    }

    void close(double time, double value, double slope) {
        if (continuous) {
            knots.add(new Knot(time, value, slope, false));
        }
    }

    private static boolean differ(double a, double b) {
        return !(Math.abs(a - b) <= JUMP * Math.max(Math.abs(a), Math.abs(b)));
    }

    @Override
    public double value(double[] arguments) {
        return lookUp(arguments[0] - seconds, false);
    }

    @Override
    public double gradient(double[] arguments, double[] gradient) {
        gradient[0] = lookUp(arguments[0] - seconds, true);
        return value(arguments);
    }

    /** Cubic Hermite interpolation, which has the integrator's order. It never looks across a jump. */
    private double lookUp(double time, boolean slope) {
        int k = head;
        while (isSmoothAfter(k) && knots.get(k + 1).time < time) {
            k++;
        }
        Knot a = knots.get(k);
        double s = time - a.time;
        if (!isSmoothAfter(k)) {
            return slope ? a.slope : a.value + a.slope * s;
        }
        Knot b = knots.get(k + 1);
        double h = b.time - a.time;
        double secant = (b.value - a.value) / h;
        double square = (3 * secant - 2 * a.slope - b.slope) / h;
        double cube = (a.slope + b.slope - 2 * secant) / (h * h);
        return slope ? a.slope + s * (2 * square + 3 * s * cube) : a.value + s * (a.slope + s * (square + s * cube));
    }

    private boolean isSmoothAfter(int knot) {
        return knot + 1 < knots.size() && !knots.get(knot + 1).jump;
    }

    @Override
    public String name() {
        return "delay";
    }

    @Override
    public String description() {
        return "The value of an expression a fixed time ago.";
    }

    @Override
    public List<String> argumentUnits() {
        return List.of("s");
    }

    @Override
    public String resultUnit() {
        return "";
    }
}
