package org.loopwright.driver.opcua;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/**
 * A server's address space while it stays the same. All that is learned of it is dropped with it.
 *
 * @param number of the session, as callers see it
 * @param namespaces their URIs, by index
 * @param methods by owner and browse name
 */
record Space(long number, Session session, List<String> namespaces, Types types, Map<List<Object>, NodeId> methods) {
    Space(long number, Session session, List<String> namespaces) {
        this(number, session, namespaces, new Types(session), new ConcurrentHashMap<>());
    }

    /** Empty for a node of another server, or of a namespace that this one lacks. */
    Optional<NodeId> local(ExpandedNodeId id) {
        String uri = id.getNamespaceUri();
        int index = uri == null ? id.getNamespaceIndex().intValue() : namespaces.indexOf(uri);
        return !id.isLocal() || index < 0 ? Optional.empty() : Optional.of(Address.node(index, id.getIdentifier()));
    }

    /** In the form that holds when the namespaces shift. */
    String address(NodeId node) {
        int index = node.getNamespaceIndex().intValue();
        if (index == 0
                || index >= namespaces.size()
                || namespaces.get(index).isEmpty()
                || namespaces.indexOf(namespaces.get(index)) != index) {
            return node.toParseableString();
        }
        return "nsu=" + namespaces.get(index).replace(";", "%3B") + ";"
                + node.withNamespaceIndex(UShort.MIN).toParseableString();
    }
}
