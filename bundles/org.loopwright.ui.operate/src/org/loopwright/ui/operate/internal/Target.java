package org.loopwright.ui.operate.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.loopwright.api.Connection;
import org.loopwright.base.Home;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Numbers;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.opcua.Trust;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Modes;
import org.loopwright.runtime.NodeClient;
import org.loopwright.runtime.Rollout;
import org.loopwright.runtime.Setup;
import org.loopwright.runtime.Testbed;

/** The nodes that the workbench deploys to and watches: those of a deployment, or those of an emulated plant. */
public final class Target implements AutoCloseable {
    private static final int MOST_EVENTS = 100;
    private static final int ATTEMPTS = 4;

    private final String name;
    private final List<Server> nodes;
    private final NodeClient.Login login;
    private final Optional<Testbed> testbed;
    private final String title;
    private final List<Event> events;

    private Target(
            String title,
            Deployment deployment,
            NodeClient.Login login,
            Optional<Testbed> testbed,
            List<Event> events) {
        this.title = title;
        this.events = events;
        name = deployment.getName();
        nodes = deployment.getNodes().stream().map(Server::of).toList();
        this.login = login;
        this.testbed = testbed;
    }

    /**
     * Not on the UI thread. It asks for what the nodes want: a user, a password, trust.
     *
     * @param user for nodes that name none; empty to ask for one
     */
    static Target reach(Deployment deployment, Library library, String user) throws IOException {
        List<Server> nodes = deployment.getNodes().stream().map(Server::of).toList();
        if (nodes.isEmpty() || nodes.stream().anyMatch(node -> node.url().isEmpty())) {
            throw new InputException("The deployment " + deployment.getName()
                    + " needs at least one node, and a URL for each. Give them on the Deployment page.");
        }
        Path home = Home.ofUser();
        boolean named = nodes.stream()
                .allMatch(node -> !node.setting(Server.USER).isEmpty()
                        || !node.setting("login").matches("|auto|password"));
        Map<String, String> settings = named
                ? Map.of()
                : Map.of(Server.USER, user.isEmpty() ? askUser(deployment.getName(), nodes, home) : user);
        List<String> silent = new ArrayList<>();
        for (Server node : nodes) {
            try (Connection connection = node.with(settings).open(library, home)) {
                Optional.of(connection.state())
                        .filter(state -> !state.isUp())
                        .ifPresent(state -> silent.add(node.name() + ": " + state.detail()));
            }
        }
        // During an outage of some nodes, the others must still be watched.
        if (silent.size() == nodes.size()) {
            throw new IOException(String.join("\n", silent));
        }
        String plant = Names.list(
                deployment.getEndpoints().stream().map(Endpoint::getUrl).toList());
        return new Target(
                deployment.getName() + " (" + plant + ")",
                deployment,
                new NodeClient.Login(library, home, settings),
                Optional.empty(),
                List.of());
    }

    private static String askUser(String deployment, List<Server> nodes, Path home) throws IOException {
        LoginDialog.Answer login =
                Question.ask(answer -> new LoginDialog("Log in to the nodes of " + deployment, "", answer));
        if (!login.password().isEmpty()) {
            nodes.forEach(node -> new Trust(home).storePassword(node.url(), login.user(), login.password()));
        }
        return login.user();
    }

    /** Not on the UI thread. It starts the plant and its nodes, and closes every loop on it. */
    static Target emulate(
            Project project, Library library, Optional<String> scenario, Optional<Deployment> model, double speed)
            throws IOException {
        List<Event> events = new CopyOnWriteArrayList<>();
        Testbed testbed = new Testbed(project, library, RunOptions.of(scenario), model, speed, event -> {
            if (event.source().equals("emulator") && events.size() < MOST_EVENTS) {
                events.add(event);
            }
        });
        try {
            deploy(testbed, project);
            return new Target(
                    "the emulated plant" + (speed == 1 ? "" : " at " + Numbers.brief(speed) + " \u00d7"),
                    testbed.setup(project).deployment(),
                    testbed.login(),
                    Optional.of(testbed),
                    events);
        } catch (IOException | RuntimeException e) {
            testbed.close();
            throw e;
        }
    }

    /** Its servers are there for certain, but on a busy machine their first logins outlast the deadlines. */
    private static void deploy(Testbed testbed, Project project) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try (Rollout rollout = Rollout.prepare(testbed.setup(project), Modes.CLOSED, testbed.login())) {
                if (rollout.canCommit() || attempt == ATTEMPTS) {
                    rollout.commit();
                    return;
                }
            } catch (IOException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    /** Says which plant it is, within a sentence. */
    String title() {
        return title;
    }

    public String name() {
        return isEmulated() ? "emulated plant" : name;
    }

    boolean isEmulated() {
        return testbed.isPresent();
    }

    /** What an emulated plant says of itself, such as that its equations have failed. */
    List<Event> events() {
        return events;
    }

    List<Server> nodes() {
        return nodes;
    }

    public NodeClient.Login login() {
        return login;
    }

    boolean sameAs(Target other) {
        return title.equals(other.title)
                && nodes.equals(other.nodes)
                && login.settings().equals(other.login.settings());
    }

    NodeClient connect(Server node) {
        return new NodeClient(
                node.url(),
                new NodeClient.Login(
                        login.library(),
                        login.home(),
                        node.with(login.settings()).settings()));
    }

    /** What deploying this loop here would ship. */
    Setup setup(Project project) {
        return testbed.map(bed -> bed.setup(project))
                .orElseGet(() -> new Setup(
                        project,
                        Setup.deployment(project.loop(), Optional.of(name)).orElseThrow(),
                        RunOptions.of(Optional.empty()),
                        1));
    }

    /** Ends an emulated plant and its nodes. Real ones go on. */
    @Override
    public void close() {
        testbed.ifPresent(bed -> {
            synchronized (bed) {
                bed.close();
            }
        });
    }
}
