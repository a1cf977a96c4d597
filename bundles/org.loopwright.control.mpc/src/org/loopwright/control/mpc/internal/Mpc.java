package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Explanation;
import org.loopwright.api.Mode;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.api.Trajectory;
import org.loopwright.base.Numbers;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Stage;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.RunFailure;
import org.loopwright.numerics.optimize.Solution;

/** Solves the horizon at every sample, from the plan of the sample before, and sends the first move. */
final class Mpc implements Controller {
    /** A slack above this, in the limit's unit, counts as the limit giving way. */
    private static final double GAVE_WAY = 1e-6;

    private static final int MOST_ROUNDS = 8;

    private final Formulation formulation;
    private final PredictionModel model;
    private final Grid grid;
    private final List<Port> inputs;
    private final List<Port> outputs;
    private final Shooting shooting;
    private final HorizonProblem problem;
    private final Law law;
    private final Timing timing;
    private final Situations situations;

    /** The model's own outputs, then its assertions. */
    private final Stage reported;

    private final Stage references;
    private final double[] x;
    private final Effort effort;
    private Supplier<Optional<Explanation>> explanation = Optional::empty;

    Mpc(Formulation formulation, Shooting shooting, HorizonProblem problem, Law law, Timing timing) {
        this.shooting = shooting;
        this.problem = problem;
        this.law = law;
        this.timing = timing;
        this.formulation = formulation;
        model = formulation.model();
        grid = formulation.grid();
        FlatModel flat = formulation.model().flat();
        inputs = formulation.model().ports();
        List<Variable> computed = ModelPorts.computedOutputs(flat);
        outputs = Stream.concat(formulation.decisions().stream().map(Decision::input), computed.stream())
                .map(ModelPorts::output)
                .toList();
        effort = new Effort(law.method());
        situations = new Situations(formulation);
        List<Node> nodes = Stream.concat(
                        computed.stream().map(Variable::node),
                        flat.checks().stream().map(FlatModel.Check::condition))
                .toList();
        reported = new Stage(flat.graph(), nodes, List.of(), formulation.symbols(), List.of());
        references = new Stage(flat.graph(), formulation.references(), List.of(), formulation.symbols(), List.of());
        x = new double[formulation.variables()];
    }

    @Override
    public List<Port> inputs() {
        return inputs;
    }

    @Override
    public Map<String, List<Double>> limits() {
        return formulation.standingLimits();
    }

    @Override
    public List<Port> outputs() {
        return outputs;
    }

    @Override
    public Outcome step(Cycle cycle) {
        explanation = () -> Optional.of(Explanation.failed("no usable prediction", 0));
        Optional<Outcome> unusable = ModelPorts.unusable(cycle, inputs);
        if (unusable.isPresent()) {
            return unusable.get();
        }
        Situation situation;
        try {
            situation = situations.at(cycle);
        } catch (RunFailure e) {
            return Outcome.failed("its prediction has no start. " + e.problem().message());
        }
        shooting.giveUpWhen(cycle::expired);
        Outcome outcome = plan(cycle, situation);
        if (outcome.failure().isPresent() && !cycle.expired() && timing.moveOn(cycle)) {
            outcome = plan(cycle, situation);
        }
        // The explanation predicts again, when this sample's time is long over.
        shooting.giveUpWhen(() -> false);
        if (outcome.failure().isPresent() && cycle.expired()) {
            explanation = () -> Optional.of(Explanation.failed(Effort.status(Solution.Status.TIME_LIMIT), 0));
            return Outcome.EXPIRED;
        }
        return outcome;
    }

    private Outcome plan(Cycle cycle, Situation situation) {
        timing.pose(cycle, problem, x);
        if (timing.warmStart(cycle, x)) {
            Outcome outcome = solve(cycle, situation);
            if (outcome.failure().isEmpty() || cycle.expired()) {
                return outcome;
            }
            timing.pose(cycle, problem, x); // The last plan may have been a bad place to start from.
        }
        coldStart(situation);
        return solve(cycle, situation);
    }

    private Outcome solve(Cycle cycle, Situation situation) {
        shooting.coarsen();
        int spent = 0;
        double cost = Double.NaN;
        // The answer may lead where the model is faster than along the guess; then it is solved again, more finely.
        for (int round = 0; ; round++) {
            Shooting.Refinement refinement = round > 0 && formulation.isLinearised()
                    ? Shooting.Refinement.NOT_NEEDED
                    : shooting.refine(law.variants(situation), x);
            if (refinement == Shooting.Refinement.NOT_NEEDED && round > 0) {
                return send(cycle, situation, spent, cost);
            }
            if (refinement == Shooting.Refinement.IMPOSSIBLE || round == MOST_ROUNDS) {
                return Outcome.failed("its prediction diverges, or is too stiff for " + Shooting.MOST_SUBSTEPS
                        + " substeps; shorten the steps, or choose the method radau");
            }
            Solution solution = law.solve(situation, x, cycle::expired);
            spent += solution.iterations();
            cost = solution.cost();
            if (solution.status() != Solution.Status.SOLVED) {
                Explanation failed = new Explanation(
                        Effort.status(solution.status()),
                        spent,
                        List.of(),
                        problem.names(solution.conflict()),
                        List.of());
                explanation = () -> Optional.of(failed);
                return failure(solution);
            }
        }
    }

    /** Each decision's reference, or else what is applied. */
    private void coldStart(Situation situation) {
        List<Decision> decisions = formulation.decisions();
        for (int k = grid.steps() - 1; k >= 0; k--) {
            shooting.begin(situation, false);
            shooting.enter(k, situation, x);
            references.evaluate(shooting.point());
            for (int d = 0; d < decisions.size(); d++) {
                x[decisions.get(d).variableAt()[k]] = outputs.get(d).range().clamp(references.value(d))
                        / decisions.get(d).span();
            }
        }
        Arrays.fill(x, formulation.moves(), x.length, 0);
        law.reset();
    }

    private Outcome send(Cycle cycle, Situation situation, int iterations, double cost) {
        int decisions = situation.applied().length;
        int states = situation.state().length;
        double[][] values = new double[outputs.size()][grid.steps()];
        double[][] path = new double[grid.steps() + 1][];
        path[0] = situation.state();
        List<FlatModel.Check> assertions = model.flat().checks();
        shooting.begin(situation, false);
        for (int k = 0; k < grid.steps(); k++) {
            shooting.enter(k, situation, x);
            reported.evaluate(shooting.point());
            for (int i = 0; i < values.length; i++) {
                values[i][k] = i < decisions ? shooting.point()[states + i] : reported.value(i - decisions);
            }
            for (int i = 0; i < assertions.size(); i++) {
                if (reported.value(values.length - decisions + i) == 0) {
                    return Outcome.failed("its plan breaks an assertion: "
                            + assertions.get(i).problem().message());
                }
            }
            shooting.cross(k, situation);
            path[k + 1] = Arrays.copyOf(shooting.point(), states);
        }
        if (cycle.expired()) {
            return Outcome.EXPIRED;
        }
        double[] times = timing.times(situation.time(), x);
        for (int i = 0; i < values.length; i++) {
            cycle.write(i, Profile.steps(Arrays.copyOf(times, grid.steps()), values[i]));
        }
        timing.accept(cycle, x);
        List<Explanation.Excess> gaveWay = gaveWay();
        effort.count(iterations, gaveWay);
        explanation = () -> Optional.of(new Explanation(
                Explanation.SOLVED,
                iterations,
                trajectories(times, values, path),
                problem.active(law.variants(situation), x),
                gaveWay,
                OptionalDouble.of(cost),
                List.of()));
        return Outcome.OK;
    }

    private List<Explanation.Excess> gaveWay() {
        List<Explanation.Excess> excesses = new ArrayList<>();
        for (int i = formulation.moves(); i < x.length; i++) {
            Formulation.Slack slack = formulation.slacks().get(i - formulation.moves());
            if (x[i] > GAVE_WAY) {
                excesses.add(new Explanation.Excess(slack.name(), x[i], slack.unit()));
            }
        }
        return excesses;
    }

    private List<Trajectory> trajectories(double[] times, double[][] values, double[][] path) {
        List<Trajectory> all = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            all.add(Trajectory.held(outputs.get(i).name(), times, values[i]));
        }
        for (int i = 0; i < path[0].length; i++) {
            int state = i;
            all.add(new Trajectory(
                    model.flat().states().get(i).name(),
                    times,
                    Arrays.stream(path).mapToDouble(at -> at[state]).toArray(),
                    false));
        }
        return all;
    }

    private Outcome failure(Solution solution) {
        return switch (solution.status()) {
            case INFEASIBLE -> Effort.conflict(problem.names(solution.conflict()));
            case UNBOUNDED ->
                Outcome.failed("its costs do not pin every decision down; give each limits, or a cost of its own");
            case ITERATION_LIMIT ->
                Outcome.failed("the solver used up its " + Numbers.count(solution.iterations(), "iteration"));
            case NOT_FINITE -> Outcome.failed("its prediction, a cost or a limit is not a finite number");
            default ->
                Outcome.failed("the solver made no more progress; look for a cost or a limit that is not smooth");
        };
    }

    @Override
    public Map<String, List<Mode>> modes() {
        return timing.modes();
    }

    @Override
    public Map<String, double[]> memory() {
        return timing.memory();
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        timing.recall(memory);
    }

    @Override
    public Optional<Explanation> explanation() {
        return explanation.get();
    }

    @Override
    public String statistics() {
        return effort.toString();
    }
}
