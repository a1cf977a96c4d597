package org.loopwright.opcua.server.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.AccessController;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.BuildInfo;
import org.eclipse.milo.opcua.stack.transport.server.ServerApplicationContext;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;
import org.loopwright.opcua.server.Conditions;
import org.loopwright.opcua.server.Item;
import org.loopwright.opcua.server.Method;
import org.loopwright.opcua.server.Server;
import org.loopwright.opcua.server.ServerOptions;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.Policies;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Puts the server's parts together, and starts and stops them. */
public final class MiloServer implements Server {
    private static final String PRODUCT = "Loopwright";
    private static final String PRODUCT_URI = "urn:loopwright";
    private static final int LOOKUP_SECONDS = 3;
    private static final int RECHECK_SECONDS = 2;
    private static final int LOG_PERIOD_SECONDS = 60;

    private final Address address;
    private final Refusals refusals;
    private final Credentials credentials;
    private final Transport transport = new Transport();
    private final Guarded milo;
    private final Space space;
    private final ScheduledExecutorService chores = Executors.newSingleThreadScheduledExecutor(work -> {
        var thread = new Thread(work, "OPC UA server");
        thread.setDaemon(true);
        return thread;
    });

    private MiloServer(
            ServerOptions options,
            Address address,
            Optional<Conditions> alarms,
            Consumer<String> log,
            Executor batches) {
        this.address = address;
        refusals = new Refusals(log);
        Identity identity = Identity.of(options.home(), options.identity());
        credentials = new Credentials(identity, options.home(), refusals);
        var logins = new Logins(new AccountFile(options.home()), refusals);
        milo = new Guarded(
                OpcUaServerConfig.builder()
                        .setApplicationUri(identity.applicationUri())
                        .setApplicationName(LocalizedText.english(PRODUCT + " " + options.identity()))
                        .setProductUri(PRODUCT_URI)
                        .setBuildInfo(new BuildInfo(PRODUCT_URI, PRODUCT, PRODUCT, version(), "", DateTime.MIN_VALUE))
                        .setEndpoints(Endpoints.offer(address, identity.certificate(), options.insecure()))
                        .setCertificateManager(
                                new DefaultCertificateManager(new MemoryCertificateQuarantine(), credentials))
                        .setIdentityValidator(logins)
                        .setEncodingLimits(Limits.encoding())
                        .setLimits(new Limits())
                        .build(),
                transport);
        space = new Space(milo, options.namespaceUri(), alarms, logins, refusals, batches);
        // First, so that it gets the events of the Server object in place of Milo.
        milo.getAddressSpaceManager().registerFirst(space);
        milo.gate = new Gate(milo, space, logins, refusals);
    }

    /**
     * @param batches runs, on the calling thread, the reading or writing of all values of one request
     * @see Server#start
     */
    public static Server start(
            ServerOptions options,
            List<Item> items,
            List<Method> methods,
            Optional<Conditions> alarms,
            Consumer<String> log,
            Executor batches) {
        Address asked = Address.of(options);
        // These two are done while the standard nodes load.
        var algorithms = CompletableFuture.runAsync(Policies::install);
        var aliases = CompletableFuture.supplyAsync(asked::aliases)
                .completeOnTimeout(List.of(), LOOKUP_SECONDS, TimeUnit.SECONDS);
        MiloServer server;
        // Milo must know the port before it binds, and takes a while to load the standard nodes.
        try (var reservation = new Socket()) {
            server = new MiloServer(options, asked.reserve(reservation), alarms, log, batches);
        } catch (IOException e) {
            throw asked.unusable(e);
        }
        try {
            server.publish(items, methods);
            algorithms.join();
            server.listen(aliases.join());
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private void listen(List<InetAddress> aliases) {
        milo.startup();
        Exception failure = transport.failure;
        if (failure != null) {
            throw address.unusable(failure);
        }
        aliases.forEach(
                alias -> transport.offer(milo.getApplicationContext(), new InetSocketAddress(alias, address.port())));
        repeat(RECHECK_SECONDS, "check the sessions", this::recheck);
        repeat(LOG_PERIOD_SECONDS, "count the refusals", refusals::endPeriod);
    }

    private void repeat(int seconds, String job, Runnable work) {
        chores.scheduleWithFixedDelay(() -> attempt(job, work), seconds, seconds, TimeUnit.SECONDS);
    }

    private void recheck() {
        for (Session session : milo.getSessionManager().getAllSessions()) {
            attempt("check a session's certificate", () -> credentials.recheck(session));
        }
    }

    /** Thrown further, a failure would end all later turns of a chore. */
    private void attempt(String job, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            try {
                refusals.add("Could not " + job + ": " + e);
            } catch (RuntimeException | Error unreported) {
                // The log itself fails.
            }
        }
    }

    private static String version() {
        Bundle bundle = FrameworkUtil.getBundle(MiloServer.class);
        return bundle == null ? "" : bundle.getVersion().toString();
    }

    @Override
    public String url() {
        return address.url();
    }

    @Override
    public void publish(List<Item> items, List<Method> methods) {
        space.publish(items, methods);
    }

    @Override
    public void announce(Conditions.State alarm) {
        space.events().announce(alarm);
    }

    @Override
    public synchronized void close() {
        if (!chores.isShutdown()) {
            chores.shutdown();
            milo.shutdown().join();
            space.close();
            refusals.endPeriod();
        }
    }

    @NonNullByDefault({})
    private static final class Guarded extends OpcUaServer {
        private volatile AccessController gate;

        Guarded(OpcUaServerConfig config, Transport transport) {
            super(config, profile -> transport, new Endpoints());
        }

        @Override
        public AccessController getAccessController() {
            return gate;
        }
    }

    /** Remembers why it could not bind, which Milo only logs. */
    @NonNullByDefault({})
    private static final class Transport extends OpcTcpServerTransport {
        private volatile Exception failure;

        Transport() {
            super(OpcTcpServerTransportConfig.newBuilder().build());
        }

        /** For an address that the server can do without, as where IPv6 is turned off. Gives whether it listens there. */
        boolean offer(ServerApplicationContext context, InetSocketAddress address) {
            try {
                super.bind(context, address);
                return true;
            } catch (Exception unavailable) {
                return false;
            }
        }

        @Override
        public synchronized void bind(ServerApplicationContext context, InetSocketAddress address) throws Exception {
            try {
                super.bind(context, address);
            } catch (Exception e) {
                failure = e;
                throw e;
            }
        }
    }
}
