package org.loopwright.control.mpc.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.equations.graph.Stage;
import org.loopwright.equations.model.FlatModel;

/** Walks the model along the horizon under a plan, with the derivatives of its states by the optimiser's variables. */
final class Shooting {
    static final int MOST_SUBSTEPS = 1024;

    enum Refinement {
        NOT_NEEDED,
        DONE,
        IMPOSSIBLE
    }

    private final Formulation formulation;
    private final Stepper stepper;
    private final int fixedSubsteps;
    private final int[] substeps;
    private final int states;
    private final int decisions;

    /** The values of {@link Formulation#symbols}. */
    private final double[] point;

    /** The derivatives of {@link Formulation#differentiated}, as many as {@link Formulation#width}. */
    private final double[][] slopes;

    /** How many derivatives this pass carries: all or none. */
    private int carried;

    private BooleanSupplier expired = () -> false;

    /** @param fixedSubsteps 0 for as many as accuracy needs */
    Shooting(Formulation formulation, String method, int fixedSubsteps) {
        this.formulation = formulation;
        this.fixedSubsteps = fixedSubsteps;
        if (fixedSubsteps == 0 && formulation.goals().stream().anyMatch(goal -> goal.when() == Goal.When.PATH)) {
            throw new InputException("A cost or a limit along the path needs a fixed number of points. Set substeps.");
        }
        FlatModel flat = formulation.model().flat();
        Stage rates = formulation.stage(
                flat.states().stream().map(FlatModel.State::rate).toList());
        substeps = new int[formulation.grid().steps()];
        states = flat.states().size();
        decisions = formulation.decisions().size();
        point = new double[formulation.symbols().size()];
        slopes = new double[formulation.differentiated().size()][formulation.width()];
        stepper = method.equals("radau")
                ? new Collocation(flat, formulation.differentiated(), rates, point, slopes)
                : new RungeKutta(method.equals("euler"), rates, states, point, slopes);
    }

    /** The points of the path within each step. */
    int points() {
        return fixedSubsteps * stepper.points();
    }

    double[] point() {
        return point;
    }

    double[][] slopes() {
        return slopes;
    }

    /** Once this is true, every step leads at once to states that are not numbers. */
    void giveUpWhen(BooleanSupplier timeIsUp) {
        expired = timeIsUp;
    }

    /** Goes back to the fewest substeps. */
    void coarsen() {
        Arrays.fill(substeps, Math.max(fixedSubsteps, 1));
        stepper.forget();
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
                if (substeps[step] > MOST_SUBSTEPS || expired.getAsBoolean()) {
                    return Refinement.IMPOSSIBLE;
                }
                refinement = Refinement.DONE;
            }
        }
        return refinement;
    }

    private boolean agree(double[] start, double[] coarse) {
        double share = stepper.agreement();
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
        carried = withDerivatives ? slopes[0].length : 0;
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
        cross(step, situation, () -> {});
    }

    /**
     * @param atPoint run at each point of the path
     * @return false if time has run out, which leaves the states NaN
     */
    boolean cross(int step, Situation situation, Runnable atPoint) {
        double length = formulation.grid().length(step) / substeps[step];
        double start = situation.time() + formulation.grid().edges()[step];
        for (int part = 0; part < substeps[step]; part++) {
            if (expired.getAsBoolean()) {
                Arrays.fill(point, 0, states, Double.NaN);
                return false;
            }
            stepper.advance(
                    step * 4 * MOST_SUBSTEPS + substeps[step] + part, start + part * length, length, carried, atPoint);
        }
        place(situation.atEnd()[step], situation.time() + formulation.grid().edges()[step + 1]);
        return true;
    }

    private void place(double[] inputs, double time) {
        System.arraycopy(inputs, 0, point, slopes.length, inputs.length);
        point[point.length - 1] = time;
    }
}
