package org.loopwright.engine.internal.simulate;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Problem;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.cycle.ControlCycle;
import org.loopwright.engine.internal.cycle.Plant;
import org.loopwright.engine.internal.cycle.Signal;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.run.RunFailure;

/** Integrates the compartments of an open program up to whatever time is asked for. */
public final class OpenPlant implements Plant {
    private final RunPlan plan;
    private final ControlCycle schedules;
    private final Compartments compartments;
    private final Signal[] held;
    private final double[] values;
    private Optional<Problem> failure = Optional.empty();
    private boolean observed;
    private long now;

    /** @param nodes what can be read */
    public OpenPlant(Program program, RunPlan plan, List<Node> nodes) {
        this.plan = plan;
        schedules = program.schedules();
        compartments = plan.compartments(program, List.of(nodes));
        held = program.held().keySet().toArray(Signal[]::new);
        values = new double[nodes.size()];
        try {
            schedules.watch(() -> false, this::start);
        } catch (RunFailure e) {
            close();
            throw new InputException(List.of(e.problem()));
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    private boolean start() throws RunFailure {
        write();
        compartments.start();
        schedules.run(0, this);
        return true;
    }

    public void close() {
        compartments.close();
    }

    public long now() {
        return now;
    }

    public Optional<Problem> failure() {
        return failure;
    }

    public List<Problem> warnings() {
        return compartments.warnings();
    }

    public void advance(long until, BooleanSupplier stop) {
        try {
            schedules.watch(stop, () -> proceed(until, stop));
        } catch (RunFailure e) {
            failure = Optional.of(e.problem());
        } catch (InputException e) {
            failure = Optional.of(RunFailure.timed(e.problems().get(0), compartments.time()));
        }
    }

    private boolean proceed(long until, BooleanSupplier stop) throws RunFailure {
        while (now < until && failure.isEmpty() && !stop.getAsBoolean()) {
            long next = Math.min(until, Math.min(plan.stopAfter(now), schedules.next()));
            observed = false;
            if (!compartments.advance(Durations.seconds(next), () -> !stop.getAsBoolean())) {
                break;
            }
            if (compartments.hasEnded()) {
                failure = compartments.farewell();
                break;
            }
            now = next;
            schedules.run(now, this);
        }
        return true;
    }

    public double value(int node) {
        read();
        return failure.isEmpty() ? values[node] : Double.NaN;
    }

    @Override
    public void read() {
        if (!observed && failure.isEmpty()) {
            try {
                observed = schedules.watch(() -> false, () -> {
                    compartments.observe(0, values);
                    return true;
                });
            } catch (InputException e) {
                failure = Optional.of(RunFailure.timed(e.problems().get(0), compartments.time()));
            }
        }
    }

    @Override
    public void write() {
        observed = false;
        for (int i = 0; i < held.length; i++) {
            compartments.hold(i, held[i].value());
        }
    }
}
