package org.loopwright.driver.opcua;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.loopwright.opcua.stack.Deadline;
import org.loopwright.opcua.stack.Wire;
import org.loopwright.opcua.stack.Words;

/** Finds out, once for each {@link Space}, what must be written to a variable. Any thread may call it. */
final class Types {
    /** Small enough that a caller with a short deadline gets further each time. */
    private static final int BATCH = 200;

    private static final int DEEPEST = 16;
    private static final List<AttributeId> ATTRIBUTES =
            List.of(AttributeId.DataType, AttributeId.ValueRank, AttributeId.Value);
    private static final Map<NodeId, OpcUaDataType> ABSTRACT = Map.of(
            NodeIds.Number,
            OpcUaDataType.Double,
            NodeIds.Integer,
            OpcUaDataType.Int64,
            NodeIds.UInteger,
            OpcUaDataType.UInt64,
            NodeIds.BaseDataType,
            OpcUaDataType.Double);

    /**
     * @param name as the server has it
     * @param builtin how a single value of it is encoded; empty if there is a defect
     * @param defect why nothing can be written to it, with the remedy
     */
    record Type(String name, Optional<OpcUaDataType> builtin, String defect) {
        Optional<Numeric> numeric() {
            return builtin.flatMap(Numeric::of);
        }

        String whyNoNumber() {
            return defect.isEmpty()
                    ? "It has the type " + name + ", which is no number. Choose a numeric or Boolean variable."
                    : defect;
        }

        static Type unusable(String defect) {
            return new Type("", Optional.empty(), defect);
        }
    }

    /** A data type, and the built-in or abstract one that it comes from. */
    private record Lineage(String name, NodeId root) {}

    private final Session session;
    private final Map<NodeId, Type> types = new ConcurrentHashMap<>();
    private final Map<NodeId, Lineage> lineages = new ConcurrentHashMap<>();

    Types(Session session) {
        this.session = session;
    }

    /** Why a node could not be read or written, with the remedy. */
    static String explain(StatusCode status) {
        String name = Words.status(status.value());
        return switch (name) {
            case "Bad_NodeIdUnknown", "Bad_NodeIdInvalid" ->
                "The server has no such node (" + name + "). Find its id with 'loopwright opcua browse'.";
            case "Bad_AttributeIdInvalid" -> "It is not a variable (" + name + "). Choose one of its children.";
            case "Bad_UserAccessDenied", "Bad_NotWritable", "Bad_NotReadable" ->
                "The server does not allow it (" + name
                        + "). Check the variable's access, or log in as a user who has the right.";
            default -> "The server answered " + name + ".";
        };
    }

    /** Defects are not remembered, since a node may yet appear. */
    List<Type> of(List<NodeId> nodes, Deadline deadline) throws UaException {
        var found = new HashMap<NodeId, Type>();
        var unknown = new ArrayList<NodeId>();
        for (NodeId node : nodes) {
            Optional.ofNullable(types.get(node))
                    .ifPresentOrElse(type -> found.put(node, type), () -> unknown.add(node));
        }
        unknown.removeIf(NodeId::isNull);
        for (int from = 0; from < unknown.size(); from += BATCH) {
            List<NodeId> batch = unknown.subList(from, Math.min(unknown.size(), from + BATCH));
            List<DataValue> values = session.read(
                    batch.stream()
                            .flatMap(node -> ATTRIBUTES.stream().map(it -> Session.attribute(node, it)))
                            .toList(),
                    deadline);
            for (int i = 0; i < batch.size(); i++) {
                Type type = describe(values.get(3 * i), values.get(3 * i + 1), values.get(3 * i + 2), deadline);
                found.put(batch.get(i), type);
                if (type.defect().isEmpty()) {
                    types.put(batch.get(i), type);
                }
            }
        }
        Type none = Type.unusable(explain(new StatusCode(StatusCodes.Bad_NodeIdUnknown)));
        return nodes.stream().map(node -> found.getOrDefault(node, none)).toList();
    }

    /** A new program in the PLC may have changed the type. */
    void forget(NodeId node) {
        types.remove(node);
    }

    private Type describe(DataValue dataType, DataValue valueRank, DataValue value, Deadline deadline)
            throws UaException {
        Optional<NodeId> declared = Session.value(dataType, NodeId.class);
        if (declared.isEmpty()) {
            return Type.unusable(explain(
                    dataType.statusCode().isBad()
                            ? dataType.statusCode()
                            : new StatusCode(StatusCodes.Bad_AttributeIdInvalid)));
        }
        Lineage lineage = lineage(declared.get(), deadline);
        Optional<Object> present = Session.value(value, Object.class);
        if (Session.value(valueRank, Integer.class).orElse(-1) >= 0
                || present.filter(it -> it.getClass().isArray() || it instanceof Matrix)
                        .isPresent()) {
            return Type.unusable("It is an array of " + lineage.name() + ". Choose a variable with a single value.");
        }
        // An abstract type takes any of its kind, but servers are surest to accept the one that they hold now.
        OpcUaDataType fallback = ABSTRACT.get(lineage.root());
        Optional<OpcUaDataType> builtin = fallback != null
                ? present.flatMap(it -> Optional.ofNullable(OpcUaDataType.fromBackingClass(it.getClass())))
                        .or(() -> Optional.of(fallback))
                : Optional.ofNullable(
                        lineage.root().equals(NodeIds.Enumeration)
                                ? OpcUaDataType.Int32
                                : OpcUaDataType.fromNodeId(lineage.root()));
        return new Type(
                lineage.name(),
                builtin,
                builtin.isPresent()
                        ? ""
                        : "The server does not say what its type " + lineage.name() + " is. Choose another variable.");
    }

    private Lineage lineage(NodeId dataType, Deadline deadline) throws UaException {
        Lineage known = lineages.get(dataType);
        if (known != null) {
            return known;
        }
        NodeId root = dataType;
        for (int depth = 0; depth < DEEPEST && !isRoot(root); depth++) {
            var up = new BrowseDescription(
                    root, BrowseDirection.Inverse, NodeIds.HasSubtype, false, UInteger.MIN, UInteger.MIN);
            root = Lists.ofNullable(session.browse(up, 0, deadline).getReferences()).stream()
                    .map(ReferenceDescription::getNodeId)
                    .flatMap(parent -> parent.toNodeId(Wire.ENCODING.getNamespaceTable()).stream())
                    .findFirst()
                    .orElse(NodeId.NULL_VALUE);
        }
        var found = new Lineage(name(dataType, deadline), root);
        lineages.put(dataType, found);
        return found;
    }

    private static boolean isRoot(NodeId type) {
        return type.isNull()
                || OpcUaDataType.isBuiltin(type)
                || ABSTRACT.containsKey(type)
                || type.equals(NodeIds.Enumeration);
    }

    /** Small servers leave out the nodes of the built-in types. */
    private String name(NodeId dataType, Deadline deadline) throws UaException {
        Optional<String> builtin =
                Optional.ofNullable(OpcUaDataType.fromNodeId(dataType)).map(OpcUaDataType::name);
        if (builtin.isPresent() && !dataType.equals(NodeIds.Structure) && !dataType.equals(NodeIds.BaseDataType)) {
            return builtin.get();
        }
        DataValue name = session.read(List.of(Session.attribute(dataType, AttributeId.BrowseName)), deadline)
                .get(0);
        return Words.foreign(Session.value(name, QualifiedName.class)
                .map(QualifiedName::name)
                .or(() -> builtin)
                .orElseGet(dataType::toParseableString));
    }
}
