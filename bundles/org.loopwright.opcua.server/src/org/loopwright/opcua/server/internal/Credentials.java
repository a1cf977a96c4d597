package org.loopwright.opcua.server.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateFactory;
import org.eclipse.milo.opcua.stack.core.security.CertificateGroup;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.TrustListManager;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.loopwright.opcua.stack.CertificateCheck;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.Refusal;
import org.loopwright.opcua.stack.TrustStore;

/** The server's own certificate and its check of clients' certificates, in the shape that Milo asks for. */
@NonNullByDefault({})
final class Credentials implements CertificateGroup {
    private static final NodeId TYPE = NodeIds.RsaSha256ApplicationCertificateType;

    private final Identity identity;
    private final CertificateCheck check;
    private final Refusals refusals;

    Credentials(Identity identity, Path home, Refusals refusals) {
        this.identity = identity;
        this.refusals = refusals;
        check = new CertificateCheck(new TrustStore(home), CertificateCheck.Party.CLIENT);
    }

    /** Milo asks twice: for the channel, and with the client's URI for the session. */
    @Override
    public CertificateValidator getCertificateValidator() {
        return (chain, uri, hosts) -> {
            try {
                check.verify(chain);
                String certified = Certificates.uri(chain.get(0));
                if (uri != null && !uri.equals(certified)) {
                    throw new Refusal(
                            StatusCodes.Bad_CertificateUriInvalid,
                            "It calls itself " + Refusals.quote(uri) + ", but its certificate says "
                                    + Refusals.quote(certified) + ". Make the two the same.");
                }
            } catch (Refusal e) {
                refusals.add("Refused a connection. " + e.getMessage());
                // A stranger learns nothing of the trust store, or of its path.
                throw new UaException(
                        uri == null
                                ? StatusCodes.Bad_SecurityChecksFailed
                                : e.getStatusCode().value());
            }
        };
    }

    /** Ends the session if trust in its client has been withdrawn since it began. */
    void recheck(Session session) {
        List<X509Certificate> chain = session.getSecurityConfiguration().getClientCertificateChain();
        try {
            if (chain != null) {
                check.checkTrust(chain);
            }
        } catch (Refusal e) {
            session.getServer().getSessionManager().killSession(session.getSessionId(), true);
            refusals.add("Ended a session. " + e.getMessage());
        } catch (IOException e) {
            // A disk that falters must not cut a running control link.
            refusals.add("Open sessions go on unchecked, as the trust store cannot be read: " + e.getMessage());
        }
    }

    @Override
    public NodeId getCertificateGroupId() {
        return NodeIds.ServerConfiguration_CertificateGroups_DefaultApplicationGroup;
    }

    @Override
    public List<NodeId> getSupportedCertificateTypeIds() {
        return List.of(TYPE);
    }

    @Override
    public List<Entry> getCertificateEntries() {
        return List.of(new Entry(
                getCertificateGroupId(), TYPE, getCertificateChain(TYPE).orElseThrow()));
    }

    @Override
    public Optional<KeyPair> getKeyPair(NodeId type) {
        return Optional.of(identity.keys());
    }

    @Override
    public Optional<X509Certificate[]> getCertificateChain(NodeId type) {
        return Optional.of(identity.chain().toArray(new X509Certificate[0]));
    }

    @Override
    public TrustListManager getTrustListManager() {
        throw notRemotely();
    }

    @Override
    public CertificateFactory getCertificateFactory() {
        throw notRemotely();
    }

    @Override
    public void updateCertificate(NodeId type, KeyPair keys, X509Certificate[] chain) {
        throw notRemotely();
    }

    private static UnsupportedOperationException notRemotely() {
        return new UnsupportedOperationException("Certificates are not managed over OPC UA");
    }
}
