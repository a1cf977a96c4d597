package org.loopwright.opcua.server.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.FilterOperator;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.LiteralOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.junit.jupiter.api.Test;
import org.loopwright.opcua.server.Conditions;

class EventsTest extends Served {
    @Test
    void anInheritedFieldIsForgivenButARefusedWhereClauseMatchesNothing() throws Exception {
        try (Peer peer = open()) {
            var alarmType = ExtensionObject.encode(
                    peer.client.getStaticEncodingContext(),
                    new LiteralOperand(new Variant(NodeIds.AlarmConditionType)));
            var isAlarm = new ContentFilterElement(FilterOperator.OfType, new ExtensionObject[] {alarmType});
            var malformed = new ContentFilterElement(FilterOperator.Equals, new ExtensionObject[0]);
            var subscription = new OpcUaSubscription(peer.client, 20);
            subscription.create();
            List<String> refused = monitor(subscription, isAlarm, malformed);
            List<String> sound = monitor(subscription, isAlarm);
            // Once the second has arrived, all of the first has.
            for (String message : List.of("first", "second")) {
                server.announce(new Conditions.State("hot", "", message, 500, true, false, false, 0, 1, 1, ""));
                Peer.await(message, () -> sound.contains(message));
            }
            assertEquals(List.of(), refused);
        }
    }

    /** The messages, asked of a type that only inherits them. */
    private static List<String> monitor(OpcUaSubscription subscription, ContentFilterElement... where)
            throws Exception {
        var message = new SimpleAttributeOperand(
                NodeIds.AlarmConditionType,
                new QualifiedName[] {new QualifiedName(0, "Message")},
                AttributeId.Value.uid(),
                null);
        OpcUaMonitoredItem item = OpcUaMonitoredItem.newEventItem(
                NodeIds.Server, new EventFilter(new SimpleAttributeOperand[] {message}, new ContentFilter(where)));
        item.setQueueSize(UInteger.valueOf(10));
        List<String> seen = new CopyOnWriteArrayList<>();
        item.setEventValueListener((from, fields) -> seen.add(((LocalizedText) fields[0].value()).text()));
        subscription.addMonitoredItem(item);
        subscription.synchronizeMonitoredItems();
        return seen;
    }
}
