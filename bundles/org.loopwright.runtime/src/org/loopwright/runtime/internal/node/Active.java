package org.loopwright.runtime.internal.node;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.engine.live.Mode;
import org.loopwright.model.loop.Peer;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Setup;
import org.loopwright.runtime.Snapshot;
import org.loopwright.runtime.internal.run.Runner;
import org.loopwright.runtime.internal.run.Session;

/** What runs on a node now. Any thread may read it. */
record Active(Assignment assignment, Shipment shipment, Runner runner, Active.Outline outline) {
    /** What does not change while a session runs. */
    record Outline(
            String loop,
            String title,
            Map<String, String> nodes,
            List<Snapshot.Signal> signals,
            List<String> blocks,
            List<Overview.Tuning> tunings,
            Map<String, Set<String>> targets,
            List<String> peers) {

        /** Before the session starts. */
        static Outline of(Session session, Assignment assignment) {
            Setup setup = session.setup();
            Map<String, String> nodes = new LinkedHashMap<>();
            setup.deployment()
                    .getNodes()
                    .forEach(node -> nodes.put(node.getName(), node.getUrl().strip()));
            return new Outline(
                    setup.project().loop().getName(),
                    session.loop().title(),
                    nodes,
                    session.signals(),
                    List.copyOf(session.commissioning().modes().keySet()),
                    session.loop().tunings().stream()
                            .filter(tuning -> session.placement().isOwn(tuning.block())
                                    && session.loop().find(tuning.name()).isEmpty())
                            .map(tuning -> new Overview.Tuning(
                                    tuning.name(),
                                    tuning.block(),
                                    tuning.unit().toString(),
                                    tuning.value(),
                                    tuning.help(),
                                    assignment.tunings().containsKey(tuning.name())))
                            .toList(),
                    session.targets(),
                    Stream.<Peer>concat(
                                    setup.deployment().getEndpoints().stream(), session.placement().others().stream())
                            .map(Peer::getName)
                            .toList());
        }
    }

    Overview.Running describe() {
        return new Overview.Running(
                assignment.self(),
                outline.loop,
                outline.title,
                assignment.revision(),
                assignment.user(),
                assignment.since(),
                shipment.speed(),
                outline.nodes,
                outline.tunings,
                runner.freshSnapshot());
    }

    Map<String, Mode> modes() {
        return runner.look(session -> session.commissioning().modes());
    }
}
