package org.loopwright.opcua.server.internal;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.nodes.ObjectTypeNode;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.util.NonceUtil;
import org.loopwright.opcua.server.Conditions;

/** One event, for Milo's filters to read. Milo's own would put a hundred nodes into the address space for each alarm. */
@NonNullByDefault({})
final class EventNode extends BaseEventTypeNode {
    private static final int ID_BYTES = 2 * Long.BYTES;

    private final NodeId type;

    /** By their browse paths, with slashes. */
    private final Map<String, Object> fields = new HashMap<>();

    private EventNode(UaNodeContext context, NodeId id, NodeId type, ByteString eventId, DateTime time) {
        super(
                context,
                id,
                QualifiedName.NULL_VALUE,
                LocalizedText.NULL_VALUE,
                LocalizedText.NULL_VALUE,
                UInteger.MIN,
                UInteger.MIN,
                null,
                null,
                null);
        this.type = type;
        fields.putAll(Map.of(
                "EventId",
                eventId,
                "EventType",
                type,
                "Time",
                time,
                "ReceiveTime",
                time,
                "SourceNode",
                NodeIds.Server,
                "SourceName",
                "Server"));
    }

    /** The start or the end of a refresh. */
    static EventNode mark(UaNodeContext context, NodeId type, String message) {
        EventNode event =
                new EventNode(context, NodeId.NULL_VALUE, type, NonceUtil.generateNonce(ID_BYTES), DateTime.now());
        event.fields.putAll(Map.of("Message", LocalizedText.english(message), "Severity", UShort.valueOf(1)));
        return event;
    }

    /** @param source its variable, if it has one */
    static EventNode alarm(UaNodeContext context, NodeId id, Conditions.State state, Optional<NodeId> source) {
        ByteString eventId = ByteString.of(ByteBuffer.allocate(ID_BYTES)
                .putLong(state.raised())
                .putLong(state.changed())
                .array());
        EventNode event = new EventNode(context, id, NodeIds.AlarmConditionType, eventId, time(state.changed()));
        Map<String, Object> fields = event.fields;
        source.ifPresent(variable -> fields.put("SourceNode", variable));
        if (!state.source().isEmpty()) {
            fields.put("SourceName", state.source());
        }
        fields.putAll(Map.of(
                "Message", LocalizedText.english(state.message()),
                "Severity", UShort.valueOf(state.severity()),
                "ConditionName", state.name(),
                "ConditionClassId",
                        source.isPresent() ? NodeIds.ProcessConditionClassType : NodeIds.SystemConditionClassType,
                "ConditionClassName", LocalizedText.english(source.isPresent() ? "Process" : "System"),
                "BranchId", NodeId.NULL_VALUE,
                "Retain", state.active() || !state.acknowledged() || state.latched() || state.isShelved(),
                "Quality", StatusCode.GOOD,
                "ClientUserId", state.user(),
                "InputNode", source.orElse(NodeId.NULL_VALUE)));
        event.twoStates("EnabledState", true, "Enabled", "Disabled");
        event.twoStates("ActiveState", state.active(), "Active", "Inactive");
        event.twoStates("AckedState", state.acknowledged(), "Acknowledged", "Unacknowledged");
        event.twoStates("LatchedState", state.latched(), "Latched", "Unlatched");
        event.shelving(state);
        return event;
    }

    /** When the alarm of this event was raised; -1 if it is none of ours. */
    static long raised(ByteString eventId) {
        return eventId.length() == ID_BYTES
                ? ByteBuffer.wrap(eventId.bytesOrEmpty()).getLong()
                : -1;
    }

    private static DateTime time(long micros) {
        return new DateTime(Instant.EPOCH.plus(micros, ChronoUnit.MICROS));
    }

    private void twoStates(String name, boolean on, String yes, String no) {
        fields.put(name, LocalizedText.english(on ? yes : no));
        fields.put(name + "/Id", on);
    }

    private void shelving(Conditions.State state) {
        boolean shelved = state.isShelved();
        fields.putAll(Map.of(
                "SuppressedOrShelved",
                shelved,
                "ShelvingState",
                Variant.NULL_VALUE,
                "ShelvingState/CurrentState",
                LocalizedText.english(shelved ? "TimedShelved" : "Unshelved"),
                "ShelvingState/CurrentState/Id",
                shelved ? NodeIds.ShelvedStateMachineType_TimedShelved : NodeIds.ShelvedStateMachineType_Unshelved,
                "ShelvingState/UnshelveTime",
                shelved ? Math.max(0, state.shelvedUntil() / 1e3 - System.currentTimeMillis()) : 0.0));
    }

    @Override
    public ObjectTypeNode getTypeDefinitionNode() {
        return (ObjectTypeNode) getNodeContext()
                .getServer()
                .getAddressSpaceManager()
                .getManagedNode(type)
                .orElseThrow();
    }

    @Override
    public Optional<UaNode> findNode(QualifiedName name, Predicate<UaNode> nodes, Predicate<Reference> references) {
        return field("", name);
    }

    private Optional<UaNode> field(String above, QualifiedName name) {
        String path = above + name.name();
        return name.namespaceIndex().intValue() == 0 && fields.containsKey(path)
                ? Optional.of(new Field(name, path))
                : Optional.empty();
    }

    private final class Field extends UaVariableNode {
        private final String path;

        Field(QualifiedName name, String path) {
            super(
                    EventNode.this.getNodeContext(),
                    NodeId.NULL_VALUE,
                    name,
                    LocalizedText.NULL_VALUE,
                    LocalizedText.NULL_VALUE,
                    UInteger.MIN,
                    UInteger.MIN);
            this.path = path;
            Object value = fields.get(path);
            setValue(new DataValue(value instanceof Variant given ? given : new Variant(value)));
        }

        @Override
        public Optional<UaNode> findNode(QualifiedName name, Predicate<UaNode> nodes, Predicate<Reference> references) {
            return field(path + "/", name);
        }
    }
}
