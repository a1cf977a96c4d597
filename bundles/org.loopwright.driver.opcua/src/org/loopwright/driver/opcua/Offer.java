package org.loopwright.driver.opcua;

import java.security.cert.X509Certificate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.Stack;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.loopwright.opcua.ServerUrl;
import org.loopwright.opcua.stack.CertificateCheck;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Policies;
import org.loopwright.opcua.stack.Refusal;
import org.loopwright.opcua.stack.Words;

/**
 * The one of a server's endpoints that we use, with the one way to log in to it.
 *
 * @param url the host and port that the user typed, since the server's own name for itself may mean nothing here
 * @param advertised the URL that the server gave
 */
record Offer(ServerUrl url, String advertised, EndpointDescription endpoint, SecurityPolicy policy) {
    /** @throws Refusal if none meets the settings */
    static Offer choose(Settings settings, List<EndpointDescription> endpoints) throws Refusal {
        List<EndpointDescription> fit = endpoints.stream()
                .filter(endpoint -> isAllowed(settings, endpoint))
                .sorted(Comparator.<EndpointDescription>comparingInt(Offer::preference)
                        .thenComparing(endpoint -> !EndpointUtil.getPath(endpoint.getEndpointUrl())
                                .equals(EndpointUtil.getPath(settings.url().toString()))))
                .toList();
        if (fit.isEmpty()) {
            throw new Refusal(StatusCodes.Bad_SecurityPolicyRejected, noneFits(settings, endpoints));
        }
        for (EndpointDescription endpoint : fit) {
            Optional<UserTokenPolicy> token = tokens(settings, endpoint)
                    .filter(it -> isSafe(endpoint, it))
                    .min(Comparator.comparing(it -> Policies.rank(tokenPolicy(endpoint, it)) < 0));
            if (token.isPresent()) {
                return of(settings.url(), endpoint, token.get());
            }
        }
        throw new Refusal(StatusCodes.Bad_IdentityTokenRejected, noLogin(settings, fit));
    }

    boolean isSigned() {
        return policy != SecurityPolicy.None;
    }

    List<X509Certificate> chain() {
        return Certificates.decode(endpoint.getServerCertificate().bytesOrEmpty());
    }

    /** Whether anything rests on who the server is. Even without security, credentials go only to a verified server. */
    boolean needsTrust() {
        return isSigned() || endpoint.getUserIdentityTokens()[0].getTokenType() != UserTokenType.Anonymous;
    }

    void verify(Settings settings, CertificateCheck check) throws Refusal {
        List<X509Certificate> chain = chain();
        check.verify(chain);
        X509Certificate certificate = chain.get(0);
        List<String> hosts = Certificates.hosts(certificate);
        boolean excepted = hosts.isEmpty()
                ? settings.acceptHost().equalsIgnoreCase(url.host())
                : Certificates.isFor(certificate, settings.acceptHost());
        if (!Certificates.isFor(certificate, url.host())
                && (!excepted || settings.acceptHost().isEmpty())) {
            throw new Refusal(
                    StatusCodes.Bad_CertificateHostNameInvalid,
                    "The server's certificate is for "
                            + (hosts.isEmpty() ? "no host" : Words.foreign(String.join(", ", hosts))) + ", not for "
                            + url.host()
                            + ". Connect by a name that it has, or, if this is the right server, add --accept-host "
                            + Words.quoted(Words.foreign(hosts.isEmpty() ? url.host() : hosts.get(0)))
                            + " (the setting acceptHost).");
        }
        String given =
                Optional.ofNullable(endpoint.getServer().getApplicationUri()).orElse("");
        if (!given.equals(Certificates.uri(certificate)) && (given.isEmpty() || !given.equals(settings.acceptUri()))) {
            throw new Refusal(
                    StatusCodes.Bad_CertificateUriInvalid,
                    "The server gives its application URI as '" + Words.foreign(given)
                            + "', but its certificate has '" + Words.foreign(Certificates.uri(certificate))
                            + "'. Make the two agree in the server, or add --accept-uri "
                            + Words.quoted(Words.foreign(given)) + " (the setting acceptUri).");
        }
    }

    /** Such as "signed and encrypted (Basic256Sha256)". */
    String security() {
        return switch (endpoint.getSecurityMode()) {
            case SignAndEncrypt -> "signed and encrypted (" + policy + ")";
            case Sign -> "signed but not encrypted (" + policy + ")";
            default -> "without security";
        };
    }

    private static Offer of(ServerUrl typed, EndpointDescription endpoint, UserTokenPolicy token) {
        String advertised = Optional.ofNullable(endpoint.getEndpointUrl()).orElse("");
        var url = new ServerUrl(
                typed.host(),
                typed.port(),
                advertised.contains("://") ? advertised.replaceFirst("^[^/]*//[^/]*", "") : typed.path());
        int rank = Policies.rank(endpoint.getSecurityPolicyUri());
        return new Offer(
                url,
                Words.foreign(advertised),
                new EndpointDescription(
                        url.toString(),
                        endpoint.getServer(),
                        endpoint.getServerCertificate(),
                        endpoint.getSecurityMode(),
                        endpoint.getSecurityPolicyUri(),
                        new UserTokenPolicy[] {token},
                        Stack.TCP_UASC_UABINARY_TRANSPORT_URI,
                        endpoint.getSecurityLevel()),
                rank < 0 ? SecurityPolicy.None : Policies.STRONG.get(rank));
    }

    private static boolean isAllowed(Settings settings, EndpointDescription endpoint) {
        boolean signs = endpoint.getSecurityMode() == MessageSecurityMode.Sign
                && Policies.rank(endpoint.getSecurityPolicyUri()) >= 0;
        return (Policies.isStrong(endpoint) || settings.insecure() && (isOpen(endpoint) || signs))
                && (settings.policy().isEmpty() || policyName(endpoint).equals(settings.policy()));
    }

    private static boolean isOpen(EndpointDescription endpoint) {
        return endpoint.getSecurityMode() == MessageSecurityMode.None
                && SecurityPolicy.None.getUri().equals(endpoint.getSecurityPolicyUri());
    }

    /** The lowest first. An open endpoint is only among them if the user asked for one. */
    private static int preference(EndpointDescription endpoint) {
        return Policies.rank(endpoint.getSecurityPolicyUri())
                + (endpoint.getSecurityMode() == MessageSecurityMode.Sign ? Policies.STRONG.size() : 0);
    }

    private static Stream<UserTokenPolicy> tokens(Settings settings, EndpointDescription endpoint) {
        UserTokenType type = switch (settings.login()) {
            case ANONYMOUS -> UserTokenType.Anonymous;
            case PASSWORD -> UserTokenType.UserName;
            case CERTIFICATE -> UserTokenType.Certificate;
        };
        return Lists.ofNullable(endpoint.getUserIdentityTokens()).stream()
                .filter(token -> token.getTokenType() == type);
    }

    /** Either the channel protects the credentials, or they protect themselves. */
    private static boolean isSafe(EndpointDescription endpoint, UserTokenPolicy token) {
        return token.getTokenType() == UserTokenType.Anonymous
                || Policies.isStrong(endpoint)
                || Policies.rank(tokenPolicy(endpoint, token)) >= 0;
    }

    private static String tokenPolicy(EndpointDescription endpoint, UserTokenPolicy token) {
        return Optional.ofNullable(token.getSecurityPolicyUri())
                .filter(uri -> !uri.isEmpty())
                .orElse(String.valueOf(endpoint.getSecurityPolicyUri()));
    }

    private static String policyName(EndpointDescription endpoint) {
        return String.valueOf(endpoint.getSecurityPolicyUri()).replaceFirst(".*#", "");
    }

    private static String noneFits(Settings settings, List<EndpointDescription> endpoints) {
        String offered = endpoints.stream()
                .map(it -> isOpen(it) ? "no security" : policyName(it) + " (" + it.getSecurityMode() + ")")
                .distinct()
                .collect(Collectors.joining(", "));
        String cause = "The server has no endpoint that signs and encrypts by "
                + (settings.policy().isEmpty() ? "Basic256Sha256 or an AES policy" : settings.policy()) + ". It offers "
                + (offered.isEmpty() ? "nothing" : Words.foreign(offered)) + ". Turn that on in the server";
        if (!settings.policy().isEmpty()) {
            return cause + ", or leave out the policy.";
        }
        return cause
                + (endpoints.stream().anyMatch(Offer::isOpen) ? ", or add --insecure (the setting insecure)." : ".");
    }

    private static String noLogin(Settings settings, List<EndpointDescription> fit) {
        if (fit.stream()
                .anyMatch(endpoint -> tokens(settings, endpoint).findAny().isPresent())) {
            return "The server would take the login unencrypted or weakly encrypted, so it was not sent. Turn on an endpoint that signs and encrypts in the server.";
        }
        return switch (settings.login()) {
            case ANONYMOUS -> "The server takes no anonymous users. Add --user NAME, or --login certificate.";
            case PASSWORD ->
                "The server takes no login by password. Turn that on in the server, or leave out the user.";
            case CERTIFICATE ->
                "The server takes no login by certificate. Turn that on in the server, or log in with --user NAME.";
        };
    }
}
