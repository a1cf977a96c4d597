package org.loopwright.opcua.stack;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.milo.opcua.stack.core.Stack;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.encoding.DefaultEncodingContext;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CloseSecureChannelRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfig;
import org.eclipse.milo.opcua.stack.transport.client.uasc.ClientSecureChannel;
import org.eclipse.milo.opcua.stack.transport.client.uasc.InboundUascResponseHandler.DelegatingUascResponseHandler;
import org.eclipse.milo.opcua.stack.transport.client.uasc.UascClientAcknowledgeHandler;
import org.eclipse.milo.opcua.stack.transport.client.uasc.UascRequest;
import org.eclipse.milo.opcua.stack.transport.client.uasc.UascResponseHandler;
import org.loopwright.opcua.ServerUrl;

/**
 * One secure channel on one TCP connection. Unlike Milo's own transport it never connects again and holds no request
 * back, so nothing that was meant for this connection can go out on a later one. Any thread may call it.
 */
public final class Wire implements AutoCloseable {
    public static final int LARGEST_MESSAGE = 64 << 20;
    public static final EncodingContext ENCODING = new DefaultEncodingContext() {
        private final EncodingLimits limits = new EncodingLimits(
                EncodingLimits.DEFAULT_MAX_CHUNK_SIZE,
                LARGEST_MESSAGE / 8000,
                LARGEST_MESSAGE,
                EncodingLimits.DEFAULT_MAX_RECURSION_DEPTH);

        @Override
        public EncodingLimits getEncodingLimits() {
            return limits;
        }
    };

    /** The least time that a write or call may stay unanswered before the connection is given up. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    private static final Duration FAREWELL = Duration.ofMillis(500);

    /** The request never left this process. */
    public static final class Unsent extends UaException {
        private static final long serialVersionUID = 1L;

        Unsent(long status) {
            super(status);
        }
    }

    private final AtomicLong ids = new AtomicLong(1);
    private final Map<Long, CompletableFuture<UaResponseMessageType>> waiting = new ConcurrentHashMap<>();
    private final Channel channel;
    // Requests are numbered in the order in which they leave, so an answer proves that all earlier ones have arrived.
    private final AtomicLong lastAnswered = new AtomicLong();
    private final AtomicLong lastOverdue = new AtomicLong();
    private volatile boolean aborted;

    /**
     * @param endpoint its certificate, if it has security, must have been verified
     * @param identity needed if it has security
     */
    public Wire(ServerUrl url, EndpointDescription endpoint, Optional<Identity> identity, Deadline deadline)
            throws UaException {
        var address = new InetSocketAddress(url.host(), url.port());
        if (address.isUnresolved()) {
            throw new UaException(StatusCodes.Bad_CommunicationError, new UnknownHostException(url.host()));
        }
        var config = OpcTcpClientTransportConfig.newBuilder()
                .setAcknowledgeTimeout(UInteger.valueOf(deadline.millisLeft()))
                .build();
        var handshake = new CompletableFuture<ClientSecureChannel>();
        var application = new Application(endpoint, identity);
        ChannelFuture connecting = new Bootstrap()
                .group(config.getEventLoop())
                .channel(NioSocketChannel.class)
                .option(ChannelOption.TCP_NODELAY, true)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, deadline.millisLeft())
                .handler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel fresh) {
                        fresh.pipeline()
                                .addLast(
                                        new DelegatingUascResponseHandler(new Answers()),
                                        new UascClientAcknowledgeHandler(
                                                config, application, ids::getAndIncrement, handshake));
                    }
                })
                .connect(address);
        channel = connecting.channel();
        connecting.addListener(done -> {
            if (done.isSuccess()) {
                // Later in the queue than the server's own reason, if it gave one.
                connecting
                        .channel()
                        .closeFuture()
                        .addListener(closed -> config.getEventLoop()
                                .schedule(
                                        () -> handshake.completeExceptionally(
                                                new UaException(StatusCodes.Bad_ConnectionClosed)),
                                        50,
                                        TimeUnit.MILLISECONDS));
            } else {
                handshake.completeExceptionally(done.cause());
            }
        });
        try {
            await(handshake, deadline);
        } catch (UaException e) {
            channel.close();
            throw e;
        }
    }

    /** What a server says of itself to anybody. None of it is verified. */
    public static List<EndpointDescription> discover(ServerUrl url, Duration time) throws UaException {
        // Loading Netty and Milo is not the server's delay.
        Stack.sharedEventLoop();
        ENCODING.getDataTypeManager();
        Deadline deadline = Deadline.in(time);
        var open = new EndpointDescription(
                url.toString(),
                null,
                null,
                MessageSecurityMode.None,
                SecurityPolicy.None.getUri(),
                null,
                Stack.TCP_UASC_UABINARY_TRANSPORT_URI,
                UByte.MIN);
        try (var wire = new Wire(url, open, Optional.empty(), deadline)) {
            var request = new GetEndpointsRequest(
                    header(NodeId.NULL_VALUE, deadline), url.toString(), new String[0], new String[] {
                        Stack.TCP_UASC_UABINARY_TRANSPORT_URI
                    });
            return Lists.ofNullable(
                    wire.ask(request, GetEndpointsResponse.class, deadline).getEndpoints());
        }
    }

    public static RequestHeader header(NodeId token, Deadline deadline) {
        return new RequestHeader(
                token, DateTime.now(), UInteger.MIN, UInteger.MIN, null, UInteger.valueOf(deadline.millisLeft()), null);
    }

    /** Why a server could not be reached, with the remedy. */
    public static String explain(ServerUrl url, UaException failure) {
        Throwable cause = failure.getCause();
        long status = failure.getStatusCode().value();
        if (cause instanceof UnknownHostException) {
            return "Cannot reach " + url + ": the host name " + url.host()
                    + " is unknown. Check its spelling, or give the IP address.";
        }
        if (status == StatusCodes.Bad_Timeout || cause instanceof ConnectTimeoutException) {
            return "Cannot reach " + url
                    + ": there was no answer in time. Check the address, the network and any firewall.";
        }
        if (status == StatusCodes.Bad_TooManySessions) {
            return url
                    + " has no session free (Bad_TooManySessions). Close another client, or wait until its session expires.";
        }
        String reason = cause instanceof IOException
                ? Words.foreign(cause.getMessage()).replaceAll(": .*", "").toLowerCase(Locale.ROOT)
                : "the connection failed with " + Words.status(status);
        return "Cannot reach " + url + ": " + reason
                + ". Check the address, and that an OPC UA server is running there.";
    }

    public boolean isOpen() {
        return !aborted && channel.isActive();
    }

    /** @throws Unsent if it is certain that the server will never see the request */
    public <T> T ask(UaRequestMessageType request, Class<T> type, Deadline deadline) throws UaException {
        boolean acts = request instanceof WriteRequest || request instanceof CallRequest;
        if (acts) {
            awaitSignOfLife(deadline);
        }
        Deadline grace = Deadline.in(GRACE);
        var answer = new CompletableFuture<UaResponseMessageType>();
        var id = new AtomicLong(); // 0 while undecided, negative once it is withdrawn.
        channel.eventLoop().execute(() -> send(request, deadline, id, answer));
        try {
            UaResponseMessageType response = await(answer, deadline);
            if (!type.isInstance(response)) {
                throw new UaException(StatusCodes.Bad_UnknownResponse);
            }
            return type.cast(response);
        } catch (UaException e) {
            if (id.compareAndSet(0, -1)) {
                throw new Unsent(e.getStatusCode().value());
            }
            if (answer.cancel(false)) {
                overdue(id.get(), acts, grace);
            }
            throw e;
        }
    }

    /** Sends a request whose answer does not matter. */
    public void tell(UaRequestMessageType request) {
        Deadline deadline = Deadline.in(GRACE);
        channel.eventLoop()
                .execute(() -> send(
                        request,
                        deadline,
                        new AtomicLong(),
                        CompletableFuture.failedFuture(new CancellationException())));
    }

    /** The action must be quick. */
    public void onClose(Runnable action) {
        channel.closeFuture().addListener(closed -> action.run());
    }

    /** Resets the connection, which makes the operating system drop what it has not delivered yet. */
    public void abort() {
        aborted = true;
        channel.eventLoop().execute(() -> {
            if (channel.isOpen()) {
                channel.config().setOption(ChannelOption.SO_LINGER, 0);
                channel.close();
            }
        });
    }

    @Override
    public void close() {
        if (isOpen() && !isSilent() && waiting.isEmpty()) {
            channel.pipeline()
                    .fireUserEventTriggered(
                            new CloseSecureChannelRequest(header(NodeId.NULL_VALUE, Deadline.in(FAREWELL))));
            channel.closeFuture().awaitUninterruptibly(FAREWELL.toMillis());
        }
        abort();
    }

    /** Runs on the event loop, so that the deadline is looked at last of all. */
    private void send(
            UaRequestMessageType request,
            Deadline deadline,
            AtomicLong id,
            CompletableFuture<UaResponseMessageType> answer) {
        if (deadline.hasPassed() || !isOpen()) {
            answer.completeExceptionally(
                    new UaException(isOpen() ? StatusCodes.Bad_Timeout : StatusCodes.Bad_ConnectionClosed));
            return;
        }
        long number = ids.getAndIncrement();
        if (id.compareAndSet(0, number)) {
            waiting.put(number, answer);
            answer.whenComplete((response, failure) -> waiting.remove(number));
            channel.writeAndFlush(new UascRequest(number, request)).addListener(sent -> {
                if (!sent.isSuccess()) {
                    answer.completeExceptionally(sent.cause());
                }
            });
        }
    }

    /** TCP would deliver a write whenever a broken link returns, unless the connection is reset before. */
    private void overdue(long id, boolean acts, Deadline grace) {
        lastOverdue.accumulateAndGet(id, Math::max);
        if (acts) {
            channel.eventLoop()
                    .schedule(
                            () -> {
                                if (lastAnswered.get() < id) {
                                    abort();
                                }
                            },
                            grace.nanosLeft(),
                            TimeUnit.NANOSECONDS);
        }
    }

    private boolean isSilent() {
        return lastOverdue.get() > lastAnswered.get();
    }

    /** Nothing that acts on the plant is put into a link that may be broken. */
    private void awaitSignOfLife(Deadline deadline) throws Unsent {
        while (isSilent() && isOpen()) {
            if (deadline.hasPassed() || Thread.currentThread().isInterrupted()) {
                throw new Unsent(StatusCodes.Bad_Timeout);
            }
            LockSupport.parkNanos(Math.min(deadline.nanosLeft(), 2_000_000));
        }
    }

    private static <T> T await(CompletableFuture<T> result, Deadline deadline) throws UaException {
        try {
            return result.get(deadline.nanosLeft(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw new UaException(StatusCodes.Bad_Timeout);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UaException(StatusCodes.Bad_RequestCancelledByClient);
        } catch (ExecutionException e) {
            throw UaException.extract(e)
                    .orElseGet(() -> new UaException(StatusCodes.Bad_CommunicationError, e.getCause()));
        }
    }

    @NonNullByDefault({})
    private final class Answers implements UascResponseHandler {
        @Override
        public void handleResponse(long id, UaResponseMessageType response) {
            lastAnswered.accumulateAndGet(id, Math::max);
            Optional.ofNullable(waiting.remove(id)).ifPresent(answer -> answer.complete(response));
        }

        @Override
        public void handleReceiveFailure(long id, UaException failure) {
            lastAnswered.accumulateAndGet(id, Math::max);
            handleSendFailure(id, failure);
        }

        @Override
        public void handleSendFailure(long id, UaException failure) {
            Optional.ofNullable(waiting.remove(id)).ifPresent(answer -> answer.completeExceptionally(failure));
        }

        @Override
        public void handleChannelError(UaException failure) {
            waiting.values().forEach(answer -> answer.completeExceptionally(failure));
        }

        @Override
        public void handleChannelInactive() {
            handleChannelError(new UaException(StatusCodes.Bad_ConnectionClosed));
        }
    }
}
