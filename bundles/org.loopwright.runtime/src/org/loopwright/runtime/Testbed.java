package org.loopwright.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.engine.Emulation;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.opcua.Trust;
import org.loopwright.opcua.server.Accounts;
import org.loopwright.opcua.server.Emulator;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.ServerOptions;

/**
 * An emulated plant and runtime nodes in this process, on loopback, to rehearse a deployment. They sign and encrypt as real
 * ones do, with certificates and accounts of their own that are deleted when it is closed.
 */
public final class Testbed implements AutoCloseable {

    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final Deployment deployment = LoopFactory.eINSTANCE.createDeployment();
    private final Path home;
    private final RunOptions options;
    private final double speed;
    private final Emulation emulation;
    private final NodeClient.Login login;

    /**
     * Nothing is deployed yet.
     *
     * @param model whose nodes and heartbeat to imitate; without one, or without nodes in it, there is one node
     * @param log gets the events of plant and nodes, from any thread
     * @throws InputException if the loop has errors
     */
    public Testbed(
            Project project,
            Library library,
            RunOptions options,
            Optional<Deployment> model,
            double speed,
            Consumer<Event> log) {
        this.options = options;
        this.speed = speed;
        emulation = Emulation.prepare(project, library, options);
        Path home = temporaryFolder();
        this.home = home;
        login = new NodeClient.Login(library, home, Map.of("login", "certificate"));
        try {
            new Trust(home).trustOwn();
            Accounts accounts = new Accounts(home);
            accounts.addWithCertificate("rehearsal", Role.ENGINEER, home.resolve("identities/client/certificate.pem"));
            accounts.addWithCertificate("node", Role.OPERATOR, home.resolve("identities/node/certificate.pem"));
            deployment.setName("emulated");
            model.ifPresent(given -> deployment.setHeartbeat(given.getHeartbeat()));
            model.ifPresent(
                    given -> given.getNodes().forEach(node -> addNode(node.getName(), node.getControllers(), log)));
            if (deployment.getNodes().isEmpty()) {
                addNode("node", "", log);
            }
            // Last, since its clock starts now.
            Emulator plant = Emulator.start(
                    emulation,
                    new Emulator.Options(OptionalDouble.of(speed), ServerOptions.LOOPBACK, 0, false, home),
                    line -> log.accept(Event.warning("emulator", line)));
            closers.add(plant::close);
            deployment.getEndpoints().add(Setup.endpoint("emulator", plant.url(), login.settings(), plant.tags()));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void addNode(String name, String controllers, Consumer<Event> log) {
        Path data = login.home().resolve("node-" + deployment.getNodes().size());
        RuntimeNode node = new RuntimeNode(
                new RuntimeNode.Options(ServerOptions.LOOPBACK, 0, login.home(), data), login.library(), log);
        closers.push(node::close);
        deployment.getNodes().add(Setup.node(name, node.url(), controllers));
    }

    /** For {@link Rollout#prepare}; the loop may have been edited since the testbed was made. */
    public Setup setup(Project project) {
        return new Setup(project, deployment, options, speed);
    }

    public NodeClient.Login login() {
        return login;
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("loopwright-testbed");
        } catch (IOException e) {
            throw new InputException("There is no temporary folder for the emulated plant. Make room in "
                    + System.getProperty("java.io.tmpdir") + ".");
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
        emulation.close();
        if (Files.exists(home)) {
            delete(home);
        }
    }
}
