package org.loopwright.opcua.stack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The trust decisions of a home, as files under {@code trust}. Nothing is cached, so a decision of another process counts
 * at once. Any thread may call it.
 */
public final class TrustStore {
    /** Anybody who can reach a server can add to the rejected certificates. Beyond this many the oldest go. */
    public static final int MOST_REJECTED = 100;

    /** Each is a folder of this name. */
    public enum Shelf {
        /** These very certificates, and none that they have signed. */
        TRUSTED,
        /** Whatever these have signed is trusted. */
        AUTHORITIES,
        /** These complete a chain, and confer no trust. */
        ISSUERS,
        REJECTED
    }

    private final Path home;

    public TrustStore(Path home) {
        this.home = home;
    }

    public Path home() {
        return home;
    }

    public List<X509Certificate> list(Shelf shelf) throws IOException {
        var found = new ArrayList<X509Certificate>();
        for (Path file : PrivateFiles.list(folder(shelf))) {
            found.addAll(Certificates.decode(read(file)));
        }
        return found;
    }

    /** Puts it on this shelf, and takes it off the others. */
    public void put(Shelf shelf, X509Certificate certificate) throws IOException {
        PrivateFiles.write(file(shelf, certificate), Certificates.encoded(certificate));
        for (Shelf other : Shelf.values()) {
            if (other != shelf) {
                remove(other, certificate);
            }
        }
    }

    /** Also from a file that was copied there by hand, whatever its name and whatever else it holds. */
    public void remove(Shelf shelf, X509Certificate certificate) throws IOException {
        for (Path file : PrivateFiles.list(folder(shelf))) {
            List<X509Certificate> held = Certificates.decode(read(file));
            if (held.contains(certificate)) {
                Files.deleteIfExists(file);
                for (X509Certificate kept : held) {
                    if (!kept.equals(certificate)) {
                        PrivateFiles.write(file(shelf, kept), Certificates.encoded(kept));
                    }
                }
            }
        }
    }

    /** Keeps it for a person to decide on. */
    public void reject(X509Certificate certificate) throws IOException {
        Path file = file(Shelf.REJECTED, certificate);
        if (Files.exists(file)) {
            return;
        }
        PrivateFiles.write(file, Certificates.encoded(certificate));
        var ages = new HashMap<Path, Long>();
        PrivateFiles.list(folder(Shelf.REJECTED))
                .forEach(other -> ages.put(other, other.toFile().lastModified()));
        ages.remove(file);
        List<Path> oldestFirst = ages.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
        for (Path old : oldestFirst.subList(0, Math.max(0, oldestFirst.size() + 1 - MOST_REJECTED))) {
            Files.deleteIfExists(old);
        }
    }

    /** A damaged list is an error, since ignoring it would let a revoked certificate in. */
    public List<X509CRL> revocations() throws IOException {
        var found = new ArrayList<X509CRL>();
        for (Path file : PrivateFiles.list(home.resolve("trust/crls"))) {
            List<X509CRL> lists = Certificates.decodeRevocations(read(file));
            if (lists.isEmpty() && Files.isRegularFile(file)) {
                throw new IOException(file + " is no revocation list");
            }
            found.addAll(lists);
        }
        return found;
    }

    public void put(X509CRL revocations) throws IOException {
        try {
            byte[] bytes = revocations.getEncoded();
            PrivateFiles.write(home.resolve("trust/crls/" + Certificates.digest("SHA-256", bytes) + ".crl"), bytes);
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    private Path folder(Shelf shelf) {
        return home.resolve("trust").resolve(shelf.name().toLowerCase(Locale.ROOT));
    }

    private Path file(Shelf shelf, X509Certificate certificate) {
        return folder(shelf).resolve(Certificates.fingerprint(certificate) + ".der");
    }

    /** Another process may have removed it since it was listed. */
    private static byte[] read(Path file) throws IOException {
        try {
            return Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0];
        } catch (NoSuchFileException e) {
            return new byte[0];
        }
    }
}
