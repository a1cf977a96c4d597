package org.loopwright.opcua.server.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.loopwright.base.InputException;
import org.loopwright.base.TextFiles;
import org.loopwright.opcua.stack.Certificates;

/** What is kept of a password, {@code pbkdf2-sha512:rounds:salt:hash}, or a certificate, {@code certificate:sha256}. */
public final class Proofs {
    static final String PATTERN =
            "pbkdf2-sha512:[1-9]\\d{0,6}:\\p{XDigit}{32}:\\p{XDigit}{64}|certificate:\\p{XDigit}{64}";
    static final int LONGEST_PASSWORD_BYTES = 1024;

    private static final String CERTIFICATE = "certificate:";
    private static final int ROUNDS = 210_000;
    private static final HexFormat HEX = HexFormat.of();
    /** Matches no password, but takes as long to check, so that timing does not tell which names exist. */
    static final String NOBODY = "pbkdf2-sha512:" + ROUNDS + ":" + "0".repeat(32) + ":" + "0".repeat(64);

    private Proofs() {}

    public static String ofPassword(String password) {
        if (password.isEmpty()) {
            throw new InputException("The password is empty. Give one.");
        }
        if (password.getBytes(StandardCharsets.UTF_8).length > LONGEST_PASSWORD_BYTES) {
            throw new InputException(
                    "The password is longer than " + LONGEST_PASSWORD_BYTES + " bytes. Give a shorter one.");
        }
        byte[] salt = new byte[16];
        new SecureRandom().nextBytes(salt);
        return "pbkdf2-sha512:" + ROUNDS + ":" + HEX.formatHex(salt) + ":"
                + HEX.formatHex(hash(password, salt, ROUNDS));
    }

    public static String ofCertificate(Path file) {
        return ofCertificate(Certificates.decode(TextFiles.bytes(file)).stream()
                .findFirst()
                .orElseThrow(
                        () -> new InputException(file + " holds no certificate. Give the user's, as DER or PEM.")));
    }

    static String ofCertificate(X509Certificate certificate) {
        return CERTIFICATE + Certificates.fingerprint(certificate);
    }

    public static boolean isCertificate(String proof) {
        return proof.startsWith(CERTIFICATE);
    }

    static boolean matches(String proof, String password) {
        String[] parts = (isCertificate(proof) ? NOBODY : proof).split(":");
        byte[] hash = hash(password, HEX.parseHex(parts[2]), Integer.parseInt(parts[1]));
        return MessageDigest.isEqual(hash, HEX.parseHex(parts[3]));
    }

    /** One at a time, so that a flood of logins leaves processors for control. */
    private static synchronized byte[] hash(String password, byte[] salt, int rounds) {
        // Keyboards differ in how they compose an accented letter.
        char[] letters = Normalizer.normalize(password, Normalizer.Form.NFC).toCharArray();
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                    .generateSecret(new PBEKeySpec(letters, salt, rounds, 256))
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
