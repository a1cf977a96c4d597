package org.loopwright.runtime;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.RunOptions;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Node;
import org.loopwright.model.loop.Peer;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Tag;
import org.loopwright.runtime.internal.field.Bindings;
import org.loopwright.runtime.internal.field.Peers;
import org.loopwright.runtime.internal.field.Placement;
import org.loopwright.runtime.internal.node.Shipment;

/**
 * A loop, and how it is to run against hardware.
 *
 * @param options of these, the scenario and the sets apply, and in the foreground also what to record
 * @param speed loop time per real time, or {@link #LOCK_STEP}
 */
public record Setup(Project project, Deployment deployment, RunOptions options, double speed) {
    /** The emulated plant moves only when the run tells it to. */
    public static final double LOCK_STEP = 0;

    /** A scenario's injected faults must not reach a real plant merely because that scenario is the first. */
    public boolean injectsFaults() {
        return options.scenario().isPresent() || speed != 1;
    }

    /** What is wrong with the deployment, without connecting. Errors of the loop itself hide those of its tags. */
    public List<Problem> check(Library library) {
        try {
            Placement placement = new Placement(
                    project.loop(),
                    deployment,
                    Optional.of("").filter(any -> !deployment.getNodes().isEmpty()));
            try (LiveLoop loop = LiveLoop.prepare(project, library, options, true, name -> true)) {
                Bindings bindings = new Bindings(loop, deployment, placement);
                Stream.<Peer>concat(deployment.getEndpoints().stream(), deployment.getNodes().stream())
                        .forEach(peer -> Peers.check(library, peer));
                return loop.members().stream()
                        .flatMap(member -> bindings.lack(member.name()).stream()
                                .map(lack -> Problem.warning(LoopFile.locate(deployment), lack)
                                        .within(member.name(), Location.NONE)))
                        .toList();
            }
        } catch (InputException e) {
            return e.problems();
        }
    }

    /**
     * What a node that runs it gives as its revision.
     *
     * @throws InputException if the loop or its deployment has errors
     */
    public String revision(Library library) {
        return Shipment.of(this, library).revision();
    }

    public Setup with(List<String> moreSets) {
        List<String> sets =
                Stream.concat(options.sets().stream(), moreSets.stream()).toList();
        return new Setup(
                project,
                deployment,
                new RunOptions(
                        options.scenario(),
                        options.duration(),
                        options.every(),
                        sets,
                        options.record(),
                        options.tolerance()),
                speed);
    }

    public static Endpoint endpoint(String name, String url, Map<String, String> settings, List<Tag> tags) {
        Endpoint endpoint = LoopFactory.eINSTANCE.createEndpoint();
        endpoint.setName(name);
        endpoint.setUrl(url);
        set(endpoint, settings);
        endpoint.getTags().addAll(tags);
        return endpoint;
    }

    /** @param controllers empty for all that no other node has */
    public static Node node(String name, String url, String controllers) {
        Node node = LoopFactory.eINSTANCE.createNode();
        node.setName(name);
        node.setUrl(url);
        node.setControllers(controllers);
        return node;
    }

    /** Lays settings over those that it has. */
    public static void set(Peer peer, Map<String, String> settings) {
        peer.getSettings().removeIf(old -> settings.containsKey(old.getName()));
        new TreeMap<>(settings).forEach((name, value) -> {
            Setting setting = LoopFactory.eINSTANCE.createSetting();
            setting.setName(name);
            setting.setValue(value);
            peer.getSettings().add(setting);
        });
    }

    /** The deployment of that name, or else the loop's first. */
    public static Optional<Deployment> deployment(Loop loop, Optional<String> wanted) {
        Optional<Deployment> found = loop.getDeployments().stream()
                .filter(deployment -> wanted.map(deployment.getName()::equals).orElse(true))
                .findFirst();
        if (found.isEmpty() && wanted.isPresent()) {
            throw new InputException("There is no deployment " + Names.quote(wanted.get()) + ". "
                    + Names.suggest(
                            wanted.get(),
                            loop.getDeployments().stream()
                                    .map(Deployment::getName)
                                    .toList()));
        }
        return found;
    }
}
