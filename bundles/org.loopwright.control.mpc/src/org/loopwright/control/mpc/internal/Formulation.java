package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.loopwright.api.Configuration;
import org.loopwright.api.ModelRows;
import org.loopwright.api.TableRow;
import org.loopwright.base.InputException;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Dependence;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Stage;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Formulas;
import org.loopwright.equations.model.Uncertain;
import org.loopwright.equations.model.Variable;

/** The optimisation problem as the engineer wrote it, for one step of the horizon. */
final class Formulation {
    private static final int MOST_VARIABLES = 500;
    static final int MOST_ROWS = 20_000;

    /** A limit that may give way. */
    record Slack(String name, double penalty, Unit unit) {}

    private final Subject subject;
    private final Formulas source;
    private final boolean linearised;
    private final List<Node> references = new ArrayList<>();
    private final Graph graph;
    private final Grid grid;
    private final List<Decision> decisions;
    private final PredictionModel model;
    private final List<Node> previous = new ArrayList<>();
    private final Substitution oneStepBack;
    private final List<Goal> goals = new ArrayList<>();
    private final List<Slack> slacks = new ArrayList<>();
    private final Map<String, List<Double>> standing = new HashMap<>();

    private Formulation(Configuration configuration, Subject subject, boolean linearised) {
        this.subject = subject;
        this.linearised = linearised;
        source = subject.formulas();
        FlatModel flat = subject.flat();
        graph = flat.graph();
        grid = subject.grid();
        List<Decision> chosen = Decision.of(configuration, subject);
        decisions = chosen;
        model = PredictionModel.of(flat, chosen.stream().map(Decision::input).toList());
        Substitution back = new Substitution(flat.graph());
        oneStepBack = back;
        for (Decision decision : chosen) {
            previous.add(flat.graph().symbol());
            back.define(decision.input().node(), previous.get(previous.size() - 1));
        }
    }

    static Formulation of(Configuration configuration, Subject subject, boolean linearised) {
        Formulation formulation = new Formulation(configuration, subject, linearised);
        if (!formulation.model.flat().delays().isEmpty()) {
            throw new InputException(
                    "delay() is not supported in the model of an MPC. Stand in for it with a few lags.");
        }
        if (configuration.rows("cost").isEmpty()) {
            throw new InputException("The MPC has nothing to aim at. Add a cost row.");
        }
        configuration.rows("decision").forEach(formulation::addReference);
        subject.ownDecisions().forEach(own -> formulation.references.add(own.node()));
        configuration.rows("cost").forEach(formulation::addCost);
        configuration.rows("limit").forEach(formulation::addLimit);
        if (formulation.variables() > MOST_VARIABLES) {
            throw new InputException("The problem has more than " + MOST_VARIABLES
                    + " variables. Use blocks, or fewer and longer steps.");
        }
        return formulation;
    }

    private void addReference(TableRow row) {
        for (int d = 0; d < decisions.size(); d++) {
            Variable input = decisions.get(d).input();
            if (input.port().equals(row.name())) {
                references.add(
                        row.text("reference").isBlank() ? previous.get(d) : cell(row, "reference", input.unit()));
            }
        }
    }

    private void addCost(TableRow row) {
        Formulas.Formula formula = expression(row);
        Node target = cell(row, "target", formula.unit());
        Node scale = cell(row, "scale", formula.unit().difference());
        if (scale.is(0)) {
            throw new InputException(
                    row.location("scale"), "The scale of " + row.name() + " is zero. Give a typical size.");
        }
        Goal.Kind kind = row.text("form").equals("square") ? Goal.Kind.SQUARE : Goal.Kind.LINEAR;
        Node node = graph.divide(graph.subtract(formula.node(), target), scale);
        add(row, new Goal(row.name(), kind, when(row, node), node, row.number("weight"), -1));
    }

    private void addLimit(TableRow row) {
        Formulas.Formula formula = expression(row);
        Optional<Node> low = bound(row, "low", formula);
        Optional<Node> high = bound(row, "high", formula);
        ModelRows.checkLimit(
                row,
                low.filter(Node::isConstant).map(Node::value).orElse(Double.NEGATIVE_INFINITY),
                high.filter(Node::isConstant).map(Node::value).orElse(Double.POSITIVE_INFINITY));
        double penalty = row.number("penalty");
        int slack = penalty > 0 ? slacks.size() : -1;
        if (penalty > 0) {
            slacks.add(new Slack(row.name(), penalty, formula.unit().difference()));
        }
        BiConsumer<String, Node> side = (name, margin) ->
                add(row, new Goal(row.name() + "." + name, Goal.Kind.LIMIT, when(row, margin), margin, 0, slack));
        low.ifPresent(bound -> side.accept("low", graph.subtract(formula.node(), bound)));
        high.ifPresent(bound -> side.accept("high", graph.subtract(bound, formula.node())));
        if (!row.text("on").equals("last")
                && subject.restriction().apply(row, formula.node(), 1).equals(formula.node())) {
            Stream.concat(low.stream(), high.stream())
                    .filter(Node::isConstant)
                    .forEach(bound -> stand(formula, bound.value()));
        }
    }

    private void stand(Formulas.Formula limited, double bound) {
        Stream.concat(model.flat().variables().stream(), decisions.stream().map(Decision::input))
                .filter(variable -> variable.node().equals(limited.node())
                        && variable.unit().equals(limited.unit()))
                .map(Variable::name)
                .distinct()
                .forEach(name -> standing.computeIfAbsent(name, first -> new ArrayList<>())
                        .add(bound));
    }

    /** The constant limits that hold a single variable throughout, by its name. */
    Map<String, List<Double>> standingLimits() {
        return standing;
    }

    private void add(TableRow row, Goal goal) {
        if (!new HashSet<>(symbols()).containsAll(goal.node().symbols())) {
            throw new InputException(
                    row.location("expression"), "delay() is not supported in a cost or a limit. Remove it.");
        }
        if (!new Dependence(steered()).occursIn(goal.node())) {
            throw new InputException(
                    row.location("expression"),
                    row.name() + " depends on no decision and no state. Correct it, or remove it.");
        }
        Node restricted = subject.restriction().apply(row, goal.node(), goal.kind() == Goal.Kind.LIMIT ? 1 : 0);
        goals.add(new Goal(goal.name(), goal.kind(), goal.when(), restricted, goal.weight(), goal.slack()));
    }

    private Formulas.Formula expression(TableRow row) {
        Formulas.Formula formula = source.formula(row.text("expression"), row.location("expression"));
        if (!row.text("on").equals("move")) {
            return formula;
        }
        if (new Dependence(model.flat().stateSymbols()).occursIn(formula.node())) {
            throw new InputException(
                    row.location("on"),
                    "A move is a change of decisions, but " + row.name()
                            + " depends on a state. Use der() for a state.");
        }
        return new Formulas.Formula(
                graph.subtract(formula.node(), oneStepBack.apply(formula.node())),
                formula.unit().difference());
    }

    private Optional<Node> bound(TableRow row, String column, Formulas.Formula formula) {
        return row.text(column).isBlank() ? Optional.empty() : Optional.of(cell(row, column, formula.unit()));
    }

    private Node cell(TableRow row, String column, Unit unit) {
        // Targets, scales and bounds are the engineer's intent, which does not vary with the plant.
        return source.nominal(source.formula(row.text(column), row.location(column), unit));
    }

    private Goal.When when(TableRow row, Node node) {
        return switch (row.text("on")) {
            case "end" -> Goal.When.END;
            case "path" -> Goal.When.PATH;
            case "last" -> Goal.When.LAST;
            case "auto" -> new Dependence(model.flat().stateSymbols()).occursIn(node) ? Goal.When.END : Goal.When.STEP;
            default -> Goal.When.STEP;
        };
    }

    /** States, decisions, and the decisions of the step before: all that the optimiser moves. */
    List<Node> steered() {
        return Stream.of(
                        model.flat().stateSymbols(),
                        decisions.stream()
                                .map(decision -> decision.input().node())
                                .toList(),
                        previous)
                .flatMap(List::stream)
                .toList();
    }

    /** {@link #steered}, then the uncertain parameters: all that derivatives are taken by. */
    List<Node> differentiated() {
        return Stream.concat(steered().stream(), uncertain().stream().map(Uncertain::symbol))
                .toList();
    }

    List<Uncertain> uncertain() {
        return subject.uncertain();
    }

    boolean isLinearised() {
        return linearised;
    }

    /** For each decision, where the search starts when there is no earlier plan. */
    List<Node> references() {
        return references;
    }

    /** The derivatives that are carried: by the moves and, for the linearised law, by the uncertain parameters. */
    int width() {
        return moves() + (linearised ? uncertain().size() : 0);
    }

    /** {@link #differentiated}, then the given inputs, then time. */
    List<Node> symbols() {
        return Stream.of(
                        differentiated(),
                        model.given().stream().map(Variable::node).toList(),
                        List.of(graph.time()))
                .flatMap(List::stream)
                .toList();
    }

    Stage stage(List<Node> nodes) {
        return new Stage(graph, nodes, linearised ? differentiated() : steered(), symbols(), List.of());
    }

    /** Whether a single QP solves it. */
    boolean isQuadratic() {
        Dependence dependence = new Dependence(steered());
        return Stream.concat(
                        model.flat().states().stream().map(FlatModel.State::rate),
                        goals.stream().map(Goal::node))
                .allMatch(node -> dependence.of(node) != Dependence.Degree.NONLINEAR);
    }

    /** The moves of all decisions; the slacks follow them. */
    int moves() {
        return decisions.get(decisions.size() - 1).lastVariable() + 1;
    }

    int variables() {
        return moves() + slacks.size();
    }

    Grid grid() {
        return grid;
    }

    List<Decision> decisions() {
        return decisions;
    }

    PredictionModel model() {
        return model;
    }

    List<Goal> goals() {
        return goals;
    }

    List<Slack> slacks() {
        return slacks;
    }
}
