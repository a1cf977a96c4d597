package org.loopwright.engine;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A file that holds a plant as code.
 *
 * @param label how messages name it
 * @param digest the SHA-256 of its content, in hexadecimal
 * @hidden
 */
public record PlantFile(String label, String digest) {
    public static PlantFile of(String label, byte[] content) {
        try {
            return new PlantFile(
                    label,
                    HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(content)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
