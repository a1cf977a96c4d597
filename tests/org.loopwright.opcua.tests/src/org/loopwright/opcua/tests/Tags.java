package org.loopwright.opcua.tests;

import java.util.List;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaDataTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaFolderNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;

/** One namespace of a {@link Plc}. Each node's id is its name. */
public final class Tags extends ManagedNamespaceWithLifecycle {
    /** The body of a method. */
    public interface Body {
        String apply(String argument) throws UaException;
    }

    Tags(OpcUaServer server, String uri) {
        super(server, uri);
    }

    public NodeId id(String name) {
        return newNodeId(name);
    }

    public UaVariableNode add(String name, Object value) {
        return add(name, OpcUaDataType.fromBackingClass(value.getClass()).getNodeId(), value);
    }

    public UaVariableNode add(String name, NodeId type, Object value) {
        return add(NodeIds.ObjectsFolder, name, type, value);
    }

    public UaVariableNode add(NodeId parent, String name, NodeId type, Object value) {
        UaVariableNode node = new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
                .setNodeId(id(name))
                .setBrowseName(newQualifiedName(name))
                .setDisplayName(LocalizedText.english(name))
                .setDataType(type)
                .setTypeDefinition(NodeIds.BaseDataVariableType)
                .setAccessLevel(AccessLevel.READ_WRITE)
                .setUserAccessLevel(AccessLevel.READ_WRITE)
                .setValue(new DataValue(new Variant(value)))
                .build();
        return attach(node, NodeIds.Organizes, parent);
    }

    public Object value(String name) {
        return ((UaVariableNode) getNodeManager().get(id(name)))
                .getValue()
                .value()
                .value();
    }

    public NodeId folder(String name) {
        return attach(
                        new UaFolderNode(
                                getNodeContext(), id(name), newQualifiedName(name), LocalizedText.english(name)),
                        NodeIds.Organizes,
                        NodeIds.ObjectsFolder)
                .getNodeId();
    }

    public NodeId subtype(String name, NodeId parent) {
        attach(
                new UaDataTypeNode(
                        getNodeContext(),
                        id(name),
                        newQualifiedName(name),
                        LocalizedText.english(name),
                        LocalizedText.NULL_VALUE,
                        UInteger.MIN,
                        UInteger.MIN,
                        false),
                NodeIds.HasSubtype,
                parent);
        getServer().updateDataTypeTree();
        return id(name);
    }

    /** Its id is not its browse name. */
    public void method(NodeId owner, String name, Body body) {
        UaMethodNode node = UaMethodNode.builder(getNodeContext())
                .setNodeId(id("#" + name))
                .setBrowseName(newQualifiedName(name))
                .setDisplayName(LocalizedText.english(name))
                .build();
        node.setInvocationHandler((context, request) -> {
            try {
                String result = body.apply((String) request.getInputArguments()[0].value());
                return new CallMethodResult(StatusCode.GOOD, null, null, new Variant[] {new Variant(result)});
            } catch (UaException e) {
                return new CallMethodResult(e.getStatusCode(), null, null, null);
            }
        });
        attach(node, NodeIds.HasComponent, owner);
    }

    private <N extends UaNode> N attach(N node, NodeId reference, NodeId parent) {
        getNodeManager().addNode(node);
        node.addReference(new Reference(node.getNodeId(), reference, parent.expanded(), false));
        return node;
    }

    @Override
    public void onDataItemsCreated(List<DataItem> items) {}

    @Override
    public void onDataItemsModified(List<DataItem> items) {}

    @Override
    public void onDataItemsDeleted(List<DataItem> items) {}

    @Override
    public void onMonitoringModeChanged(List<MonitoredItem> items) {}
}
