package org.loopwright.packages;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A jar in memory. */
final class Jar {
    private final ZipFile zip;

    Jar(byte[] bytes) throws IOException {
        zip = ZipFile.builder()
                .setByteArray(bytes)
                .setIgnoreLocalFileHeader(true)
                .get();
    }

    List<String> names(String pattern) {
        return files(pattern).map(ZipArchiveEntry::getName).sorted().toList();
    }

    byte[] get(String name) throws IOException {
        try (InputStream in = zip.getInputStream(zip.getEntry(name))) {
            return in.readAllBytes();
        }
    }

    /** The name and checksum of each file that matches. */
    Set<String> fingerprint(String pattern) {
        return files(pattern)
                .map(entry -> entry.getName() + " " + entry.getCrc())
                .collect(Collectors.toSet());
    }

    byte[] without(String pattern) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var copy = new ZipArchiveOutputStream(bytes)) {
            zip.copyRawEntries(copy, entry -> !entry.getName().matches(pattern));
        }
        return bytes.toByteArray();
    }

    private Stream<ZipArchiveEntry> files(String pattern) {
        var matches = Pattern.compile(pattern).asMatchPredicate();
        return Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory() && matches.test(entry.getName()));
    }
}
