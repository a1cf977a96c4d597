package org.loopwright.engine.internal.simulate;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.api.Reading;
import org.loopwright.api.Trajectory;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.engine.Moment;
import org.loopwright.engine.Origin;
import org.loopwright.engine.RowSink;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.engine.internal.cycle.ControlCycle;
import org.loopwright.engine.internal.cycle.Conversion;
import org.loopwright.engine.internal.cycle.Plant;
import org.loopwright.engine.internal.cycle.Signal;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.run.RunFailure;

/** Alternates between the control cycle and the integrator, from one instant at which something is due to the next. */
public final class Simulator implements Plant, Moment {
    private static final int MEASURED = 0;
    private static final int MONITORED = 1;
    private static final int RECORDED = 2;
    private static final int BALANCED = 3;
    private static final int WITNESSED = 4;

    private final RunPlan plan;
    private final ControlCycle cycle;
    private final Compartments compartments;
    private final Signal[] held;
    private final Signal[] measured;
    private final double[] measurements;
    private final double[] monitored;
    private final double[] row;
    private final int states;
    private final AtomicReference<@Nullable ControlCycle> edit = new AtomicReference<>();
    private final Elapsed elapsed;
    private final Cues cues;
    private final Optional<List<String>> account;
    private long now;
    private double lastRow = Double.NEGATIVE_INFINITY;

    public Simulator(Program program, RunPlan plan, Optional<Origin> origin) {
        Optional<Departure> departure = origin.map(moment -> new Departure(moment, program, plan));
        elapsed = new Elapsed(
                origin.map(moment -> Math.round(moment.seconds() * 1e6) * 1000).orElse(0L));
        cues = departure.map(Departure::cues).orElseGet(Cues::new);
        this.plan = plan;
        cycle = program.cycle();
        states = program.plant().states().size();
        Map<Signal, Node> sensors = program.measured();
        List<List<Node>> views = List.of(
                List.copyOf(sensors.values()),
                plan.monitors().stream().flatMap(Monitor::nodes).toList(),
                plan.recording().nodes(),
                plan.balances().nodes(),
                departure.map(Departure::nodes).orElse(List.of()));
        compartments = plan.compartments(program, views);
        held = program.held().keySet().toArray(Signal[]::new);
        measured = sensors.keySet().toArray(Signal[]::new);
        measurements = new double[sensors.size()];
        monitored = new double[views.get(MONITORED).size()];
        row = new double[views.get(RECORDED).size()];
        account = departure.map(this::arrive);
    }

    private List<String> arrive(Departure departure) {
        return departure.arrive(compartments.equations(), WITNESSED, this, cycle, elapsed.origin());
    }

    /** How a run from a recorded moment begins. */
    public List<String> account() {
        return account.orElse(List.of());
    }

    /** As {@link org.loopwright.engine.Simulation#open}. */
    public void open() {
        try {
            compartments.open();
        } catch (InputException e) {
            compartments.close();
            throw e;
        }
    }

    public RunReport run(RowSink sink, BooleanSupplier stop, Consumer<Moment> watcher) throws IOException {
        try {
            compartments.watch(stop);
            return runOpen(sink, stop, watcher);
        } finally {
            compartments.close();
        }
    }

    private RunReport runOpen(RowSink sink, BooleanSupplier stop, Consumer<Moment> watcher) throws IOException {
        double[] before = new double[plan.balances().nodes().size()];
        double[] after = new double[before.length];
        RunReport.Ending ending = RunReport.Ending.FAILED;
        Optional<Problem> failure = Optional.empty();
        boolean started = false;
        try {
            cycle.watch(stop, () -> start(before));
            started = true;
            ending = cycle.<RunReport.Ending, IOException, RunFailure>watch(stop, () -> proceed(sink, stop, watcher));
        } catch (RunFailure e) {
            failure = Optional.of(e.problem());
        } catch (InputException e) {
            // Contributed code threw or hung, and would again.
            failure = Optional.of(RunFailure.timed(e.problems().get(0), compartments.time()));
            started = false;
        }
        compartments.close();
        if (started) {
            compartments.observe(BALANCED, after);
            if (time() > lastRow && observeRow()) {
                sink.row(time(), row);
            }
        }
        String integrator = "integrator: " + Numbers.count(states, "state") + ", "
                + Numbers.count(compartments.equations().steps(), "step") + ", "
                + compartments.equations().rejectedSteps() + " rejected, tolerance " + Numbers.brief(plan.tolerance());
        return new RunReport(
                ending,
                time(),
                failure,
                Stream.concat(compartments.warnings().stream(), cycle.warnings().stream())
                        .toList(),
                plan.monitors().stream().map(Monitor::verdict).toList(),
                started ? plan.balances().report(before, after) : List.of(),
                Stream.of(Stream.of(integrator), compartments.statistics(), cycle.statistics().stream())
                        .flatMap(lines -> lines)
                        .toList());
    }

    private boolean start(double[] stocks) throws RunFailure {
        write();
        if (account.isEmpty()) {
            compartments.start();
        }
        compartments.observe(BALANCED, stocks);
        return true;
    }

    /** After a controller has hung, it is called again for the same instant. */
    private RunReport.Ending proceed(RowSink sink, BooleanSupplier stop, Consumer<Moment> watcher)
            throws IOException, RunFailure {
        long origin = elapsed.origin();
        long end = plan.duration().toNanos();
        long every = plan.every().toNanos();
        BooleanSupplier afterStep = () -> {
            monitor(true);
            return !stop.getAsBoolean();
        };
        while (true) {
            ControlCycle edited = edit.getAndSet(null);
            if (edited != null) {
                cycle.adopt(edited);
            }
            if (cues.follow(origin + now)) {
                write();
            }
            cycle.run(origin + now, this);
            monitor(false);
            if (now == 0 || now == end) {
                compartments.check();
            }
            if (now % every == 0 || now == end) {
                if (!observeRow()) {
                    throw compartments.equations().notFinite();
                }
                lastRow = time();
                sink.row(lastRow, row);
            }
            watcher.accept(this);
            if (now == end || compartments.hasEnded()) {
                return RunReport.Ending.COMPLETED;
            }
            long next = Math.min(Math.min(end, plan.stopAfter(now)), Math.min(cycle.next(), cues.next()) - origin);
            if (stop.getAsBoolean() || !compartments.advance(Durations.seconds(origin + next), afterStep)) {
                return RunReport.Ending.STOPPED;
            }
            monitor(true);
            if (compartments.hasEnded() && time() < Durations.seconds(next)) {
                return RunReport.Ending.COMPLETED;
            }
            now = next;
        }
    }

    /** Returns whether all that the equations gave is finite. */
    private boolean observeRow() {
        compartments.observe(RECORDED, row);
        for (double value : row) {
            if (!Double.isFinite(value)) {
                return !compartments.equations().hasNonFiniteVariable();
            }
        }
        return true;
    }

    private void monitor(boolean arriving) {
        if (monitored.length > 0) {
            compartments.observe(MONITORED, monitored);
            for (int i = 0; i < monitored.length / 2; i++) {
                plan.monitors().get(i).sample(time(), monitored[2 * i], monitored[2 * i + 1], arriving);
            }
        }
    }

    /** May be called from any thread. The run takes it up at its next instant. */
    public void adopt(ControlCycle edited) {
        edit.set(edited);
    }

    @Override
    public double time() {
        return elapsed.of(compartments.time());
    }

    @Override
    public double[] values() {
        compartments.observe(RECORDED, row);
        return row.clone();
    }

    @Override
    public Optional<Trajectory> plan(int column) {
        Program.Probe probe = plan.recording().probe(column);
        Conversion conversion =
                Conversion.between(probe.origin().unit(), probe.pin().unit());
        return cycle.plan(probe.origin().toString())
                .map(elapsed::of)
                .map(path -> new Trajectory(
                        probe.name(),
                        path.times(),
                        Arrays.stream(path.values()).map(conversion::apply).toArray(),
                        path.stepped()));
    }

    @Override
    public List<Moment.Sample> samples() {
        return elapsed.of(cycle.samples());
    }

    @Override
    public Map<String, Moment.Activity> activities() {
        return cycle.activities();
    }

    @Override
    public void read() {
        compartments.observe(MEASURED, measurements);
        for (int i = 0; i < measured.length; i++) {
            measured[i].set(measurements[i], Reading.Quality.GOOD);
        }
    }

    @Override
    public void write() {
        for (int i = 0; i < held.length; i++) {
            compartments.hold(i, held[i].value());
        }
    }
}
