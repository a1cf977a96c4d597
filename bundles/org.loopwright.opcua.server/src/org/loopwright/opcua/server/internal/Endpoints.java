package org.loopwright.opcua.server.internal;

import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.ServiceSets;
import org.eclipse.milo.opcua.sdk.server.servicesets.DiscoveryServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.SessionServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultDiscoveryServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultSessionServiceSet;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.FindServersRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.FindServersResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.loopwright.opcua.stack.Policies;

/**
 * The endpoints, told to each client under the address that it used. Any other might not reach us from where the client
 * is: through a tunnel, or without a name service.
 */
@NonNullByDefault({})
final class Endpoints implements ServiceSets {
    static Set<EndpointConfig> offer(Address address, X509Certificate certificate, boolean insecure) {
        EndpointConfig.Builder common = EndpointConfig.newBuilder()
                .setBindAddress(address.bound().getHostAddress())
                .setBindPort(address.port())
                .setHostname(address.host())
                .setCertificate(certificate)
                .addTokenPolicies(
                        new UserTokenPolicy("anonymous", UserTokenType.Anonymous, null, null, null),
                        token("username", UserTokenType.UserName),
                        token("certificate", UserTokenType.Certificate));
        var endpoints = new LinkedHashSet<EndpointConfig>();
        for (SecurityPolicy policy : Policies.STRONG) {
            endpoints.add(common.copy()
                    .setSecurityPolicy(policy)
                    .setSecurityMode(MessageSecurityMode.SignAndEncrypt)
                    .build());
        }
        if (insecure) {
            endpoints.add(common.build());
        }
        return endpoints;
    }

    /** Naming a policy has a password encrypted even on the endpoint without security. */
    private static UserTokenPolicy token(String id, UserTokenType type) {
        return new UserTokenPolicy(id, type, null, null, SecurityPolicy.Basic256Sha256.getUri());
    }

    @Override
    public DiscoveryServiceSet createDiscoveryServiceSet(OpcUaServer server) {
        return new DefaultDiscoveryServiceSet(server) {
            @Override
            public GetEndpointsResponse onGetEndpoints(ServiceRequestContext context, GetEndpointsRequest request) {
                GetEndpointsResponse found = super.onGetEndpoints(context, request);
                return new GetEndpointsResponse(
                        found.getResponseHeader(), at(url(context, request.getEndpointUrl()), found.getEndpoints()));
            }

            @Override
            public FindServersResponse onFindServers(ServiceRequestContext context, FindServersRequest request) {
                FindServersResponse found = super.onFindServers(context, request);
                String url = url(context, request.getEndpointUrl());
                return new FindServersResponse(
                        found.getResponseHeader(),
                        Arrays.stream(found.getServers())
                                .map(each -> at(url, each))
                                .toArray(ApplicationDescription[]::new));
            }
        };
    }

    @Override
    public SessionServiceSet createSessionServiceSet(OpcUaServer server) {
        return new DefaultSessionServiceSet(server) {
            /** Strict clients compare these endpoints with those they discovered. */
            @Override
            public CreateSessionResponse onCreateSession(ServiceRequestContext context, CreateSessionRequest request)
                    throws UaException {
                CreateSessionResponse made = super.onCreateSession(context, request);
                return new CreateSessionResponse(
                        made.getResponseHeader(),
                        made.getSessionId(),
                        made.getAuthenticationToken(),
                        made.getRevisedSessionTimeout(),
                        made.getServerNonce(),
                        made.getServerCertificate(),
                        at(url(context, request.getEndpointUrl()), made.getServerEndpoints()),
                        made.getServerSoftwareCertificates(),
                        made.getServerSignature(),
                        made.getMaxRequestMessageSize());
            }
        };
    }

    private static String url(ServiceRequestContext context, String asked) {
        boolean usable = asked != null && asked.matches("opc\\.tcp://[^/\\s]{1,300}/?");
        return usable ? asked : context.getEndpointUrl();
    }

    private static EndpointDescription[] at(String url, EndpointDescription[] endpoints) {
        return Arrays.stream(endpoints)
                .map(each -> new EndpointDescription(
                        url,
                        at(url, each.getServer()),
                        each.getServerCertificate(),
                        each.getSecurityMode(),
                        each.getSecurityPolicyUri(),
                        each.getUserIdentityTokens(),
                        each.getTransportProfileUri(),
                        each.getSecurityLevel()))
                .toArray(EndpointDescription[]::new);
    }

    private static ApplicationDescription at(String url, ApplicationDescription server) {
        return new ApplicationDescription(
                server.getApplicationUri(),
                server.getProductUri(),
                server.getApplicationName(),
                server.getApplicationType(),
                null,
                null,
                new String[] {url});
    }
}
