package org.loopwright.control.coordination.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Sends guessed profiles to all agents at once, until their answers agree with the guess. It serves one thread. */
final class FixedPoint {
    /**
     * @param memory of Anderson's method; 0 for the plain filter
     * @param share of the residual that the filter takes in a round
     */
    record Settings(int memory, double share, double tolerance, int rounds) {}

    /**
     * @param cost the central cost; NaN if the agents did not agree
     * @param disagreement after each round, as a multiple of the tolerance
     */
    record Answer(double[] setpoints, double cost, List<Double> disagreement, Agent.Reply reply) {
        boolean isCoherent() {
            return !Double.isNaN(cost);
        }

        int rounds() {
            return Math.max(1, disagreement.size());
        }
    }

    private final List<Agent> agents;
    private final double[] scales;
    private final Plant plant;
    private final Settings settings;
    private final Optional<Anderson> anderson;

    private BooleanSupplier expired = () -> false;

    /** @param scales of the coupling signals */
    FixedPoint(List<Agent> agents, double[] scales, int samples, Plant plant, Settings settings) {
        this.agents = agents;
        this.scales = scales;
        this.plant = plant;
        this.settings = settings;
        anderson = settings.memory == 0
                ? Optional.empty()
                : Optional.of(new Anderson(samples * scales.length, settings.memory));
    }

    List<Agent> agents() {
        return agents;
    }

    void begin(Agent.Present present) {
        expired = present.expired();
        agents.forEach(agent -> agent.begin(present));
    }

    Answer solve(double[] setpoints, double[][] guess) {
        int width = scales.length;
        double[][] incoming = new double[guess.length][width];
        double[] scaled = new double[guess.length * width];
        double[] residual = new double[scaled.length];
        Arrays.setAll(scaled, j -> guess[j / width][j % width] / scales[j % width]);
        anderson.ifPresent(Anderson::restart);
        Agent.Reply reply = Agent.Reply.blank(plant, width, guess.length);
        List<Double> disagreement = new ArrayList<>();
        for (int round = 1; ; round++) {
            for (int sample = 0, j = 0; sample < incoming.length; sample++) {
                for (int c = 0; c < width; c++) {
                    incoming[sample][c] = scaled[j++] * scales[c];
                }
            }
            double cost = ask(setpoints, incoming, reply);
            double worst = compare(reply.profiles(), scaled, residual);
            disagreement.add(Double.isFinite(cost) ? worst / settings.tolerance : Double.NaN);
            if (worst <= settings.tolerance || round == settings.rounds || !Double.isFinite(worst + cost)) {
                boolean agreed = worst <= settings.tolerance && Double.isFinite(cost);
                return new Answer(setpoints, agreed ? cost : Double.NaN, disagreement, reply);
            }
            if (anderson.isPresent()) {
                anderson.get().step(scaled, residual);
            } else {
                Arrays.setAll(scaled, j -> scaled[j] + settings.share * residual[j]);
            }
        }
    }

    /** One round, in which each agent takes these profiles for granted. */
    Answer once(double[] setpoints, double[][] incoming) {
        Agent.Reply reply = Agent.Reply.blank(plant, scales.length, incoming.length);
        return new Answer(setpoints, ask(setpoints, incoming, reply), List.of(), reply);
    }

    private double ask(double[] setpoints, double[][] incoming, Agent.Reply reply) {
        double cost = 0;
        for (Agent agent : agents) {
            if (expired.getAsBoolean()) {
                return Double.NaN;
            }
            cost += agent.respond(setpoints, incoming, reply);
        }
        return cost;
    }

    private double compare(double[][] outgoing, double[] scaled, double[] residual) {
        double worst = 0;
        for (int sample = 0, j = 0; sample < outgoing.length; sample++) {
            for (int c = 0; c < scales.length; c++, j++) {
                residual[j] = outgoing[sample][c] / scales[c] - scaled[j];
                worst = Math.max(worst, Math.abs(residual[j]));
            }
        }
        return worst;
    }
}
