package org.loopwright.ui.operate.internal;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.loopwright.runtime.Alarm;
import org.loopwright.runtime.AlarmOrder;
import org.loopwright.runtime.AlarmOrder.Action;
import org.loopwright.runtime.AlarmState;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** The alarms of all nodes, the most urgent first, and what an operator can do about them. */
public final class AlarmsView extends LoopView {
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

    @Override
    protected void fill(Composite parent, LoopDocument document) {
        Station.of(document).ifPresent(station -> new Pane(Parts.view(parent), station));
    }

    private static String clock(long micros) {
        return micros == 0 ? "" : CLOCK.format(Instant.ofEpochMilli(micros / 1000));
    }

    private static final class Pane {
        private final Station station;
        private final CellTable<SeenAlarm.Key> table;
        private final Label detail;
        private final Map<Button, Predicate<SeenAlarm>> buttons = new LinkedHashMap<>();
        private final Button all;
        private Map<SeenAlarm.Key, SeenAlarm> shown = Map.of();

        Pane(Composite view, Station station) {
            this.station = station;
            table = new CellTable<>(
                    view,
                    2,
                    List.of(
                            new CellTable.Heading("Priority", 9),
                            new CellTable.Heading("Alarm", 17),
                            new CellTable.Heading("State", 23),
                            new CellTable.Heading("Raised", 14),
                            new CellTable.Heading("Found", 37)),
                    key -> Optional.ofNullable(shown.get(key)).map(this::cells).orElse(List.of()));
            Composite bar = Parts.row(view, 6);
            offer(
                    bar,
                    "Acknowledge",
                    "Say that you have seen it",
                    seen -> seen.state().unacknowledged(),
                    seen -> send(Action.ACKNOWLEDGE, List.of(seen)));
            all = Parts.button(
                    bar, "Acknowledge All", "All that are listed now", () -> send(Action.ACKNOWLEDGE, waiting()));
            offer(
                    bar,
                    "Reset",
                    "End a latch whose cause is gone",
                    seen -> seen.state().latched() && !seen.state().abnormal(),
                    seen -> send(Action.RESET, List.of(seen)));
            offer(
                    bar,
                    "Shelve...",
                    "Silence it for a time",
                    seen -> true,
                    seen -> station.online().ifPresent(online -> new ShelveDialog(online, seen).open()));
            offer(
                    bar,
                    "Unshelve",
                    "End its silence now",
                    seen -> seen.state().isShelved(),
                    seen -> send(Action.UNSHELVE, List.of(seen)));
            detail = Parts.paragraph(view, "");
            table.onSelection(this::refresh);
            table.table().addListener(SWT.DefaultSelection, event -> selected().ifPresent(this::reveal));
            station.watch(view, this::refresh);
        }

        private void offer(
                Composite bar, String label, String tip, Predicate<SeenAlarm> applies, Consumer<SeenAlarm> work) {
            buttons.put(Parts.button(bar, label, tip, () -> selected().ifPresent(work)), applies);
        }

        private Optional<SeenAlarm> selected() {
            return table.selected().flatMap(key -> Optional.ofNullable(shown.get(key)));
        }

        private List<SeenAlarm> waiting() {
            return shown.values().stream()
                    .filter(seen -> seen.fresh() && seen.state().unacknowledged())
                    .toList();
        }

        private void reveal(SeenAlarm seen) {
            station.document()
                    .select(station.document().loop().getBlocks().stream()
                            .filter(block -> block.getName()
                                    .equals(seen.alarm().definition().block()))
                            .toList());
        }

        private List<Cell> cells(SeenAlarm seen) {
            Alarm alarm = seen.alarm();
            AlarmState state = seen.state();
            boolean several = station.online()
                    .filter(online -> online.picture().nodes.size() > 1)
                    .isPresent();
            return Stream.of(
                            seen.mark() + " " + alarm.definition().priority(),
                            (several ? seen.node() + ": " : "") + alarm.name(),
                            (seen.fresh() ? "" : "no news; was ") + state.describe(),
                            state.isNormal() ? "" : clock(state.raised()),
                            state.isNormal() ? "" : alarm.message())
                    .map(text -> Cell.of(text, seen.ink()).bolded(state.unacknowledged()))
                    .toList();
        }

        private void send(Action action, List<SeenAlarm> alarms) {
            station.online()
                    .ifPresent(online -> alarms.stream()
                            .collect(Collectors.groupingBy(
                                    SeenAlarm::node,
                                    Collectors.mapping(
                                            seen -> AlarmOrder.of(action, seen.alarm(), ""), Collectors.toList())))
                            .forEach((name, orders) -> Work.run(
                                    Work.APART,
                                    () -> ChangeDialog.send(online, name, (node, none) -> node.handle(orders), ""),
                                    done -> {},
                                    cause -> Parts.complain("Not every alarm was changed", cause))));
        }

        private void refresh() {
            Map<SeenAlarm.Key, SeenAlarm> now = new LinkedHashMap<>();
            station.online().ifPresent(online -> online.picture().alarms.forEach(seen -> now.put(seen.key(), seen)));
            shown = now;
            table.show(List.copyOf(now.keySet()));
            buttons.forEach((button, applies) -> button.setEnabled(
                    selected().filter(SeenAlarm::fresh).filter(applies).isPresent()));
            all.setEnabled(!waiting().isEmpty());
            if (Parts.write(detail, selected().map(Pane::explain).orElseGet(this::hint))) {
                detail.requestLayout();
            }
        }

        private String hint() {
            if (station.online().isEmpty()) {
                return "The editor is offline.";
            }
            return shown.values().stream().anyMatch(seen -> seen.state().isAnnunciated())
                    ? "Select an alarm to see what to do."
                    : "No alarm is raised.";
        }

        private static String explain(SeenAlarm seen) {
            Alarm alarm = seen.alarm();
            return Parts.oneLine(Stream.of(
                            seen.state().isShelved()
                                    ? "Shelved until " + clock(seen.state().shelvedUntil()) + "."
                                    : "",
                            seen.state().isNormal() ? "" : alarm.message(),
                            alarm.definition().response(),
                            alarm.user().isEmpty() ? "" : "Last handled by " + alarm.user() + ".")
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(" ")));
        }
    }
}
