package org.loopwright.opcua.tests;

import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.sdk.server.ServiceSets;
import org.eclipse.milo.opcua.sdk.server.identity.AnonymousIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.CompositeValidator;
import org.eclipse.milo.opcua.sdk.server.identity.UsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.X509IdentityValidator;
import org.eclipse.milo.opcua.sdk.server.servicesets.AttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.ViewServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultViewServiceSet;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateStore;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.eclipse.milo.opcua.stack.core.util.validation.CertificateValidationUtil;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.Policies;
import org.loopwright.opcua.stack.Wire;

/** A Milo server on loopback that stands in for a PLC. Set the fields, start it, then add tags. */
public final class Plc implements AutoCloseable {
    public static final String NAMESPACE = "urn:test:plc";
    public static final String USER = "anna";
    public static final String PASSWORD = "correct h\u00f6rse";
    public static final Identity USUAL = Identity.generate("node", "plc");

    public Identity identity = USUAL;
    /** What it claims. Null for its certificate's. */
    public String applicationUri;

    public String hostname = "127.0.0.1";
    public List<SecurityPolicy> policies = List.of(SecurityPolicy.None, SecurityPolicy.Basic256Sha256);
    /** On the endpoint without security. */
    public SecurityPolicy passwordPolicy = SecurityPolicy.Basic256Sha256;
    /** These namespaces come before {@link #NAMESPACE}. */
    public List<String> otherNamespaces = List.of();

    public int nodesPerRequest = 10_000;
    public int mostSessions = 100;
    public double sessionTimeoutMillis = 120_000;
    public volatile boolean trustsClients = true;
    public volatile boolean losesContinuationPoints;
    /** Runs before a write is applied. */
    public volatile Runnable onWrite = () -> {};
    /** Values that replace those of any node, also of the server's own. */
    public final Map<NodeId, DataValue> overrides = new ConcurrentHashMap<>();

    public final List<WriteValue> writes = new CopyOnWriteArrayList<>();
    public final AtomicInteger refusedAsTooMany = new AtomicInteger();
    public final AtomicInteger logins = new AtomicInteger();
    public final AtomicInteger releases = new AtomicInteger();

    private final Map<String, Tags> namespaces = new HashMap<>();
    private OpcUaServer server;
    private volatile Channel listening;
    private int port;

    public static String address(String name) {
        return "nsu=" + NAMESPACE + ";s=" + name;
    }

    public Plc start() throws Exception {
        Policies.install();
        var store = new MemoryCertificateStore();
        store.set(
                NodeIds.RsaSha256ApplicationCertificateType,
                new CertificateStore.Entry(
                        identity.keys().getPrivate(), identity.chain().toArray(new X509Certificate[0])));
        var group = new DefaultApplicationGroup(new MemoryTrustListManager(), store, null, (chain, uri, hosts) -> {
            if (!trustsClients) {
                throw new UaException(StatusCodes.Bad_SecurityChecksFailed);
            }
            if (uri != null) {
                CertificateValidationUtil.checkApplicationUri(chain.get(0), uri);
            }
        });
        OpcUaServerConfig config = OpcUaServerConfig.builder()
                .setApplicationUri(applicationUri == null ? identity.applicationUri() : applicationUri)
                .setEndpoints(policies.stream().map(this::endpoint).collect(Collectors.toSet()))
                .setCertificateManager(new DefaultCertificateManager(new MemoryCertificateQuarantine(), group))
                .setIdentityValidator(new CompositeValidator(
                        AnonymousIdentityValidator.INSTANCE,
                        new UsernameIdentityValidator(login -> logins.incrementAndGet() > 0
                                && login.getUsername().equals(USER)
                                && login.getPassword().equals(PASSWORD)),
                        new X509IdentityValidator(
                                certificate -> Certificates.uri(certificate).contains(":client:"))))
                .setEncodingLimits(Wire.ENCODING.getEncodingLimits())
                .setLimits(new Limits())
                .build();
        // The system chooses the port, so the endpoints advertise a wrong one, as those behind a gateway do.
        var transport = new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder()
                .setBootstrapCustomizer(bootstrap -> bootstrap.handler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel listener) {
                        listening = listener;
                    }
                }))
                .build());
        server = new OpcUaServer(config, profile -> transport, new Services());
        Stream.concat(otherNamespaces.stream(), Stream.of(NAMESPACE))
                .forEach(uri -> namespaces.put(uri, new Tags(server, uri)));
        namespaces.values().forEach(Tags::startup);
        server.startup().get();
        port = ((InetSocketAddress) listening.localAddress()).getPort();
        return this;
    }

    public int port() {
        return port;
    }

    public String url() {
        return "opc.tcp://127.0.0.1:" + port;
    }

    public OpcUaServer server() {
        return server;
    }

    public int sessions() {
        return server.getSessionManager().getAllSessions().size();
    }

    public Tags tags() {
        return tags(NAMESPACE);
    }

    public Tags tags(String namespace) {
        return namespaces.get(namespace);
    }

    @Override
    public void close() {
        server.shutdown().join();
    }

    private EndpointConfig endpoint(SecurityPolicy policy) {
        return EndpointConfig.newBuilder()
                .setBindAddress("127.0.0.1")
                .setBindPort(0)
                .setHostname(hostname)
                .setCertificate(identity.certificate())
                .setSecurityPolicy(policy)
                .setSecurityMode(
                        policy == SecurityPolicy.None ? MessageSecurityMode.None : MessageSecurityMode.SignAndEncrypt)
                .addTokenPolicies(
                        new UserTokenPolicy("anonymous", UserTokenType.Anonymous, null, null, null),
                        new UserTokenPolicy(
                                "user",
                                UserTokenType.UserName,
                                null,
                                null,
                                (policy == SecurityPolicy.None ? passwordPolicy : policy).getUri()),
                        new UserTokenPolicy(
                                "certificate",
                                UserTokenType.Certificate,
                                null,
                                null,
                                SecurityPolicy.Basic256Sha256.getUri()))
                .build();
    }

    private void count(Object[] nodes) {
        refusedAsTooMany.addAndGet(nodes.length > nodesPerRequest ? 1 : 0);
    }

    private final class Limits implements OpcUaServerConfigLimits {
        @Override
        public UInteger getMaxNodesPerRead() {
            return UInteger.valueOf(nodesPerRequest);
        }

        @Override
        public UInteger getMaxNodesPerWrite() {
            return UInteger.valueOf(nodesPerRequest);
        }

        @Override
        public UInteger getMaxSessions() {
            return UInteger.valueOf(mostSessions);
        }

        @Override
        public Double getMaxSessionTimeout() {
            return sessionTimeoutMillis;
        }
    }

    private final class Services implements ServiceSets {
        @Override
        public AttributeServiceSet createAttributeServiceSet(OpcUaServer owner) {
            return new DefaultAttributeServiceSet(owner) {
                @Override
                public ReadResponse onRead(ServiceRequestContext context, ReadRequest request) throws UaException {
                    count(request.getNodesToRead());
                    ReadResponse response = super.onRead(context, request);
                    for (int i = 0; i < response.getResults().length; i++) {
                        ReadValueId id = request.getNodesToRead()[i];
                        if (AttributeId.Value.isEqual(id.getAttributeId())) {
                            response.getResults()[i] = overrides.getOrDefault(id.getNodeId(), response.getResults()[i]);
                        }
                    }
                    return response;
                }

                @Override
                public WriteResponse onWrite(ServiceRequestContext context, WriteRequest request) throws UaException {
                    count(request.getNodesToWrite());
                    writes.addAll(List.of(request.getNodesToWrite()));
                    onWrite.run();
                    return super.onWrite(context, request);
                }
            };
        }

        @Override
        public ViewServiceSet createViewServiceSet(OpcUaServer owner) {
            return new DefaultViewServiceSet(owner) {
                @Override
                public BrowseNextResponse onBrowseNext(ServiceRequestContext context, BrowseNextRequest request)
                        throws UaException {
                    if (request.getReleaseContinuationPoints()) {
                        releases.incrementAndGet();
                    } else if (losesContinuationPoints) {
                        throw new UaException(StatusCodes.Bad_ContinuationPointInvalid);
                    }
                    return super.onBrowseNext(context, request);
                }
            };
        }
    }
}
