package org.loopwright.engine.internal.simulate;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Quantity;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.Margin;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.internal.build.Program;
import org.loopwright.equations.graph.Graph;
import org.loopwright.equations.graph.Node;
import org.loopwright.equations.model.FlatModel;
import org.loopwright.model.loop.Requirement;

/** Judges one requirement on one signal while the run goes on. It sees every step, whatever rows are recorded. */
final class Monitor {
    private static final List<String> STATISTICS = List.of("always", "mean", "final");

    private final String name;
    private final Program.Probe probe;
    private final String statistic;
    private final Range range;
    private final Duration from;
    private final Duration to;
    private final double start;
    private final double end;
    private final double allowance;
    private final boolean windowed;
    private final Optional<FlatModel.State> integral;
    private double lastTime = Double.NaN;
    private double lastValue;
    private double lastIntegral;
    private double firstIntegral;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double firstOutside = Double.NaN;
    private double timeOutside;

    private Monitor(Requirement requirement, Program.Probe probe, Graph graph, Duration planned, Duration duration) {
        this.probe = probe;
        name = requirement.getName().isBlank() ? probe.name() : requirement.getName();
        statistic = requirement.getStatistic().isBlank()
                ? "always"
                : requirement.getStatistic().strip();
        if (!STATISTICS.contains(statistic)) {
            throw new InputException(
                    "There is no statistic " + Names.quote(statistic) + ". " + Names.suggest(statistic, STATISTICS));
        }
        Unit unit = probe.pin().unit();
        range = new Range(
                given(requirement.getLow())
                        .map(text -> Quantity.parse(text).in(unit))
                        .orElse(Double.NEGATIVE_INFINITY),
                given(requirement.getHigh())
                        .map(text -> Quantity.parse(text).in(unit))
                        .orElse(Double.POSITIVE_INFINITY));
        if (range.equals(Range.ALL) || range.min() > range.max()) {
            throw new InputException(
                    "The requirement on " + probe.name() + " needs a limit. Give low, high, or both with low first.");
        }
        from = given(requirement.getFrom()).map(Durations::parse).orElse(Duration.ZERO);
        Optional<Duration> until = given(requirement.getTo()).map(Durations::parse);
        // A mean or a final value is meant for the planned end; a shortened run does not reach it.
        to = until.orElse(statistic.equals("always") || planned.compareTo(duration) < 0 ? duration : planned);
        if (until.isPresent() && to.compareTo(from) < (statistic.equals("mean") ? 1 : 0)) {
            throw new InputException(
                    "The requirement on " + probe.name() + " ends before it has begun. Correct from or to.");
        }
        start = Durations.seconds(from);
        end = Durations.seconds(to);
        windowed = until.isPresent() || !from.isZero();
        allowance = given(requirement.getAllowance())
                .map(Durations::parse)
                .map(Durations::seconds)
                .orElse(0.0);
        if (allowance > 0 && !statistic.equals("always")) {
            throw new InputException("An allowance has no meaning for the " + statistic + " value. Remove it.");
        }
        integral = Optional.of(FlatModel.State.integral(graph, "the mean of " + probe.name(), probe.node(), 1))
                .filter(state -> statistic.equals("mean"));
    }

    /** One for each element, if the signal is an array. */
    static List<Monitor> of(Requirement requirement, Program program, Duration planned, Duration duration) {
        if (requirement.getSignal().isBlank()) {
            throw new InputException("The signal is missing. Name one, such as tank.level.");
        }
        return program.probes(requirement.getSignal().strip()).stream()
                .map(probe -> new Monitor(requirement, probe, program.plant().graph(), planned, duration))
                .toList();
    }

    private static Optional<String> given(String text) {
        return Optional.of(text).filter(value -> !value.isBlank());
    }

    String signal() {
        return probe.name();
    }

    /** The limits, if they hold all the time, as a plot can show them. */
    DoubleStream standingLimits() {
        return DoubleStream.of(range.min(), range.max())
                .filter(limit -> Double.isFinite(limit) && statistic.equals("always") && !windowed);
    }

    Optional<FlatModel.State> integral() {
        return integral;
    }

    /** The signal, then its integral. */
    Stream<Node> nodes() {
        return Stream.of(probe.node(), integral.map(FlatModel.State::symbol).orElse(probe.node()));
    }

    /** The run must stop at both ends of the window. */
    long nextEdge(long now) {
        return now < from.toNanos() ? from.toNanos() : now < to.toNanos() ? to.toNanos() : Long.MAX_VALUE;
    }

    /** @param arriving true for the value just before the controllers and schedules due at this time have acted */
    void sample(double time, double value, double area, boolean arriving) {
        if (time < start || time > end || arriving && time == start) {
            return;
        }
        if (Double.isNaN(lastTime)) {
            firstIntegral = area;
        }
        double before = excess(lastValue);
        double now = excess(value);
        if (time > lastTime && (before > 0 || now > 0)) {
            // The signal is taken as a straight line between steps.
            double share = before > 0 && now > 0 ? 1 : Math.max(before, now) / Math.abs(now - before);
            timeOutside += share * (time - lastTime);
            firstOutside = Double.isNaN(firstOutside) ? time - share * (time - lastTime) : firstOutside;
        } else if (now > 0 && Double.isNaN(firstOutside)) {
            firstOutside = time;
        }
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
        lastTime = time;
        lastValue = value;
        lastIntegral = area;
    }

    /** Positive outside the limits, and for a value that is no number. */
    private double excess(double value) {
        return Double.isNaN(value) ? Double.MAX_VALUE : Math.max(range.min() - value, value - range.max());
    }

    RunReport.Verdict verdict() {
        Unit unit = probe.pin().unit();
        String asked = (statistic.equals("always") ? "" : statistic + " ") + probe.name() + " " + range.describe(unit)
                + (windowed && !statistic.equals("final") ? " from " + Durations.format(from) : "")
                + (windowed && end >= start
                        ? (statistic.equals("final") ? " at " : " to ") + Durations.format(to)
                        : "");
        boolean broken =
                statistic.equals("always") && (allowance > 0 ? timeOutside > allowance : !Double.isNaN(firstOutside));
        if (!broken && (lastTime != end || statistic.equals("mean") && end == start)) {
            return new RunReport.Verdict(
                    name,
                    RunReport.Result.SKIPPED,
                    asked + "; the run ended before " + Durations.format(Math.max(start, end)));
        }
        if (statistic.equals("always")) {
            return verdict(!broken, asked + "; " + history(unit));
        }
        double value = judged();
        return verdict(range.contains(value), asked + "; it was " + unit.format(value));
    }

    private double judged() {
        return statistic.equals("mean") ? (lastIntegral - firstIntegral) / (end - start) : lastValue;
    }

    Margin margin() {
        double value;
        if (verdict().result() == RunReport.Result.SKIPPED) {
            value = Double.NaN;
        } else if (allowance > 0) {
            value = allowance - timeOutside;
        } else {
            value = -(statistic.equals("always") ? Math.max(excess(lowest), excess(highest)) : excess(judged()));
        }
        Unit unit = allowance > 0 ? Unit.SECOND : probe.pin().unit().difference();
        return new Margin(name, probe.name(), unit.toString(), value + 0.0);
    }

    private String history(Unit unit) {
        String seen = "it was " + new Range(lowest, highest).describe(unit);
        if (Double.isNaN(firstOutside)) {
            return seen;
        }
        return seen + ", outside first at " + Durations.format(firstOutside) + " and for "
                + Durations.format(timeOutside) + " in all"
                + (allowance > 0 ? " (" + Durations.format(allowance) + " allowed)" : "");
    }

    private RunReport.Verdict verdict(boolean passed, String detail) {
        return new RunReport.Verdict(name, passed ? RunReport.Result.PASSED : RunReport.Result.FAILED, detail);
    }
}
