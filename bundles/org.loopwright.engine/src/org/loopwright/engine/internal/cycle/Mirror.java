package org.loopwright.engine.internal.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.loopwright.api.Profile;
import org.loopwright.api.Saturation;
import org.loopwright.base.Durations;
import org.loopwright.engine.live.Bulletin;
import org.loopwright.engine.live.Status;

/** Stands in for a controller that runs on another node. */
final class Mirror {
    private static final int MOST_STEPS = 1000;

    private final Task task;
    private Optional<Bulletin.Entry> news = Optional.empty();
    private boolean heard;
    private long told;
    private long tolerance;

    Mirror(Task task) {
        this.task = task;
    }

    /** What to tell other nodes of a task that runs here. */
    static Bulletin.Entry describe(Task task, long now) {
        return new Bulletin.Entry(
                task.status(),
                task.outputs().stream()
                        .map(output -> describe(output, Durations.seconds(now)))
                        .toList(),
                task.inputs().stream().map(Reader::saturation).toList());
    }

    private static Bulletin.Output describe(Signal output, double now) {
        Profile plan = output.preview();
        double[] starts = DoubleStream.iterate(now, Double::isFinite, plan::nextChange)
                .limit(MOST_STEPS)
                .toArray();
        return new Bulletin.Output(
                output.value(),
                output.quality(),
                starts,
                Arrays.stream(starts).map(plan::at).toArray());
    }

    /**
     * @param time the sender's loop time
     * @param delay how old news can be while the link counts as sound
     */
    void hear(Bulletin.Entry entry, long time, long delay) {
        heard = entry.outputs().size() == task.outputs().size()
                && entry.saturations().size() == task.inputs().size();
        news = heard ? Optional.of(entry) : Optional.empty();
        told = time;
        tolerance = delay;
    }

    /** Keeps the news of the one that it replaces. */
    Mirror succeed(Mirror old) {
        old.news.ifPresent(entry -> hear(entry, old.told, old.tolerance));
        task.gate().set(old.task.gate().mode());
        return this;
    }

    void lose() {
        heard = false;
        news = Optional.empty();
    }

    void run(long now) {
        if (!heard && task.definition().active()) {
            // What stands on the plant is read from there; only commands go to their safe values.
            List<Signal> actuated =
                    task.outputs().stream().filter(Signal::isActuated).toList();
            double[] values = actuated.stream().mapToDouble(Signal::value).toArray();
            task.lose(now);
            for (int i = 0; i < values.length; i++) {
                actuated.get(i).followPlant(values[i]);
            }
            task.inputs().forEach(input -> input.mirror(Saturation.ignoring(Double.NaN)));
        }
        news.ifPresent(entry -> apply(entry, now));
    }

    private void apply(Bulletin.Entry entry, long now) {
        Status status = entry.status();
        task.mirror(status, told - status.sampled() <= tolerance ? status.sampled() : -1);
        // Plans keep to the common grid, unless the two clocks are far apart.
        double shift = Math.abs(now - told) > tolerance ? Durations.seconds(now - told) : 0;
        for (int i = 0; i < task.outputs().size(); i++) {
            Bulletin.Output output = entry.outputs().get(i);
            Profile plan = output.starts().length > 1
                    ? Profile.steps(
                            Arrays.stream(output.starts())
                                    .map(start -> start + shift)
                                    .toArray(),
                            output.steps())
                    : null;
            task.outputs().get(i).set(output.value(), output.quality(), plan);
        }
        for (int i = 0; i < task.inputs().size(); i++) {
            task.inputs().get(i).mirror(entry.saturations().get(i));
        }
    }
}
