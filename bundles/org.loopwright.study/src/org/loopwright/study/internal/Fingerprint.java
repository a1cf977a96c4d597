package org.loopwright.study.internal;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.loopwright.engine.Library;
import org.loopwright.study.Design;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** Tells apart studies whose rows may differ: by their job, their design, and the code that runs them. */
public final class Fingerprint {
    private Fingerprint() {}

    public static String of(byte[] job, Design design, Library library) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
        digest.update(job);
        digest.update(design.toString().getBytes(StandardCharsets.UTF_8));
        Stream.<List<?>>of(
                        List.of(design, library),
                        library.controllers(),
                        library.compartments(),
                        library.functions(),
                        library.plants(),
                        library.formats())
                .flatMap(List::stream)
                .flatMap(part -> Stream.ofNullable(
                        FrameworkUtil.getBundle(Objects.requireNonNull(part).getClass())))
                .distinct()
                .forEach(bundle -> digest.update(identity(bundle)));
        return HexFormat.of().formatHex(digest.digest(), 0, 16);
    }

    /** A bundle under development is often built again under the same version, so its content counts. */
    private static byte[] identity(Bundle bundle) {
        File file = bundle.adapt(File.class);
        try {
            return file != null && file.isFile()
                    ? Files.readAllBytes(file.toPath())
                    : (bundle.getSymbolicName() + bundle.getVersion()).getBytes(StandardCharsets.UTF_8);
        } catch (IOException e) {
            return Long.toString(System.nanoTime()).getBytes(StandardCharsets.UTF_8); // Nothing is resumed.
        }
    }
}
