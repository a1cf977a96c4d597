package org.loopwright.control.coordination.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.api.Network;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.graph.Stage;
import org.loopwright.numerics.optimize.DenseQp;

/**
 * Predicts its compartments and, if it has decisions, first chooses them: by one QP where all are linear, and otherwise by a
 * fixed number of Gauss-Newton steps from the applied values. It minimises the weighted squares of its outputs' errors and of
 * its decisions' distances from nominal, over every sample of the horizon. It knows nothing of the central limits.
 */
final class PredictiveAgent implements Agent {
    /** Keeps the QP definite where a weight is zero, relative to its largest entry. */
    private static final double REGULARITY = 1e-12;

    private final List<Node> symbols;
    private final List<Plant.Move> decisions;
    private final List<Plant.Output> outputs = new ArrayList<>();
    private final List<Plant.Limit> limits;
    private final int[] movePlaces;
    private final int[] outputPlaces;
    private final int[] limitPlaces;
    private final int[] incomingPlaces;
    private final int[] outgoingPlaces;
    private final int[] blockAt;
    private final int blocks;
    private final int states;
    private final int steps;
    private final boolean linear;

    /** Next states, outputs, limited values and outgoing signals; the second has the derivatives of the first two. */
    private final Stage plain;

    private final Stage sloped;
    private final double[] point;
    private final double[] start;
    private final double[] next;
    private final double[] plan;
    private final double[][] predicted;

    /** By sample and output, the derivatives by the plan. */
    private final double[][][] effects;

    private final double[][] hessian;
    private final DenseQp qp;
    private double[] wanted = {};
    private boolean effectsKnown;
    private long work;

    /** @param blockAt for each sample, the block of the plan that is in force */
    PredictiveAgent(Plant plant, AgentModel model, List<Node> nextStates, int[] blockAt, int gaussNewtonSteps) {
        this.blockAt = blockAt;
        blocks = blockAt[blockAt.length - 1] + 1;
        symbols = List.copyOf(model.present().keySet());
        decisions = model.moves().stream().map(plant.moves()::get).toList();
        movePlaces = model.moves().stream().mapToInt(place -> place).toArray();
        incomingPlaces = model.incoming().stream().mapToInt(place -> place).toArray();
        outputPlaces = IntStream.range(0, plant.outputs().size())
                .filter(i -> model.owns(plant.outputs().get(i).variable().block()))
                .toArray();
        Arrays.stream(outputPlaces).forEach(i -> outputs.add(plant.outputs().get(i)));
        limits = plant.limits().stream()
                .filter(limit -> model.owns(limit.block()))
                .toList();
        limitPlaces = limits.stream().mapToInt(plant.limits()::indexOf).toArray();
        List<Network.Coupling> crossing = plant.crossing();
        outgoingPlaces = IntStream.range(0, crossing.size())
                .filter(c -> model.owns(crossing.get(c).from()))
                .toArray();
        states = model.states().size();
        linear = model.isLinear();
        steps = movePlaces.length == 0 ? 0 : model.isLinear() ? 1 : gaussNewtonSteps;
        List<Node> results = new ArrayList<>(nextStates);
        outputs.forEach(output -> results.add(model.value(output.variable().block(), output.node())));
        Graph graph = plant.network().joined().graph();
        List<Node> held = List.copyOf(model.present().values());
        sloped = new Stage(graph, List.copyOf(results), model.steered(), model.varying(), held);
        plant.limits().stream()
                .filter(limit -> model.owns(limit.block()))
                .forEach(limit -> results.add(model.value(limit.block(), limit.node())));
        Arrays.stream(outgoingPlaces)
                .forEach(c -> results.add(
                        model.value(crossing.get(c).from(), crossing.get(c).value())));
        plain = new Stage(graph, results, List.of(), model.varying(), held);
        point = new double[model.varying().size()];
        start = new double[model.steered().size()];
        next = new double[states];
        plan = new double[blocks * movePlaces.length];
        predicted = new double[blockAt.length][outputPlaces.length];
        effects = new double[blockAt.length][outputPlaces.length][plan.length];
        hessian = new double[plan.length][plan.length];
        qp = new DenseQp(plan.length, 0);
    }

    @Override
    public void begin(Present present) {
        double[] held = symbols.stream()
                .mapToDouble(symbol -> present.symbols().getOrDefault(symbol, Double.NaN))
                .toArray();
        plain.hold(held);
        sloped.hold(held);
        System.arraycopy(held, 0, start, 0, states);
        for (int d = 0; d < decisions.size(); d++) {
            start[states + d] = decisions
                    .get(d)
                    .port()
                    .range()
                    .clamp(held[symbols.indexOf(decisions.get(d).input().node())]);
        }
        wanted = present.wanted();
        qp.giveUpWhen(present.expired());
    }

    @Override
    public double respond(double[] setpoints, double[][] incoming, Reply reply) {
        Arrays.setAll(plan, v -> start[states + v / blocks]);
        for (int step = 0; step < steps; step++) {
            // The effects of a linear model never change, but every answer must take the same path to be repeatable.
            if (!linear || !effectsKnown) {
                differentiate(incoming);
            }
            if (linear) {
                predict(incoming, reply);
            }
            if (!improve(setpoints)) {
                return Double.NaN;
            }
        }
        for (int sample = 0; sample < blockAt.length; sample++) {
            for (int d = 0; d < movePlaces.length; d++) {
                reply.moves()[sample][movePlaces[d]] = plan[d * blocks + blockAt[sample]];
            }
        }
        return predict(incoming, reply);
    }

    private void enter(int sample, double[][] incoming) {
        System.arraycopy(sample == 0 ? start : next, 0, point, 0, states);
        for (int d = 0; d < movePlaces.length; d++) {
            point[states + d] = plan[d * blocks + blockAt[sample]];
        }
        for (int c = 0; c < incomingPlaces.length; c++) {
            point[states + movePlaces.length + c] = incoming[sample][incomingPlaces[c]];
        }
    }

    /** Returns its share of the central cost. */
    private double predict(double[][] incoming, Reply reply) {
        double cost = 0;
        int firstLimit = states + outputPlaces.length;
        for (int sample = 0; sample < blockAt.length; sample++) {
            enter(sample, incoming);
            plain.evaluate(point);
            plain.values(0, next);
            plain.values(states, predicted[sample]);
            for (int i = 0; i < outputPlaces.length; i++) {
                reply.outputs()[sample][outputPlaces[i]] = predicted[sample][i];
                double error = predicted[sample][i] - wanted[outputPlaces[i]];
                cost += outputs.get(i).centralWeight() * error * error;
            }
            for (int i = 0; i < limits.size(); i++) {
                double value = plain.value(firstLimit + i);
                reply.limited()[sample][limitPlaces[i]] = value;
                double excess = value - limits.get(i).range().clamp(value);
                cost += limits.get(i).weight() * excess * excess;
            }
            for (int c = 0; c < outgoingPlaces.length; c++) {
                reply.profiles()[sample][outgoingPlaces[c]] = plain.value(firstLimit + limits.size() + c);
            }
        }
        work += (long) states * (blockAt.length - 1);
        return cost;
    }

    private void differentiate(double[][] incoming) {
        double[][] slopes = new double[start.length][plan.length];
        double[][] after = new double[states][plan.length];
        for (int sample = 0; sample < blockAt.length; sample++) {
            enter(sample, incoming);
            sloped.evaluate(point);
            sloped.values(0, next);
            sloped.values(states, predicted[sample]);
            for (int d = 0; d < movePlaces.length; d++) {
                Arrays.fill(slopes[states + d], 0);
                slopes[states + d][d * blocks + blockAt[sample]] = 1;
            }
            for (int i = 0; i < states + outputPlaces.length; i++) {
                sloped.gradient(i, slopes, i < states ? after[i] : effects[sample][i - states]);
            }
            for (int i = 0; i < states; i++) {
                System.arraycopy(after[i], 0, slopes[i], 0, plan.length);
            }
        }
        work += linear ? 0 : (long) states * (blockAt.length - 1) * (1 + plan.length);
        effectsKnown = true;
        curve();
    }

    private void curve() {
        Arrays.stream(hessian).forEach(row -> Arrays.fill(row, 0));
        for (int sample = 0; sample < blockAt.length; sample++) {
            for (int i = 0; i < outputPlaces.length; i++) {
                double[] effect = effects[sample][i];
                for (int v = 0; v < plan.length; v++) {
                    for (int w = 0; effect[v] != 0 && w < plan.length; w++) {
                        hessian[v][w] += outputs.get(i).weight() * (effect[v] * effect[w]);
                    }
                }
            }
            for (int d = 0; d < movePlaces.length; d++) {
                hessian[d * blocks + blockAt[sample]][d * blocks + blockAt[sample]] +=
                        decisions.get(d).weight();
            }
        }
        double largest = 0;
        for (int v = 0; v < plan.length; v++) {
            largest = Math.max(largest, hessian[v][v]);
        }
        for (int v = 0; v < plan.length; v++) {
            hessian[v][v] += REGULARITY * (largest > 0 ? largest : 1);
        }
    }

    /** One Gauss-Newton step within the decisions' limits. */
    private boolean improve(double[] setpoints) {
        double[] gradient = new double[plan.length];
        double[] lower = new double[plan.length];
        double[] upper = new double[plan.length];
        for (int sample = 0; sample < blockAt.length; sample++) {
            for (int i = 0; i < outputPlaces.length; i++) {
                double pull = outputs.get(i).weight() * (predicted[sample][i] - setpoints[outputPlaces[i]]);
                for (int v = 0; v < plan.length; v++) {
                    gradient[v] += pull * effects[sample][i][v];
                }
            }
            for (int d = 0; d < movePlaces.length; d++) {
                int v = d * blocks + blockAt[sample];
                gradient[v] +=
                        decisions.get(d).weight() * (plan[v] - decisions.get(d).nominal());
                lower[v] = decisions.get(d).port().range().min() - plan[v];
                upper[v] = decisions.get(d).port().range().max() - plan[v];
            }
        }
        if (qp.solve(hessian, gradient, new double[0][], lower, upper) != DenseQp.Status.SOLVED) {
            return false;
        }
        Arrays.setAll(plan, v -> decisions.get(v / blocks).port().range().clamp(plan[v] + qp.solution()[v]));
        return true;
    }

    @Override
    public long work() {
        return work;
    }
}
