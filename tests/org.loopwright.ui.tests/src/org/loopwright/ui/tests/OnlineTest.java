package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.ui.tests.Dialogs.awaitLong;
import static org.loopwright.ui.tests.Dialogs.field;
import static org.loopwright.ui.tests.Dialogs.finish;
import static org.loopwright.ui.tests.Dialogs.titled;
import static org.loopwright.ui.tests.Window.await;
import static org.loopwright.ui.tests.Window.find;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PartInitException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.Home;
import org.loopwright.diagram.pen.Spot;
import org.loopwright.engine.Emulation;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Tag;
import org.loopwright.opcua.ServerUrl;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Emulator;
import org.loopwright.opcua.server.Role;
import org.loopwright.runtime.RuntimeNode;
import org.loopwright.runtime.Setup;
import org.loopwright.ui.editors.Feed;
import org.loopwright.ui.internal.Loops;
import org.loopwright.ui.operate.internal.Station;

class OnlineTest {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String TAG = "nsu=urn:loopwright:plant;s=";

    @TempDir
    Path folder;

    private final List<AutoCloseable> servers = new ArrayList<>();

    @AfterEach
    void close() throws Exception {
        Stream.of(Window.shell().getShells())
                .filter(shell -> !shell.isDisposed() && shell.getData() instanceof Dialog)
                .forEach(Shell::dispose);
        Trial.closeAll();
        Stream.of("browser", "online", "events")
                .forEach(view -> Loops.page().hideView(Loops.page().findView("org.loopwright.ui." + view)));
        for (AutoCloseable server : servers) {
            server.close();
        }
    }

    private Emulator plant() {
        Library library = Library.installed();
        Emulator plant = Emulator.start(
                Emulation.prepare(Project.open("heater", library), library, RunOptions.of(Optional.empty())),
                new Emulator.Options(OptionalDouble.of(1), LOOPBACK, 0, true, folder.resolve("home")),
                line -> {});
        servers.add(plant);
        return plant;
    }

    private RuntimeNode node(int port) {
        return new RuntimeNode(
                new RuntimeNode.Options(LOOPBACK, port, folder.resolve("home"), folder.resolve("data")),
                Library.installed(),
                event -> {});
    }

    private Desk heater(String url, List<Tag> tags, String node) throws IOException {
        Project project = Project.open("heater", Library.installed());
        Deployment deployment = LoopFactory.eINSTANCE.createDeployment();
        deployment.setName("lab");
        deployment.getEndpoints().add(Setup.endpoint("plc", url, Map.of("insecure", "true"), tags));
        deployment.getNodes().add(Setup.node("node", node, ""));
        project.loop().getDeployments().add(deployment);
        return new Desk(project.saveAs(folder.resolve("heater.loop")).file().orElseThrow());
    }

    private static Map<String, String> tags(Desk desk) {
        return desk.document.loop().getDeployments().get(0).getEndpoints().get(0).getTags().stream()
                .collect(Collectors.toMap(Tag::getSignal, Tag::getNode));
    }

    private static TreeItem item(Supplier<TreeItem[]> items, String name) {
        Supplier<Optional<TreeItem>> found = () -> Stream.of(items.get())
                .filter(item -> item.getText().equals(name))
                .findFirst();
        awaitLong("the entry " + name, () -> found.get().isPresent());
        return found.get().orElseThrow();
    }

    private static boolean shows(Desk desk, String signal, Predicate<Feed.Value> test) {
        return desk.document.value(signal).filter(test).isPresent();
    }

    private static boolean isLiveAt(Desk desk, String signal, double value) {
        return shows(desk, signal, now -> !now.isStale() && now.reading().value() == value);
    }

    /** On a slow machine a late sample may put an alarm in front of the text. */
    private static void awaitBadge(Desk desk, String block, String text) {
        awaitLong(
                "the badge " + text,
                () -> desk.document
                        .badge(block)
                        .filter(badge -> badge.text().endsWith(text))
                        .isPresent());
    }

    private static void awaitBanner(Desk desk, String text) {
        awaitLong("the banner " + text, () -> Window.words(desk.editor()).contains(text));
    }

    /** Sends what the desktop does during a drag of the tree's selection. */
    private static void dragOnto(Desk desk, Tree tree, String port) {
        Control canvas = desk.window.diagram.canvas();
        Widget source = (Widget) tree.getData(DND.DRAG_SOURCE_KEY);
        Widget target = (Widget) canvas.getData(DND.DROP_TARGET_KEY);
        Spot spot = desk.window.port(port);
        Point pixel = canvas.toDisplay(spot.x(), spot.y());
        Event event = new Event();
        event.x = pixel.x;
        event.y = pixel.y;
        source.notifyListeners(DND.DragStart, new Event());
        target.notifyListeners(DND.DragOver, event);
        assertEquals(DND.DROP_COPY, event.detail);
        target.notifyListeners(DND.Drop, event);
        source.notifyListeners(DND.DragEnd, new Event());
    }

    /** Opens the dialog of a row of the Online view. */
    private static Shell change(Desk desk, String name, String verb) throws PartInitException {
        Table table = desk.window.inView("online", Table.class);
        Composite view = table.getParent().getParent();
        Dialogs.select(table, name);
        awaitLong("the button " + verb, () -> {
            Button button = Desk.button(view, verb);
            return button.isEnabled();
        });
        Desk.press(view, verb);
        return titled(verb + " " + name);
    }

    @Test
    void tagsAreBoundByKeyAndByDragAndEachIsOneUndo() throws Exception {
        Desk desk = heater(plant().url(), List.of(), "opc.tcp://127.0.0.1:1");
        Control page = desk.page("Deployment");
        await("the check", () -> Dialogs.all(page).contains("No tag gives heater.T"));
        assertTrue(Dialogs.all(page).contains("2 signals need one"), Dialogs.all(page));

        Desk.press(page, "Browse");
        Tree tree = desk.window.inView("browser", Tree.class);
        TreeItem heater = item(tree::getItems, "heater");
        Event expand = new Event();
        expand.item = heater;
        tree.notifyListeners(SWT.Expand, expand);
        tree.setSelection(item(heater::getItems, "heater.T"));
        tree.notifyListeners(SWT.Selection, new Event());
        awaitLong("the tag's type", () -> Dialogs.all(tree.getParent()).contains("Double, read only"));
        tree.notifyListeners(SWT.DefaultSelection, new Event());
        Shell choice = titled("Choose a Signal");
        field(choice, 0).setText("heater.T");
        finish(choice, "Bind");
        assertEquals(Map.of("heater.T", TAG + "heater.T"), tags(desk));

        desk.page("Diagram");
        tree.setSelection(item(heater::getItems, "heater.Q"));
        dragOnto(desk, tree, "pi.output");
        await("the drop", () -> tags(desk).size() == 2);
        assertEquals(TAG + "heater.Q", tags(desk).get("heater.Q"), "A controller's output stands for what it drives");
        desk.page("Deployment");
        await("the check", () -> Dialogs.all(page).contains("No problems"));

        desk.window.menu("undo");
        assertEquals(Set.of("heater.T"), tags(desk).keySet());
        desk.window.menu("undo");
        assertFalse(desk.document.isDirty());
    }

    @Test
    void aPasswordInAUrlDoesNotReachTheLoop() throws Exception {
        Desk desk = new Desk(Project.open("heater", Library.installed())
                .saveAs(folder.resolve("heater.loop"))
                .file()
                .orElseThrow());
        Control page = desk.page("Deployment");
        Desk.press(page, "Add");
        Text url = field(find(page, Table.class).toList().get(1), 0);
        url.setText("opc.tcp://anna:hunter2@127.0.0.1:1");
        desk.document.commitTyping();

        finish(titled("The value was not taken"), "OK");
        desk.assertHas("<endpoint name=\"plc\"/>");
    }

    @Test
    void onTheEmulatedPlantOnlyAConfirmedChangeTakesEffect() throws Exception {
        Desk desk = new Desk(Project.open("heater", Library.installed())
                .saveAs(folder.resolve("heater.loop"))
                .file()
                .orElseThrow());
        desk.window.menu("emulate");
        awaitBadge(desk, "pi", "closed loop");
        awaitBanner(desk, "ONLINE to the emulated plant");
        awaitLong(
                "the heater to be driven",
                () -> shows(desk, "heater.Q", power -> power.reading().value() > 0));

        Shell dialog = change(desk, "setpoint.value", "Set");
        field(dialog, 0).setText("3 kg");
        assertFalse(Desk.button(dialog, "Set").isEnabled());
        field(dialog, 0).setText("40");
        awaitLong("old and new", () -> Window.words(dialog).contains("50 degC  \u2192  40 degC"));
        finish(dialog, "Set");
        awaitLong("the new set point", () -> isLiveAt(desk, "setpoint.value", 40));
        assertFalse(desk.document.isDirty());

        desk.select("pi");
        desk.window.enter("gain", "7");
        awaitBanner(desk, "The loop in the editor is not what runs");
        Table table = desk.window.inView("online", Table.class);
        assertTrue(Dialogs.row(table, "pi.gain").orElseThrow().getText(1).startsWith("5 "));
        desk.window.menu("undo");
        awaitBanner(desk, "In closed loop: pi.");

        Path home = Station.of(desk.document)
                .orElseThrow()
                .target()
                .orElseThrow()
                .login()
                .home();
        assertTrue(Files.exists(home));
        Trial.closeAll();
        awaitLong("the plant to end with the editor", () -> !Files.exists(home));
    }

    @Test
    void anAlarmShowsOnItsBlockAndInTheListWhereItIsAcknowledgedAndShelved() throws Exception {
        Project project = Project.open("heater", Library.installed());
        project.loop().getAlarms().get(0).setLimit("10");
        Desk desk =
                new Desk(project.saveAs(folder.resolve("heater.loop")).file().orElseThrow());
        desk.window.menu("emulate");
        awaitBadge(desk, "heater", "\u25b2 ALARM");
        Table table = desk.window.inView("alarms", Table.class);
        Composite view = table.getParent().getParent();
        awaitLong(
                "its row",
                () -> Stream.of(table.getItems()).anyMatch(row -> row.getText(1).equals("too hot")));
        Stream.of(table.getItems())
                .filter(row -> row.getText(1).equals("too hot"))
                .forEach(table::setSelection);
        table.notifyListeners(SWT.Selection, new Event());
        assertTrue(Window.words(view).contains("above 10 degC. Lower the set point"), Window.words(view));
        assertFalse(Desk.button(view, "Reset").isEnabled());
        Desk.press(view, "Acknowledge");
        awaitBadge(desk, "heater", "\u25b2 alarm");

        Desk.press(view, "Shelve");
        Shell dialog = titled("Shelve too hot");
        field(dialog, 0).setText("8d");
        assertFalse(Desk.button(dialog, "Shelve").isEnabled());
        field(dialog, 0).setText("2h");
        finish(dialog, "Shelve");
        awaitLong("the shelving", () -> Window.words(view).contains("Shelved until"));
        assertEquals(Optional.empty(), desk.document.badge("heater"));
        Control faces = desk.page("Operator");
        OperatorTest.awaitWords(faces, "heater.T .*");
        Desk.press(view, "Unshelve");
        awaitBadge(desk, "heater", "\u25b2 ALARM");
        OperatorTest.awaitWords(faces, "\u25b2 heater.T .*");
        OperatorTest.awaitWords(faces, "(?s)pi .*\u25b2 too hot: active, unacknowledged.*");
    }

    @Test
    void aNodeIsTrustedAndGetsShadowAndItsValuesAreGreyWhileItIsAway() throws Exception {
        Emulator plant = plant();
        new Trust(folder.resolve("home")).trust(new Trust(Home.ofUser()).own("client"));
        new Accounts(folder.resolve("home")).add("anna", Role.ENGINEER, "a long password");
        Desk desk;
        int port;
        try (RuntimeNode node = node(0)) {
            port = ServerUrl.parse(node.url()).port();
            desk = heater(plant.url(), plant.tags(), node.url());
            desk.window.menu("deploy");
            Shell login = titled("Log In");
            field(login, 0).setText("anna");
            field(login, 1).setText("a long password");
            finish(login, "Log In");

            Shell certificate = titled("Untrusted Server");
            String fingerprint = new Trust(folder.resolve("home")).own("node").fingerprint();
            assertTrue(Window.words(certificate).replaceAll("\\s", "").contains(fingerprint));
            assertFalse(Desk.button(certificate, "Trust").isEnabled());
            Desk.button(certificate, "The server itself").setSelection(true);
            Desk.press(certificate, "The server itself");
            finish(certificate, "Trust");

            Shell deploy = titled("Deploy");
            awaitLong("the differences", () -> Dialogs.all(deploy).contains("the node is idle"));
            Desk.press(deploy, "Rehearse Faults");
            awaitLong("the rehearsal", () -> Dialogs.all(deploy).contains("6 of 6 runs passed."));
            assertEquals(Optional.empty(), node.overview().running());
            finish(deploy, "Deploy in Shadow");
            awaitBadge(desk, "pi", "shadow");
            awaitLong("the power", () -> isLiveAt(desk, "heater.Q", 0));
            assertFalse(desk.text().contains("long password"));
        }

        awaitBanner(desk, "node does not answer");
        awaitBadge(desk, "pi", "no news");
        assertTrue(shows(
                desk, "heater.Q", power -> power.isStale() && power.reading().value() == 0));
        Control faces = desk.page("Operator");
        OperatorTest.awaitWords(faces, "(?s).*No news from its node.*OUT heater.Q 0 %, [^\\n]+ old.*");
        assertFalse(Desk.button(faces, "Set").isEnabled());

        servers.add(0, node(port));
        awaitLong("the return", () -> isLiveAt(desk, "heater.Q", 0));
        awaitBadge(desk, "pi", "shadow");
    }
}
