package org.loopwright.dropins.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.eclipse.osgi.util.ManifestElement;
import org.loopwright.base.InputException;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/**
 * What a jar says of itself. It has been read to its end, so no class will turn out to be damaged while a plant runs.
 *
 * @param host the bundle that it is a fragment of
 */
record Archive(String name, Version version, Optional<String> host, List<String> exports) {
    private static final int CLASS_HEADER_BYTES = 8;
    private static final int FORMAT_OF_JAVA_0 = 44;

    /** @throws InputException if it is damaged, no bundle, or built for a newer Java */
    static Archive read(Path file) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new InputException(
                    "It is not a file that you may read. Copy the jar itself here, and check its permissions.");
        }
        try (var jar = new JarFile(file.toFile(), false)) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                check(jar, entry);
            }
            return of(Optional.ofNullable(jar.getManifest())
                    .orElseGet(Manifest::new)
                    .getMainAttributes());
        } catch (IOException e) {
            throw new InputException("It is damaged, or no jar (" + e.getMessage() + "). Copy or download it again.");
        } catch (BundleException | IllegalArgumentException e) {
            throw new InputException(wrongManifest(e));
        }
    }

    static String wrongManifest(Exception failure) {
        return "Its manifest is wrong (" + failure.getMessage() + "). Tell its author.";
    }

    static String newerJava(String wanted) {
        return "It was built for Java " + wanted + ", and Loopwright runs on Java "
                + Runtime.version().feature()
                + ". Set JAVA_HOME to a newer Java, or ask its author for a build for this one.";
    }

    private static void check(JarFile jar, ZipEntry entry) throws IOException {
        try (InputStream raw = jar.getInputStream(entry);
                var in = new CheckedInputStream(raw, new CRC32())) {
            byte[] header = in.readNBytes(CLASS_HEADER_BYTES);
            in.transferTo(OutputStream.nullOutputStream());
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("wrong checksum of " + entry.getName());
            }
            if (header.length == CLASS_HEADER_BYTES && entry.getName().matches("(?!META-INF/|module-info).*\\.class")) {
                int java = ByteBuffer.wrap(header).getChar(CLASS_HEADER_BYTES - 2) - FORMAT_OF_JAVA_0;
                if (java > Runtime.version().feature()) {
                    throw new InputException(newerJava(String.valueOf(java)));
                }
            }
        }
    }

    private static Archive of(Attributes manifest) throws BundleException {
        String name = values(manifest, Constants.BUNDLE_SYMBOLICNAME).stream()
                .findFirst()
                .orElseThrow(() -> new InputException("It is no OSGi bundle: it has no manifest with a"
                        + " Bundle-SymbolicName. If it holds bundles, unpack them here. A plain library belongs inside"
                        + " the bundle that uses it."));
        return new Archive(
                name,
                Version.parseVersion(manifest.getValue(Constants.BUNDLE_VERSION)),
                values(manifest, Constants.FRAGMENT_HOST).stream().findFirst(),
                values(manifest, Constants.EXPORT_PACKAGE));
    }

    private static List<String> values(Attributes manifest, String header) throws BundleException {
        ManifestElement[] elements = ManifestElement.parseHeader(header, manifest.getValue(header));
        var values = new ArrayList<String>();
        if (elements != null) {
            for (ManifestElement element : elements) {
                values.addAll(List.of(element.getValueComponents()));
            }
        }
        return values;
    }
}
