package org.loopwright.ui.operate.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.util.LocalSelectionTransfer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSource;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.api.Connection;
import org.loopwright.api.Reading;
import org.loopwright.api.Survey;
import org.loopwright.base.Home;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.model.loop.Tag;
import org.loopwright.ui.Colours;

/** The contents of the {@link BrowserView}. */
final class Browser {
    private static final Duration DEADLINE = Duration.ofSeconds(10);
    private static final int READ_MILLIS = 1000;

    /** @param server as the endpoint was when it was opened */
    private record Link(Endpoint endpoint, Server server, Connection connection) {}

    private final Station station;
    private final Combo endpoints;
    private final Button connect;
    private final ServerTree tree;
    private final Lines details;
    private final Button bind;
    private Optional<Link> link = Optional.empty();
    private List<Lines.Line> facts = List.of();
    private int attempt;
    private int reading;

    Browser(Composite view, Station station) {
        this.station = station;
        Composite bar = Parts.row(view, 2);
        endpoints = Parts.wide(new Combo(bar, SWT.READ_ONLY));
        connect = Parts.button(
                bar, "Connect", "Connect, and list the server's tags anew", () -> chosen().ifPresent(this::connect));
        tree = new ServerTree(view, this::selected);
        details = new Lines(view, 6, false);
        bind = Parts.button(
                view,
                "Bind to Signal...",
                "Choose the signal for the selected tag (Enter). A tag can also be dragged onto a port or a row",
                () -> found().ifPresent(FoundTag::choose));
        attach(view);
    }

    private void attach(Composite view) {
        tree.control().addListener(SWT.DefaultSelection, event -> found().ifPresent(FoundTag::choose));
        endpoints.addListener(SWT.Selection, event -> disconnect());
        DragSource source = new DragSource(tree.control(), DND.DROP_COPY);
        source.setTransfer(LocalSelectionTransfer.getTransfer());
        source.addListener(DND.DragStart, event -> {
            event.doit = found().isPresent();
            LocalSelectionTransfer.getTransfer()
                    .setSelection(new StructuredSelection(found().stream().toList()));
        });
        source.addListener(
                DND.DragEnd, event -> LocalSelectionTransfer.getTransfer().setSelection(null));
        view.addListener(SWT.Dispose, event -> release());
        disconnect();
        station.listen(view, this::refresh);
    }

    private List<Endpoint> all() {
        return station.wiring()
                .deployment()
                .<List<Endpoint>>map(Deployment::getEndpoints)
                .orElse(List.of());
    }

    private Optional<Endpoint> chosen() {
        return all().stream().skip(Math.max(0, endpoints.getSelectionIndex())).findFirst();
    }

    /** A tag must not be bound to an endpoint that now means another server. */
    private boolean holds(Endpoint endpoint, Server server) {
        return all().contains(endpoint) && Server.of(endpoint).url().equals(server.url());
    }

    private void refresh() {
        String[] names = all().stream()
                .map(endpoint -> endpoint.getName() + "  " + endpoint.getUrl())
                .toArray(String[]::new);
        if (link.filter(open -> !holds(open.endpoint, open.server)).isPresent()) {
            disconnect();
        }
        if (!Arrays.equals(names, endpoints.getItems())) {
            endpoints.setItems(names);
            endpoints.select(link.map(open -> all().indexOf(open.endpoint)).orElse(0));
        }
        connect.setEnabled(names.length > 0);
        station.takeBrowsed().ifPresent(this::connect);
        describe();
    }

    private void release() {
        attempt++;
        reading++;
        link.ifPresent(open -> Work.APART.execute(open.connection::close));
        link = Optional.empty();
    }

    private void disconnect() {
        release();
        tree.clear();
        tell(List.of());
    }

    private void connect(Endpoint endpoint) {
        disconnect();
        endpoints.select(all().indexOf(endpoint));
        int ticket = attempt;
        Server server = Server.of(endpoint);
        tell(List.of(Lines.Line.of("Connecting to " + server.url() + "\u2026", Colours.FAINT)));
        Work.run(
                Work.APART,
                () -> server.open(station.document().library(), Home.ofUser()),
                connection -> {
                    Connection.State state = connection.state();
                    if (ticket == attempt && state.isUp() && holds(endpoint, server)) {
                        link = Optional.of(new Link(endpoint, server, connection));
                        tree.show(connection);
                    } else {
                        Work.APART.execute(connection::close);
                    }
                    if (ticket == attempt) {
                        tell(List.of(Lines.Line.of(state.detail(), state.isUp() ? Colours.FAINT : Colours.ERROR)));
                    }
                },
                cause -> {
                    if (ticket == attempt) {
                        tell(cause.lines()
                                .map(line -> Lines.Line.of(line, Colours.ERROR))
                                .toList());
                    }
                });
    }

    private Optional<FoundTag> found() {
        return link.flatMap(open -> tree.selected()
                .filter(Connection.Child::isTag)
                .map(child -> new FoundTag(station, open.endpoint, child.name(), child.address())));
    }

    private void tell(List<Lines.Line> lines) {
        facts = lines;
        describe();
    }

    private void describe() {
        bind.setEnabled(found().isPresent());
        List<Lines.Line> lines = new ArrayList<>(facts);
        found().ifPresent(tag -> {
            List<String> signals = tag.endpoint().getTags().stream()
                    .filter(bound -> bound.getNode().strip().equals(tag.address()))
                    .map(Tag::getSignal)
                    .toList();
            lines.add(
                    0,
                    signals.isEmpty()
                            ? Lines.Line.of("Drag it onto a port or a row, or press Enter.", Colours.FAINT)
                            : new Lines.Line("Bound to " + Names.list(signals), Colours.GOOD, true));
            lines.add(Lines.Line.of(tag.address(), Colours.FAINT));
        });
        if (lines.isEmpty() && link.isEmpty()) {
            lines.add(Lines.Line.of(
                    all().isEmpty() ? "Add an endpoint on the Deployment page." : "Connect to list the server's tags.",
                    Colours.FAINT));
        }
        details.show(lines);
    }

    private void selected() {
        reading++;
        tell(tree.remark()
                .map(text -> List.of(Lines.Line.of(text, Colours.WARNING)))
                .orElse(List.of()));
        int ticket = reading;
        // Not for each row that the arrow keys pass.
        found().ifPresent(tag -> bind.getDisplay().timerExec(READ_MILLIS / 8, () -> read(tag.address(), ticket)));
    }

    private void read(String address, int ticket) {
        Consumer<List<Lines.Line>> done = lines -> {
            if (ticket == reading) {
                tell(lines);
                bind.getDisplay().timerExec(READ_MILLIS, () -> read(address, ticket));
            }
        };
        link.filter(open -> ticket == reading)
                .ifPresent(open -> Work.run(
                        Work.APART,
                        () -> examine(open.connection, address),
                        done,
                        cause -> done.accept(List.of(Lines.Line.of(cause, Colours.ERROR)))));
    }

    private static List<Lines.Line> examine(Connection connection, String address) throws IOException {
        Survey.Tag tag = connection.survey(List.of(address), DEADLINE).tags().get(0);
        Connection.Text text = connection.readText(List.of(address), DEADLINE).get(0);
        boolean good = text.quality() == Reading.Quality.GOOD;
        String access = tag.readable()
                ? tag.writable() ? "read and write" : "read only"
                : tag.writable() ? "write only" : "no access";
        return List.of(
                new Lines.Line(
                        (text.value() + " " + tag.unit()).strip() + "  ("
                                + text.quality().name().toLowerCase(Locale.ROOT) + (good ? "" : ": " + text.detail())
                                + ")",
                        good ? Colours.INK : Colours.WARNING,
                        true),
                tag.defect()
                        .map(defect -> Lines.Line.of(defect, Colours.WARNING))
                        .orElse(Lines.Line.of(tag.type() + ", " + access
                                + tag.range()
                                        .map(range -> ", " + range.describe(Unit.ABSENT))
                                        .orElse(""))));
    }
}
