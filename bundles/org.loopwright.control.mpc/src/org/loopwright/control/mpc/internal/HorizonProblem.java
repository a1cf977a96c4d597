package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.Range;
import org.loopwright.equations.graph.Node;
import org.loopwright.numerics.optimize.NonlinearProgram;

/** The costs and limits of all steps as one program for the solver. Squares get a Gauss-Newton Hessian. */
final class HorizonProblem implements NonlinearProgram {
    private final Formulation formulation;
    private final Shooting shooting;
    private final List<Goal> during;
    private final List<Goal> atEnd;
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
        Map<Boolean, List<Goal>> goals =
                formulation.goals().stream().collect(Collectors.partitioningBy(goal -> goal.when() == Goal.When.STEP));
        during = goals.getOrDefault(true, List.of());
        atEnd = goals.getOrDefault(false, List.of());
        duringStage = stage(formulation, during);
        endStage = stage(formulation, atEnd);
        variables = formulation.variables();
        quadratic = formulation.isQuadratic();
        gaussNewton = quadratic || formulation.goals().stream().noneMatch(goal -> goal.kind() == Goal.Kind.LINEAR);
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
        for (int step = 0; step < formulation.grid().steps(); step++) {
            for (Goal goal : Stream.concat(during.stream(), atEnd.stream()).toList()) {
                if (goal.kind() == Goal.Kind.LIMIT && goal.appliesAt(step, formulation.grid())) {
                    limitNames.add(goal.name());
                }
            }
        }
        ranges.addAll(Collections.nCopies(limitNames.size() - ranges.size(), new Range(0, Double.POSITIVE_INFINITY)));
        lower = ranges.stream().mapToDouble(Range::min).toArray();
        upper = ranges.stream().mapToDouble(Range::max).toArray();
    }

    private static Stage stage(Formulation formulation, List<Goal> goals) {
        List<Node> nodes = goals.stream().map(Goal::node).toList();
        return new Stage(formulation.model().flat().graph(), nodes, formulation.steered(), formulation.symbols());
    }

    void pose(Situation now) {
        situation = now;
    }

    /** The engineer's names for the solver's limits. */
    List<String> names(int[] limits) {
        return Arrays.stream(limits).mapToObj(limitNames::get).distinct().toList();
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
        Situation now = Objects.requireNonNull(situation);
        cost = 0;
        row = 0;
        shooting.begin(now, target != null);
        for (int step = 0; step < formulation.grid().steps(); step++) {
            shooting.enter(step, now, x);
            collect(duringStage, during, step, x, limits, target);
            shooting.cross(step, now);
            collect(endStage, atEnd, step, x, limits, target);
        }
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

    private void collect(
            Stage stage, List<Goal> goals, int step, double[] x, double[] limits, @Nullable Target target) {
        stage.evaluate(shooting.point());
        for (int i = 0; i < goals.size(); i++) {
            Goal goal = goals.get(i);
            if (!goal.appliesAt(step, formulation.grid())) {
                continue;
            }
            double value = stage.value(i);
            if (goal.kind() == Goal.Kind.LIMIT) {
                int slack = slope.length + goal.slack();
                limits[row] = value + (goal.slack() < 0 ? 0 : x[slack]);
                if (target != null) {
                    stage.gradient(i, shooting.slopes(), target.jacobian[row]);
                    if (goal.slack() >= 0) {
                        target.jacobian[row][slack] = 1;
                    }
                }
                row++;
            } else {
                cost += goal.weight() * (goal.kind() == Goal.Kind.SQUARE ? value * value : value);
                if (target != null) {
                    stage.gradient(i, shooting.slopes(), slope);
                    addDerivatives(goal, value, target);
                }
            }
        }
    }

    private void addDerivatives(Goal goal, double value, Target target) {
        boolean square = goal.kind() == Goal.Kind.SQUARE;
        double factor = goal.weight() * (square ? 2 * value : 1);
        for (int j = 0; j < slope.length; j++) {
            target.gradient[j] += factor * slope[j];
            if (square && gaussNewton && slope[j] != 0) {
                double[] line = target.hessian[j];
                for (int k = 0; k < slope.length; k++) {
                    line[k] += 2 * goal.weight() * (slope[j] * slope[k]);
                }
            }
        }
    }
}
