package org.loopwright.opcua;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Words;

/** A certificate, for a person to decide on. Its texts are safe to print. */
public final class Certificate {
    private final X509Certificate x509;

    Certificate(X509Certificate x509) {
        this.x509 = x509;
    }

    /** SHA-256, as 64 hexadecimal digits in lower case. */
    public String fingerprint() {
        return Certificates.fingerprint(x509);
    }

    /** SHA-1, which is what many servers show of their own certificate. */
    public String thumbprint() {
        return Certificates.digest("SHA-1", Certificates.encoded(x509));
    }

    public String subject() {
        return Certificates.subject(x509);
    }

    public String issuer() {
        return Words.foreign(x509.getIssuerX500Principal());
    }

    /** Empty if it has none. */
    public String applicationUri() {
        return Words.foreign(Certificates.uri(x509));
    }

    public List<String> hosts() {
        return Certificates.hosts(x509).stream().map(Words::foreign).toList();
    }

    public Instant validFrom() {
        return x509.getNotBefore().toInstant();
    }

    public Instant validUntil() {
        return x509.getNotAfter().toInstant();
    }

    public byte[] der() {
        return Certificates.encoded(x509);
    }

    public byte[] pem() {
        return Certificates.pem("CERTIFICATE", der());
    }

    X509Certificate x509() {
        return x509;
    }
}
