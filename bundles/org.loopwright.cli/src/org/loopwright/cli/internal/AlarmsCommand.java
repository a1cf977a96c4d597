package org.loopwright.cli.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmOrder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "alarms",
        description = "List the alarms of runtime nodes, and acknowledge, reset or shelve them.",
        sortOptions = false,
        customSynopsis = "loopwright alarms URL|LOOP... [OPTION]...",
        footer = {
            "",
            "Example:",
            "  loopwright alarms opc.tcp://node1:4840 --user anna --shelve 'too hot' --for 2h",
            "",
            "Exit status: 0 done, 1 a node could not be reached or, if only listing, an alarm is raised, 2 bad input."
        })
final class AlarmsCommand implements Action {
    private final Console console;
    private final Supplier<Library> installed;

    @Mixin
    NodeTargets nodes = new NodeTargets();

    @Option(names = "--acknowledge", order = 2, paramLabel = "NAME", description = "Say that you have seen it.")
    List<String> acknowledge = new ArrayList<>();

    @Option(names = "--acknowledge-all", order = 3, description = "The same for every alarm that waits.")
    boolean acknowledgeAll;

    @Option(names = "--reset", order = 4, paramLabel = "NAME", description = "End a latch whose cause is gone.")
    List<String> reset = new ArrayList<>();

    @Option(names = "--shelve", order = 5, paramLabel = "NAME", description = "Silence it for a time.")
    List<String> shelve = new ArrayList<>();

    @Option(names = "--for", order = 6, paramLabel = "DURATION", description = "How long to shelve; 1h if not given.")
    Optional<String> time = Optional.empty();

    @Option(names = "--unshelve", order = 7, paramLabel = "NAME", description = "End its silence now.")
    List<String> unshelve = new ArrayList<>();

    @Option(names = "--comment", order = 8, paramLabel = "TEXT", description = "For the audit trail.")
    String comment = "";

    AlarmsCommand(Console console, Supplier<Library> installed) {
        this.console = console;
        this.installed = installed;
    }

    @Override
    public int run() {
        List<AlarmOrder> wishes = wishes();
        // An alarm is on one node or another, so a refusal counts only if no node has done it.
        Map<AlarmOrder, List<Problem>> refused = new LinkedHashMap<>();
        Set<AlarmOrder> done = new HashSet<>();
        int status = nodes.visit(installed.get(), console, node -> {
            List<Alarm> before = node.overview().alarms();
            for (AlarmOrder wish : wishes) {
                Optional<Alarm> seen = before.stream()
                        .filter(alarm -> alarm.name().equals(wish.name()))
                        .findFirst();
                try {
                    node.handle(List.of(new AlarmOrder(
                            wish.action(),
                            wish.name(),
                            seen.map(alarm -> alarm.state().raised()).orElse(0L),
                            wish.millis(),
                            comment)));
                    done.add(wish);
                } catch (InputException e) {
                    refused.merge(wish, e.problems(), (earlier, later) -> seen.isPresent() ? later : earlier);
                }
            }
            if (acknowledgeAll) {
                List<Alarm> now = wishes.isEmpty() ? before : node.overview().alarms();
                node.handle(now.stream()
                        .filter(alarm -> alarm.state().unacknowledged())
                        .map(alarm -> AlarmOrder.of(AlarmOrder.Action.ACKNOWLEDGE, alarm, comment))
                        .toList());
            }
            boolean listing = wishes.isEmpty() && !acknowledgeAll;
            List<Alarm> after = listing ? before : node.overview().alarms();
            console.out().println(node.url());
            Reports.alarms(after).forEach(console.out()::println);
            return listing && after.stream().anyMatch(alarm -> alarm.state().isAnnunciated())
                    ? Status.FAILED
                    : Status.DONE;
        });
        refused.keySet().removeAll(done);
        refused.values().forEach(console::report);
        return refused.isEmpty() ? status : Status.BAD_INPUT;
    }

    private List<AlarmOrder> wishes() {
        if (time.isPresent() && shelve.isEmpty()) {
            throw new InputException(Location.of("--for"), "It says how long to shelve an alarm. Add --shelve NAME.");
        }
        List<AlarmOrder> wishes = new ArrayList<>();
        acknowledge.forEach(name -> wishes.add(new AlarmOrder(AlarmOrder.Action.ACKNOWLEDGE, name, 0, 0, comment)));
        reset.forEach(name -> wishes.add(new AlarmOrder(AlarmOrder.Action.RESET, name, 0, 0, comment)));
        unshelve.forEach(name -> wishes.add(new AlarmOrder(AlarmOrder.Action.UNSHELVE, name, 0, 0, comment)));
        shelve.forEach(name -> wishes.add(InputException.at(
                Location.of("--for"), () -> AlarmOrder.shelve(name, Durations.parse(time.orElse("1h")), comment))));
        return wishes;
    }
}
