package org.loopwright.packages;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** The files of an archive, by their paths with slashes. Modes do not depend on the system or the user that builds. */
final class Contents {
    private static final int PLAIN = 0644;
    private static final int EXECUTABLE = 0755;

    private final Map<String, byte[]> files = new TreeMap<>();

    static Contents read(Path folder) throws IOException {
        var contents = new Contents();
        contents.add("", folder);
        return contents;
    }

    void add(String prefix, Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                put(prefix + folder.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
            }
        }
    }

    void put(String name, byte[] bytes) {
        files.put(name, bytes);
    }

    byte[] get(String name) {
        return Optional.ofNullable(files.get(name)).orElseThrow();
    }

    List<String> names(String pattern) {
        return files.keySet().stream().filter(name -> name.matches(pattern)).toList();
    }

    void remove(String pattern) {
        names(pattern).forEach(files::remove);
    }

    /** As a .zip or a .tar.gz, by the archive's name, that unpacks into this one folder. */
    void write(Path archive, String folder) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        files.forEach((name, bytes) -> {
            String path = folder + "/" + name;
            entries.put(path, bytes);
            for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
                entries.put(path.substring(0, slash + 1), new byte[0]);
            }
        });
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(archive))) {
            if (archive.toString().endsWith(".zip")) {
                zip(entries, out);
            } else {
                tar(entries, folder + "/bin/", out);
            }
        }
    }

    private static void zip(Map<String, byte[]> entries, OutputStream out) throws IOException {
        try (var zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (var entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
    }

    private static void tar(Map<String, byte[]> entries, String scripts, OutputStream out) throws IOException {
        var quick = new GzipParameters();
        quick.setCompressionLevel(Deflater.BEST_SPEED); // Nearly all of it is jars, which are compressed already.
        quick.setBufferSize(1 << 16);
        try (var tar = new TarArchiveOutputStream(new GzipCompressorOutputStream(out, quick), "UTF-8")) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (var entry : entries.entrySet()) {
                var header = new TarArchiveEntry(entry.getKey());
                header.setSize(entry.getValue().length);
                header.setMode(header.isDirectory() || entry.getKey().startsWith(scripts) ? EXECUTABLE : PLAIN);
                tar.putArchiveEntry(header);
                tar.write(entry.getValue());
                tar.closeArchiveEntry();
            }
        }
    }
}
