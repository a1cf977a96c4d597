package org.loopwright.ui.operate.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.edit.command.AddCommand;
import org.eclipse.emf.edit.command.RemoveCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.loopwright.base.InputException;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Element;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.LoopPackage.Literals;
import org.loopwright.model.loop.Named;
import org.loopwright.model.loop.Node;
import org.loopwright.model.loop.Peer;
import org.loopwright.model.loop.Setting;
import org.loopwright.model.loop.Tag;
import org.loopwright.runtime.Setup;
import org.loopwright.ui.editors.OpenLoop;

/** The changes to a loop's deployments. Each is one command. */
record Edits(OpenLoop loop) {
    static final List<EAttribute> DETAILS = List.of(
            Literals.TAG__RAW_LOW, Literals.TAG__RAW_HIGH, Literals.TAG__LOW, Literals.TAG__HIGH, Literals.TAG__FROZEN);

    static Stream<Tag> tags(Deployment deployment) {
        return deployment.getEndpoints().stream().flatMap(endpoint -> endpoint.getTags().stream());
    }

    static List<Peer> peers(Deployment deployment) {
        return Stream.<Peer>concat(deployment.getEndpoints().stream(), deployment.getNodes().stream())
                .toList();
    }

    static String signalOf(Tag tag) {
        String signal = tag.getSignal().strip();
        return signal.toLowerCase(Locale.ROOT).matches("heartbeat\\s+\\w+") ? signal : signal.replaceAll("\\s", "");
    }

    static Optional<Tag> tagOf(Deployment deployment, String signal) {
        return tags(deployment).filter(tag -> signalOf(tag).equals(signal)).findFirst();
    }

    static Tag newTag(String signal) {
        Tag tag = Objects.requireNonNull(LoopFactory.eINSTANCE.createTag());
        tag.setSignal(signal);
        return tag;
    }

    private static String freeName(String stem, List<? extends Named> others) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> number == 1 ? stem : stem + number)
                .filter(name ->
                        others.stream().noneMatch(other -> other.getName().equals(name)))
                .findFirst()
                .orElseThrow();
    }

    /** With one endpoint and one node, which is what most need. */
    Deployment addDeployment() {
        Deployment deployment = Objects.requireNonNull(LoopFactory.eINSTANCE.createDeployment());
        deployment.setName(freeName("plant", loop.loop().getDeployments()));
        deployment.getEndpoints().add(Setup.endpoint("plc", "", Map.of(), List.of()));
        deployment.getNodes().add(Setup.node("node", "", ""));
        loop.execute(new AddCommand(loop.domain(), loop.loop(), Literals.LOOP__DEPLOYMENTS, deployment));
        return deployment;
    }

    Peer addEndpoint(Deployment deployment) {
        Endpoint endpoint = Setup.endpoint(freeName("plc", peers(deployment)), "", Map.of(), List.of());
        loop.execute(new AddCommand(loop.domain(), deployment, Literals.DEPLOYMENT__ENDPOINTS, endpoint));
        return endpoint;
    }

    Peer addNode(Deployment deployment) {
        Node node = Setup.node(freeName("node", peers(deployment)), "", "");
        loop.execute(new AddCommand(loop.domain(), deployment, Literals.DEPLOYMENT__NODES, node));
        return node;
    }

    void add(Endpoint endpoint, Tag tag) {
        loop.execute(addition(endpoint, List.of(tag)));
    }

    void remove(Element element) {
        loop.execute(removal(element));
    }

    void set(Element owner, EAttribute attribute, String text) {
        if (attribute == Literals.PEER__URL && text.matches("(?s)[^/]*(//[^/]*)?@.*")) {
            throw new InputException(
                    "A URL cannot hold a user or a password. Give the user under Settings; the password is asked for when it is needed.");
        }
        loop.execute(new SetCommand(loop.domain(), owner, attribute, text));
    }

    /** An empty value removes a setting. */
    void configure(Peer peer, Map<String, String> settings) {
        CompoundCommand command = new CompoundCommand("Configure " + peer.getName());
        Server old = Server.of(peer);
        settings.forEach((name, value) -> {
            if (value.isEmpty() || !value.equals(old.setting(name))) {
                peer.getSettings().stream()
                        .filter(setting -> setting.getName().strip().equals(name))
                        .forEach(setting -> command.append(removal(setting)));
                if (!value.isEmpty()) {
                    Setting setting = LoopFactory.eINSTANCE.createSetting();
                    setting.setName(name);
                    setting.setValue(value);
                    command.append(new AddCommand(loop.domain(), peer, Literals.PEER__SETTINGS, setting));
                }
            }
        });
        if (!command.isEmpty()) {
            loop.execute(command);
        }
    }

    /** A signal that has a tag keeps its scaling, and moves to this endpoint. */
    void bind(Endpoint endpoint, String signal, String address) {
        Optional<Tag> old = tagOf(Objects.requireNonNull((Deployment) endpoint.eContainer()), signal);
        if (old.filter(tag -> tag.eContainer() == endpoint).isPresent()) {
            set(old.orElseThrow(), Literals.TAG__NODE, address);
        } else {
            Tag tag = old.map(EcoreUtil::copy).orElseGet(() -> newTag(signal));
            tag.setNode(address);
            merge(endpoint, List.of(tag));
        }
    }

    /** The tags take the place of those of the same signals, on whichever endpoint. Each endpoint keeps its own heartbeats. */
    void merge(Endpoint endpoint, List<Tag> tags) {
        Set<String> signals = tags.stream().map(Edits::signalOf).collect(Collectors.toSet());
        CompoundCommand command = new CompoundCommand("Bind tags");
        for (Endpoint each : ((Deployment) endpoint.eContainer()).getEndpoints()) {
            List<Tag> replaced = each.getTags().stream()
                    .filter(tag -> signals.contains(signalOf(tag))
                            && (each == endpoint || !Catalogue.isHeartbeat(signalOf(tag))))
                    .toList();
            if (!replaced.isEmpty()) {
                command.append(new RemoveCommand(loop.domain(), each, Literals.ENDPOINT__TAGS, replaced));
            }
        }
        command.append(addition(endpoint, tags));
        loop.execute(command);
    }

    void move(Tag tag, Endpoint endpoint) {
        CompoundCommand command = new CompoundCommand("Move tag");
        command.append(removal(tag));
        command.append(addition(endpoint, List.of(EcoreUtil.copy(tag))));
        loop.execute(command);
    }

    private Command addition(Endpoint endpoint, List<Tag> tags) {
        return new AddCommand(loop.domain(), endpoint, Literals.ENDPOINT__TAGS, tags);
    }

    private Command removal(Element element) {
        return new RemoveCommand(loop.domain(), element.eContainer(), element.eContainmentFeature(), element);
    }
}
