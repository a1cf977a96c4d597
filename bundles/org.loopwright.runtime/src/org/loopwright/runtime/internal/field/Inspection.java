package org.loopwright.runtime.internal.field;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.loopwright.api.Survey;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.live.Point;
import org.loopwright.runtime.Preflight;

/** Judges what a server says of one endpoint's tags. Only what makes control impossible is an error. */
final class Inspection {
    private static final Duration TOLERATED_SKEW = Duration.ofSeconds(5);

    private final Bindings bindings;
    private final List<String> notes = new ArrayList<>();
    private final List<Preflight.Row> rows = new ArrayList<>();
    private final List<Finding> findings = new ArrayList<>();
    private final List<Survey.Tag> tags;
    private final Map<String, List<String>> remarks = new LinkedHashMap<>();

    /** @param writer the block that it keeps from acting; empty if it matters in every mode, or in none */
    private record Finding(Problem problem, String writer) {}

    /** @param survey of the bindings, and then of the heartbeats */
    Inspection(Bindings bindings, Bindings.Group group, String connection, Survey survey) {
        this.bindings = bindings;
        tags = survey.tags();
        String name = group.endpoint().getName();
        notes.add(name + ": " + connection);
        survey.notes().forEach(note -> notes.add("  " + note));
        survey.clockSkew().ifPresent(this::checkClock);
        int place = 0;
        for (Binding binding : group.bindings()) {
            inspect(binding, tags.get(place++));
        }
        for (Map.Entry<String, Location> beat : group.heartbeats().entrySet()) {
            Survey.Tag tag = tags.get(place++);
            Optional<String> defect = writeDefect(tag);
            defect.ifPresent(why -> warn(beat.getValue(), "The heartbeat cannot be written: " + why));
            rows.add(row("heartbeat", "heartbeat", beat.getKey(), tag, defect.isPresent() ? "warning" : "ok"));
        }
        remarks.forEach((lack, signals) -> warn(
                Location.NONE,
                name + " gives no " + lack + " for " + Names.list(signals) + ", so that could not be checked."));
    }

    private void checkClock(Duration skew) {
        String said =
                "clock is " + Durations.format(Duration.ofMillis(skew.abs().toMillis()))
                        + (skew.isNegative() ? " behind" : " ahead of") + " ours";
        notes.add("  Its " + (skew.abs().toSeconds() < 1 ? "clock is within a second of ours" : said) + ".");
        if (skew.abs().compareTo(TOLERATED_SKEW) > 0) {
            warn(
                    Location.NONE,
                    "The server's " + said + ". Control goes by our own; set the clocks so that logs agree.");
        }
    }

    private void inspect(Binding binding, Survey.Tag tag) {
        Point point = binding.point();
        boolean written = bindings.isWrittenHere(binding);
        boolean needed = bindings.isNeeded(binding);
        int before = findings.size();
        Optional<String> defect = written ? writeDefect(tag) : readDefect(tag);
        if (defect.isPresent()) {
            String message = point.name() + " cannot be " + (written ? "written: " : "read: ") + defect.get();
            Problem problem =
                    needed ? Problem.error(binding.location(), message) : Problem.warning(binding.location(), message);
            findings.add(new Finding(problem, written ? point.writer() : ""));
        } else {
            checkUnit(binding, tag);
            if (written) {
                checkOutput(binding, tag);
            }
            if (tag.range().isEmpty() && binding.scale().isNone() && (written || needed)) {
                remarks.computeIfAbsent("range", first -> new ArrayList<>()).add(point.name());
            }
        }
        String verdict = defect.isPresent() ? "unusable" : findings.size() > before ? "warning" : "ok";
        rows.add(row(point.name(), written ? "write" : needed ? "read" : "show", binding.address(), tag, verdict));
    }

    private static Optional<String> readDefect(Survey.Tag tag) {
        return tag.defect()
                .or(() -> tag.readable()
                        ? Optional.empty()
                        : Optional.of("this user may not read it. Log in with --user, or allow it on the server."));
    }

    private static Optional<String> writeDefect(Survey.Tag tag) {
        return tag.defect()
                .or(
                        () -> tag.writable()
                                ? Optional.empty()
                                : Optional.of(
                                        "it is read-only. Choose a tag that can be written, or log in as a user who may write this one (--user)."));
    }

    private void checkUnit(Binding binding, Survey.Tag tag) {
        Point point = binding.point();
        if (!binding.scale().isNone() || point.unit().isAbsent() || point.unit().equals(Unit.ONE)) {
            return;
        }
        if (tag.unit().isEmpty()) {
            remarks.computeIfAbsent("unit", first -> new ArrayList<>()).add(point.name());
        } else if (!isSame(tag.unit(), point.unit())) {
            warn(
                    binding.location(),
                    point.name() + " is in " + point.unit() + ", but the server says " + Names.quote(tag.unit())
                            + ". Numbers pass as they are; to convert them, give raw low, raw high, low and high.");
        }
    }

    private static boolean isSame(String text, Unit unit) {
        try {
            Unit theirs = Unit.parse(text);
            return theirs.converts(unit)
                    && Math.abs(theirs.factorTo(unit) - 1) < 1e-9
                    && Math.abs(theirs.shiftTo(unit)) < 1e-9;
        } catch (InputException unknown) {
            return false;
        }
    }

    private void checkOutput(Binding binding, Survey.Tag tag) {
        Point point = binding.point();
        Range wanted = point.range();
        Range room = limits(binding, tag);
        if (!tag.readable()) {
            warn(
                    binding.location(),
                    point.name()
                            + " cannot be read back, so its first move may be a bump. Allow reading on the server.");
        }
        if (room.min() > wanted.min() && Double.isFinite(wanted.min())
                || room.max() < wanted.max() && Double.isFinite(wanted.max())) {
            warn(
                    binding.location(),
                    point.name() + " may be " + wanted.describe(point.unit()) + ", but its tag holds only "
                            + room.describe(point.unit()) + ". It will be kept within that.");
        }
        tag.range()
                .map(binding.scale()::toSignal)
                .filter(range -> room.min() < range.min() || room.max() > range.max())
                .ifPresent(range -> warn(
                        binding.location(),
                        point.name() + " may leave the server's range of " + range.describe(point.unit())
                                + ". Narrow the output's limits, or check the range."));
    }

    /** What may be written: within the signal's limits, its scaling and the tag's type. */
    static Range limits(Binding binding, Survey.Tag tag) {
        Range capacity = binding.scale().toSignal(tag.capacity());
        Range limits = binding.limits();
        return new Range(limits.clamp(capacity.min()), limits.clamp(capacity.max()));
    }

    private void warn(Location location, String message) {
        findings.add(new Finding(Problem.warning(location, message), ""));
    }

    private static Preflight.Row row(String signal, String use, String address, Survey.Tag tag, String verdict) {
        String access = (tag.readable() ? "r" : "") + (tag.writable() ? "w" : "");
        return new Preflight.Row(
                signal,
                use,
                address,
                tag.type(),
                access,
                tag.unit(),
                tag.range().map(range -> range.describe(Unit.ABSENT)).orElse(""),
                verdict);
    }

    Survey.Tag tag(int place) {
        return tags.get(place);
    }

    /** Whether something is wrong that a look in a while may find mended. */
    boolean hasDefects() {
        return findings.stream().anyMatch(finding -> finding.problem.isError() || !finding.writer.isEmpty());
    }

    /** Why a block's outputs cannot be written, if so. */
    Optional<String> defect(String writer) {
        return findings.stream()
                .filter(finding -> finding.writer.equals(writer))
                .map(finding -> finding.problem.message())
                .findFirst();
    }

    /** @param acts whether a block is out of shadow */
    Preflight report(Predicate<String> acts) {
        return new Preflight(
                notes,
                rows,
                findings.stream()
                        .map(finding -> !finding.writer.isEmpty() && acts.test(finding.writer)
                                ? Problem.error(finding.problem.location(), finding.problem.message())
                                : finding.problem)
                        .toList());
    }
}
