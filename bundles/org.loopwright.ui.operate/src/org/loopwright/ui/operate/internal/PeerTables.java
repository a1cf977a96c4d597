package org.loopwright.ui.operate.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.InputException;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Node;
import org.loopwright.model.loop.Peer;
import org.loopwright.opcua.ServerUrl;
import org.loopwright.ui.Colours;

/** The deployments of a loop, beside the endpoints and nodes of the chosen one. */
final class PeerTables {
    private static final int URL_COLUMN = 2;

    private final Station station;
    private final Wiring wiring;
    private final CellTable<Deployment> deployments;
    private final CellTable<Peer> peers;
    private final Map<Button, BooleanSupplier> buttons = new LinkedHashMap<>();

    PeerTables(Composite parent, Station station) {
        this.station = station;
        wiring = station.wiring();
        Composite both = Parts.row(parent, 2);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(12, 3).applyTo(both);
        Composite left = Parts.panel(both, 3);
        Composite right = Parts.row(both, 6);
        Parts.label(left, "Deployments").setFont(Parts.bold());
        Parts.heading(right, "Endpoints and nodes");
        deployments = new CellTable<>(
                both,
                3,
                List.of(new CellTable.Heading("Name", 55), new CellTable.Heading("Heartbeat", 45)),
                this::cells);
        ((GridData) deployments.table().getParent().getLayoutData()).grabExcessHorizontalSpace = false;
        peers = new CellTable<>(
                both,
                3,
                List.of(
                        new CellTable.Heading("Kind", 11),
                        new CellTable.Heading("Name", 12),
                        new CellTable.Heading("URL", 35),
                        new CellTable.Heading("Controllers", 19),
                        new CellTable.Heading("Settings", 23)),
                this::cells);
        addButtons(left, right);
        deployments.announceTo(station.document());
        peers.announceTo(station.document());
        deployments.onSelection(() -> deployments.selected().ifPresent(wiring::choose));
        peers.onSelection(this::refresh);
        peers.onDelete(this::removePeer);
        peers.table().addListener(SWT.MouseDoubleClick, event -> configure());
    }

    private void addButtons(Composite left, Composite right) {
        BooleanSupplier any = () -> wiring.deployment().isPresent();
        button(left, "Add", "A deployment says where the loop runs, and how it reaches its plant", () -> true, () -> {
            wiring.choose(station.edits().addDeployment());
            endpoint().ifPresent(first -> peers.edit(first, URL_COLUMN));
        });
        button(
                left,
                "Remove",
                "Remove the selected deployment",
                any,
                () -> wiring.deployment().ifPresent(station.edits()::remove));
        button(
                right,
                "Add Endpoint",
                "A server of the plant, such as a PLC",
                any,
                () -> peers.edit(station.edits().addEndpoint(wiring.deployment().orElseThrow()), URL_COLUMN));
        button(
                right,
                "Add Node",
                "A machine on which 'loopwright node' runs controllers",
                any,
                () -> peers.edit(station.edits().addNode(wiring.deployment().orElseThrow()), URL_COLUMN));
        button(
                right,
                "Remove",
                "Remove the selected node, or the selected endpoint with its tags (Delete)",
                () -> peers.selected().isPresent(),
                this::removePeer);
        button(
                right,
                "Settings...",
                "Security and login of the selected row",
                () -> peers.selected().isPresent(),
                this::configure);
        button(
                right,
                "Browse",
                "Connect to the selected endpoint, and list its tags",
                () -> endpoint().isPresent(),
                () -> endpoint().ifPresent(station::browse));
    }

    private void button(Composite bar, String text, String tip, BooleanSupplier enabled, Runnable work) {
        buttons.put(
                Parts.button(bar, text, tip, () -> {
                    station.document().commitTyping();
                    work.run();
                }),
                enabled);
    }

    /** The selected endpoint, or else the first. */
    Optional<Endpoint> endpoint() {
        return peers.selected()
                .filter(Endpoint.class::isInstance)
                .map(Endpoint.class::cast)
                .or(() -> wiring.deployment()
                        .flatMap(
                                deployment -> deployment.getEndpoints().stream().findFirst()));
    }

    void refresh() {
        deployments.show(station.document().loop().getDeployments());
        wiring.deployment().ifPresent(deployments::select);
        peers.show(wiring.deployment().map(Edits::peers).orElse(List.of()));
        buttons.forEach((button, enabled) -> button.setEnabled(enabled.getAsBoolean()));
    }

    void reveal(Peer peer) {
        peers.select(peer);
        refresh();
    }

    private Cell cell(Element owner, EAttribute attribute, String hint) {
        return Cell.typed(
                String.valueOf(owner.eGet(attribute)),
                hint,
                text -> station.edits().set(owner, attribute, text));
    }

    private List<Cell> cells(Deployment deployment) {
        return List.of(
                cell(deployment, Literals.NAMED__NAME, ""), cell(deployment, Literals.DEPLOYMENT__HEARTBEAT, "1s"));
    }

    private List<Cell> cells(Peer peer) {
        boolean wrong = wiring.problems().containsValue(Optional.of(peer));
        return Stream.of(
                        Cell.of(peer instanceof Node ? "node" : "endpoint", Colours.FAINT),
                        cell(peer, Literals.NAMED__NAME, ""),
                        cell(peer, Literals.PEER__URL, "opc.tcp://HOST:PORT"),
                        peer instanceof Node ? cell(peer, Literals.NODE__CONTROLLERS, "all the rest") : Cell.of(""),
                        Cell.of(peer.getSettings().stream()
                                .map(setting -> setting.getName() + " = " + setting.getValue())
                                .collect(Collectors.joining(", "))))
                .map(cell -> cell.marked(wrong))
                .toList();
    }

    private void removePeer() {
        peers.selected().ifPresent(station.edits()::remove);
    }

    private void configure() {
        peers.selected().ifPresent(peer -> {
            try {
                String url = peer.getUrl().isBlank() ? ServerUrl.SCHEME + "://" : peer.getUrl();
                new SettingsDialog(
                                station.edits(),
                                peer,
                                station.document().library().driver(url))
                        .open();
            } catch (InputException e) {
                Parts.complain("Its settings are not known", Work.explain(e));
            }
        });
    }
}
