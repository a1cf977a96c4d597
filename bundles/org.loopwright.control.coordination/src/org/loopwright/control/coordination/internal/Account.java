package org.loopwright.control.coordination.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.loopwright.api.Explanation;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Port;
import org.loopwright.api.Trajectory;

/** Puts what the agents expect into the engineer's words. */
final class Account {
    /** An excess below this share of the limited value is rounding. */
    private static final double GAVE_WAY = 1e-9;

    private Account() {}

    /**
     * @param tried the fixed point whose rounds count
     * @param sent the same, or else what the agents chose alone
     * @param times of the horizon's samples, and its end
     */
    static Explanation of(Plant plant, String status, FixedPoint.Answer tried, FixedPoint.Answer sent, double[] times) {
        List<Trajectory> plan = new ArrayList<>();
        List<String> active = new ArrayList<>();
        for (int d = 0; d < plant.moves().size(); d++) {
            Port port = plant.moves().get(d).port();
            double[] values = Agent.Reply.column(sent.reply().moves(), d);
            plan.add(Trajectory.held(port.name(), times, values));
            if (Arrays.stream(values).anyMatch(value -> value <= port.range().min())) {
                active.add(port.name() + ".min");
            }
            if (Arrays.stream(values).anyMatch(value -> value >= port.range().max())) {
                active.add(port.name() + ".max");
            }
        }
        for (int i = 0; i < plant.outputs().size(); i++) {
            plan.add(new Trajectory(
                    ModelPorts.asPort(plant.outputs().get(i).variable()).name(),
                    Arrays.copyOf(times, times.length - 1),
                    Agent.Reply.column(sent.reply().outputs(), i),
                    false));
        }
        List<Explanation.Excess> gaveWay = new ArrayList<>();
        for (int i = 0; i < plant.limits().size(); i++) {
            Plant.Limit limit = plant.limits().get(i);
            DoubleSummaryStatistics values =
                    Arrays.stream(Agent.Reply.column(sent.reply().limited(), i)).summaryStatistics();
            excess(limit, ".low", limit.range().min() - values.getMin(), values.getMin())
                    .ifPresent(gaveWay::add);
            excess(limit, ".high", values.getMax() - limit.range().max(), values.getMax())
                    .ifPresent(gaveWay::add);
        }
        gaveWay.forEach(excess -> active.add(excess.limit()));
        return new Explanation(
                status, tried.rounds(), plan, active, gaveWay, OptionalDouble.of(sent.cost()), tried.disagreement());
    }

    private static Optional<Explanation.Excess> excess(Plant.Limit limit, String side, double amount, double value) {
        return amount > GAVE_WAY * Math.abs(value)
                ? Optional.of(new Explanation.Excess(
                        limit.name() + side, amount, limit.unit().difference()))
                : Optional.empty();
    }
}
