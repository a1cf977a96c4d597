package org.loopwright.driver.opcua;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.UaServiceFaultException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowsePath;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowsePathResult;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.RelativePath;
import org.eclipse.milo.opcua.stack.core.types.structured.RelativePathElement;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.loopwright.api.Survey;
import org.loopwright.base.Range;
import org.loopwright.opcua.stack.Deadline;
import org.loopwright.opcua.stack.Words;

/** Asks a server about itself and some variables. */
record Surveyor(Resolver resolver, Deadline deadline) {
    private static final int READABLE = 1;
    private static final int WRITABLE = 2;

    Survey survey(List<String> addresses) throws UaException {
        var notes = new ArrayList<String>();
        List<NodeId> nodes = resolver.nodes(addresses);
        List<NodeId> existing =
                nodes.stream().filter(NodeId::isNotNull).distinct().toList();
        existing.forEach(resolver.space().types()::forget);
        List<Types.Type> types = resolver.space().types().of(nodes, deadline);
        Map<NodeId, Integer> access = access(existing);
        Map<NodeId, Object> units = properties(existing, "EngineeringUnits", notes);
        Map<NodeId, Object> ranges = properties(existing, "EURange", notes);
        var tags = new ArrayList<Survey.Tag>();
        for (int i = 0; i < nodes.size(); i++) {
            NodeId node = nodes.get(i);
            Types.Type type = types.get(i);
            Resolver.Target target = resolver.resolve(addresses.get(i));
            int allowed = access.getOrDefault(node, 0);
            tags.add(type.numeric()
                    .map(numeric -> new Survey.Tag(
                            Optional.empty(),
                            type.name(),
                            numeric.capacity(),
                            numeric.isWhole(),
                            (allowed & READABLE) != 0,
                            (allowed & WRITABLE) != 0,
                            unit(units.get(node)),
                            range(ranges.get(node))))
                    .orElseGet(
                            () -> Survey.Tag.unusable(target.node().isEmpty() ? target.defect() : type.whyNoNumber())));
        }
        notes.add("The server takes " + limit(Session.Limit.READ) + " nodes in a read, and "
                + limit(Session.Limit.WRITE) + " in a write.");
        if (addresses.stream()
                .flatMap(address -> Address.parse(address).stream())
                .anyMatch(address -> address.index() > 0)) {
            notes.add(
                    "Some node ids have a namespace index (ns=), which a server may give to another namespace when it restarts. Prefer nsu=.");
        }
        return new Survey(tags, skew(), notes);
    }

    private String limit(Session.Limit limit) {
        return session().limit(limit).map(most -> "at most " + most).orElse("any number of");
    }

    /** What both the variable and this user's rights allow. */
    private Map<NodeId, Integer> access(List<NodeId> nodes) throws UaException {
        var access = new HashMap<NodeId, Integer>();
        for (AttributeId attribute : List.of(AttributeId.AccessLevel, AttributeId.UserAccessLevel)) {
            List<DataValue> levels = session()
                    .read(
                            nodes.stream()
                                    .map(node -> Session.attribute(node, attribute))
                                    .toList(),
                            deadline);
            for (int i = 0; i < nodes.size(); i++) {
                NodeId node = nodes.get(i);
                Session.value(levels.get(i), Number.class)
                        .ifPresent(level -> access.merge(node, level.intValue(), (a, b) -> a & b));
            }
        }
        return access;
    }

    /** The decoded property of each node that has it. */
    private Map<NodeId, Object> properties(List<NodeId> nodes, String name, List<String> notes) throws UaException {
        var step = new RelativePath(new RelativePathElement[] {
            new RelativePathElement(NodeIds.HasProperty, false, true, new QualifiedName(0, name))
        });
        var found = new HashMap<NodeId, Object>();
        try {
            List<BrowsePathResult> paths = session()
                    .follow(
                            nodes.stream()
                                    .map(node -> new BrowsePath(node, step))
                                    .toList(),
                            deadline);
            var owners = new ArrayList<NodeId>();
            var ids = new ArrayList<ReadValueId>();
            for (int i = 0; i < nodes.size(); i++) {
                Optional<NodeId> property = Lists.ofNullable(paths.get(i).getTargets()).stream()
                        .findFirst()
                        .flatMap(it -> resolver.space().local(it.getTargetId()));
                if (property.isPresent()) {
                    owners.add(nodes.get(i));
                    ids.add(Session.attribute(property.get(), AttributeId.Value));
                }
            }
            List<DataValue> values = session().read(ids, deadline);
            for (int i = 0; i < owners.size(); i++) {
                NodeId owner = owners.get(i);
                Session.value(values.get(i), ExtensionObject.class)
                        .flatMap(Texts::decode)
                        .ifPresent(value -> found.put(owner, value));
            }
        } catch (UaServiceFaultException e) {
            notes.add("The server does not give the property " + name + " ("
                    + Words.status(e.getStatusCode().value()) + ").");
        }
        return found;
    }

    private static String unit(@Nullable Object property) {
        return property instanceof EUInformation unit
                ? Words.foreign(Texts.show(unit.getDisplayName())).strip()
                : "";
    }

    /** Servers give 0 to 0 for a range that nobody has set. */
    private static Optional<Range> range(@Nullable Object property) {
        return property instanceof org.eclipse.milo.opcua.stack.core.types.structured.Range range
                        && range.getLow() < range.getHigh()
                ? Optional.of(new Range(range.getLow(), range.getHigh()))
                : Optional.empty();
    }

    /** Against the middle of the round trip. */
    private Optional<Duration> skew() throws UaException {
        Instant before = Instant.now();
        long start = System.nanoTime();
        DataValue time = session()
                .read(List.of(Session.attribute(NodeIds.Server_ServerStatus_CurrentTime, AttributeId.Value)), deadline)
                .get(0);
        Instant ours = before.plusNanos((System.nanoTime() - start) / 2);
        return Session.value(time, DateTime.class)
                .filter(DateTime::isNotNull)
                .map(theirs -> Duration.between(ours, theirs.getJavaInstant()));
    }

    private Session session() {
        return resolver.space().session();
    }
}
