package org.loopwright.ui.operate.internal;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.runtime.Event;
import org.loopwright.ui.Colours;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;

/** The latest events of all nodes, newest first. */
public final class EventsView extends LoopView {
    private static final int MOST_EVENTS = 200;
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

    @Override
    protected void fill(Composite parent, LoopDocument document) {
        Station.of(document).ifPresent(station -> {
            Lines lines = new Lines(Parts.view(parent), 1, true);
            station.watch(
                    lines.control(),
                    () -> lines.show(station.online()
                            .map(EventsView::describe)
                            .orElse(List.of(Lines.Line.of("The editor is offline.", Colours.FAINT)))));
        });
    }

    private static List<Lines.Line> describe(Online online) {
        List<NodeWatch.State> nodes = online.picture().nodes;
        List<Map.Entry<String, Event>> events = new ArrayList<>();
        online.target().events().forEach(event -> events.add(Map.entry("", event)));
        nodes.forEach(node -> node.overview()
                .ifPresent(overview -> overview.events()
                        .forEach(event -> events.add(Map.entry(nodes.size() > 1 ? node.node() + ": " : "", event)))));
        events.sort(Comparator.comparingLong(entry -> entry.getValue().millis()));
        Collections.reverse(events);
        return events.stream()
                .limit(MOST_EVENTS)
                .map(entry -> describe(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static Lines.Line describe(String node, Event event) {
        String text = CLOCK.format(Instant.ofEpochMilli(event.millis())) + "  " + node
                + (event.source().isEmpty() ? "" : event.source() + ": ") + event.message()
                + (event.user().isEmpty() ? "" : " (" + event.user() + ")");
        return Lines.Line.of(
                text,
                switch (event.level()) {
                    case INFO -> Colours.INK;
                    case WARNING -> Colours.WARNING;
                    case ERROR, ALARM -> Colours.ERROR;
                });
    }
}
