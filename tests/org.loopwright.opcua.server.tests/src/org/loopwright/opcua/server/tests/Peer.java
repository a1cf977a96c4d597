package org.loopwright.opcua.server.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.AnonymousProvider;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.loopwright.opcua.server.Method;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.Words;

/** A session of Milo's client, which trusts any server. */
final class Peer implements AutoCloseable {
    /** Only ends a test that hangs. */
    static final Duration PATIENCE = Duration.ofMinutes(2);

    static final Identity KNOWN = Identity.generate("client", "known");

    final OpcUaClient client;
    private final String namespace;

    Peer(String url, String namespace, SecurityPolicy policy, Identity identity, IdentityProvider login)
            throws Exception {
        this(
                url,
                namespace,
                policy,
                login,
                config -> config.setApplicationUri(identity.applicationUri())
                        .setKeyPair(identity.keys())
                        .setCertificate(identity.certificate())
                        .setCertificateChain(new X509Certificate[] {identity.certificate()}));
    }

    Peer(
            String url,
            String namespace,
            SecurityPolicy policy,
            IdentityProvider login,
            Consumer<OpcUaClientConfigBuilder> more)
            throws Exception {
        this.namespace = namespace;
        client = OpcUaClient.create(
                url,
                endpoints -> endpoints.stream()
                        .filter(each -> each.getSecurityPolicyUri().equals(policy.getUri()))
                        .findFirst(),
                transport -> {},
                config -> more.accept(config.setIdentityProvider(login)
                        .setSessionEndpointValidationEnabled(true)
                        .setEncodingLimits(new EncodingLimits(65_535, 1000, 32 << 20, 64))));
        try {
            client.connect();
        } catch (UaException e) {
            client.disconnect();
            throw e;
        }
    }

    static Peer open(String url, String namespace) throws Exception {
        return new Peer(url, namespace, SecurityPolicy.None, AnonymousProvider.INSTANCE, config -> {});
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            assertTrue(System.nanoTime() < deadline, "Never saw " + what);
            Thread.sleep(20);
        }
    }

    NodeId node(String id) {
        return new NodeId(client.getNamespaceTable().getIndex(namespace), id);
    }

    DataValue read(String id) throws UaException {
        return client.readValue(0, TimestampsToReturn.Both, node(id));
    }

    double number(String id) throws UaException {
        return (Double) read(id).value().value();
    }

    Object attribute(NodeId node, AttributeId attribute) throws UaException {
        var id = new ReadValueId(node, attribute.uid(), null, QualifiedName.NULL_VALUE);
        return client.read(0, TimestampsToReturn.Neither, List.of(id))
                .getResults()[0]
                .value()
                .value();
    }

    boolean mayWrite(String id) throws UaException {
        return (((UByte) attribute(node(id), AttributeId.UserAccessLevel)).intValue() & 2) != 0;
    }

    /** Gives the name of the status. */
    String write(String id, Object value) throws UaException {
        return write(node(id), AttributeId.Value, DataValue.valueOnly(new Variant(value)));
    }

    String write(NodeId node, AttributeId attribute, DataValue value) throws UaException {
        return name(client.write(List.of(new WriteValue(node, attribute.uid(), null, value)))
                .getResults()[0]);
    }

    /** Gives the name of the status, then the outputs. */
    List<Object> call(String method, Object... arguments) throws UaException {
        var request = new CallMethodRequest(
                node(Method.OBJECT),
                node(Method.id(method)),
                Stream.of(arguments).map(Variant::new).toArray(Variant[]::new));
        CallMethodResult result = client.call(List.of(request)).getResults()[0];
        var answer = new ArrayList<Object>(List.of(name(result.getStatusCode())));
        Stream.ofNullable(result.getOutputArguments())
                .flatMap(Stream::of)
                .forEach(output -> answer.add(output.value()));
        return answer;
    }

    /** The list grows as values arrive. */
    List<DataValue> subscribe(String id) throws Exception {
        var seen = new CopyOnWriteArrayList<DataValue>();
        var subscription = new OpcUaSubscription(client, 20);
        subscription.create();
        OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(node(id));
        item.setSamplingInterval(20);
        item.setDataValueListener((from, value) -> seen.add(value));
        subscription.addMonitoredItem(item);
        subscription.synchronizeMonitoredItems();
        await("the first value", () -> !seen.isEmpty());
        return seen;
    }

    static String name(StatusCode status) {
        return Words.status(status.value());
    }

    @Override
    public void close() throws UaException {
        client.disconnect();
    }
}
