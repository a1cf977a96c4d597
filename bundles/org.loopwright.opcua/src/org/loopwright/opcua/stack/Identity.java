package org.loopwright.opcua.stack;

import java.io.IOException;
import java.io.StringReader;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.eclipse.milo.opcua.sdk.server.util.HostnameUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.loopwright.base.InputException;

/**
 * A key and certificate of ours, kept in {@code identities/NAME} of the home.
 *
 * @param chain the certificate, then those of its issuers
 */
public record Identity(String name, KeyPair keys, List<X509Certificate> chain) {
    public static final List<String> NAMES = List.of("client", "node", "emulator");

    private static final String KEY = "key.pem";
    private static final String CERTIFICATE = "certificate.pem";
    private static final Duration LIFE = Duration.ofDays(3653);
    /** A new certificate must be valid for a party whose clock is behind. */
    private static final Duration BACKDATED = Duration.ofDays(7);

    /**
     * Makes it at first use.
     *
     * @throws InputException if it cannot be made, or its files are damaged
     */
    public static Identity of(Path home, String name) {
        Path folder = folder(home, name);
        Policies.install();
        try {
            if (!Files.exists(folder)) {
                create(folder, name);
            }
            return load(folder, name);
        } catch (IOException e) {
            throw PrivateFiles.unusable(home, e);
        }
    }

    /** @throws InputException if the name is none of {@link #NAMES} */
    public static Path folder(Path home, String name) {
        if (!NAMES.contains(name)) {
            throw new InputException(
                    "There is no identity '" + name + "'. Give one of " + String.join(", ", NAMES) + ".");
        }
        return home.resolve("identities").resolve(name);
    }

    /** The certificate, if it has been made. Expired or not, and without touching the key. */
    public static Optional<X509Certificate> existing(Path home, String name) throws IOException {
        Path file = folder(home, name).resolve(CERTIFICATE);
        return Files.exists(file)
                ? Certificates.decode(Files.readAllBytes(file)).stream().findFirst()
                : Optional.empty();
    }

    public X509Certificate certificate() {
        return chain.get(0);
    }

    /** Read from the certificate, so the two cannot differ. */
    public String applicationUri() {
        return Certificates.uri(certificate());
    }

    /** Without the key. */
    @Override
    public String toString() {
        return name + " " + applicationUri();
    }

    private static Identity load(Path folder, String name) throws IOException {
        if (!Files.exists(folder.resolve(KEY)) || !Files.exists(folder.resolve(CERTIFICATE))) {
            throw damaged(folder, "lacks " + KEY + " or " + CERTIFICATE);
        }
        List<X509Certificate> chain = Certificates.decode(Files.readAllBytes(folder.resolve(CERTIFICATE)));
        if (chain.isEmpty()) {
            throw damaged(folder, "has no certificate in " + CERTIFICATE);
        }
        X509Certificate certificate = chain.get(0);
        PrivateKey key = key(PrivateFiles.readSecret(folder.resolve(KEY)))
                .orElseThrow(() -> damaged(folder, "has no unencrypted key in " + KEY));
        if (!(key instanceof RSAKey ours
                && certificate.getPublicKey() instanceof RSAKey stated
                && ours.getModulus().equals(stated.getModulus()))) {
            throw damaged(folder, "has a key that is not the RSA key of its certificate");
        }
        String uri = Certificates.uri(certificate);
        if (!uri.matches("\\p{Graph}+")) {
            throw damaged(
                    folder, "has the application URI '" + Words.foreign(uri) + "', which is empty or has a space");
        }
        if (certificate.getNotAfter().toInstant().isBefore(Instant.now())) {
            throw damaged(folder, "expired at " + certificate.getNotAfter().toInstant());
        }
        return new Identity(name, new KeyPair(certificate.getPublicKey(), key), chain);
    }

    private static Optional<PrivateKey> key(byte[] pem) {
        try (var parser = new PEMParser(new StringReader(new String(pem, StandardCharsets.US_ASCII)))) {
            Object read = parser.readObject();
            return (read instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : read) instanceof PrivateKeyInfo info
                    ? Optional.of(new JcaPEMKeyConverter().getPrivateKey(info))
                    : Optional.empty();
        } catch (IOException | IllegalArgumentException | IllegalStateException malformed) {
            return Optional.empty();
        }
    }

    private static InputException damaged(Path folder, String defect) {
        return new InputException("The identity in " + folder + " " + defect + ". Restore it, or delete that folder to"
                + " get a new one, which the other parties must then trust.");
    }

    /** The folder appears whole, by a rename. Of two processes that race, both use the winner's. */
    private static void create(Path folder, String name) throws IOException {
        Path draft = Files.createTempDirectory(PrivateFiles.folder(folder.getParent()), ".draft");
        try {
            Identity made = generate(name, HostnameUtil.getHostname());
            PrivateFiles.write(
                    draft.resolve(KEY),
                    Certificates.pem("PRIVATE KEY", made.keys.getPrivate().getEncoded()));
            PrivateFiles.write(
                    draft.resolve(CERTIFICATE),
                    Certificates.pem("CERTIFICATE", Certificates.encoded(made.certificate())));
            Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            for (Path left : List.of(draft.resolve(KEY), draft.resolve(CERTIFICATE), draft)) {
                Files.deleteIfExists(left);
            }
            if (!Files.exists(folder)) {
                throw e;
            }
        }
    }

    /** A new self-signed identity for a computer of this name. It is not stored. */
    public static Identity generate(String name, String host) {
        String encoded = URLEncoder.encode(host, StandardCharsets.UTF_8).replace("+", "%20");
        // Two homes on one computer are two applications.
        String uri = "urn:" + encoded + ":loopwright:" + name + ":"
                + UUID.randomUUID().toString().substring(0, 8);
        List<String> hosts = host.matches("[\\w.-]+") ? List.of(host, "localhost") : List.of("localhost");
        String title = "Loopwright " + name + " on " + encoded;
        Instant now = Instant.now();
        try {
            KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
            X509Certificate certificate = new SelfSignedCertificateGenerator()
                    .generateSelfSigned(
                            keys,
                            Date.from(now.minus(BACKDATED)),
                            Date.from(now.plus(LIFE)),
                            title.substring(0, Math.min(64, title.length())),
                            "Loopwright",
                            null,
                            null,
                            null,
                            null,
                            uri,
                            hosts,
                            List.of("127.0.0.1", "::1"),
                            "SHA256withRSA");
            return new Identity(name, keys, List.of(certificate));
        } catch (Exception e) {
            throw new IllegalStateException("This Java cannot make an RSA certificate", e);
        }
    }
}
