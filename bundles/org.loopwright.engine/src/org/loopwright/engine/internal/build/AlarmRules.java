package org.loopwright.engine.internal.build;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Quantity;
import org.loopwright.base.Unit;
import org.loopwright.engine.live.AlarmRule;
import org.loopwright.engine.live.AlarmRule.Kind;
import org.loopwright.engine.live.AlarmRule.Priority;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Alarm;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Controller;

/** Checks a loop's alarms against its signals. */
public final class AlarmRules {
    private static final Duration RATE_WINDOW = Duration.ofSeconds(10);

    /** Ends the names of the alarms that a node raises by itself, and that no loop can declare. */
    private static final Pattern RESERVED =
            Pattern.compile("node (overrun|restart|stall|trouble)|history (gap|store)|\\S+ (lost|write)");

    private final Program program;
    private final Set<String> controllers;
    private final Set<String> names = new HashSet<>();

    private AlarmRules(Program program) {
        this.program = program;
        controllers = program.loop().getBlocks().stream()
                .filter(Controller.class::isInstance)
                .map(Block::getName)
                .collect(Collectors.toSet());
    }

    /** Those without an error. */
    public static List<AlarmRule> of(Program program, Problems problems) {
        AlarmRules rules = new AlarmRules(program);
        return program.loop().getAlarms().stream()
                .flatMap(alarm ->
                        problems
                                .attempt("", LoopFile.locate(alarm), () -> rules.check(alarm))
                                .flatMap(found -> found)
                                .stream())
                .toList();
    }

    /** Empty if its block is broken. */
    private Optional<AlarmRule> check(Alarm alarm) {
        Kind kind = choice("kind", alarm.getKind(), List.of(Kind.values()));
        String source = alarm.getSource().replaceAll("\\s", "");
        String name = name(alarm, source, kind);
        refuseUnless(kind.hasLimit(), kind, "limit", alarm.getLimit());
        refuseUnless(kind.hasLimit() || kind == Kind.FROZEN, kind, "deadband", alarm.getDeadband());
        refuseUnless(kind == Kind.RATE || kind == Kind.FROZEN, kind, "window", alarm.getWindow());
        return unit(source, kind).map(unit -> {
            Unit step = kind == Kind.RATE ? unit.difference().per(Unit.SECOND) : unit.difference();
            double limit = kind.hasLimit() ? limit(alarm, kind, kind == Kind.RATE ? step : unit) : Double.NaN;
            return new AlarmRule(
                    name,
                    source,
                    kind,
                    alarm.getPriority().isBlank()
                            ? Priority.MEDIUM
                            : choice("priority", alarm.getPriority(), List.of(Priority.values())),
                    limit,
                    deadband(alarm, step, kind == Kind.RATE ? limit : Double.POSITIVE_INFINITY),
                    window(alarm, kind),
                    time(alarm.getDelay()),
                    time(alarm.getOffDelay()),
                    !alarm.getLatching().isBlank() && choice("latching", alarm.getLatching(), List.of(true, false)),
                    alarm.getDescription().strip(),
                    LoopFile.locate(alarm));
        });
    }

    private String name(Alarm alarm, String source, Kind kind) {
        String plain = source + " " + kind;
        String name = alarm.getName().isBlank() ? plain : alarm.getName().strip();
        boolean misleading = !name.equals(plain) && name.matches("\\S+\\.\\S+ (bad|frozen)")
                || !name.equals(plain)
                        && name.endsWith(" fallback")
                        && controllers.contains(name.replaceFirst(" fallback$", ""));
        if (misleading || RESERVED.matcher(name).matches()) {
            throw new InputException("A node has an alarm of its own that is named like " + Names.quote(name)
                    + ". Choose another name.");
        }
        if (!names.add(name)) {
            throw new InputException("Two alarms are named " + Names.quote(name) + ". Give each a name of its own.");
        }
        return name;
    }

    private Optional<Unit> unit(String source, Kind kind) {
        if (source.isEmpty()) {
            throw new InputException("The alarm has no source. Name the "
                    + (kind.watchesController() ? "controller" : "signal") + " that it watches.");
        }
        if (kind.watchesController()) {
            if (!controllers.contains(source)) {
                throw new InputException(
                        "There is no controller " + Names.quote(source) + ". " + Names.suggest(source, controllers));
            }
            return Optional.of(Unit.ABSENT);
        }
        List<Program.Probe> probes = program.probes(source);
        for (Program.Probe probe : probes) {
            if (!probe.name().equals(source)) {
                throw new InputException(
                        source + " holds several numbers. Give each its own alarm, as " + probe.name() + ".");
            }
            if (probe.origin() != probe.pin()
                    && controllers.contains(probe.pin().block())) {
                throw new InputException(source + " is wired to " + probe.origin() + ". Watch that instead.");
            }
        }
        return probes.stream().findFirst().map(probe -> probe.pin().unit());
    }

    private static double limit(Alarm alarm, Kind kind, Unit unit) {
        if (alarm.getLimit().isBlank()) {
            throw new InputException("A " + kind + " alarm needs a limit. Give one.");
        }
        double limit = Quantity.parse(alarm.getLimit()).in(unit);
        if (kind == Kind.RATE && limit <= 0) {
            throw new InputException("The limit of a rate holds for rising and falling alike. Give one above 0.");
        }
        return limit;
    }

    private static double deadband(Alarm alarm, Unit step, double below) {
        double deadband = alarm.getDeadband().isBlank()
                ? 0
                : Quantity.parse(alarm.getDeadband()).in(step);
        if (deadband < 0) {
            throw new InputException("A dead band cannot be negative. Give 0 or more.");
        }
        if (deadband >= below) {
            throw new InputException("With that dead band the alarm would never clear. Give one below the limit.");
        }
        return deadband;
    }

    private static Duration window(Alarm alarm, Kind kind) {
        if (kind == Kind.FROZEN && alarm.getWindow().isBlank()) {
            throw new InputException(
                    "A frozen alarm needs a window. Give the time after which an unchanged value is suspect, such as 10min.");
        }
        return alarm.getWindow().isBlank() ? RATE_WINDOW : Durations.parsePositive(alarm.getWindow());
    }

    private static Duration time(String text) {
        return text.isBlank() ? Duration.ZERO : Durations.parse(text);
    }

    private static void refuseUnless(boolean applies, Kind kind, String attribute, String text) {
        if (!applies && !text.isBlank()) {
            throw new InputException(
                    "An alarm of the kind " + kind + " has no " + attribute + ". Remove it, or choose another kind.");
        }
    }

    private static <T> T choice(String attribute, String text, List<T> choices) {
        String known = choices.stream().map(String::valueOf).collect(Collectors.joining(", "));
        return choices.stream()
                .filter(choice -> String.valueOf(choice).equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException((text.isBlank()
                                ? "The alarm has no " + attribute
                                : "An alarm's " + attribute + " cannot be " + Names.quote(text))
                        + ". Give one of " + known + "."));
    }
}
