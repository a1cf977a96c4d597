package org.loopwright.control.mpc.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Cycle;
import org.loopwright.api.Memory;
import org.loopwright.api.Mode;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.ModelRows;
import org.loopwright.api.TableRow;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Op;
import org.loopwright.equations.graph.Substitution;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Formulas;
import org.loopwright.equations.model.Variable;

/**
 * The horizon of a plant that goes through its modes in a cycle. Each step is one stay in a mode, and lasts one unit of a
 * stretched time: the rates are multiplied by the stay's length, which is a decision. The mode is a decision too, but its
 * limits leave it no choice.
 */
final class ModeCycle implements Timing {
    static final String MODE = "mode";
    static final String STAY = "stay";

    /** @param stay its allowed length, and {@code first} where a first search starts, in the unit of time */
    private record Phase(String name, double value, Range stay, double first) {}

    /** The stay that was last sent, in loop time. */
    private record Stay(int mode, double began, double until) {}

    /** Wake-ups are rounded, so a stay is over this many seconds before its end. */
    private static final double ROUNDING = 1e-6;

    private final List<Phase> modes = new ArrayList<>();
    private final Unit time;
    private final int stays;
    private final Subject subject;
    private final Map<Integer, double[]> plansByMode = new HashMap<>();
    private List<Decision> decisions = List.of();
    private int variables;
    private Optional<Stay> sent = Optional.empty();

    /** The mode that the horizon begins with, and the seconds that it has lasted already. */
    private int present;

    private double spent;

    /** The time of the last sample that found no plan in the mode in force. */
    private double stuckAt = Double.NaN;

    ModeCycle(Configuration configuration) {
        Unit unit = configuration.unit("timeUnit");
        if (!unit.converts(Unit.SECOND) || configuration.rows(MODE).isEmpty()) {
            throw new InputException("It needs a unit of time, and a row for each mode in their order. Give both.");
        }
        time = unit;
        stays = (int) configuration.number("stays");
        for (TableRow row : configuration.rows(MODE)) {
            Range stay = new Range(
                    row.number("min", unit).orElse(Double.NaN),
                    row.number("max", unit).orElse(Double.NaN));
            if (!(stay.min() * unit.scale() >= 1e-6
                    && stay.max() >= stay.min()
                    && stay.max() * unit.scale() <= Durations.LONGEST.toSeconds())) {
                throw new InputException(
                        row.location("min"),
                        "The stay in " + row.name() + " needs a min above 0, and a max that is no less. Give both.");
            }
            double first = stay.clamp(row.number("start", unit).orElse(Math.sqrt(stay.min() * stay.max())));
            modes.add(new Phase(row.name(), row.number("value", Unit.ONE).orElse(modes.size() + 1), stay, first));
        }
        if (modes.stream().map(Phase::value).distinct().count() < modes.size()) {
            throw new InputException("Two modes have the same value. Give each its own.");
        }
        subject = stretch(configuration, configuration.equations());
    }

    private Subject stretch(Configuration configuration, FlatModel written) {
        Graph graph = written.graph();
        Variable modeInput =
                ModelRows.input(written, configuration.text("modeInput"), configuration.location("modeInput"));
        Map<Variable, String> names = new HashMap<>(Map.of(modeInput, MODE));
        configuration.rows("decision").forEach(row -> names.put(ModelRows.input(written, row), row.name()));
        if (!MODE.equals(names.get(modeInput))
                || written.variables().stream()
                        .anyMatch(variable -> variable.attributes().preview())) {
            throw new InputException(
                    "The mode follows the cycle, and nothing can be previewed while the stays are still open."
                            + " Remove the decision row for the mode, or the annotation preview.");
        }
        double shortest = modes.stream().mapToDouble(Phase::first).min().orElseThrow();
        Variable stay = Variable.input(STAY, time, graph.symbol(), shortest, "How long this mode lasts");
        List<Variable> added = new ArrayList<>(List.of(stay));
        for (TableRow row : configuration.rows("input")) {
            Variable input = Variable.input(row.name(), row.unit("unit"), graph.symbol(), 1, "");
            added.add(row.text("kind").equals("setpoint") ? input.asSetpoint() : input);
        }
        FlatModel renamed = written.renamed(variable -> {
                    String name = names.getOrDefault(variable, variable.name());
                    return ModelPorts.asPort(variable.named(name, name)).hidden();
                })
                .withVariables(added);
        List<Variable> visible = Stream.of(
                        written.variables(),
                        renamed.variables().stream()
                                .filter(variable -> written.variables().stream()
                                        .noneMatch(own -> own.name().equals(variable.name())))
                                .toList())
                .flatMap(List::stream)
                .toList();
        FlatModel.State clock = FlatModel.State.integral(graph, "time", graph.constant(1), 1);
        boolean timed = written.states().stream()
                .anyMatch(state -> state.rate().symbols().contains(graph.time()));
        Substitution onClock = new Substitution(graph).define(graph.time(), clock.symbol());
        FlatModel flat = !timed
                ? renamed
                : renamed.withStates(List.of(clock))
                        .withInitials(Stream.concat(
                                        renamed.initials().stream(),
                                        Stream.of(new FlatModel.Initial(
                                                "",
                                                graph.subtract(clock.symbol(), graph.time()),
                                                clock.symbol(),
                                                true,
                                                Location.NONE)))
                                .toList());
        Node seconds = graph.multiply(time.scale(), stay.node());
        Variable mode = renamed.variables().get(written.variables().indexOf(modeInput));
        return new Subject(
                Formulas.over(graph, visible),
                flat.withRates(rate -> graph.multiply(seconds, onClock.apply(rate))),
                List.of(),
                new Grid(IntStream.rangeClosed(0, stays).asDoubleStream().toArray()),
                List.of(mode, stay),
                (row, node, elsewhere) -> graph.select(
                        inModes(graph, mode.node(), row),
                        timed ? onClock.apply(node) : untimed(graph, node, row),
                        graph.constant(elsewhere)));
    }

    private static Node untimed(Graph graph, Node node, TableRow row) {
        if (node.symbols().contains(graph.time())) {
            throw new InputException(
                    row.location("expression"),
                    "time is known only if the model's equations use it. Use stay for a length.");
        }
        return node;
    }

    private Node inModes(Graph graph, Node mode, TableRow row) {
        List<String> known = modes.stream().map(Phase::name).toList();
        List<Node> matches = new ArrayList<>();
        for (String name : Names.split(row.text("modes"))) {
            if (!known.contains(name)) {
                throw new InputException(
                        row.location("modes"),
                        "There is no mode " + Names.quote(name) + ". " + Names.suggest(name, known));
            }
            matches.add(graph.apply(Op.EQUAL, mode, graph.constant(modes.get(known.indexOf(name)).value)));
        }
        return matches.isEmpty() ? graph.constant(1) : graph.sum(matches);
    }

    Subject subject() {
        return subject;
    }

    /** The last two are the mode and the stay. */
    ModeCycle over(Formulation formulation) {
        decisions = formulation.decisions();
        variables = formulation.variables();
        return this;
    }

    @Override
    public void pose(Cycle cycle, HorizonProblem problem, double[] x) {
        Decision mode = decisions.get(decisions.size() - 2);
        Decision stay = decisions.get(decisions.size() - 1);
        locate(cycle);
        for (int k = 0; k < stays; k++) {
            Phase due = modes.get((present + k) % modes.size());
            problem.limit(mode.variableAt()[k], due.value / mode.span(), due.value / mode.span());
            problem.limit(stay.variableAt()[k], due.stay.min() / stay.span(), due.stay.max() / stay.span());
            x[mode.variableAt()[k]] = due.value / mode.span();
            x[stay.variableAt()[k]] = due.first / stay.span();
        }
        if (spent > 0) {
            // The limits are of the whole stay, and the horizon holds only the rest of it.
            Range whole = modes.get(present).stay;
            double rest = (sent.orElseThrow().until - cycle.time()) / time.scale();
            double least = Math.max(whole.min() - spent / time.scale(), Math.min(rest, 0.01 * whole.min()));
            double most = Math.max(least, whole.max() - spent / time.scale());
            problem.limit(stay.variableAt()[0], least / stay.span(), most / stay.span());
            x[stay.variableAt()[0]] = rest / stay.span();
        }
    }

    /** After a gap it plans on from the mode in force, and counts the time in it if that must still be the stay that it sent. */
    private void locate(Cycle cycle) {
        double now = cycle.time();
        present = inForce(cycle);
        spent = 0;
        Optional<Stay> known = sent.filter(stay -> stay.mode == present && stay.began <= now);
        if (known.isPresent() && now < known.get().until - ROUNDING) {
            spent = now - known.get().began;
        } else if (known.isPresent()) {
            double shortestRound = time.scale()
                    * (modes.stream().mapToDouble(mode -> mode.stay.min()).sum()
                            - modes.get(present).stay.min());
            if (!cycle.resumed() || now < known.get().until + shortestRound || now == stuckAt) {
                present = (present + 1) % modes.size();
            }
        }
    }

    private int inForce(Cycle cycle) {
        return sent.isPresent() && !cycle.resumed()
                ? sent.get().mode
                : Math.max(0, placeOf(cycle.applied(decisions.size() - 2)));
    }

    private int placeOf(double value) {
        return modes.stream().map(Phase::value).toList().indexOf(value);
    }

    /** A mode that was held beyond its stay may have passed its limits, and then only the next one has a plan. */
    @Override
    public boolean moveOn(Cycle cycle) {
        stuckAt = cycle.time();
        return sent.filter(stay -> stay.mode == present && stay.until <= stuckAt)
                .isPresent();
    }

    /** The plan from one cycle ago fits best, since its horizon ended in the same place; failing that, the last one, moved on. */
    @Override
    public boolean warmStart(Cycle cycle, double[] x) {
        if (cycle.resumed()) {
            plansByMode.clear();
        }
        double[] same = plansByMode.get(present);
        if (same != null) {
            int first = decisions.get(decisions.size() - 1).variableAt()[0];
            double rest = x[first];
            System.arraycopy(same, 0, x, 0, x.length);
            x[first] = spent > 0 ? rest : x[first];
            return true;
        }
        double[] last = plansByMode.get((present + modes.size() - 1) % modes.size());
        if (last == null || stays < modes.size()) {
            return false;
        }
        for (Decision decision : decisions) {
            for (int k = 0; k < stays; k++) {
                x[decision.variableAt()[k]] = last[decision.variableAt()[k + 1 < stays ? k + 1 : stays - modes.size()]];
            }
        }
        return true;
    }

    @Override
    public double[] times(double now, double[] x) {
        Decision stay = decisions.get(decisions.size() - 1);
        double[] times = new double[stays + 1];
        times[0] = now;
        for (int k = 0; k < stays; k++) {
            times[k + 1] = times[k] + x[stay.variableAt()[k]] * stay.span() * time.scale();
        }
        return times;
    }

    @Override
    public void accept(Cycle cycle, double[] x) {
        if (spent == 0) {
            plansByMode.put(present, x.clone());
        }
        double length = times(0, x)[1];
        sent = Optional.of(new Stay(present, cycle.time() - spent, cycle.time() + length));
        cycle.wakeAfter(Durations.of(length));
    }

    @Override
    public Map<String, List<Mode>> modes() {
        return Map.of(
                MODE,
                modes.stream().map(mode -> new Mode(mode.value, mode.name)).toList());
    }

    @Override
    public Map<String, double[]> memory() {
        Map<String, double[]> memory = new HashMap<>();
        sent.ifPresent(stay -> {
            Memory.put(memory, MODE, modes.get(stay.mode).value);
            Memory.put(memory, STAY, stay.began, stay.until);
        });
        plansByMode.forEach((mode, plan) -> Memory.put(memory, "plan." + modes.get(mode).name, plan));
        return memory;
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        int mode = placeOf(Memory.number(memory, MODE));
        sent = Memory.values(memory, STAY, 2)
                .filter(times -> mode >= 0 && times[0] < times[1])
                .map(times -> new Stay(mode, times[0], times[1]));
        IntStream.range(0, modes.size())
                .forEach(i -> Memory.values(memory, "plan." + modes.get(i).name, variables)
                        .ifPresent(plan -> plansByMode.put(i, plan)));
    }
}
