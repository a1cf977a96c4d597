package org.loopwright.opcua.stack;

import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.transport.client.ClientApplicationContext;

/** What Milo asks of us while it opens a secure channel. */
@NonNullByDefault({})
record Application(EndpointDescription endpoint, Optional<Identity> identity) implements ClientApplicationContext {
    @Override
    public EndpointDescription getEndpoint() {
        return endpoint;
    }

    @Override
    public Optional<KeyPair> getKeyPair() {
        return identity.map(Identity::keys);
    }

    @Override
    public Optional<X509Certificate> getCertificate() {
        return identity.map(Identity::certificate);
    }

    @Override
    public Optional<X509Certificate[]> getCertificateChain() {
        return identity.map(ours -> ours.chain().toArray(new X509Certificate[0]));
    }

    /** The endpoint's certificate has been verified, so the channel must have that very one. */
    @Override
    public CertificateValidator getCertificateValidator() {
        return (chain, uri, hosts) -> {
            if (!Certificates.decode(endpoint.getServerCertificate().bytesOrEmpty())
                    .get(0)
                    .equals(chain.get(0))) {
                throw new UaException(StatusCodes.Bad_CertificateInvalid, "The server has changed its certificate.");
            }
        };
    }

    @Override
    public EncodingContext getEncodingContext() {
        return Wire.ENCODING;
    }

    /** Our own deadlines are shorter. */
    @Override
    public UInteger getRequestTimeout() {
        return UInteger.valueOf(60_000);
    }
}
