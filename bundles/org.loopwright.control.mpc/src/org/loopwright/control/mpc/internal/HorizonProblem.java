package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.equations.graph.Stage;
import org.loopwright.numerics.optimize.NonlinearProgram;

/** The costs and limits of all steps as one program for the solver. Squares get a Gauss-Newton Hessian. */
final class HorizonProblem implements NonlinearProgram {
    /** A limit with less room than this, in its own unit, is active. */
    private static final double TOUCHING = 1e-6;

    /** Is shown each goal at each step, while its stage and the shooting stand there. */
    private interface Visitor {
        void visit(Stage stage, int index, Goal goal);
    }

    private final Formulation formulation;
    private final Shooting shooting;
    private final List<Goal> during;
    private final List<Goal> onPath;
    private final List<Goal> atEnd;
    private final Stage pathStage;
    private final Stage duringStage;
    private final Stage endStage;
    private final List<String> limitNames = new ArrayList<>();
    private final double[] lower;
    private final double[] upper;
    private final boolean quadratic;
    private final boolean gaussNewton;
    private final double[] slope;
    private final int variables;
    private @Nullable Situation situation;

    /** Where the derivatives of one pass go. */
    private record Target(double[] gradient, double[][] jacobian, double[][] hessian) {}

    private double cost;
    private int row;

    HorizonProblem(Formulation formulation, Shooting shooting) {
        this.formulation = formulation;
        this.shooting = shooting;
        during = formulation.goals().stream()
                .filter(goal -> goal.when() == Goal.When.STEP)
                .toList();
        onPath = formulation.goals().stream()
                .filter(goal -> goal.when() == Goal.When.PATH)
                .toList();
        atEnd = formulation.goals().stream()
                .filter(goal -> goal.when() == Goal.When.END || goal.when() == Goal.When.LAST)
                .toList();
        pathStage = formulation.stage(onPath.stream().map(Goal::node).toList());
        duringStage = formulation.stage(during.stream().map(Goal::node).toList());
        endStage = formulation.stage(atEnd.stream().map(Goal::node).toList());
        variables = formulation.variables();
        quadratic = formulation.isQuadratic();
        gaussNewton = quadratic || formulation.goals().stream().anyMatch(goal -> goal.kind() == Goal.Kind.SQUARE);
        slope = new double[formulation.moves()];
        List<Range> ranges = new ArrayList<>();
        for (Decision decision : formulation.decisions()) {
            Range range = decision.input().attributes().range();
            while (ranges.size() <= decision.lastVariable()) {
                ranges.add(new Range(range.min() / decision.span(), range.max() / decision.span()));
                limitNames.add("the range of " + decision.input().name());
            }
        }
        formulation.slacks().forEach(slack -> limitNames.add(slack.name()));
        List<Goal> inOrder = new ArrayList<>(during);
        Collections.nCopies(shooting.points(), onPath).forEach(inOrder::addAll);
        inOrder.addAll(atEnd);
        if ((long) inOrder.size() * formulation.grid().steps() > Formulation.MOST_ROWS) {
            throw new InputException("There are more than " + Formulation.MOST_ROWS
                    + " costs and limits over the horizon. Use fewer steps or points.");
        }
        for (int step = 0; step < formulation.grid().steps(); step++) {
            for (Goal goal : inOrder) {
                if (goal.kind() == Goal.Kind.LIMIT && goal.appliesAt(step, formulation.grid())) {
                    limitNames.add(goal.name());
                }
            }
        }
        ranges.addAll(Collections.nCopies(limitNames.size() - ranges.size(), new Range(0, Double.POSITIVE_INFINITY)));
        lower = ranges.stream().mapToDouble(Range::min).toArray();
        upper = ranges.stream().mapToDouble(Range::max).toArray();
    }

    /** Gives one variable other limits than its decision's. */
    void limit(int variable, double low, double high) {
        lower[variable] = low;
        upper[variable] = high;
    }

    void pose(Situation now) {
        situation = now;
    }

    /** The engineer's names for the solver's limits. */
    List<String> names(int[] limits) {
        return Arrays.stream(limits).mapToObj(limitNames::get).distinct().toList();
    }

    /** The limits that the plan touches in any of these situations. */
    List<String> active(List<Situation> situations, double[] x) {
        Set<String> active = new LinkedHashSet<>();
        for (Decision decision : formulation.decisions()) {
            for (int variable : decision.variableAt()) {
                if (lower[variable] < upper[variable]
                        && (x[variable] <= lower[variable] || x[variable] >= upper[variable])) {
                    active.add(decision.input().name() + (x[variable] <= lower[variable] ? ".min" : ".max"));
                }
            }
        }
        double[] margins = new double[constraints()];
        for (int i = 0; margins.length > 0 && i < situations.size(); i++) {
            pose(situations.get(i));
            evaluate(x, margins);
            IntStream.range(0, margins.length)
                    .filter(limit -> margins[limit] <= TOUCHING)
                    .forEach(limit -> active.add(limitNames.get(variables + limit)));
        }
        return List.copyOf(active);
    }

    /** For each square cost at each step: the derivatives of its weighted error, and then that error. */
    double[][] errors(double[] x) {
        List<double[]> errors = new ArrayList<>();
        walk(x, true, (stage, index, goal) -> {
            double[] error = new double[formulation.width() + 1];
            stage.gradient(index, shooting.slopes(), error);
            error[error.length - 1] = stage.value(index);
            errors.add(Arrays.stream(error)
                    .map(entry -> entry * Math.sqrt(goal.weight()))
                    .toArray());
        });
        return errors.toArray(double[][]::new);
    }

    @Override
    public int variables() {
        return variables;
    }

    @Override
    public int constraints() {
        return lower.length - variables;
    }

    @Override
    public double[] lower() {
        return lower;
    }

    @Override
    public double[] upper() {
        return upper;
    }

    @Override
    public boolean providesHessian() {
        return gaussNewton;
    }

    @Override
    public boolean isQuadratic() {
        return quadratic;
    }

    @Override
    public double evaluate(double[] x, double[] constraintValues) {
        return pass(x, constraintValues, null);
    }

    @Override
    public double linearize(
            double[] x, double[] constraintValues, double[] gradient, double[][] jacobian, double[][] hessian) {
        Arrays.fill(gradient, 0);
        for (int i = 0; gaussNewton && i < variables; i++) {
            Arrays.fill(hessian[i], 0);
        }
        return pass(x, constraintValues, new Target(gradient, jacobian, hessian));
    }

    private double pass(double[] x, double[] limits, @Nullable Target target) {
        cost = 0;
        row = 0;
        walk(x, target != null, (stage, index, goal) -> collect(stage, index, goal, x, limits, target));
        for (int i = slope.length; i < variables; i++) {
            double penalty = formulation.slacks().get(i - slope.length).penalty();
            cost += penalty * x[i] * x[i];
            if (target != null) {
                target.gradient[i] = 2 * penalty * x[i];
                if (gaussNewton) {
                    target.hessian[i][i] = 2 * penalty;
                }
            }
        }
        return cost;
    }

    private void walk(double[] x, boolean withDerivatives, Visitor visitor) {
        Situation now = Objects.requireNonNull(situation);
        shooting.begin(now, withDerivatives);
        for (int step = 0; step < formulation.grid().steps(); step++) {
            shooting.enter(step, now, x);
            show(duringStage, during, step, visitor);
            int crossed = step;
            if (!shooting.cross(step, now, () -> show(pathStage, onPath, crossed, visitor))) {
                cost = Double.NaN;
                return;
            }
            show(endStage, atEnd, step, visitor);
        }
    }

    private void show(Stage stage, List<Goal> goals, int step, Visitor visitor) {
        if (!goals.isEmpty()) {
            stage.evaluate(shooting.point());
        }
        for (int i = 0; i < goals.size(); i++) {
            if (goals.get(i).appliesAt(step, formulation.grid())) {
                visitor.visit(stage, i, goals.get(i));
            }
        }
    }

    private void collect(Stage stage, int index, Goal goal, double[] x, double[] limits, @Nullable Target target) {
        double value = stage.value(index);
        if (goal.kind() != Goal.Kind.LIMIT) {
            cost += goal.weight() * (goal.kind() == Goal.Kind.SQUARE ? value * value : value);
            if (target != null) {
                stage.gradient(index, shooting.slopes(), slope);
                addDerivatives(goal, value, target);
            }
            return;
        }
        int slack = slope.length + goal.slack();
        limits[row] = value + (goal.slack() < 0 ? 0 : x[slack]);
        if (target != null) {
            stage.gradient(index, shooting.slopes(), target.jacobian[row]);
            if (goal.slack() >= 0) {
                target.jacobian[row][slack] = 1;
            }
        }
        row++;
    }

    private void addDerivatives(Goal goal, double value, Target target) {
        boolean square = goal.kind() == Goal.Kind.SQUARE;
        double factor = goal.weight() * (square ? 2 * value : 1);
        // A cost on a decision or its move depends on one or two variables alone.
        int from = 0;
        int to = slope.length;
        while (from < to && slope[from] == 0) {
            from++;
        }
        while (from < to && slope[to - 1] == 0) {
            to--;
        }
        double curvature = 2 * goal.weight();
        for (int j = from; j < to; j++) {
            double own = slope[j];
            target.gradient[j] += factor * own;
            if (square && gaussNewton && own != 0) {
                double[] line = target.hessian[j];
                for (int k = from; k < to; k++) {
                    line[k] += curvature * (own * slope[k]);
                }
            }
        }
    }
}
