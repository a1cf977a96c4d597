package org.loopwright.opcua.stack;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.loopwright.opcua.stack.TrustStore.Shelf;

/**
 * Checks the other party's certificate: dates, key and its uses, trust, and revocation. Milo's validators are not used,
 * since they take any trusted application's certificate for an authority's, and say too little when they refuse.
 *
 * <p>A refusal's message is for our own user. A server should log it, and give the client the status alone.
 */
public final class CertificateCheck {
    /** Whose certificate it is. */
    public enum Party {
        SERVER("1.3.6.1.5.5.7.3.1"),
        CLIENT("1.3.6.1.5.5.7.3.2");

        private final String purpose;

        Party(String purpose) {
            this.purpose = purpose;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final String ANY_PURPOSE = "2.5.29.37.0";
    private static final int LEAST_KEY_BITS = 2048;
    private static final int LONGEST_CHAIN = 8;

    private final TrustStore store;
    private final Party party;

    public CertificateCheck(TrustStore store, Party party) {
        this.store = store;
        this.party = party;
    }

    /**
     * An untrusted certificate is kept among the rejected.
     *
     * @param chain as it was presented, the party's own certificate first
     */
    public void verify(List<X509Certificate> chain) throws Refusal {
        if (chain.isEmpty()) {
            throw new Refusal(
                    StatusCodes.Bad_CertificateInvalid,
                    "The " + party.word() + " has no certificate that can be read. Give it one.");
        }
        checkDates(chain.get(0), whose(chain.get(0)), StatusCodes.Bad_CertificateTimeInvalid);
        checkUses(chain.get(0));
        try {
            checkTrust(chain);
        } catch (IOException e) {
            throw new Refusal(
                    StatusCodes.Bad_SecurityChecksFailed,
                    PrivateFiles.unusable(store.home(), e).problems().get(0).message());
        }
    }

    /** Trust and revocation alone, which are what a person can withdraw from a party that is connected. */
    public void checkTrust(List<X509Certificate> chain) throws Refusal, IOException {
        X509Certificate certificate = chain.get(0);
        List<X509Certificate> authorities = store.list(Shelf.AUTHORITIES);
        var known = new ArrayList<>(authorities);
        known.addAll(store.list(Shelf.ISSUERS));
        known.addAll(chain.subList(1, Math.min(chain.size(), LONGEST_CHAIN)));
        List<X509Certificate> path = path(certificate, known);
        checkRevocation(path);
        if (store.list(Shelf.TRUSTED).contains(certificate)) {
            return;
        }
        for (int top = 1; top < path.size(); top++) {
            if (authorities.contains(path.get(top))) {
                checkPath(path.subList(0, top), path.get(top));
                return;
            }
        }
        store.reject(certificate);
        String fingerprint = Certificates.fingerprint(certificate);
        throw new Refusal(
                StatusCodes.Bad_CertificateUntrusted,
                whose(certificate) + " is not trusted. If the " + party.word()
                        + " itself shows this SHA-256 fingerprint, run: "
                        + Words.trustCommand(store.home(), fingerprint));
    }

    /** The certificate and its issuers, as far as they are known. Of an issuer's renewals, the latest counts. */
    private static List<X509Certificate> path(X509Certificate certificate, List<X509Certificate> known) {
        var path = new ArrayList<>(List.of(certificate));
        for (int i = 0; i < path.size() && i < LONGEST_CHAIN; i++) {
            X509Certificate signed = path.get(i);
            known.stream()
                    .filter(issuer -> !path.contains(issuer) && issuer.getBasicConstraints() >= 0)
                    .filter(issuer -> issuer.getSubjectX500Principal().equals(signed.getIssuerX500Principal()))
                    .filter(issuer -> holds(() -> signed.verify(issuer.getPublicKey())))
                    .max(Comparator.comparing(X509Certificate::getNotAfter))
                    .ifPresent(path::add);
        }
        return path;
    }

    private void checkPath(List<X509Certificate> below, X509Certificate authority) throws Refusal {
        for (X509Certificate issuer :
                Stream.concat(below.stream().skip(1), Stream.of(authority)).toList()) {
            checkDates(
                    issuer,
                    "The certificate of the " + party.word() + "'s issuer (" + Certificates.subject(issuer) + ")",
                    StatusCodes.Bad_CertificateIssuerTimeInvalid);
        }
        try {
            var parameters = new PKIXParameters(Set.of(new TrustAnchor(authority, null)));
            parameters.setRevocationEnabled(false); // Java would insist on a list, and fetch it from the network.
            CertPathValidator.getInstance("PKIX")
                    .validate(CertificateFactory.getInstance("X.509").generateCertPath(below), parameters);
        } catch (GeneralSecurityException e) {
            throw new Refusal(
                    StatusCodes.Bad_CertificateInvalid,
                    whose(below.get(0)) + " was not properly issued: " + Words.foreign(e.getMessage())
                            + ". Have it issued again.");
        }
    }

    private void checkRevocation(List<X509Certificate> path) throws Refusal, IOException {
        for (X509CRL list : store.revocations()) {
            for (int i = 0; i < path.size(); i++) {
                // Without the issuer's certificate the list cannot be checked. Our user put it there, so it counts.
                Optional<X509Certificate> issuer = path.stream().skip(i + 1L).findFirst();
                if (list.isRevoked(path.get(i))
                        && issuer.map(by -> holds(() -> list.verify(by.getPublicKey())))
                                .orElse(true)) {
                    throw new Refusal(
                            i == 0 ? StatusCodes.Bad_CertificateRevoked : StatusCodes.Bad_CertificateIssuerRevoked,
                            whose(path.get(0)) + (i == 0 ? "" : " has an issuer that") + " is revoked. Give the "
                                    + party.word() + " a new certificate.");
                }
            }
        }
    }

    private static void checkDates(X509Certificate certificate, String whose, long status) throws Refusal {
        if (!holds(certificate::checkValidity)) {
            throw new Refusal(
                    status,
                    whose + " is valid from " + certificate.getNotBefore().toInstant() + " to "
                            + certificate.getNotAfter().toInstant() + ", and today is " + LocalDate.now(ZoneOffset.UTC)
                            + ". Renew it, or set the clock that is wrong.");
        }
    }

    /** A certificate that states no uses is fit for all. */
    private void checkUses(X509Certificate certificate) throws Refusal {
        if (!(certificate.getPublicKey() instanceof RSAKey key)
                || key.getModulus().bitLength() < LEAST_KEY_BITS) {
            throw new Refusal(
                    StatusCodes.Bad_CertificatePolicyCheckFailed,
                    whose(certificate) + " has no RSA key of at least " + LEAST_KEY_BITS + " bits. Make one that has.");
        }
        boolean maySign = Optional.ofNullable(certificate.getKeyUsage())
                .map(uses -> uses[0])
                .orElse(true);
        if (!maySign || !Certificates.mayEncrypt(certificate) || !servesPurpose(certificate)) {
            throw new Refusal(
                    StatusCodes.Bad_CertificateUseNotAllowed,
                    whose(certificate) + " is not made for this use. Make one with the key"
                            + " usages digitalSignature and keyEncipherment, and the extended key usage " + party.word()
                            + "Auth.");
        }
    }

    private boolean servesPurpose(X509Certificate certificate) {
        try {
            return Optional.ofNullable(certificate.getExtendedKeyUsage())
                    .map(purposes -> purposes.contains(party.purpose) || purposes.contains(ANY_PURPOSE))
                    .orElse(true);
        } catch (CertificateException malformed) {
            return false;
        }
    }

    private String whose(X509Certificate certificate) {
        return "The " + party.word() + "'s certificate (" + Certificates.subject(certificate) + ")";
    }

    private static boolean holds(Claim claim) {
        try {
            claim.check();
            return true;
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    private interface Claim {
        void check() throws GeneralSecurityException;
    }
}
