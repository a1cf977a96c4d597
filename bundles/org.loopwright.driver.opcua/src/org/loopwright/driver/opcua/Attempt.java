package org.loopwright.driver.opcua;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.SignedIdentityToken;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityAlgorithm;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ApplicationType;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.SignedSoftwareCertificate;
import org.eclipse.milo.opcua.stack.core.util.NonceUtil;
import org.eclipse.milo.opcua.stack.core.util.SignatureUtil;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Deadline;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.Refusal;
import org.loopwright.opcua.stack.Wire;

/** Creates or resumes a session on a fresh wire, as OPC 10000-4, 5.7 has it. */
record Attempt(Offer offer, Optional<Identity> identity, IdentityProvider credentials, Wire wire, Deadline deadline) {
    /** How long a server keeps the session of a client that has died. */
    private static final double SESSION_TIMEOUT_MILLIS = 20_000;

    private static final int NONCE_BYTES = 32;
    private static final SignatureData UNSIGNED = new SignatureData(null, null);

    /** What lets a session be taken up on another wire. */
    record Ticket(Offer offer, NodeId token, ByteString nonce) {}

    /** Empty if the server no longer has it. */
    Optional<Ticket> resume(Ticket old) {
        try {
            return old.offer().security().equals(offer.security())
                            && old.offer().chain().equals(offer.chain())
                    ? Optional.of(activate(old.token(), old.nonce()))
                    : Optional.empty();
        } catch (UaException gone) {
            return Optional.empty();
        }
    }

    /** A session that cannot be activated is closed again. */
    Ticket create() throws UaException {
        ByteString nonce = NonceUtil.generateNonce(NONCE_BYTES);
        ByteString certificate = identity.filter(ours -> offer.isSigned())
                .map(ours -> ByteString.of(Certificates.encoded(ours.certificate())))
                .orElse(ByteString.NULL_VALUE);
        var client = new ApplicationDescription(
                identity.map(Identity::applicationUri).orElse("urn:loopwright:client"),
                "urn:loopwright",
                LocalizedText.english("Loopwright"),
                ApplicationType.Client,
                null,
                null,
                null);
        ApplicationDescription server = offer.endpoint().getServer();
        boolean behindGateway = Optional.ofNullable(server.getGatewayServerUri())
                .filter(uri -> !uri.isEmpty())
                .isPresent();
        CreateSessionResponse response = wire.ask(
                new CreateSessionRequest(
                        Wire.header(NodeId.NULL_VALUE, deadline),
                        client,
                        behindGateway ? server.getApplicationUri() : null,
                        offer.url().toString(),
                        "Loopwright " + ProcessHandle.current().pid(),
                        nonce,
                        certificate,
                        SESSION_TIMEOUT_MILLIS,
                        UInteger.valueOf(Wire.LARGEST_MESSAGE)),
                CreateSessionResponse.class,
                deadline);
        try {
            if (offer.isSigned()) {
                checkProof(response, join(certificate.bytesOrEmpty(), nonce));
            }
            return activate(response.getAuthenticationToken(), response.getServerNonce());
        } catch (UaException | RuntimeException e) {
            new Session(wire, response.getAuthenticationToken()).close();
            throw e;
        }
    }

    /** The server shows that it holds the key of the certificate that we verified. */
    private void checkProof(CreateSessionResponse response, byte[] challenge) throws Refusal {
        try {
            SignatureUtil.verify(
                    offer.policy().getAsymmetricSignatureAlgorithm(),
                    offer.chain().get(0),
                    challenge,
                    response.getServerSignature().getSignature().bytesOrEmpty());
        } catch (UaException e) {
            throw new Refusal(
                    StatusCodes.Bad_ApplicationSignatureInvalid,
                    "The server's signature does not match its certificate. Check its key, and that nothing else answers at its address.");
        }
    }

    private Ticket activate(NodeId token, ByteString nonce) throws UaException {
        SignedIdentityToken login = login(nonce);
        ActivateSessionResponse response = wire.ask(
                new ActivateSessionRequest(
                        Wire.header(token, deadline),
                        proof(nonce),
                        new SignedSoftwareCertificate[0],
                        new String[0],
                        ExtensionObject.encode(Wire.ENCODING, login.getToken()),
                        login.getSignature()),
                ActivateSessionResponse.class,
                deadline);
        return new Ticket(offer, token, response.getServerNonce());
    }

    private SignedIdentityToken login(ByteString nonce) throws UaException {
        try {
            return credentials.getIdentityToken(offer.endpoint(), nonce);
        } catch (Exception e) {
            throw new UaException(e);
        }
    }

    private SignatureData proof(ByteString nonce) throws UaException {
        if (!offer.isSigned()) {
            return UNSIGNED;
        }
        SecurityAlgorithm algorithm = offer.policy().getAsymmetricSignatureAlgorithm();
        byte[] challenge = join(Certificates.encoded(offer.chain().get(0)), nonce);
        return new SignatureData(
                algorithm.getUri(),
                ByteString.of(SignatureUtil.sign(
                        algorithm, identity.orElseThrow().keys().getPrivate(), ByteBuffer.wrap(challenge))));
    }

    private static byte[] join(byte[] certificate, ByteString nonce) {
        return ByteBuffer.allocate(certificate.length + nonce.length())
                .put(certificate)
                .put(nonce.bytesOrEmpty())
                .array();
    }
}
