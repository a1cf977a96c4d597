package org.loopwright.control.coordination.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Explanation;
import org.loopwright.api.Memory;
import org.loopwright.api.Mode;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Profile;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.base.Unit;
import org.loopwright.equations.graph.Evaluator;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.equations.model.Variable;

/** At each sample: finds the agents' set points and coherent profiles, and applies their first moves. */
final class Coordinator implements Controller {
    private static final int MOST_SAMPLES = 1000;

    private final Plant plant;
    private final String scheme;
    private final int samples;
    private final double period;
    private final Team team;
    private final Optional<SetpointSearch> search;
    private final List<Variable> states;
    private final List<Variable> given;
    private final List<Node> couplings;
    private final List<Port> inputs = new ArrayList<>();
    private final List<Port> outputs = new ArrayList<>();
    private double[][] profiles = {};
    private double lastTime = Double.NaN;
    private boolean searchRecalled;
    private Optional<Explanation> explanation = Optional.empty();
    private long alone;

    Coordinator(Configuration configuration) {
        Plant drawn = new Plant(configuration);
        plant = drawn;
        String chosen = configuration.text("scheme");
        scheme = chosen;
        int[] blockAt = blocks(configuration);
        samples = blockAt.length;
        period = Durations.seconds(configuration.period());
        search = chosen.equals("search")
                ? Optional.of(new SetpointSearch(drawn.outputs().stream()
                        .mapToDouble(Plant.Output::width)
                        .toArray()))
                : Optional.empty();
        team = new Team(drawn, configuration, blockAt, chosen.equals("search"));
        FlatModel joined = drawn.network().joined();
        states = joined.variables(Variable.Role.STATE);
        given = joined.variables(Variable.Role.INPUT).stream()
                .filter(input ->
                        drawn.moves().stream().noneMatch(move -> move.input().equals(input)))
                .toList();
        couplings = drawn.crossing().stream()
                .map(coupling -> coupling.input().node())
                .toList();
        Stream.concat(states.stream(), given.stream())
                .forEach(variable -> inputs.add(ModelPorts.input(ModelPorts.asPort(variable))));
        drawn.outputs()
                .forEach(output -> inputs.add(new Port(
                                output.name() + "Setpoint",
                                output.variable().unit(),
                                "Unwired, it is the operating point")
                        .startingAt(output.nominal())
                        .asSetpoint()));
        drawn.moves().forEach(move -> outputs.add(move.port()));
        drawn.outputs()
                .forEach(output -> outputs.add(new Port(
                                output.name() + "Target",
                                output.variable().unit(),
                                "The set point that its agent was given")
                        .startingAt(output.nominal())));
        outputs.add(new Port("centralCost", Unit.ONE, "Over the horizon"));
        outputs.add(new Port("roundsUsed", Unit.ONE, "Of the chosen fixed point"));
        outputs.add(new Port("coherent", Unit.ONE, "0 while the agents act alone"));
    }

    private static int[] blocks(Configuration configuration) {
        List<String> lengths = Names.split(configuration.text("blocks"));
        if (lengths.isEmpty()
                || !lengths.stream().allMatch(length -> length.matches("[1-9]\\d{0,3}"))
                || lengths.stream().mapToInt(Integer::parseInt).sum() > MOST_SAMPLES) {
            throw new InputException(
                    configuration.location("blocks"),
                    "Give the blocks as counts of samples, such as 2, 4, 6, with at most " + MOST_SAMPLES + " in all.");
        }
        return IntStream.range(0, lengths.size())
                .flatMap(block -> IntStream.generate(() -> block).limit(Integer.parseInt(lengths.get(block))))
                .toArray();
    }

    /** They are its first outputs. */
    int decisions() {
        return plant.moves().size();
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
        Optional<Outcome> unusable = ModelPorts.unusable(cycle, inputs);
        if (unusable.isPresent()) {
            explanation = Optional.of(Explanation.failed("no usable inputs", 0));
            return unusable.get();
        }
        Agent.Present present = present(cycle);
        team.begin(present);
        double[] now = couplings.stream()
                .mapToDouble(symbol -> present.symbols().getOrDefault(symbol, Double.NaN))
                .toArray();
        double[][] held = Collections.nCopies(samples, now).toArray(double[][]::new);
        boolean talking = !scheme.equals("decentralised");
        FixedPoint.Answer tried = talking ? agree(cycle, present, held) : team.once(present.wanted(), held);
        FixedPoint.Answer sent = tried.isCoherent() ? tried : team.once(present.wanted(), held);
        if (cycle.expired()) {
            explanation = Optional.of(Explanation.failed("time limit", tried.rounds()));
            return Outcome.EXPIRED;
        }
        lastTime = cycle.time();
        searchRecalled = false;
        boolean coherent = talking && tried.isCoherent();
        profiles = coherent ? tried.reply().profiles() : new double[0][];
        alone += tried.isCoherent() ? 0 : 1;
        if (!sent.isCoherent()) {
            explanation = Optional.of(Explanation.failed("not finite", tried.rounds()));
            return Outcome.failed("an agent's prediction is not a finite number");
        }
        send(cycle, tried, sent, coherent);
        return Outcome.OK;
    }

    private void send(Cycle cycle, FixedPoint.Answer tried, FixedPoint.Answer sent, boolean coherent) {
        double[] times = IntStream.rangeClosed(0, samples)
                .mapToDouble(k -> cycle.time() + k * period)
                .toArray();
        int output = 0;
        for (; output < plant.moves().size(); output++) {
            cycle.write(
                    output,
                    Profile.steps(
                            Arrays.copyOf(times, samples),
                            Agent.Reply.column(sent.reply().moves(), output)));
        }
        for (double target : sent.setpoints()) {
            cycle.write(output++, target);
        }
        cycle.write(output++, sent.cost());
        cycle.write(output++, tried.rounds());
        cycle.write(output, coherent ? 1 : 0);
        String status = tried.isCoherent() ? "decentralised" : "decentralised for want of agreement";
        explanation = Optional.of(Account.of(plant, coherent ? Explanation.SOLVED : status, tried, sent, times));
    }

    private FixedPoint.Answer agree(Cycle cycle, Agent.Present present, double[][] held) {
        double[] wanted = present.wanted();
        double moved = Math.rint(cycle.periodsSince(lastTime, period));
        boolean fresh = profiles.length != samples || cycle.resumed() || !(moved >= 0);
        double[][] guess = fresh
                ? held
                : IntStream.range(0, samples)
                        .mapToObj(i -> profiles[(int) Math.min(i + moved, samples - 1)])
                        .toArray(double[][]::new);
        if (search.isEmpty()) {
            return team.solve(List.<double[]>of(wanted), guess).get(0);
        }
        if (fresh && !searchRecalled) {
            // Far set points would have the agents break the central limits before the search could hold them back.
            Evaluator measured = new Evaluator(symbol -> present.symbols().getOrDefault(symbol, Double.NaN));
            search.get()
                    .restart(plant.outputs().stream()
                            .mapToDouble(output -> measured.value(output.node()))
                            .toArray());
        }
        return search.get().step(wanted, candidates -> team.solve(candidates, guess));
    }

    private Agent.Present present(Cycle cycle) {
        List<Variable> all = plant.network().joined().variables(Variable.Role.INPUT);
        double[] values = plant.inputs();
        IntStream.range(0, given.size())
                .forEach(i -> values[all.indexOf(given.get(i))] =
                        cycle.input(states.size() + i).value());
        IntStream.range(0, plant.moves().size())
                .forEach(d -> values[all.indexOf(plant.moves().get(d).input())] = cycle.applied(d));
        double[] state = IntStream.range(0, states.size())
                .mapToDouble(i -> cycle.input(i).value())
                .toArray();
        double[] wanted = IntStream.range(states.size() + given.size(), inputs.size())
                .mapToDouble(i -> cycle.input(i).value())
                .toArray();
        return new Agent.Present(
                cycle.time(), Plant.symbols(plant.network(), cycle.time(), state, values), wanted, cycle::expired);
    }

    @Override
    public Map<String, List<Mode>> modes() {
        return Map.of("coherent", List.of(new Mode(1, "agreed"), new Mode(0, "alone")));
    }

    private List<String> profileKeys() {
        return plant.crossing().stream()
                .map(coupling -> "profile." + coupling.input().name())
                .toList();
    }

    @Override
    public Map<String, double[]> memory() {
        Map<String, double[]> memory = new HashMap<>();
        Memory.put(memory, "time", lastTime);
        List<String> keys = profileKeys();
        IntStream.range(0, profiles.length == 0 ? 0 : keys.size())
                .forEach(c -> Memory.put(memory, keys.get(c), Agent.Reply.column(profiles, c)));
        search.ifPresent(running -> running.remember(memory));
        return memory;
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        lastTime = Memory.number(memory, "time");
        List<double[]> signals = profileKeys().stream()
                .flatMap(key -> Memory.values(memory, key, samples).stream())
                .toList();
        if (signals.size() == couplings.size()) {
            profiles = IntStream.range(0, samples)
                    .mapToObj(k ->
                            signals.stream().mapToDouble(signal -> signal[k]).toArray())
                    .toArray(double[][]::new);
        }
        searchRecalled = search.isPresent() && search.get().recall(memory);
    }

    @Override
    public Optional<Explanation> explanation() {
        return explanation;
    }

    @Override
    public String statistics() {
        return Numbers.count(couplings.size(), "coupling signal") + "; " + team + "; decentralised at "
                + Numbers.count(alone, "sample") + " for want of agreement";
    }
}
