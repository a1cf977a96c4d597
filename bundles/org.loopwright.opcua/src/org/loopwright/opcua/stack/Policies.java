package org.loopwright.opcua.stack;

import java.security.Security;
import java.util.List;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;

/** The security policies that are fit for use. */
public final class Policies {
    /** The strongest first. */
    public static final List<SecurityPolicy> STRONG = List.of(
            SecurityPolicy.Aes256_Sha256_RsaPss, SecurityPolicy.Aes128_Sha256_RsaOaep, SecurityPolicy.Basic256Sha256);

    private Policies() {}

    /** Milo asks for RSA-PSS by a name that only Bouncy Castle knows. As the last provider it replaces none of Java's. */
    public static synchronized void install() {
        if (Security.getProvider(BouncyCastleProvider.PROVIDER_NAME) == null) {
            Security.addProvider(new BouncyCastleProvider());
        }
    }

    /** Its place in {@link #STRONG}, or -1. */
    public static int rank(@Nullable String policyUri) {
        return STRONG.stream().map(SecurityPolicy::getUri).toList().indexOf(String.valueOf(policyUri));
    }

    /** Whether it signs and encrypts by one of them. */
    public static boolean isStrong(EndpointDescription endpoint) {
        return endpoint.getSecurityMode() == MessageSecurityMode.SignAndEncrypt
                && rank(endpoint.getSecurityPolicyUri()) >= 0;
    }
}
