package org.loopwright.cli.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.loopwright.base.Durations;
import org.loopwright.base.Numbers;
import org.loopwright.base.Unit;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmState;
import org.loopwright.runtime.Columns;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Preflight;
import org.loopwright.runtime.Snapshot;

/** How pre-flights and nodes read on a terminal. */
final class Reports {
    private static final int EVENTS_SHOWN = 10;

    private Reports() {}

    static void print(Preflight preflight, Console console) {
        if (!preflight.notes().isEmpty()) {
            console.err().println("Pre-flight");
        }
        preflight.lines().forEach(console.err()::println);
        console.report(preflight.problems());
    }

    static List<String> describe(String url, Overview overview, boolean signals) {
        List<String> lines = new ArrayList<>();
        lines.add(url + ": " + overview.running().map(Reports::headline).orElse("idle"));
        if (!overview.trouble().isEmpty()) {
            lines.add("  " + overview.trouble());
        }
        overview.running().ifPresent(running -> {
            running.snapshot().ifPresent(now -> lines.addAll(describe(now, signals)));
            running.tunings().stream()
                    .filter(Overview.Tuning::changed)
                    .forEach(tuning -> lines.add("  " + tuning.name() + " is tuned to "
                            + Unit.parse(tuning.unit()).format(tuning.value())));
        });
        if (overview.alarms().stream().anyMatch(alarm -> !alarm.state().isNormal())) {
            lines.addAll(alarms(overview.alarms()));
        }
        List<Event> events = overview.events();
        events.subList(Math.max(0, events.size() - EVENTS_SHOWN), events.size())
                .forEach(event -> lines.add("  " + event));
        return lines.stream().map(line -> line.replaceAll("\\p{Cc}", " ")).toList();
    }

    /** Those that are not normal. */
    static List<String> alarms(List<Alarm> alarms) {
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("alarm", "priority", "state", "raised", "found"));
        for (Alarm alarm : alarms) {
            AlarmState state = alarm.state();
            if (!state.isNormal()) {
                table.add(Stream.of(
                                alarm.name(),
                                alarm.definition().priority().toString(),
                                state.describe() + (state.isShelved() ? ", until " + second(state.shelvedUntil()) : ""),
                                state.raised() == 0 ? "-" : second(state.raised()),
                                (alarm.message() + " " + alarm.definition().response()).strip())
                        .map(cell -> cell.replaceAll("\\p{Cc}", " "))
                        .toList());
            }
        }
        return table.size() == 1 ? List.of("  No alarm is raised or shelved.") : Columns.align(table);
    }

    private static String second(long micros) {
        return Instant.ofEpochSecond(micros / 1_000_000).toString();
    }

    private static String headline(Overview.Running running) {
        return running.node() + (running.snapshot().isPresent() ? " runs " : " is starting ") + running.title()
                + ", revision " + running.revision() + ", deployed by " + running.user() + " at "
                + Instant.ofEpochSecond(running.since() / 1000);
    }

    private static List<String> describe(Snapshot now, boolean signals) {
        List<String> lines = new ArrayList<>();
        lines.add("  loop time " + Durations.format(Math.rint(now.time())) + ", "
                + Numbers.count(now.overruns(), "overrun"));
        now.peers()
                .forEach(peer -> lines.add(
                        "  " + peer.name() + (peer.up() ? " is connected: " : " is not connected: ") + peer.detail()));
        List<List<String>> table = new ArrayList<>();
        table.add(List.of("controller", "mode", "samples", "failed", "state"));
        now.controllers()
                .forEach(status -> table.add(List.of(
                        status.name(),
                        status.mode().toString(),
                        "" + status.samples(),
                        "" + status.failures(),
                        status.describe())));
        lines.addAll(Columns.align(table));
        List<List<String>> values = new ArrayList<>();
        for (int i = 0; i < now.signals().size(); i++) {
            Snapshot.Signal signal = now.signals().get(i);
            boolean entered = now.overridden().contains(signal.name());
            if (signals || entered) {
                values.add(describe(now, i, entered));
            }
        }
        lines.addAll(Columns.align(values));
        return lines;
    }

    private static List<String> describe(Snapshot now, int place, boolean entered) {
        Snapshot.Signal signal = now.signals().get(place);
        Unit unit = Unit.parse(signal.unit());
        double value = now.values()[place];
        double proposal = now.proposals()[place];
        return List.of(
                signal.name(),
                Double.isNaN(value) ? "-" : unit.format(value),
                now.qualities()[place].name().toLowerCase(Locale.ROOT)
                        + (now.ages()[place] > 0 ? ", " + Durations.format(Math.rint(now.ages()[place])) + " old" : ""),
                entered
                        ? signal.setpoint() ? "entered" : "forced"
                        : Double.isNaN(proposal) ? "" : "proposed: " + unit.format(proposal));
    }
}
