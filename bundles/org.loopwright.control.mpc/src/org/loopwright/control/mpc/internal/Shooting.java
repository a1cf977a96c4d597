package org.loopwright.control.mpc.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.api.Configuration;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;

/**
 * Steps the model along the horizon by an explicit Runge-Kutta method, and carries the derivatives of its states by the
 * optimiser's variables through the same steps, which makes them exact for the stepped model.
 */
final class Shooting {
    static final int MOST_SUBSTEPS = 1024;

    /** Substeps are enough when twice as many change no state by more than this share. */
    private static final double RK4_AGREEMENT = 1e-5;

    private static final double EULER_AGREEMENT = 1e-3;

    enum Refinement {
        NOT_NEEDED,
        DONE,
        IMPOSSIBLE
    }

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

    /** The derivatives of {@link Formulation#differentiated}, as many as {@link Formulation#width}. */
    private final double[][] slopes;

    /** For each state: the derivatives by the moves, then the value. */
    private final double[][] base;

    private final double[][] rate;
    private final double[][] sum;
    private final int value;

    /** How many derivatives this pass carries: all or none. */
    private int carried;

    Shooting(Formulation formulation, Configuration configuration) {
        this.formulation = formulation;
        FlatModel flat = formulation.model().flat();
        List<Node> expressions =
                flat.states().stream().map(FlatModel.State::rate).toList();
        rates = formulation.stage(expressions);
        boolean euler = configuration.text("method").equals("euler");
        nodes = euler ? new double[] {0} : new double[] {0, 0.5, 0.5, 1};
        weights = euler ? new double[] {1} : new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0};
        fixedSubsteps = (int) configuration.number("substeps");
        substeps = new int[formulation.grid().steps()];
        states = expressions.size();
        decisions = formulation.decisions().size();
        value = formulation.width();
        point = new double[formulation.symbols().size()];
        slopes = new double[formulation.differentiated().size()][value];
        base = new double[states][value + 1];
        rate = new double[states][value + 1];
        sum = new double[states][value + 1];
    }

    double[] point() {
        return point;
    }

    double[][] slopes() {
        return slopes;
    }

    /** Goes back to the fewest substeps. */
    void coarsen() {
        Arrays.fill(substeps, Math.max(fixedSubsteps, 1));
    }

    /** Doubles substeps until they follow the plan {@code x} closely. They stay as they are while the solver runs. */
    Refinement refine(List<Situation> situations, double[] x) {
        Refinement worst = Refinement.NOT_NEEDED;
        for (int i = 0; fixedSubsteps == 0 && worst != Refinement.IMPOSSIBLE && i < situations.size(); i++) {
            Refinement refinement = refine(situations.get(i), x);
            worst = refinement == Refinement.NOT_NEEDED ? worst : refinement;
        }
        return worst;
    }

    private Refinement refine(Situation situation, double[] x) {
        Refinement refinement = Refinement.NOT_NEEDED;
        begin(situation, false);
        for (int step = 0; step < substeps.length; step++) {
            enter(step, situation, x);
            double[] start = point.clone();
            cross(step, situation);
            while (true) {
                double[] coarse = point.clone();
                System.arraycopy(start, 0, point, 0, start.length);
                substeps[step] *= 2;
                cross(step, situation);
                if (agree(start, coarse)) {
                    substeps[step] /= 2;
                    break;
                }
                if (substeps[step] > MOST_SUBSTEPS) {
                    return Refinement.IMPOSSIBLE;
                }
                refinement = Refinement.DONE;
            }
        }
        return refinement;
    }

    private boolean agree(double[] start, double[] coarse) {
        double share = nodes.length == 1 ? EULER_AGREEMENT : RK4_AGREEMENT;
        List<FlatModel.State> all = formulation.model().flat().states();
        return IntStream.range(0, states)
                .allMatch(i -> Double.isFinite(point[i])
                        && Math.abs(point[i] - coarse[i])
                                <= share
                                        * (Math.abs(point[i])
                                                + Math.abs(start[i])
                                                + all.get(i).scale()));
    }

    /** Goes to the start of the horizon. */
    void begin(Situation situation, boolean withDerivatives) {
        carried = withDerivatives ? value : 0;
        System.arraycopy(situation.state(), 0, point, 0, states);
        System.arraycopy(situation.applied(), 0, point, states, decisions);
        for (double[] slope : slopes) {
            Arrays.fill(slope, 0);
        }
        int first = states + 2 * decisions;
        System.arraycopy(situation.parameters(), 0, point, first, situation.parameters().length);
        for (int j = formulation.moves(); j < carried; j++) {
            slopes[first + j - formulation.moves()][j] = 1;
        }
    }

    /** Puts the step's decisions, inputs and time in place. */
    void enter(int step, Situation situation, double[] x) {
        for (int d = 0; d < decisions; d++) {
            Decision decision = formulation.decisions().get(d);
            int present = states + d;
            point[present + decisions] = point[present];
            System.arraycopy(slopes[present], 0, slopes[present + decisions], 0, carried);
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
                System.arraycopy(slopes[i], 0, base[i], 0, carried);
                base[i][value] = point[i];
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

    private void move(double[][] direction, double seconds) {
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < carried; j++) {
                slopes[i][j] = base[i][j] + seconds * direction[i][j];
            }
            point[i] = base[i][value] + seconds * direction[i][value];
        }
    }

    private void place(double[] inputs, double time) {
        System.arraycopy(inputs, 0, point, slopes.length, inputs.length);
        point[point.length - 1] = time;
    }
}
