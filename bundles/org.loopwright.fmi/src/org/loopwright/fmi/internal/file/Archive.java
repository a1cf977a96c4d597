package org.loopwright.fmi.internal.file;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;

/** The files of an FMU. An archive that could write outside its folder, or fill a disk, is refused as a whole. */
public final class Archive {
    static final String DESCRIPTION = "modelDescription.xml";

    private static final long MOST_BYTES = 1L << 30;
    private static final int MOST_DESCRIPTION_BYTES = 64 << 20;
    private static final int DEEPEST = 64;

    private final Zip zip;
    private final Map<String, Zip.Entry> files = new TreeMap<>();

    /** @throws InputException if it is no zip file, or not a safe one */
    public Archive(byte[] content) {
        zip = new Zip(content);
        long total = 0;
        for (Zip.Entry entry : zip.entries()) {
            String name = safeName(entry);
            total += Math.min(entry.size(), MOST_BYTES + 1);
            if (total > MOST_BYTES) {
                throw new InputException("Unpacked, the FMU would be larger than the limit of 1 GiB."
                        + " Export it with fewer resources or platforms.");
            }
            boolean isFile = !name.isEmpty() && !entry.name().matches("(?s).*[/\\\\]");
            if (isFile && files.put(name, entry) != null) {
                throw new InputException("The archive holds " + Names.quote(name) + " twice. Export the FMU again.");
            }
        }
    }

    /** Tools on Windows write backslashes, and others begin with "./". */
    private static String safeName(Zip.Entry entry) {
        String name = entry.name().replace('\\', '/');
        List<String> parts = Arrays.stream(name.split("/"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
        if (name.matches("(?s)(/|\\w:).*|.*\\p{Cntrl}.*") || parts.contains("..") || parts.size() > DEEPEST) {
            throw new InputException("The archive's entry " + Names.quote(entry.name())
                    + " is not a plain path, and could lead outside the FMU's folder. Do not trust this file.");
        }
        if (entry.isLink()) {
            throw new InputException("The archive's entry " + Names.quote(entry.name())
                    + " is a symbolic link, which an FMU may not hold. Pack the file itself.");
        }
        return String.join("/", parts);
    }

    public Set<String> names() {
        return files.keySet();
    }

    byte[] description() {
        Zip.Entry entry = files.get(DESCRIPTION);
        if (entry == null) {
            throw new InputException("This is no FMU: it has no " + DESCRIPTION + " at its top. "
                    + files.keySet().stream()
                            .filter(name -> name.endsWith("/" + DESCRIPTION))
                            .map(name ->
                                    "There is " + Names.quote(name) + ": pack what is in that folder, not the folder.")
                            .findFirst()
                            .orElse("Check that it is the right file."));
        }
        if (entry.size() > MOST_DESCRIPTION_BYTES) {
            throw new InputException(
                    DESCRIPTION + " is larger than the limit of 64 MiB. Export the FMU with fewer variables.");
        }
        var out = new ByteArrayOutputStream();
        try {
            zip.copy(entry, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** An archive with the description alone. It is the same bytes whenever it is made. */
    public byte[] withoutCode() {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(bytes)) {
            ZipEntry entry = new ZipEntry(DESCRIPTION);
            entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
            out.putNextEntry(entry);
            out.write(description());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Writes what the FMU may need at run time into an empty folder. */
    public void unpack(Path folder) throws IOException {
        for (Map.Entry<String, Zip.Entry> file : files.entrySet()) {
            if (!file.getKey().matches("(sources|documentation)/.*")) {
                Path target = inside(folder, file.getKey());
                Files.createDirectories(target.getParent());
                try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.CREATE_NEW)) {
                    zip.copy(file.getValue(), out);
                }
                target.toFile()
                        .setExecutable((file.getValue().mode() & 0100) != 0
                                || file.getKey().startsWith("binaries/"));
            }
        }
        Files.createDirectories(folder.resolve("resources"));
    }

    private static Path inside(Path folder, String name) throws IOException {
        try {
            Path target = folder.resolve(name).normalize();
            if (target.startsWith(folder)) {
                return target;
            }
        } catch (InvalidPathException e) {
            throw new IOException(Names.quote(name) + " cannot be a file's name here", e);
        }
        throw new IOException(Names.quote(name) + " leads outside");
    }
}
