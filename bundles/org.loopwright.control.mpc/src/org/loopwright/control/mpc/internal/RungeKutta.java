package org.loopwright.control.mpc.internal;

import java.util.Arrays;
import org.loopwright.equations.graph.Stage;

/** Euler's method or the classical one of order 4. The derivatives go through the same steps, which makes them exact. */
final class RungeKutta implements Stepper {
    private final Stage rates;
    private final double[] point;
    private final double[][] slopes;

    /** Where in the part each evaluation stands; in both methods it builds on the one before alone. */
    private final double[] nodes;

    private final double[] weights;

    /** For each state: the derivatives, then the value. */
    private final double[][] base;

    private final double[][] rate;
    private final double[][] sum;
    private final int value;

    RungeKutta(boolean euler, Stage rates, int states, double[] point, double[][] slopes) {
        this.rates = rates;
        this.point = point;
        this.slopes = slopes;
        nodes = euler ? new double[] {0} : new double[] {0, 0.5, 0.5, 1};
        weights = euler ? new double[] {1} : new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};
        value = slopes[0].length;
        base = new double[states][value + 1];
        rate = new double[states][value + 1];
        sum = new double[states][value + 1];
    }

    @Override
    public int points() {
        return 1;
    }

    @Override
    public double agreement() {
        return nodes.length == 1 ? 1e-3 : 1e-5;
    }

    @Override
    public void advance(int place, double start, double length, int carried, Runnable atPoint) {
        for (int i = 0; i < base.length; i++) {
            System.arraycopy(slopes[i], 0, base[i], 0, carried);
            base[i][value] = point[i];
            Arrays.fill(sum[i], 0);
        }
        for (int s = 0; s < nodes.length; s++) {
            if (s > 0) {
                move(rate, nodes[s] * length, carried);
            }
            point[point.length - 1] = start + nodes[s] * length;
            addRates(weights[s], carried);
        }
        move(sum, length, carried);
        point[point.length - 1] = start + length;
        atPoint.run();
    }

    private void addRates(double weight, int carried) {
        rates.evaluate(point);
        for (int i = 0; i < base.length; i++) {
            if (carried > 0) {
                rates.gradient(i, slopes, rate[i]);
            }
            for (int j = 0; j < carried; j++) {
                sum[i][j] += weight * rate[i][j];
            }
            rate[i][value] = rates.value(i);
            sum[i][value] += weight * rate[i][value];
        }
    }

    private void move(double[][] direction, double seconds, int carried) {
        for (int i = 0; i < base.length; i++) {
            for (int j = 0; j < carried; j++) {
                slopes[i][j] = base[i][j] + seconds * direction[i][j];
            }
            point[i] = base[i][value] + seconds * direction[i][value];
        }
    }
}
