package org.loopwright.opcua.server.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.loopwright.base.Range;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Method;

/** The nodes and references of one publication. It never changes, so a request sees one publication whole. */
final class Catalogue {
    /** @param fixed the attributes that depend on neither the time nor the user */
    record Entry(Map<AttributeId, Variant> fixed, Optional<Item> item, Optional<Method> method) {}

    private final int namespace;
    private final Map<NodeId, Entry> entries = new HashMap<>();
    private final Map<NodeId, List<Reference>> references = new HashMap<>();
    private final Map<List<String>, NodeId> folders = new HashMap<>();

    /** @throws IllegalArgumentException if two nodes would have one id */
    Catalogue(int namespace, List<Item> items, List<Method> methods) {
        this.namespace = namespace;
        folders.put(List.of(), NodeIds.ObjectsFolder);
        items.forEach(this::addItem);
        methods.forEach(this::addMethod);
    }

    @Nullable
    Entry entry(NodeId id) {
        return entries.get(id);
    }

    /** Also those that standard nodes have to ours. */
    List<Reference> references(NodeId id) {
        return references.getOrDefault(id, List.of());
    }

    NodeId methodOwner() {
        return id(Method.OBJECT);
    }

    private NodeId id(String text) {
        return new NodeId(namespace, text);
    }

    private NodeId folder(List<String> path) {
        NodeId known = folders.get(path);
        if (known != null) {
            return known;
        }
        boolean owner = path.equals(List.of(Method.OBJECT));
        NodeId id = owner
                ? methodOwner()
                : id(path.stream()
                        .map(name -> name.replace("&", "&&").replace("/", "&/"))
                        .collect(Collectors.joining("/", "folder:", "")));
        var fixed = common(id, NodeClass.Object, new QualifiedName(namespace, path.get(path.size() - 1)), "");
        fixed.put(AttributeId.EventNotifier, new Variant(UByte.MIN));
        add(id, new Entry(fixed, Optional.empty(), Optional.empty()));
        link(folder(path.subList(0, path.size() - 1)), NodeIds.Organizes, id);
        type(id, NodeIds.FolderType);
        folders.put(path, id);
        return id;
    }

    private void addItem(Item item) {
        NodeId id = id(item.id());
        var fixed = common(id, NodeClass.Variable, new QualifiedName(namespace, item.id()), item.description());
        variable(fixed, item instanceof Item.Numeric ? NodeIds.Double : NodeIds.String);
        fixed.put(
                AttributeId.AccessLevel,
                access(item.writer().isPresent(), item.past().isPresent()));
        fixed.put(AttributeId.Historizing, new Variant(item.past().isPresent()));
        add(id, new Entry(fixed, Optional.of(item), Optional.empty()));
        link(folder(item.folder()), NodeIds.Organizes, id);
        type(id, item instanceof Item.Numeric number ? describe(id, number) : NodeIds.BaseDataVariableType);
    }

    /** Gives the type that promises just the properties that it has: AnalogItemType demands a range. */
    private NodeId describe(NodeId id, Item.Numeric number) {
        NodeId type = NodeIds.BaseAnalogType;
        if (!number.unit().isAbsent()) {
            property(id, "EngineeringUnits", NodeIds.EUInformation, UnitCodes.describe(number.unit()));
            type = NodeIds.AnalogUnitType;
        }
        Range range = number.range();
        if (Double.isFinite(range.min()) && Double.isFinite(range.max())) {
            property(
                    id,
                    "EURange",
                    NodeIds.Range,
                    new org.eclipse.milo.opcua.stack.core.types.structured.Range(range.min(), range.max()));
            type = NodeIds.AnalogItemType;
        }
        return type;
    }

    private void addMethod(Method method) {
        NodeId id = id(Method.id(method.name()));
        var fixed = common(id, NodeClass.Method, new QualifiedName(namespace, method.name()), "");
        fixed.put(AttributeId.Executable, new Variant(true));
        add(id, new Entry(fixed, Optional.empty(), Optional.of(method)));
        link(folder(List.of(Method.OBJECT)), NodeIds.HasComponent, id);
        arguments(id, "InputArguments", "argument");
        arguments(id, "OutputArguments", "result");
    }

    private void arguments(NodeId method, String property, String name) {
        Argument[] one = {new Argument(name, NodeIds.String, ValueRanks.Scalar, null, LocalizedText.NULL_VALUE)};
        var fixed = property(method, property, NodeIds.Argument, one);
        fixed.put(AttributeId.ValueRank, new Variant(ValueRanks.OneDimension));
        fixed.put(AttributeId.ArrayDimensions, new Variant(new UInteger[] {UInteger.valueOf(1)}));
    }

    private Map<AttributeId, Variant> property(NodeId owner, String name, NodeId dataType, Object value) {
        NodeId id = id(owner.getIdentifier() + "/" + name);
        var fixed = common(id, NodeClass.Variable, new QualifiedName(0, name), "");
        variable(fixed, dataType);
        fixed.put(AttributeId.Value, new Variant(value));
        add(id, new Entry(fixed, Optional.empty(), Optional.empty()));
        link(owner, NodeIds.HasProperty, id);
        type(id, NodeIds.PropertyType);
        return fixed;
    }

    private static Map<AttributeId, Variant> common(NodeId id, NodeClass kind, QualifiedName name, String description) {
        var fixed = new EnumMap<AttributeId, Variant>(AttributeId.class);
        fixed.put(AttributeId.NodeId, new Variant(id));
        fixed.put(AttributeId.NodeClass, new Variant(kind));
        fixed.put(AttributeId.BrowseName, new Variant(name));
        fixed.put(AttributeId.DisplayName, new Variant(LocalizedText.english(name.name())));
        fixed.put(AttributeId.Description, new Variant(LocalizedText.english(description)));
        fixed.put(AttributeId.WriteMask, new Variant(UInteger.MIN));
        fixed.put(AttributeId.UserWriteMask, new Variant(UInteger.MIN));
        return fixed;
    }

    private static void variable(Map<AttributeId, Variant> fixed, NodeId dataType) {
        fixed.put(AttributeId.DataType, new Variant(dataType));
        fixed.put(AttributeId.ValueRank, new Variant(ValueRanks.Scalar));
        fixed.put(AttributeId.ArrayDimensions, Variant.NULL_VALUE);
        fixed.put(AttributeId.AccessLevel, access(false, false));
        fixed.put(AttributeId.MinimumSamplingInterval, new Variant(Limits.FASTEST_SAMPLING_MILLIS));
        fixed.put(AttributeId.Historizing, new Variant(false));
    }

    static Variant access(boolean writable, boolean recorded) {
        int present = AccessLevel.toValue(writable ? AccessLevel.READ_WRITE : AccessLevel.READ_ONLY)
                .intValue();
        return new Variant(UByte.valueOf(present | (recorded ? AccessLevel.HistoryRead.getValue() : 0)));
    }

    private void add(NodeId id, Entry entry) {
        if (entries.containsKey(id)) {
            throw new IllegalArgumentException("Two nodes have the id " + id.getIdentifier());
        }
        entries.put(id, entry);
    }

    private void link(NodeId parent, NodeId kind, NodeId child) {
        refer(new Reference(parent, kind, child.expanded(), true));
        refer(new Reference(child, kind, parent.expanded(), false));
    }

    private void type(NodeId id, NodeId type) {
        refer(new Reference(id, NodeIds.HasTypeDefinition, type.expanded(), true));
    }

    private void refer(Reference reference) {
        references
                .computeIfAbsent(reference.getSourceNodeId(), id -> new ArrayList<>())
                .add(reference);
    }
}
