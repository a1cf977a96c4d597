package org.loopwright.opcua.server.internal;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAccessController;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;

/**
 * Lets requests for our namespace through to {@link Space}, which checks them far more cheaply than Milo would, and
 * forbids every change outside it.
 */
@NonNullByDefault({})
final class Gate extends DefaultAccessController {
    private final Space space;
    private final Logins logins;
    private final Refusals refusals;

    Gate(OpcUaServer server, Space space, Logins logins, Refusals refusals) {
        super(server);
        this.space = space;
        this.logins = logins;
        this.refusals = refusals;
        // Some standard variables claim to be writable, such as the switch for diagnostics.
        for (UaNode node : server.getOpcUaNamespace().getNodeManager().getNodes()) {
            if (node instanceof UaVariableNode variable) {
                int level = variable.getUserAccessLevel().intValue();
                variable.setUserAccessLevel(UByte.valueOf(level & AccessLevel.CurrentRead.getValue()));
            }
        }
    }

    @Override
    public Map<ReadValueId, AccessResult> checkReadAccess(Session session, List<ReadValueId> reads) {
        return admit(reads, ReadValueId::getNodeId, others -> super.checkReadAccess(session, others));
    }

    @Override
    public Map<CallMethodRequest, AccessResult> checkCallAccess(Session session, List<CallMethodRequest> calls) {
        return admit(calls, CallMethodRequest::getObjectId, others -> super.checkCallAccess(session, others));
    }

    @Override
    public Map<WriteValue, AccessResult> checkWriteAccess(Session session, List<WriteValue> writes) {
        return admit(writes, WriteValue::getNodeId, others -> {
            refusals.add("Refused a write to "
                    + Refusals.quote(others.get(0).getNodeId().toParseableString()) + " by " + logins.caller(session)
                    + ". Nothing in that namespace can be written.");
            var denied = new IdentityHashMap<WriteValue, AccessResult>();
            others.forEach(write -> denied.put(write, new AccessResult.Denied(StatusCodes.Bad_NotWritable)));
            return denied;
        });
    }

    private <T> Map<T, AccessResult> admit(
            List<T> operations, Function<T, NodeId> node, Function<List<T>, Map<T, AccessResult>> checkOthers) {
        // Milo looks up these very objects, and hashing their content would cost more than serving them.
        var results = new IdentityHashMap<T, AccessResult>(operations.size());
        operations.forEach(operation -> results.put(operation, AccessResult.ALLOWED));
        List<T> others = operations.stream()
                .filter(operation -> !space.holds(node.apply(operation)))
                .toList();
        if (!others.isEmpty()) {
            Map<T, AccessResult> checked = checkOthers.apply(others);
            others.forEach(operation -> results.put(operation, checked.get(operation)));
        }
        return results;
    }
}
