package org.loopwright.opcua.server.internal;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredEventItem;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilterResult;
import org.loopwright.opcua.server.Conditions;

/** Sends alarms to the clients that monitor the Server object's events. Conditions have ids, but no nodes. */
@NonNullByDefault({})
final class Events {
    /** Holds a refresh of every alarm of a large node. */
    static final int DEFAULT_QUEUE = 10_000;

    private static final String PREFIX = "alarm/";

    private final UaNodeContext context;
    private final int namespace;
    private final Optional<Conditions> conditions;
    private final Predicate<NodeId> exists;
    private final Set<EventItem> items = ConcurrentHashMap.newKeySet();

    Events(OpcUaServer server, int namespace, Optional<Conditions> conditions, Predicate<NodeId> exists) {
        context = server.getOpcUaNamespace().getNodeContext();
        this.namespace = namespace;
        this.conditions = conditions;
        this.exists = exists;
    }

    Optional<Conditions> conditions() {
        return conditions;
    }

    /** The name of the alarm that this would be the id of. */
    static Optional<String> name(NodeId id) {
        return id.getIdentifier() instanceof String text && text.startsWith(PREFIX)
                ? Optional.of(text.substring(PREFIX.length()))
                : Optional.empty();
    }

    /** For new items, and changed ones. */
    void add(List<EventItem> added) {
        added.forEach(this::tolerate);
        items.addAll(added);
    }

    void remove(List<EventItem> removed) {
        removed.forEach(items::remove);
    }

    /**
     * Milo sends nothing to an item with a field that its event type does not itself declare, such as an alarm's inherited Message.
     * The standard has such a field found, or else null. Milo offers no way to say so.
     */
    private void tolerate(EventItem item) {
        if (!hasSoundWhereClause(item)) {
            return;
        }
        try {
            Field good = MonitoredEventItem.class.getDeclaredField("filterResultGood");
            good.setAccessible(true);
            good.setBoolean(item, true);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Milo's event items have changed", e);
        }
    }

    /** One that Milo has refused, as the client was told, must match nothing. */
    private boolean hasSoundWhereClause(EventItem item) {
        var verdict = (EventFilterResult) ((MonitoredEventItem) item)
                .getFilterResult()
                .decode(context.getServer().getStaticEncodingContext());
        return Stream.ofNullable(verdict.getWhereClauseResult().getElementResults())
                .flatMap(Stream::of)
                .allMatch(element -> element.getStatusCode().isGood());
    }

    synchronized void announce(Conditions.State state) {
        if (!items.isEmpty()) {
            send(event(state), items);
        }
    }

    /**
     * Sends every retained alarm again, to one subscription or one of its items. Milo's own refresh knows no alarms, and goes to all
     * clients.
     *
     * @return the status
     */
    synchronized long refresh(Session session, UInteger subscriptionId, Optional<UInteger> itemId) {
        Subscription subscription = session.getSubscriptionManager().getSubscription(subscriptionId);
        if (subscription == null) {
            return StatusCodes.Bad_SubscriptionIdInvalid;
        }
        List<EventItem> asking = items.stream()
                .filter(item -> item.getSubscriptionId().equals(subscriptionId)
                        && itemId.map(item.getId()::equals).orElse(true))
                .toList();
        if (asking.isEmpty()) {
            return itemId.isPresent() ? StatusCodes.Bad_MonitoredItemIdInvalid : StatusCodes.Bad_NothingToDo;
        }
        mark(EventNode.mark(context, NodeIds.RefreshStartEventType, "The refresh begins."), asking);
        conditions.ifPresent(all -> all.retained().forEach(state -> send(event(state), asking)));
        mark(EventNode.mark(context, NodeIds.RefreshEndEventType, "The refresh has ended."), asking);
        return 0;
    }

    private EventNode event(Conditions.State state) {
        return EventNode.alarm(
                context,
                new NodeId(namespace, PREFIX + state.name()),
                state,
                Optional.of(new NodeId(namespace, state.source())).filter(exists));
    }

    private static void send(EventNode event, Collection<EventItem> to) {
        for (EventItem item : to) {
            try {
                if (item.isSamplingEnabled()) {
                    item.onEvent(event);
                }
            } catch (RuntimeException malformedFilter) {
                // One client's filter must not silence the others.
                continue;
            }
        }
    }

    /** The standard has these two events pass every filter. */
    private static void mark(EventNode event, List<EventItem> to) {
        try {
            java.lang.reflect.Method select =
                    MonitoredEventItem.class.getDeclaredMethod("selectEventFields", BaseEventTypeNode.class);
            java.lang.reflect.Method enqueue = MonitoredEventItem.class.getDeclaredMethod("enqueue", Variant[].class);
            select.setAccessible(true);
            enqueue.setAccessible(true);
            for (EventItem item : to) {
                enqueue.invoke(item, select.invoke(item, event));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Milo's event items have changed", e);
        }
    }
}
