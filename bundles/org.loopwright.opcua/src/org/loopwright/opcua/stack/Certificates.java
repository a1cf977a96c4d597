package org.loopwright.opcua.stack;

import io.netty.util.NetUtil;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;

/** Reads certificates and what they say. */
public final class Certificates {
    private Certificates() {}

    /** SHA-256, in lower case. */
    public static String fingerprint(X509Certificate certificate) {
        return digest("SHA-256", encoded(certificate));
    }

    public static String digest(String algorithm, byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(bytes));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has " + algorithm, e);
        }
    }

    public static byte[] encoded(X509Certificate certificate) {
        try {
            return certificate.getEncoded();
        } catch (CertificateException e) {
            throw new IllegalStateException("It was decoded from these bytes", e);
        }
    }

    public static byte[] pem(String label, byte[] der) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        return ("-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n")
                .getBytes(StandardCharsets.US_ASCII);
    }

    /** From DER or PEM. Empty if the bytes are something else. */
    public static List<X509Certificate> decode(byte[] bytes) {
        try {
            return CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(bytes))
                    .stream()
                    .map(X509Certificate.class::cast)
                    .toList();
        } catch (CertificateException e) {
            return List.of();
        }
    }

    /** From DER or PEM. Empty if the bytes are something else. */
    public static List<X509CRL> decodeRevocations(byte[] bytes) {
        try {
            return CertificateFactory.getInstance("X.509").generateCRLs(new ByteArrayInputStream(bytes)).stream()
                    .map(X509CRL.class::cast)
                    .toList();
        } catch (GeneralSecurityException e) {
            return List.of();
        }
    }

    public static String subject(X509Certificate certificate) {
        return Words.foreign(certificate.getSubjectX500Principal());
    }

    /** The application URI, or empty. */
    public static String uri(X509Certificate certificate) {
        return alternativeNames(certificate)
                .filter(name -> name.getTagNo() == GeneralName.uniformResourceIdentifier)
                .map(name -> name.getName().toString())
                .findFirst()
                .orElse("");
    }

    /** The host names and addresses that it was made for. */
    public static List<String> hosts(X509Certificate certificate) {
        var hosts = new ArrayList<String>();
        alternativeNames(certificate).forEach(name -> {
            if (name.getTagNo() == GeneralName.dNSName) {
                hosts.add(name.getName().toString());
            } else if (name.getTagNo() == GeneralName.iPAddress) {
                byte[] address = ASN1OctetString.getInstance(name.getName()).getOctets();
                if (address.length == 4 || address.length == 16) {
                    hosts.add(NetUtil.bytesToIpAddress(address));
                }
            }
        });
        return hosts;
    }

    /** Looks up no name, since whoever answers the look-up is not trusted either. */
    public static boolean isFor(X509Certificate certificate, String host) {
        String name = NetUtil.isValidIpV6Address(host)
                ? NetUtil.bytesToIpAddress(NetUtil.createByteArrayFromIpAddressString(host))
                : host.replaceAll("\\.$", "");
        return hosts(certificate).stream().anyMatch(name::equalsIgnoreCase);
    }

    /**
     * Whether it is made to sign others. Many applications mark their own certificate as an authority's, but those also
     * have a URI and encrypt with their key.
     */
    public static boolean isAuthority(X509Certificate certificate) {
        return certificate.getBasicConstraints() >= 0 && (uri(certificate).isEmpty() || !mayEncrypt(certificate));
    }

    static boolean mayEncrypt(X509Certificate certificate) {
        return Optional.ofNullable(certificate.getKeyUsage())
                .map(uses -> uses[2] || uses[3])
                .orElse(true);
    }

    /** Java's own parser drops all of these names when the URI has a space in it. */
    private static Stream<GeneralName> alternativeNames(X509Certificate certificate) {
        try {
            return Optional.ofNullable(certificate.getExtensionValue(Extension.subjectAlternativeName.getId()))
                    .map(value -> GeneralNames.getInstance(
                            ASN1OctetString.getInstance(value).getOctets()))
                    .stream()
                    .flatMap(names -> Stream.of(names.getNames()));
        } catch (IllegalArgumentException | IllegalStateException malformed) {
            return Stream.empty();
        }
    }
}
