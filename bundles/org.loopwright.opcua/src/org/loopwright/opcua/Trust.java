package org.loopwright.opcua;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.loopwright.base.InputException;
import org.loopwright.opcua.stack.Certificates;
import org.loopwright.opcua.stack.Identity;
import org.loopwright.opcua.stack.Passwords;
import org.loopwright.opcua.stack.Policies;
import org.loopwright.opcua.stack.PrivateFiles;
import org.loopwright.opcua.stack.TrustStore;
import org.loopwright.opcua.stack.TrustStore.Shelf;
import org.loopwright.opcua.stack.Wire;

/**
 * A person's decisions on whom a home trusts. Running clients and servers follow them without a restart. Each method
 * throws an {@link InputException} if the home cannot be used.
 */
public final class Trust {
    /** The names of a home's own identities. */
    public static final List<String> IDENTITIES = Identity.NAMES;

    private static final int LARGEST_FILE = 16 << 20;

    public enum Standing {
        /** One of the home's identities. That alone does not make it trusted. */
        OWN,
        TRUSTED,
        /** Whatever it has signed is trusted. */
        AUTHORITY,
        /** It completes a chain, and confers no trust. */
        ISSUER,
        REJECTED
    }

    /** @param identity the name of the home's identity that it is, or empty */
    public record Entry(Standing standing, Certificate certificate, String identity) {}

    /** @param revocationLists how many the file held */
    public record Imported(List<Entry> entries, int revocationLists) {}

    private final Path home;
    private final TrustStore store;

    public Trust(Path home) {
        this.home = home;
        this.store = new TrustStore(home);
    }

    /** An own certificate that is trusted or rejected appears twice. */
    public List<Entry> list() {
        return inHome(() -> {
            var entries = new ArrayList<Entry>();
            var names = new HashMap<X509Certificate, String>();
            for (String name : IDENTITIES) {
                Identity.existing(home, name).ifPresent(own -> {
                    names.put(own, name);
                    entries.add(new Entry(Standing.OWN, new Certificate(own), name));
                });
            }
            for (Shelf shelf : Shelf.values()) {
                store.list(shelf)
                        .forEach(held -> entries.add(
                                new Entry(standing(shelf), new Certificate(held), names.getOrDefault(held, ""))));
            }
            return entries;
        });
    }

    /**
     * Asks a server for its certificate, and decides nothing. Anybody on the way could have answered.
     *
     * @throws IOException if it cannot be reached
     */
    public static Certificate fetch(String url, Duration deadline) throws IOException {
        ServerUrl server = ServerUrl.parse(url);
        try {
            return Wire.discover(server, deadline).stream()
                    .sorted(Comparator.comparing(endpoint -> !Policies.isStrong(endpoint)))
                    .flatMap(endpoint ->
                            Certificates.decode(endpoint.getServerCertificate().bytesOrEmpty()).stream())
                    .findFirst()
                    .map(Certificate::new)
                    .orElseThrow(() -> new InputException(server + " has no certificate, so it offers no security."
                            + " Turn security on in the server, or connect with --insecure."));
        } catch (UaException e) {
            throw new IOException(Wire.explain(server, e), e);
        }
    }

    /** Trusts this very certificate, and none that it has signed. */
    public void trust(Certificate certificate) {
        inHome(() -> put(Shelf.TRUSTED, certificate.x509()));
    }

    /** Trusts a certificate that the home knows, as a rule one that was rejected. */
    public Certificate trust(String fingerprint) {
        Certificate found = find(fingerprint).get(0).certificate();
        trust(found);
        return found;
    }

    /** Makes the home's identities trust each other, for a client and a server that share it. */
    public List<Certificate> trustOwn() {
        List<Certificate> own = IDENTITIES.stream().map(this::own).toList();
        own.forEach(this::trust);
        return own;
    }

    /**
     * Takes in a DER or PEM file of certificates or revocation lists. In a chain, only the first certificate is trusted.
     *
     * @param asIssuer whether authorities only complete chains, and nothing is trusted
     */
    public Imported trustFile(Path file, boolean asIssuer) {
        byte[] bytes = read(file);
        List<X509Certificate> certificates = Certificates.decode(bytes);
        List<X509CRL> lists = certificates.isEmpty() ? Certificates.decodeRevocations(bytes) : List.of();
        if (certificates.isEmpty() && lists.isEmpty()) {
            throw new InputException(file + " holds no certificate or revocation list. Give a DER or PEM file of one.");
        }
        return inHome(() -> {
            var entries = new ArrayList<Entry>();
            for (X509Certificate certificate : certificates) {
                if (!asIssuer && entries.isEmpty()) {
                    entries.add(put(
                            Certificates.isAuthority(certificate) ? Shelf.AUTHORITIES : Shelf.TRUSTED, certificate));
                } else if (asIssuer
                        || !store.list(Shelf.AUTHORITIES).contains(certificate)
                                && !store.list(Shelf.TRUSTED).contains(certificate)) {
                    entries.add(put(Shelf.ISSUERS, certificate));
                }
            }
            for (X509CRL list : lists) {
                store.put(list);
            }
            return new Imported(entries, lists.size());
        });
    }

    /** Forgets every decision on a certificate. An own identity stays. */
    public Certificate remove(String fingerprint) {
        List<Entry> entries = find(fingerprint);
        if (entries.stream().allMatch(entry -> entry.standing() == Standing.OWN)) {
            throw new InputException(
                    "That is your own certificate, and there is no decision on it to remove. To get a new one, delete "
                            + Identity.folder(home, entries.get(0).identity()) + ".");
        }
        Certificate found = entries.get(0).certificate();
        return inHome(() -> {
            for (Shelf shelf : Shelf.values()) {
                store.remove(shelf, found.x509());
            }
            return found;
        });
    }

    /** One of {@link #IDENTITIES}, made now if need be. */
    public Certificate own(String name) {
        return new Certificate(Identity.of(home, name).certificate());
    }

    /** It is used for this URL and user alone. */
    public void storePassword(String url, String user, String password) {
        Path file = Passwords.file(home, ServerUrl.parse(url), user);
        inHome(() -> {
            PrivateFiles.write(file, password.getBytes(StandardCharsets.UTF_8));
            return file;
        });
    }

    /** Whether one was stored. */
    public boolean removePassword(String url, String user) {
        return inHome(() -> Files.deleteIfExists(Passwords.file(home, ServerUrl.parse(url), user)));
    }

    /** The plain form of a SHA-256 fingerprint, which may have capitals, colons and spaces. Empty if it is none. */
    public static Optional<String> fingerprint(String text) {
        return Optional.of(text.toLowerCase(Locale.ROOT).replaceAll("[: ]", ""))
                .filter(plain -> plain.matches("[0-9a-f]{64}"));
    }

    private List<Entry> find(String fingerprint) {
        String plain = fingerprint(fingerprint).orElse("");
        List<Entry> found = list().stream()
                .filter(entry -> entry.certificate().fingerprint().equals(plain))
                .toList();
        if (found.isEmpty()) {
            throw new InputException("No certificate in " + home + " has the SHA-256 fingerprint " + fingerprint
                    + ". Copy all 64 digits from the list that 'loopwright trust' prints.");
        }
        return found;
    }

    private Entry put(Shelf shelf, X509Certificate certificate) throws IOException {
        store.put(shelf, certificate);
        return new Entry(standing(shelf), new Certificate(certificate), "");
    }

    private static Standing standing(Shelf shelf) {
        return switch (shelf) {
            case TRUSTED -> Standing.TRUSTED;
            case AUTHORITIES -> Standing.AUTHORITY;
            case ISSUERS -> Standing.ISSUER;
            case REJECTED -> Standing.REJECTED;
        };
    }

    private static byte[] read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(LARGEST_FILE);
        } catch (IOException e) {
            throw new InputException("Cannot read " + file + ". Give a certificate file that you may read.");
        }
    }

    private <T> T inHome(Work<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw PrivateFiles.unusable(home, e);
        }
    }

    private interface Work<T> {
        T run() throws IOException;
    }
}
