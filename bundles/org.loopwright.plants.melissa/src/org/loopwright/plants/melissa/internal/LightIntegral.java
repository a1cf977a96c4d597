package org.loopwright.plants.melissa.internal;

import java.util.Arrays;
import org.eclipse.jdt.annotation.Nullable;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.loopwright.numerics.special.Bessel;

/**
 * The mean light saturation of a cylinder lit from outside, by the two-flux model. With u the optical distance from the
 * axis, D its value at the wall, and irradiances in units of the half-saturation constant:
 *
 * <pre>
 * e(u) = 2 light I0(u) / (I0(D) + alpha I1(D))
 * g    = 2 / D^2 * integral of u e / (1 + e) du, over the zone where e is above the threshold
 * </pre>
 *
 * The relative error is below 1e-6. There is no growth without light, and a negative depth counts as zero.
 */
final class LightIntegral {
    /**
     * The integrand has poles about pi from the real axis, which fixes the width that a Gauss rule can span. Panels are
     * laid from the wall inwards and the last one grows from nothing, so g is continuous as their number changes.
     */
    private static final double PANEL = 8;

    private static final int POINTS = 10;

    /** More panels than it takes for the largest number to fade to the smallest. */
    private static final int MAX_PANELS = 200;

    private static final double[] NODES = new double[POINTS];
    private static final double[] WEIGHTS = new double[POINTS];

    /** Below this depth the light is uniform to within rounding. */
    private static final double CLEAR = 1e-7;

    // Up to TABLE_END, I0 is a Taylor polynomial of TERMS terms about the nearest multiple of SPACING.
    private static final double TABLE_END = 128;
    private static final double SPACING = 0.25;
    private static final int TERMS = 8;
    private static final double[] TAYLOR = new double[TERMS * ((int) (TABLE_END / SPACING) + 2)];

    /** For each power of two within the table, the last node at which I0 is no larger. */
    private static final int[] NODE_BELOW_POWER = new int[(int) (TABLE_END / Math.log(2))];

    static {
        // The general factory would first work out constants to 40 digits, which takes longer than days of a run.
        GaussIntegrator rule = new GaussIntegrator(new LegendreRuleFactory().getRule(POINTS));
        Arrays.setAll(NODES, k -> rule.getPoint(k) / 2 + 0.5);
        Arrays.setAll(WEIGHTS, k -> rule.getWeight(k) / 2);
        System.arraycopy(new double[] {1, 0, 1.0 / 4, 0, 1.0 / 64, 0, 1.0 / 2304, 0}, 0, TAYLOR, 0, TERMS);
        for (int at = TERMS; at < TAYLOR.length; at += TERMS) {
            double centre = at / TERMS * SPACING;
            TAYLOR[at] = Bessel.i0e(centre) * StrictMath.exp(centre);
            TAYLOR[at + 1] = Bessel.i1e(centre) * StrictMath.exp(centre);
            // Bessel's equation u y'' + y' - u y = 0 gives each further coefficient.
            for (int k = 0; k + 2 < TERMS; k++) {
                double lower = centre * TAYLOR[at + k] + (k > 0 ? TAYLOR[at + k - 1] : 0);
                TAYLOR[at + k + 2] = (lower - (k + 1) * (k + 1) * TAYLOR[at + k + 1]) / (centre * (k + 1) * (k + 2));
            }
            Arrays.fill(NODE_BELOW_POWER, Math.getExponent(TAYLOR[at]) + 1, NODE_BELOW_POWER.length, at / TERMS);
        }
    }

    private LightIntegral() {}

    /**
     * @param light the incident flux over the half-saturation constant
     * @param depth the extinction coefficient times the radius
     * @param alpha the linear scattering modulus, from 0 to 1
     * @param threshold the compensation irradiance over the half-saturation constant
     */
    static double value(double light, double depth, double alpha, double threshold) {
        return compute(light, depth, alpha, threshold, null);
    }

    /** Also writes the derivatives by the four arguments, in their order. */
    static double valueAndGradient(double light, double depth, double alpha, double threshold, double[] gradient) {
        Arrays.fill(gradient, 0, 4, 0);
        return compute(light, depth, alpha, threshold, gradient);
    }

    private static double compute(
            double light, double signedDepth, double alpha, double threshold, double @Nullable [] gradient) {
        double depth = Math.min(Math.max(signedDepth, 0), Double.MAX_VALUE);
        double ratio = besselRatio(depth);
        double backScatter = 1 + alpha * ratio;
        double wall = 2 * light / backScatter;
        if (Double.isNaN(wall + threshold)) {
            return Double.NaN;
        }
        if (wall <= Math.max(threshold, 0)) {
            return 0;
        }
        double atWall = wall / (1 + wall);
        double g = depth < CLEAR ? atWall : integrate(wall, depth, threshold, gradient);
        if (gradient != null) {
            // Light, alpha and in part the depth act through the factor A in e = A I0(u).
            double byLogFactor = depth < CLEAR ? atWall / (1 + wall) : gradient[0];
            double ratioPerDepth = depth < CLEAR ? 0.5 : ratio / depth;
            double byShading = -byLogFactor * (ratio + alpha * (1 - ratioPerDepth)) / backScatter;
            gradient[0] = byLogFactor / light;
            gradient[1] = signedDepth < 0 ? 0 : gradient[1] + byShading;
            gradient[2] = -byLogFactor * ratio / backScatter;
        }
        return g;
    }

    /** Leaves in the gradient the derivatives by ln A, by the depth at constant A, and, last, by the threshold. */
    private static double integrate(double wall, double depth, double threshold, double @Nullable [] gradient) {
        boolean tabulated = depth <= TABLE_END;
        double factor = wall / (tabulated ? i0(depth) : Bessel.i0e(depth));
        double lit = tabulated ? depth - inverseI0(threshold / factor) : deepLitWidth(wall, depth, threshold);
        double perDepth = 1 / depth;
        double sum = 0;
        double slope = 0;
        double stretch = 0;
        for (int panel = 0; panel < MAX_PANELS && panel * PANEL < lit; panel++) {
            double width = Math.min(PANEL, lit - panel * PANEL);
            double before = sum;
            for (int k = 0; k < POINTS; k++) {
                // Measured from the wall, so that it is not lost in a huge depth.
                double inward = panel * PANEL + width * NODES[k];
                double u = depth - inward;
                double fraction = u * perDepth;
                double e = tabulated ? factor * i0(u) : wall * StrictMath.exp(-inward) * deepShape(u, depth);
                double unsaturated = 1 / (1 + e);
                double term = width * WEIGHTS[k] * fraction * (e * unsaturated);
                sum += term;
                if (gradient != null) {
                    slope += term * unsaturated;
                    stretch += term * unsaturated * fraction * besselRatio(u);
                }
            }
            if (sum - before < 1e-9 * sum) {
                break;
            }
        }
        if (gradient != null) {
            // The edge of the dark core moves by I0 / I1 for each unit of ln(threshold / A).
            double core = (depth - lit) * perDepth;
            double byEdge = core > 0 ? 2 * core * perDepth / (1 + threshold) : 0;
            double byThreshold = core > 0 ? -byEdge / besselRatio(depth - lit) : 0;
            gradient[0] = 2 * slope * perDepth - threshold * byThreshold;
            gradient[1] = 2 * stretch * perDepth + threshold * byEdge * core;
            gradient[3] = byThreshold;
        }
        return 2 * sum * perDepth;
    }

    private static double deepShape(double u, double depth) {
        return Bessel.i0e(u) / Bessel.i0e(depth);
    }

    /** Newton's method on ln I0, which is convex, so the steps from the wall never pass the edge. */
    private static double deepLitWidth(double wall, double depth, double threshold) {
        double fading = threshold > 0 ? StrictMath.log(wall) - StrictMath.log(threshold) : Double.POSITIVE_INFINITY;
        if (fading >= depth - StrictMath.log(deepShape(0, depth))) {
            return depth;
        }
        double width = 0;
        double step = 1;
        for (int count = 0; count < 50 && step > 1e-10; count++) {
            double u = depth - width;
            step = (fading - width + StrictMath.log(deepShape(u, depth))) / besselRatio(u);
            width += step;
        }
        return Math.min(width, depth);
    }

    /** I1 / I0. */
    private static double besselRatio(double u) {
        return u <= TABLE_END ? i1(u) / i0(u) : Bessel.i1e(u) / Bessel.i0e(u);
    }

    /** The u at which I0 has a value within the table; 0 for a value of 1 or less. */
    private static double inverseI0(double value) {
        if (!(value > 1)) {
            return 0;
        }
        int low = NODE_BELOW_POWER[Math.getExponent(value)];
        while (TAYLOR[(low + 1) * TERMS] < value) {
            low++;
        }
        int high = low + 1;
        // Interpolating in u^2 is good to 0.01, also near the axis; each Newton step then doubles the digits.
        double share = (value - TAYLOR[low * TERMS]) / (TAYLOR[high * TERMS] - TAYLOR[low * TERMS]);
        double u = SPACING * Math.sqrt(low * low + share * (low + high));
        u -= (i0(u) - value) / i1(u);
        return u - (i0(u) - value) / i1(u);
    }

    private static double i0(double u) {
        int node = (int) (u / SPACING + 0.5);
        int at = node * TERMS;
        double x = u - node * SPACING;
        double square = x * x;
        double low = TAYLOR[at] + TAYLOR[at + 1] * x + (TAYLOR[at + 2] + TAYLOR[at + 3] * x) * square;
        double high = TAYLOR[at + 4] + TAYLOR[at + 5] * x + (TAYLOR[at + 6] + TAYLOR[at + 7] * x) * square;
        return low + high * (square * square);
    }

    /** The derivative of {@link #i0}. */
    private static double i1(double u) {
        int node = (int) (u / SPACING + 0.5);
        int at = node * TERMS;
        double x = u - node * SPACING;
        double square = x * x;
        double low = TAYLOR[at + 1] + 2 * TAYLOR[at + 2] * x + (3 * TAYLOR[at + 3] + 4 * TAYLOR[at + 4] * x) * square;
        double high = 5 * TAYLOR[at + 5] + 6 * TAYLOR[at + 6] * x + 7 * TAYLOR[at + 7] * square;
        return low + high * (square * square);
    }
}
