package org.loopwright.opcua.tests;

import java.math.BigInteger;
import java.security.KeyPair;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Identity;

/** Makes certificates, sound and faulty. Set the fields, then make one. */
final class Mint {
    private static final AtomicInteger SERIALS = new AtomicInteger();

    KeyPair keys = Plc.USUAL.keys();
    /** Null for a self-signed one. */
    Identity issuer;

    String uri = "urn:test:server";
    GeneralName host = new GeneralName(GeneralName.iPAddress, "127.0.0.1");
    int fromDay = -1;
    int toDay = 1;
    boolean authority;
    int usage = KeyUsage.digitalSignature | KeyUsage.keyEncipherment | KeyUsage.keyCertSign;
    KeyPurposeId purpose = KeyPurposeId.id_kp_serverAuth;

    static Identity of(Consumer<Mint> setUp) throws Exception {
        var mint = new Mint();
        setUp.accept(mint);
        return mint.make();
    }

    static Identity authority(Consumer<Mint> setUp) throws Exception {
        return of(mint -> {
            mint.keys = WithDriver.CLIENT.keys();
            mint.authority = true;
            mint.usage = KeyUsage.keyCertSign | KeyUsage.cRLSign;
            setUp.accept(mint);
        });
    }

    static byte[] revocation(Identity issuer, Identity revoked) throws Exception {
        return new X509v2CRLBuilder(name(issuer), day(0))
                .addCRLEntry(revoked.certificate().getSerialNumber(), day(-1), 0)
                .build(signer(issuer.keys()))
                .getEncoded();
    }

    private Identity make() throws Exception {
        int serial = SERIALS.incrementAndGet();
        var subject = new X500Name("CN=Party " + serial);
        byte[] encoded = new JcaX509v3CertificateBuilder(
                        issuer == null ? subject : name(issuer),
                        BigInteger.valueOf(serial),
                        day(fromDay),
                        day(toDay),
                        subject,
                        keys.getPublic())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(authority))
                .addExtension(Extension.keyUsage, false, new KeyUsage(usage))
                .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purpose))
                .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(new GeneralName[] {
                    new GeneralName(GeneralName.uniformResourceIdentifier, uri), host
                }))
                .build(signer(issuer == null ? keys : issuer.keys()))
                .getEncoded();
        var chain = new ArrayList<>(Certificates.decode(encoded));
        chain.addAll(issuer == null ? List.of() : issuer.chain());
        return new Identity("node", keys, chain);
    }

    private static X500Name name(Identity identity) {
        return X500Name.getInstance(
                identity.certificate().getSubjectX500Principal().getEncoded());
    }

    private static Date day(int fromToday) {
        return Date.from(Instant.now().plus(Duration.ofDays(fromToday)));
    }

    private static ContentSigner signer(KeyPair keys) throws Exception {
        return new JcaContentSignerBuilder("SHA256withRSA").build(keys.getPrivate());
    }
}
