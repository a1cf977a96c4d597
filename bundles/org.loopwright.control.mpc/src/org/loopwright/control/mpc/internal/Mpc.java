package org.loopwright.control.mpc.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;
import org.loopwright.equations.run.Initializer;
import org.loopwright.equations.run.RunFailure;
import org.loopwright.numerics.optimize.Solution;
import org.loopwright.numerics.optimize.Sqp;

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
    private final Sqp solver;
    private final Initializer initializer;
    private final int[] measuredPlaces;

    /** The model's own outputs, then its assertions. */
    private final Stage reported;

    private final double[] x;
    private final Map<String, Long> gaveWay = new TreeMap<>();
    private List<Profile> plans = List.of();
    private long solved;
    private long iterations;
    private int mostIterations;

    Mpc(Formulation formulation, Configuration configuration) {
        this.formulation = formulation;
        model = formulation.model();
        grid = formulation.grid();
        FlatModel flat = formulation.model().flat();
        inputs = formulation.model().ports();
        List<Variable> computed = ModelPorts.computedOutputs(flat);
        outputs = Stream.concat(formulation.decisions().stream().map(Decision::input), computed.stream())
                .map(ModelPorts::output)
                .toList();
        Shooting steps = new Shooting(formulation, configuration);
        shooting = steps;
        HorizonProblem program = new HorizonProblem(formulation, steps);
        problem = program;
        solver = new Sqp(program, (int) configuration.number("iterations"), configuration.number("tolerance"));
        initializer = new Initializer(flat);
        measuredPlaces = formulation.model().measured().stream()
                .map(Variable::node)
                .mapToInt(flat.stateSymbols()::indexOf)
                .toArray();
        List<Node> nodes = Stream.concat(
                        computed.stream().map(Variable::node),
                        flat.checks().stream().map(FlatModel.Check::condition))
                .toList();
        reported = new Stage(flat.graph(), nodes, List.of(), formulation.symbols());
        x = new double[formulation.variables()];
    }

    @Override
    public List<Port> inputs() {
        return inputs;
    }

    @Override
    public List<Port> outputs() {
        return outputs;
    }

    @Override
    public Outcome step(Cycle cycle) {
        List<Profile> earlier = plans;
        plans = List.of(); // A sample that fails leaves no warm start.
        Optional<Outcome> unusable = ModelPorts.unusable(cycle, inputs);
        if (unusable.isPresent()) {
            return unusable.get();
        }
        Situation situation;
        try {
            situation = situation(cycle);
        } catch (RunFailure e) {
            return Outcome.failed("its prediction has no start. " + e.problem().message());
        }
        guess(situation, earlier);
        problem.pose(situation);
        shooting.coarsen();
        int spent = 0;
        // The answer may lead where the model is faster than along the guess; then it is solved again, more finely.
        for (int round = 0; ; round++) {
            Shooting.Refinement refinement = shooting.refine(situation, x);
            if (refinement == Shooting.Refinement.NOT_NEEDED && round > 0) {
                count(spent);
                return send(cycle, situation);
            }
            if (refinement == Shooting.Refinement.IMPOSSIBLE || round == MOST_ROUNDS) {
                return Outcome.failed("its prediction diverges, or is too stiff for " + Shooting.MOST_SUBSTEPS
                        + " substeps; shorten the steps, or leave the fastest states out");
            }
            Solution solution = solver.solve(x);
            if (solution.status() != Solution.Status.SOLVED) {
                return Outcome.failed(explain(solution));
            }
            spent += solution.iterations();
        }
    }

    private Situation situation(Cycle cycle) throws RunFailure {
        double now = cycle.time();
        int given = model.given().size();
        double[][] during = new double[grid.steps()][given];
        double[][] atEnd = new double[grid.steps()][given];
        for (int i = 0; i < given; i++) {
            Profile future = model.future(cycle, i);
            for (int k = 0; k < grid.steps(); k++) {
                during[k][i] = future.mean(now + grid.edges()[k], now + grid.edges()[k + 1]);
                atEnd[k][i] = future.at(now + grid.edges()[k + 1]);
            }
        }
        double[] applied = new double[formulation.decisions().size()];
        Arrays.setAll(applied, cycle::applied);
        double[] state = new double[model.flat().states().size()];
        Arrays.setAll(state, i -> model.flat().states().get(i).start());
        for (int i = 0; i < measuredPlaces.length; i++) {
            state[measuredPlaces[i]] = cycle.input(given + i).value();
        }
        initializer.solve(now, state, symbol -> {
            int place = formulation.symbols().indexOf(symbol) - state.length;
            return place < applied.length
                    ? applied[place]
                    : cycle.input(place - 2 * applied.length).value();
        });
        return new Situation(now, state, applied, during, atEnd);
    }

    private void guess(Situation situation, List<Profile> earlier) {
        for (int d = 0; d < situation.applied().length; d++) {
            Decision decision = formulation.decisions().get(d);
            for (int k = grid.steps() - 1; k >= 0; k--) {
                double value = earlier.isEmpty()
                        ? situation.applied()[d]
                        : earlier.get(d).at(situation.time() + grid.edges()[k]);
                x[decision.variableAt()[k]] = outputs.get(d).range().clamp(value) / decision.span();
            }
        }
        if (earlier.isEmpty()) {
            Arrays.fill(x, formulation.moves(), x.length, 0);
            solver.reset();
        }
    }

    private Outcome send(Cycle cycle, Situation situation) {
        int decisions = situation.applied().length;
        double[][] values = new double[outputs.size()][grid.steps()];
        List<FlatModel.Check> assertions = model.flat().checks();
        shooting.begin(situation, false);
        for (int k = 0; k < grid.steps(); k++) {
            shooting.enter(k, situation, x);
            reported.evaluate(shooting.point());
            for (int i = 0; i < values.length; i++) {
                values[i][k] =
                        i < decisions ? shooting.point()[situation.state().length + i] : reported.value(i - decisions);
            }
            for (int i = 0; i < assertions.size(); i++) {
                if (reported.value(values.length - decisions + i) == 0) {
                    return Outcome.failed("its plan breaks an assertion: "
                            + assertions.get(i).problem().message());
                }
            }
            shooting.cross(k, situation);
        }
        plans = Arrays.stream(values)
                .map(plan -> grid.profile(situation.time(), plan))
                .toList();
        for (int i = 0; i < values.length; i++) {
            cycle.write(i, plans.get(i));
        }
        return Outcome.OK;
    }

    private String explain(Solution solution) {
        return switch (solution.status()) {
            case INFEASIBLE ->
                "these limits cannot be kept together: " + Names.list(problem.names(solution.conflict()))
                        + "; give one of them a penalty, or widen it";
            case UNBOUNDED -> "its cost falls without end; give its decisions limits";
            case ITERATION_LIMIT -> "the solver used up its " + solution.iterations() + " iterations";
            case NOT_FINITE -> "its prediction, a cost or a limit is not a finite number";
            default -> "the solver made no more progress; look for a cost or a limit that is not smooth";
        };
    }

    private void count(int spent) {
        solved++;
        iterations += spent;
        mostIterations = Math.max(mostIterations, spent);
        for (int i = formulation.moves(); i < x.length; i++) {
            if (x[i] > GAVE_WAY) {
                gaveWay.merge(formulation.slacks().get(i - formulation.moves()).name(), 1L, Long::sum);
            }
        }
    }

    @Override
    public String statistics() {
        StringBuilder text = new StringBuilder(solved + " solved as " + (problem.isQuadratic() ? "QP" : "SQP") + " in "
                + Numbers.format(iterations / (double) Math.max(solved, 1), 3) + " iterations on average, "
                + mostIterations + " at most");
        gaveWay.forEach((name, samples) -> text.append("; ")
                .append(name)
                .append(" gave way at ")
                .append(samples)
                .append(" samples"));
        return text.toString();
    }
}
