package org.loopwright.control.mpc.internal;

import java.util.Arrays;
import java.util.List;
import org.loopwright.api.Configuration;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;

/**
 * Steps the model along the horizon by an explicit Runge-Kutta method, and carries the derivatives of its states by the
 * optimiser's variables through the same steps, which makes them exact for the stepped model.
 */
final class Shooting {
    static final int MOST_SUBSTEPS = 1000;

    /** The fastest rate times a substep. RK4 is then within 0.05 % on the fastest mode, and Euler within 0.2 %. */
    private static final double RK4_REACH = 0.5;

    private static final double EULER_REACH = 0.05;
    private static final int POWER_ITERATIONS = 24;

    private final Formulation formulation;
    private final Stage rates;

    /** Where in the substep each evaluation stands; in both methods it builds on the one before alone. */
    private final double[] nodes;

    private final double[] weights;
    private final int fixedSubsteps;
    private final int[] substeps;
    private final int states;
    private final int decisions;

    /** The values of {@link Formulation#symbols}. */
    private final double[] point;

    /** The derivatives of {@link Formulation#steered} by the moves. */
    private final double[][] slopes;

    /** For each state: the derivatives by the moves, then the value. */
    private final double[][] base;

    private final double[][] rate;
    private final double[][] sum;

    Shooting(Formulation formulation, Configuration configuration) {
        this.formulation = formulation;
        FlatModel flat = formulation.model().flat();
        List<Node> expressions =
                flat.states().stream().map(FlatModel.State::rate).toList();
        rates = new Stage(flat.graph(), expressions, formulation.steered(), formulation.symbols());
        boolean euler = configuration.text("method").equals("euler");
        nodes = euler ? new double[] {0} : new double[] {0, 0.5, 0.5, 1};
        weights = euler ? new double[] {1} : new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};
        fixedSubsteps = (int) configuration.number("substeps");
        substeps = new int[formulation.grid().steps()];
        states = expressions.size();
        decisions = formulation.decisions().size();
        point = new double[formulation.symbols().size()];
        slopes = new double[states + 2 * decisions][formulation.moves()];
        base = new double[states][formulation.moves() + 1];
        rate = new double[states][formulation.moves() + 1];
        sum = new double[states][formulation.moves() + 1];
    }

    double[] point() {
        return point;
    }

    double[][] slopes() {
        return slopes;
    }

    /** Chooses the substeps for one sample, and returns false if the model is too stiff for its steps. */
    boolean plan(Situation situation, double[] x) {
        Arrays.fill(substeps, fixedSubsteps);
        if (fixedSubsteps > 0) {
            return true;
        }
        begin(situation);
        enter(0, situation, x);
        double perSecond = fastestRate() / (nodes.length == 1 ? EULER_REACH : RK4_REACH);
        Arrays.setAll(substeps, k ->
                (int) Math.max(1, Math.ceil(formulation.grid().length(k) * perSecond)));
        return Arrays.stream(substeps).allMatch(count -> count <= MOST_SUBSTEPS);
    }

    /** The spectral radius of the Jacobian here, from how fast it stretches a vector. */
    private double fastestRate() {
        rates.evaluate(point);
        double[][] vector = new double[slopes.length][1];
        double[][] image = new double[states][1];
        Arrays.setAll(image, i -> new double[] {1 + StrictMath.sin(i * i + 1.0) / 2});
        double logGrowth = 0;
        for (int iteration = 0; iteration <= 2 * POWER_ITERATIONS; iteration++) {
            double size = Arrays.stream(image)
                    .mapToDouble(entry -> Math.abs(entry[0]))
                    .max()
                    .orElse(0);
            if (!(size > 0 && Double.isFinite(size))) {
                return 0;
            }
            logGrowth += iteration > POWER_ITERATIONS ? StrictMath.log(size) : 0;
            for (int i = 0; i < states; i++) {
                vector[i][0] = image[i][0] / size;
            }
            for (int i = 0; i < states; i++) {
                rates.gradient(i, vector, image[i]);
            }
        }
        return StrictMath.exp(logGrowth / POWER_ITERATIONS);
    }

    /** Goes to the start of the horizon. */
    void begin(Situation situation) {
        System.arraycopy(situation.state(), 0, point, 0, states);
        System.arraycopy(situation.applied(), 0, point, states, decisions);
        for (double[] slope : slopes) {
            Arrays.fill(slope, 0);
        }
    }

    /** Puts the step's decisions, inputs and time in place. */
    void enter(int step, Situation situation, double[] x) {
        for (int d = 0; d < decisions; d++) {
            Decision decision = formulation.decisions().get(d);
            int present = states + d;
            point[present + decisions] = point[present];
            System.arraycopy(slopes[present], 0, slopes[present + decisions], 0, slopes[present].length);
            point[present] = x[decision.variableAt()[step]] * decision.span();
            Arrays.fill(slopes[present], 0);
            slopes[present][decision.variableAt()[step]] = decision.span();
        }
        place(situation.during()[step], situation.time() + formulation.grid().edges()[step]);
    }

    /** Moves the states, inputs and time to the step's end. */
    void cross(int step, Situation situation) {
        double h = formulation.grid().length(step) / substeps[step];
        double start = situation.time() + formulation.grid().edges()[step];
        for (int part = 0; part < substeps[step]; part++) {
            for (int i = 0; i < states; i++) {
                System.arraycopy(slopes[i], 0, base[i], 0, slopes[i].length);
                base[i][slopes[i].length] = point[i];
                Arrays.fill(sum[i], 0);
            }
            for (int s = 0; s < nodes.length; s++) {
                if (s > 0) {
                    move(rate, nodes[s] * h);
                }
                point[point.length - 1] = start + (part + nodes[s]) * h;
                addRates(weights[s]);
            }
            move(sum, h);
        }
        place(situation.atEnd()[step], situation.time() + formulation.grid().edges()[step + 1]);
    }

    private void addRates(double weight) {
        rates.evaluate(point);
        for (int i = 0; i < states; i++) {
            rates.gradient(i, slopes, rate[i]);
            rate[i][rate[i].length - 1] = rates.value(i);
            for (int j = 0; j < rate[i].length; j++) {
                sum[i][j] += weight * rate[i][j];
            }
        }
    }

    private void move(double[][] direction, double seconds) {
        for (int i = 0; i < states; i++) {
            int moves = slopes[i].length;
            for (int j = 0; j < moves; j++) {
                slopes[i][j] = base[i][j] + seconds * direction[i][j];
            }
            point[i] = base[i][moves] + seconds * direction[i][moves];
        }
    }

    private void place(double[] inputs, double time) {
        System.arraycopy(inputs, 0, point, states + 2 * decisions, inputs.length);
        point[point.length - 1] = time;
    }
}
