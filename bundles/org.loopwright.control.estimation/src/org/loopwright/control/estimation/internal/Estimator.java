package org.loopwright.control.estimation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Memory;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.base.Numbers;
import org.loopwright.base.Unit;
import org.loopwright.equations.run.RunFailure;

/**
 * Gives the estimate for the present instant: it predicts over the last period under the inputs that acted during it, and
 * corrects with those of the present measurements that are usable.
 */
final class Estimator implements Controller {
    /** It predicts over no longer a gap, since it does not know what the inputs did meanwhile. */
    private static final double MOST_PERIODS = 100;

    private final Setup setup;
    private final Filter filter;

    /** In declared units. */
    private double[] estimate;

    private Optional<RealMatrix> covariance = Optional.empty();
    private double lastTime = Double.NaN;
    private long corrections;
    private long incomplete;

    Estimator(Setup setup, Filter filter) {
        this.setup = setup;
        this.filter = filter;
        estimate = setup.point().start();
    }

    @Override
    public List<Port> inputs() {
        return Stream.concat(setup.inputs().stream(), setup.measurements().stream())
                .toList();
    }

    @Override
    public List<Port> outputs() {
        List<Port> outputs = new ArrayList<>(
                setup.reported().stream().map(Setup.Reported::port).toList());
        for (int i = 0; i < setup.measurements().size(); i++) {
            Port measurement = setup.measurements().get(i);
            outputs.add(new Port(
                            measurement.name() + "Estimate", measurement.unit(), "Also when the measurement is missing")
                    .startingAt(setup.point().output()[i]));
        }
        outputs.add(new Port("missing", Unit.ONE, "How many measurements were unusable at this sample"));
        return outputs;
    }

    @Override
    public Outcome step(Cycle cycle) {
        int known = setup.inputs().size();
        Optional<Outcome> unusable = ModelPorts.unusable(cycle, setup.inputs());
        if (unusable.isPresent()) {
            return unusable.get();
        }
        double[] acted = setup.input(IntStream.range(0, known)
                .mapToDouble(i -> (cycle.before(i).isUsable() ? cycle.before(i) : cycle.input(i)).value())
                .toArray());
        int count = setup.measurements().size();
        Filter.Measured measured = new Filter.Measured(
                cycle.time(),
                acted,
                IntStream.range(0, count)
                        .filter(i -> cycle.input(known + i).isUsable())
                        .toArray(),
                IntStream.range(0, count)
                        .mapToDouble(i -> cycle.input(known + i).value())
                        .toArray());
        try {
            Filter.Belief updated = update(cycle, measured);
            return cycle.expired() ? Outcome.EXPIRED : send(cycle, updated, measured);
        } catch (RunFailure e) {
            return restart("its prediction broke down. " + e.problem().message());
        } catch (MathRuntimeException e) {
            return restart("its covariance broke down: " + e.getMessage(Locale.ROOT));
        }
    }

    private Filter.Belief update(Cycle cycle, Filter.Measured measured) throws RunFailure {
        // After a gap it keeps its estimate, but doubts it as much as its first.
        double periods = cycle.periodsSince(lastTime, setup.period());
        boolean gap = cycle.resumed() || covariance.isEmpty() || !(periods > 0 && periods <= MOST_PERIODS);
        RealVector mean = setup.scaled(estimate);
        Filter.Belief prior = gap
                ? new Filter.Belief(mean, setup.firstCovariance())
                : filter.predict(
                        new Filter.Belief(mean, covariance.get()),
                        new Filter.Span(cycle.time(), periods, cycle::expired),
                        measured.input());
        return measured.present().length == 0 ? prior : filter.correct(prior, measured);
    }

    private Outcome send(Cycle cycle, Filter.Belief updated, Filter.Measured measured) {
        double[] values = setup.values(updated.mean());
        RealVector mean = setup.scaled(values);
        double[] estimates = filter.outputs(mean, cycle.time(), measured.input());
        if (!Double.isFinite(mean.getNorm()
                + updated.covariance().getFrobeniusNorm()
                + Arrays.stream(estimates).sum())) {
            return restart("its estimate is not a finite number");
        }
        estimate = values;
        covariance = Optional.of(updated.covariance());
        lastTime = cycle.time();
        int output = 0;
        for (Setup.Reported reported : setup.reported()) {
            cycle.write(output++, values[reported.state()]);
        }
        for (double estimate : estimates) {
            cycle.write(output++, estimate);
        }
        int missing = estimates.length - measured.present().length;
        cycle.write(output, missing);
        corrections++;
        incomplete += missing > 0 ? 1 : 0;
        return Outcome.OK;
    }

    /** An estimate that led to a breakdown is no place to go on from. */
    private Outcome restart(String reason) {
        estimate = setup.point().start();
        covariance = Optional.empty();
        return Outcome.failed(reason);
    }

    @Override
    public Map<String, double[]> memory() {
        Map<String, double[]> memory = new HashMap<>();
        Memory.put(memory, "time", lastTime);
        Memory.put(memory, "estimate", estimate);
        Memory.put(memory, "scale", setup.point().scale());
        covariance.ifPresent(matrix -> Memory.put(
                memory,
                "covariance",
                Arrays.stream(matrix.getData()).flatMapToDouble(Arrays::stream).toArray()));
        return memory;
    }

    /** The covariance is of the states divided by their scales, which follow the operating point. */
    @Override
    public void recall(Map<String, double[]> memory) {
        int n = estimate.length;
        Optional<double[]> values = Memory.values(memory, "estimate", n);
        Optional<double[]> scale = Memory.values(memory, "scale", n);
        Optional<double[]> entries = Memory.values(memory, "covariance", n * n);
        estimate = values.orElse(estimate);
        if (values.isPresent() && scale.isPresent() && entries.isPresent()) {
            RealVector ratio = new ArrayRealVector(scale.get())
                    .ebeDivide(new ArrayRealVector(setup.point().scale()));
            RealMatrix matrix = ratio.outerProduct(ratio);
            IntStream.range(0, n * n).forEach(k -> matrix.multiplyEntry(k / n, k % n, entries.get()[k]));
            covariance = Optional.of(matrix);
            lastTime = Memory.number(memory, "time");
        }
    }

    @Override
    public String statistics() {
        return Numbers.count(corrections, "estimate") + ", " + incomplete + " with a measurement missing";
    }
}
