package org.loopwright.control.coordination.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Network;
import org.loopwright.base.Durations;
import org.loopwright.base.Numbers;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.Variable;

/** A copy of all agents for each processor. Every candidate starts from the same guess, so the spread changes no result. */
final class Team {
    private static final int MOST_COPIES = 8;

    private final List<FixedPoint> copies = new ArrayList<>();
    private long fixedPoints;
    private long rounds;

    Team(Plant plant, Configuration configuration, int[] blockAt, boolean parallel) {
        double period = Durations.seconds(configuration.period());
        List<AgentModel> models = plant.partition().stream()
                .map(compartments -> new AgentModel(plant, compartments))
                .toList();
        List<List<Node>> next = models.stream().map(model -> model.next(period)).toList();
        double[] scales = plant.crossing().stream()
                .map(Network.Coupling::input)
                .mapToDouble(input -> scale(plant, input))
                .toArray();
        boolean anderson = configuration.text("iteration").equals("anderson");
        FixedPoint.Settings settings = new FixedPoint.Settings(
                anderson ? (int) configuration.number("memory") : 0,
                configuration.number("share"),
                configuration.number("tolerance"),
                (int) configuration.number("rounds"));
        int threads = (int) configuration.number("threads");
        int count = !parallel
                ? 1
                : threads > 0
                        ? threads
                        : Math.min(MOST_COPIES, Runtime.getRuntime().availableProcessors());
        int steps = (int) configuration.number("newtonSteps");
        for (int copy = 0; copy < count; copy++) {
            List<Agent> agents = IntStream.range(0, models.size())
                    .<Agent>mapToObj(i -> new PredictiveAgent(plant, models.get(i), next.get(i), blockAt, steps))
                    .toList();
            copies.add(new FixedPoint(agents, scales, blockAt.length, plant, settings));
        }
    }

    /** The input's nominal value, or else a hundredth of its value at the operating point. */
    private static double scale(Plant plant, Variable input) {
        double size = Math.abs(plant.nominal(input.node()));
        return input.attributes().nominal().orElse(0.01 * (size > 0 ? size : 1));
    }

    void begin(Agent.Present present) {
        copies.forEach(copy -> copy.begin(present));
    }

    List<FixedPoint.Answer> solve(List<double[]> candidates, double[][] guess) {
        FixedPoint.Answer[] answers = new FixedPoint.Answer[candidates.size()];
        IntStream.range(0, Math.min(copies.size(), answers.length)).parallel().forEach(copy -> {
            for (int i = copy; i < answers.length; i += copies.size()) {
                answers[i] = copies.get(copy).solve(candidates.get(i), guess);
            }
        });
        fixedPoints += answers.length;
        rounds += Arrays.stream(answers).mapToLong(FixedPoint.Answer::rounds).sum();
        return List.of(answers);
    }

    FixedPoint.Answer once(double[] setpoints, double[][] incoming) {
        return copies.get(0).once(setpoints, incoming);
    }

    /** The predicted state values of each agent so far. */
    long[] work() {
        return IntStream.range(0, copies.get(0).agents().size())
                .mapToLong(agent -> copies.stream()
                        .mapToLong(copy -> copy.agents().get(agent).work())
                        .sum())
                .toArray();
    }

    @Override
    public String toString() {
        return Numbers.count(fixedPoints, "fixed point") + " in "
                + Numbers.count(Numbers.format(rounds / (double) Math.max(1, fixedPoints), 3), "round")
                + " on average; work of the agents "
                + Arrays.stream(work())
                        .mapToObj(work -> Numbers.format(work, 3))
                        .collect(Collectors.joining(", "));
    }
}
