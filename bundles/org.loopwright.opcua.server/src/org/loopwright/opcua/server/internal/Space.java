package org.loopwright.opcua.server.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceFragment;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.SimpleAddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ViewDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.loopwright.opcua.server.Conditions;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Method;

/** Our namespace. Values are fetched when asked for, so a subscription outlives the publication that it began in. */
@NonNullByDefault({})
final class Space implements AddressSpaceFragment {
    private final int namespace;
    private final Logins logins;
    private final Refusals refusals;
    private final Executor batches;
    private final AddressSpaceFilter filter = new Filter();
    private final Events events;
    private final SubscriptionModel sampler;
    private volatile Catalogue catalogue;

    Space(
            OpcUaServer server,
            String uri,
            Optional<Conditions> alarms,
            Logins logins,
            Refusals refusals,
            Executor batches) {
        namespace = server.getNamespaceTable().add(uri).intValue();
        this.logins = logins;
        this.refusals = refusals;
        this.batches = batches;
        catalogue = new Catalogue(namespace, List.of(), List.of());
        events = new Events(server, namespace, alarms, id -> catalogue.entry(id) != null);
        sampler = new SubscriptionModel(server, this);
        sampler.startup();
    }

    boolean holds(NodeId id) {
        return id.getNamespaceIndex().intValue() == namespace;
    }

    Events events() {
        return events;
    }

    void publish(List<Item> items, List<Method> methods) {
        catalogue = new Catalogue(namespace, items, methods);
    }

    void close() {
        sampler.shutdown();
    }

    @Override
    public AddressSpaceFilter getFilter() {
        return filter;
    }

    @Override
    public List<DataValue> read(ReadContext context, Double maxAge, TimestampsToReturn stamps, List<ReadValueId> ids) {
        var reads = new Reads(catalogue, stamps, () -> context.getSession().map(logins::caller), refusals);
        var values = new ArrayList<DataValue>(ids.size());
        Runnable work = () -> ids.forEach(id -> values.add(reads.read(id)));
        if (ids.stream().anyMatch(id -> AttributeId.Value.isEqual(id.getAttributeId()))) {
            batches.execute(work);
        } else {
            work.run();
        }
        return values;
    }

    @Override
    public List<HistoryReadResult> historyRead(
            HistoryReadContext context,
            HistoryReadDetails details,
            TimestampsToReturn stamps,
            List<HistoryReadValueId> ids) {
        return new HistoryReads(catalogue, context.getServer().getStaticEncodingContext(), stamps, refusals)
                .read(details, ids);
    }

    @Override
    public List<StatusCode> write(WriteContext context, List<WriteValue> writes) {
        var results = new ArrayList<StatusCode>(writes.size());
        order(
                context.getSession().orElseThrow(),
                orders -> batches.execute(() -> writes.forEach(write -> results.add(orders.write(write)))));
        return results;
    }

    @Override
    public List<CallMethodResult> call(CallContext context, List<CallMethodRequest> calls) {
        var results = new ArrayList<CallMethodResult>(calls.size());
        Session session = context.getSession().orElseThrow();
        order(session, orders -> calls.forEach(call -> results.add(orders.call(call, events, session))));
        return results;
    }

    private void order(Session session, Consumer<Orders> work) {
        // Each request that waits in a handler holds a thread.
        boolean room = session.getCallSemaphore().tryAcquire();
        try {
            var orders = new Orders(catalogue, logins.caller(session), room);
            work.accept(orders);
            orders.report(refusals);
            logins.endIfOutdated(session);
        } finally {
            if (room) {
                session.getCallSemaphore().release();
            }
        }
    }

    @Override
    public List<ReferenceResult> browse(BrowseContext context, ViewDescription view, List<NodeId> ids) {
        Catalogue now = catalogue;
        return ids.stream()
                .<ReferenceResult>map(id ->
                        now.entry(id) == null ? ReferenceResult.unknown() : ReferenceResult.of(now.references(id)))
                .toList();
    }

    @Override
    public ReferenceResult.ReferenceList gather(BrowseContext context, ViewDescription view, NodeId id) {
        return ReferenceResult.of(catalogue.references(id));
    }

    @Override
    public void onDataItemsCreated(List<DataItem> items) {
        sampler.onDataItemsCreated(items);
    }

    @Override
    public void onDataItemsModified(List<DataItem> items) {
        sampler.onDataItemsModified(items);
    }

    @Override
    public void onDataItemsDeleted(List<DataItem> items) {
        sampler.onDataItemsDeleted(items);
    }

    @Override
    public void onMonitoringModeChanged(List<MonitoredItem> items) {
        sampler.onMonitoringModeChanged(items);
    }

    /** The standard has a size of 0 mean the server's default, and 1 its least, where Milo would keep one event. */
    @Override
    public RevisedEventItemParameters onCreateEventItem(ReadValueId id, UInteger queueSize) {
        return new RevisedEventItemParameters(
                queueSize.longValue() > 1 ? queueSize : UInteger.valueOf(Events.DEFAULT_QUEUE));
    }

    @Override
    public RevisedEventItemParameters onModifyEventItem(ReadValueId id, UInteger queueSize) {
        return onCreateEventItem(id, queueSize);
    }

    @Override
    public void onEventItemsCreated(List<EventItem> items) {
        events.add(items);
    }

    @Override
    public void onEventItemsModified(List<EventItem> items) {
        events.add(items);
    }

    @Override
    public void onEventItemsDeleted(List<EventItem> items) {
        events.remove(items);
    }

    /** Takes our namespace, and all events. */
    private final class Filter extends SimpleAddressSpaceFilter {
        @Override
        protected boolean filterNode(NodeId id) {
            return holds(id);
        }

        @Override
        protected boolean filterMonitoredItem(NodeId id) {
            return holds(id);
        }

        @Override
        public boolean filterCall(OpcUaServer server, CallMethodRequest call) {
            return holds(call.getObjectId()) || new ConditionCalls(call).isRefresh();
        }

        @Override
        public boolean filterOnCreateEventItem(OpcUaServer server, ReadValueId id) {
            return true;
        }

        @Override
        public boolean filterOnModifyEventItem(OpcUaServer server, ReadValueId id) {
            return true;
        }

        @Override
        public boolean filterOnEventItemsCreated(OpcUaServer server, ReadValueId id) {
            return true;
        }

        @Override
        public boolean filterOnEventItemsModified(OpcUaServer server, ReadValueId id) {
            return true;
        }

        @Override
        public boolean filterOnEventItemsDeleted(OpcUaServer server, ReadValueId id) {
            return true;
        }
    }
}
