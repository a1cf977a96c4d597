package org.loopwright.driver.opcua;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowsePath;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowsePathResult;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.TranslateBrowsePathsToNodeIdsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.TranslateBrowsePathsToNodeIdsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ViewDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.loopwright.opcua.stack.Deadline;
import org.loopwright.opcua.stack.Wire;

/** The services of one session on one wire, split to the server's limits. Any thread may call it. */
final class Session {
    private static final Duration FAREWELL = Duration.ofSeconds(1);
    private static final Set<Long> LOST = Set.of(
            StatusCodes.Bad_SessionIdInvalid,
            StatusCodes.Bad_SessionClosed,
            StatusCodes.Bad_SessionNotActivated,
            StatusCodes.Bad_SecureChannelIdInvalid,
            StatusCodes.Bad_SecureChannelClosed);
    private static final Set<Long> TOO_MUCH =
            Set.of(StatusCodes.Bad_TooManyOperations, StatusCodes.Bad_RequestTooLarge);
    private static final Set<Long> TOO_MUCH_BACK =
            Set.of(StatusCodes.Bad_ResponseTooLarge, StatusCodes.Bad_EncodingLimitsExceeded);

    /** The most nodes in one request. */
    enum Limit {
        READ(NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerRead),
        WRITE(NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerWrite),
        PATHS(NodeIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerTranslateBrowsePathsToNodeIds);

        private final NodeId node;

        Limit(NodeId node) {
            this.node = node;
        }
    }

    private interface Service<Q, R> {
        R @Nullable [] ask(List<Q> part) throws UaException;
    }

    private final Wire wire;
    private final NodeId token;
    private final Map<Limit, Integer> limits = new ConcurrentHashMap<>();
    private final AtomicInteger calls = new AtomicInteger();

    Session(Wire wire, NodeId token) {
        this.wire = wire;
        this.token = token;
    }

    static ReadValueId attribute(NodeId node, AttributeId attribute) {
        return new ReadValueId(node, attribute.uid(), null, QualifiedName.NULL_VALUE);
    }

    /** The value, unless its status is bad. */
    static <T> Optional<T> value(DataValue read, Class<T> type) {
        return read.statusCode().isBad()
                ? Optional.empty()
                : Optional.ofNullable(read.value().value())
                        .filter(type::isInstance)
                        .map(type::cast);
    }

    Wire wire() {
        return wire;
    }

    /** A limit that is absent or 0 is none. */
    void readLimits(Deadline deadline) throws UaException {
        limits.clear();
        List<DataValue> values = read(
                Stream.of(Limit.values())
                        .map(limit -> attribute(limit.node, AttributeId.Value))
                        .toList(),
                deadline);
        for (Limit limit : Limit.values()) {
            value(values.get(limit.ordinal()), Number.class)
                    .map(Number::longValue)
                    .filter(most -> most > 0 && most < Integer.MAX_VALUE)
                    .ifPresent(most -> limits.put(limit, most.intValue()));
        }
    }

    Optional<Integer> limit(Limit limit) {
        return Optional.ofNullable(limits.get(limit));
    }

    List<DataValue> read(List<ReadValueId> ids, Deadline deadline) throws UaException {
        var values = new ArrayList<DataValue>(ids.size());
        inParts(
                Limit.READ,
                ids,
                values,
                part -> ask(
                                new ReadRequest(
                                        header(deadline),
                                        0.0,
                                        TimestampsToReturn.Neither,
                                        part.toArray(new ReadValueId[0])),
                                ReadResponse.class,
                                deadline)
                        .getResults());
        return values;
    }

    /**
     * @param statuses gets one for each value that was answered, also if a later part fails
     * @param sent gets the size of each part before it is sent
     */
    void write(List<WriteValue> values, List<StatusCode> statuses, IntConsumer sent, Deadline deadline)
            throws UaException {
        inParts(Limit.WRITE, values, statuses, part -> {
            sent.accept(part.size());
            return ask(
                            new WriteRequest(header(deadline), part.toArray(new WriteValue[0])),
                            WriteResponse.class,
                            deadline)
                    .getResults();
        });
    }

    List<BrowsePathResult> follow(List<BrowsePath> paths, Deadline deadline) throws UaException {
        var results = new ArrayList<BrowsePathResult>();
        inParts(
                Limit.PATHS,
                paths,
                results,
                part -> ask(
                                new TranslateBrowsePathsToNodeIdsRequest(
                                        header(deadline), part.toArray(new BrowsePath[0])),
                                TranslateBrowsePathsToNodeIdsResponse.class,
                                deadline)
                        .getResults());
        return results;
    }

    /** @param most in one answer; 0 leaves it to the server */
    BrowseResult browse(BrowseDescription what, int most, Deadline deadline) throws UaException {
        var view = new ViewDescription(NodeId.NULL_VALUE, DateTime.NULL_VALUE, UInteger.MIN);
        return exactly(
                        1,
                        ask(
                                        new BrowseRequest(
                                                header(deadline),
                                                view,
                                                UInteger.valueOf(most),
                                                new BrowseDescription[] {what}),
                                        BrowseResponse.class,
                                        deadline)
                                .getResults())
                .get(0);
    }

    BrowseResult browseOn(ByteString point, Deadline deadline) throws UaException {
        return exactly(
                        1,
                        ask(
                                        new BrowseNextRequest(header(deadline), false, new ByteString[] {point}),
                                        BrowseNextResponse.class,
                                        deadline)
                                .getResults())
                .get(0);
    }

    /** Does not wait, since the time of the browse is often up. */
    void release(ByteString point) {
        wire.tell(new BrowseNextRequest(header(Deadline.in(FAREWELL)), true, new ByteString[] {point}));
    }

    CallMethodResult call(CallMethodRequest call, Deadline deadline) throws UaException {
        calls.incrementAndGet();
        try {
            return exactly(
                            1,
                            ask(
                                            new CallRequest(header(deadline), new CallMethodRequest[] {call}),
                                            CallResponse.class,
                                            deadline)
                                    .getResults())
                    .get(0);
        } finally {
            calls.decrementAndGet();
        }
    }

    /** A long argument on a slow link holds up everything behind it. */
    boolean isCalling() {
        return calls.get() > 0;
    }

    void close() {
        Deadline deadline = Deadline.in(FAREWELL);
        try {
            wire.ask(new CloseSessionRequest(header(deadline), true), CloseSessionResponse.class, deadline);
            wire.close();
        } catch (UaException unreachable) {
            wire.abort(); // The server ends the session by its timeout.
        }
    }

    /** Halves the parts for a server that has a lower limit than it says. */
    private <Q, R> void inParts(Limit limit, List<Q> questions, List<R> answers, Service<Q, R> service)
            throws UaException {
        int most = limits.getOrDefault(limit, Integer.MAX_VALUE);
        while (answers.size() < questions.size()) {
            int size = Math.min(most, questions.size() - answers.size());
            try {
                answers.addAll(exactly(size, service.ask(questions.subList(answers.size(), answers.size() + size))));
            } catch (UaException e) {
                long status = e.getStatusCode().value();
                // A write whose answer was too large has been applied, and is not repeated.
                if (size == 1
                        || !(TOO_MUCH.contains(status) || limit != Limit.WRITE && TOO_MUCH_BACK.contains(status))) {
                    throw e;
                }
                most = size / 2;
                if (status == StatusCodes.Bad_TooManyOperations) {
                    limits.put(limit, most);
                }
            }
        }
    }

    private static <R> List<R> exactly(int count, R @Nullable [] results) throws UaException {
        if (results == null || results.length != count) {
            throw new UaException(StatusCodes.Bad_UnknownResponse);
        }
        return Arrays.asList(results);
    }

    private RequestHeader header(Deadline deadline) {
        return Wire.header(token, deadline);
    }

    private <T> T ask(UaRequestMessageType request, Class<T> type, Deadline deadline) throws UaException {
        try {
            return wire.ask(request, type, deadline);
        } catch (UaException e) {
            if (LOST.contains(e.getStatusCode().value())) {
                wire.abort();
            }
            throw e;
        }
    }
}
