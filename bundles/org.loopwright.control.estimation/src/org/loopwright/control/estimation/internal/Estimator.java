package org.loopwright.control.estimation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.RealVector;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.ModelPorts;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.base.Unit;
import org.loopwright.equations.run.RunFailure;

/**
 * Gives the estimate for the present instant: it predicts over the last period under the inputs that acted during it, and
 * corrects with those of the present measurements that are usable.
 */
final class Estimator implements Controller {
    private final Setup setup;
    private final Filter filter;
    private RealVector lastMean;
    private Optional<Filter.Belief> belief = Optional.empty();
    private long corrections;
    private long incomplete;

    Estimator(Setup setup, Filter filter) {
        this.setup = setup;
        this.filter = filter;
        lastMean = setup.scaled(setup.point().start());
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
            return send(cycle, update(cycle, measured), measured);
        } catch (RunFailure e) {
            return restart("its prediction broke down. " + e.problem().message());
        } catch (MathRuntimeException e) {
            return restart("its covariance broke down: " + e.getMessage(Locale.ROOT));
        }
    }

    private Filter.Belief update(Cycle cycle, Filter.Measured measured) throws RunFailure {
        // After a gap it keeps its estimate, but doubts it as much as its first.
        Filter.Belief prior = cycle.resumed() || belief.isEmpty()
                ? new Filter.Belief(lastMean, setup.firstCovariance())
                : filter.predict(belief.get(), cycle.time(), measured.input());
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
        lastMean = mean;
        belief = Optional.of(new Filter.Belief(mean, updated.covariance()));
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
        lastMean = setup.scaled(setup.point().start());
        belief = Optional.empty();
        return Outcome.failed(reason);
    }

    @Override
    public void takeOver(Controller previous) {
        if (previous instanceof Estimator running && running.lastMean.getDimension() == lastMean.getDimension()) {
            lastMean = setup.scaled(running.setup.values(running.lastMean));
        }
    }

    @Override
    public String statistics() {
        return corrections + " estimates, " + incomplete + " with a measurement missing";
    }
}
