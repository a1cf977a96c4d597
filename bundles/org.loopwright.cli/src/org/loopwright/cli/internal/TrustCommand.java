package org.loopwright.cli.internal;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.base.AtomicFile;
import org.loopwright.base.Home;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.opcua.Certificate;
import org.loopwright.opcua.ServerUrl;
import org.loopwright.opcua.Trust;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "trust",
        customSynopsis = {
            "loopwright trust [URL [--fingerprint SHA256] | SHA256 | FILE [--issuer]]",
            "       loopwright trust --own | --remove SHA256 | --export NAME [--out FILE]",
            "       loopwright trust URL --user NAME --store-password | --remove-password"
        },
        description = {
            "Decide which OPC UA servers and clients to trust. Alone, it lists the certificates.",
            "They are kept in LOOPWRIGHT_HOME, or else in ~/.config/loopwright."
        },
        footer = {
            "",
            "Examples:",
            "  loopwright trust opc.tcp://plc1:4840",
            "  loopwright trust --export client --out client.der",
            "  loopwright trust opc.tcp://plc1:4840 --user anna --store-password"
        })
final class TrustCommand implements Action {
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    private final Console console;
    private final Path home = Home.ofUser();

    @Parameters(
            arity = "0..1",
            paramLabel = "WHAT",
            description = "A server's URL, the fingerprint of a rejected certificate, or a"
                    + " file with a certificate, an authority's certificate or a revocation list.")
    Optional<String> what = Optional.empty();

    @Option(
            names = "--fingerprint",
            paramLabel = "SHA256",
            description = "Trust the server without asking, if its certificate has this fingerprint.")
    Optional<String> fingerprint = Optional.empty();

    @Option(names = "--issuer", description = "The file only completes chains. What it has signed is not trusted.")
    boolean issuer;

    @Option(names = "--own", description = "Let your own client, node and emulator trust each other.")
    boolean own;

    @Option(names = "--remove", paramLabel = "SHA256", description = "Forget a certificate.")
    Optional<String> remove = Optional.empty();

    @Option(
            names = "--export",
            paramLabel = "NAME",
            description = "Print your certificate as client, node or emulator.")
    Optional<String> export = Optional.empty();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Export to this file: as PEM if it ends in .pem, else as DER.")
    Optional<String> out = Optional.empty();

    @Option(names = "--user", paramLabel = "NAME", description = "Whose password it is.")
    Optional<String> user = Optional.empty();

    @Option(
            names = "--store-password",
            description = "Store the password for URL, from the terminal or standard input.")
    boolean storePassword;

    @Option(names = "--remove-password", description = "Forget the password for URL.")
    boolean removePassword;

    TrustCommand(Console console) {
        this.console = console;
    }

    @Override
    public int run() {
        checkCombination();
        var trust = new Trust(home);
        if (own) {
            trust.trustOwn().forEach(certificate -> report("Trusted", certificate));
        } else if (remove.isPresent()) {
            report("Removed", trust.remove(remove.get()));
        } else if (export.isPresent()) {
            export(trust.own(export.get()));
        } else if (user.isPresent()) {
            password(trust, ServerUrl.parse(what.orElseThrow()).toString(), user.get());
        } else if (isUrl()) {
            return server(trust, what.orElseThrow());
        } else if (what.flatMap(Trust::fingerprint).or(() -> fingerprint).isPresent()) {
            report("Trusted", trust.trust(what.or(() -> fingerprint).orElseThrow()));
        } else if (what.filter(word -> !word.equals("list") || new File(word).isFile())
                .isPresent()) {
            file(trust, what.get());
        } else {
            list(trust);
        }
        return Status.DONE;
    }

    private boolean isUrl() {
        return what.filter(word -> word.contains("://")).isPresent();
    }

    private void checkCombination() {
        long jobs = Stream.of(own, remove.isPresent(), export.isPresent(), what.isPresent() || fingerprint.isPresent())
                .filter(given -> given)
                .count();
        require(
                jobs <= 1 && !(storePassword && removePassword),
                "That is more than one thing to do. Run 'loopwright trust' once for each.");
        require(out.isEmpty() || export.isPresent(), "--out goes with --export. Add that.");
        require(
                fingerprint.isEmpty() || user.isEmpty() && (isUrl() || what.isEmpty()),
                "--fingerprint goes with a server's URL alone. Leave it out.");
        require(
                !issuer
                        || what.isPresent()
                                && !isUrl()
                                && what.flatMap(Trust::fingerprint).isEmpty(),
                "--issuer goes with a file. Name one.");
        checkPasswordOptions();
    }

    private void checkPasswordOptions() {
        require(
                user.isPresent() == (storePassword || removePassword)
                        && (user.isEmpty() || isUrl() && !user.get().isBlank()),
                "A password belongs to a server and a user. Give the URL, --user NAME, and --store-password or --remove-password.");
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InputException(message);
        }
    }

    private void list(Trust trust) {
        var text = new Sections();
        List<Trust.Entry> entries = trust.list();
        for (Trust.Entry entry : entries) {
            Certificate certificate = entry.certificate();
            text.add(
                    heading(entry.standing()),
                    certificate.fingerprint(),
                    (entry.identity().isEmpty() ? "" : entry.identity() + ": ") + certificate.subject() + ", until "
                            + LocalDate.ofInstant(certificate.validUntil(), ZoneOffset.UTC));
        }
        console.out().print(entries.isEmpty() ? "There are no certificates in " + home + " yet.\n" : text);
    }

    private static String heading(Trust.Standing standing) {
        return switch (standing) {
            case OWN -> "Own";
            case TRUSTED -> "Trusted";
            case AUTHORITY -> "Trusted with all that it signs";
            case ISSUER -> "Known as an issuer";
            case REJECTED -> "Rejected";
        };
    }

    private int server(Trust trust, String url) {
        Optional<String> expected = fingerprint.map(given -> Trust.fingerprint(given)
                .orElseThrow(() -> new InputException(
                        Location.of("--fingerprint"),
                        Names.quote(given) + " is no SHA-256 fingerprint. Give all its 64 hexadecimal digits.")));
        Certificate certificate;
        try {
            certificate = Trust.fetch(url, PATIENCE);
        } catch (IOException e) {
            console.error(String.valueOf(e.getMessage()));
            return Status.FAILED;
        }
        if (expected.isPresent()) {
            require(
                    expected.get().equals(certificate.fingerprint()),
                    "The server's certificate has the fingerprint " + certificate.fingerprint()
                            + ", not the one given, and was not trusted. Check the address, and whether the server has a new certificate.");
        } else if (!confirm(certificate)) {
            console.err().println("It was not trusted.");
            return Status.FAILED;
        }
        trust.trust(certificate);
        report("Trusted", certificate);
        return Status.DONE;
    }

    private boolean confirm(Certificate certificate) {
        var text = new Sections();
        String heading = "The server's certificate";
        text.add(heading, "Subject", certificate.subject());
        text.add(heading, "Issuer", certificate.issuer());
        text.add(heading, "Application", certificate.applicationUri());
        text.add(heading, "Hosts", String.join(", ", certificate.hosts()));
        text.add(heading, "Valid", certificate.validFrom() + " to " + certificate.validUntil());
        text.add(heading, "SHA-1", certificate.thumbprint());
        text.add(heading, "SHA-256", certificate.fingerprint());
        console.out().print(text);
        console.out().flush();
        return Prompts.ask(console, "Compare a fingerprint with the one that the server itself shows. Trust it? [y/N] ")
                .orElseThrow(() -> new InputException(
                        "There was no answer, so it was not trusted. To trust it without being asked, add --fingerprint "
                                + certificate.fingerprint()))
                .strip()
                .matches("(?i)y|yes");
    }

    private void file(Trust trust, String name) {
        Path file = Arguments.path("WHAT", name);
        require(
                Files.exists(file),
                Names.quote(name)
                        + " is no file, no opc.tcp:// URL and no fingerprint of 64 digits. Give one of those.");
        Trust.Imported imported = trust.trustFile(file, issuer);
        imported.entries().forEach(entry -> report(heading(entry.standing()), entry.certificate()));
        if (imported.revocationLists() > 0) {
            console.out().println("Revocation lists added: " + imported.revocationLists());
        }
    }

    private void export(Certificate certificate) {
        if (out.filter(name -> !name.equals("-")).isEmpty()) {
            console.out().print(new String(certificate.pem(), StandardCharsets.US_ASCII));
            return;
        }
        Path file = Arguments.path("--out", out.get());
        try {
            AtomicFile.write(
                    file, out.get().toLowerCase(Locale.ROOT).endsWith(".pem") ? certificate.pem() : certificate.der());
        } catch (IOException e) {
            throw new InputException(Location.of("--out"), AtomicFile.explain(file, e));
        }
        report("Exported", certificate);
    }

    private void password(Trust trust, String url, String name) {
        String whose = Names.quote(name) + " at " + url;
        if (removePassword) {
            require(
                    trust.removePassword(url, name),
                    "No password is stored for " + whose + ". Check the URL and the name.");
            console.out().println("Removed the password of " + whose);
            return;
        }
        trust.storePassword(
                url,
                name,
                Prompts.secret("Password of " + whose + ": ")
                        .filter(text -> !text.isEmpty())
                        .orElseThrow(() -> new InputException(
                                "No password was given. Type it, or send it as one line to standard input.")));
        console.out().println("Stored the password of " + whose);
    }

    private void report(String what, Certificate certificate) {
        console.out().println(what + ": " + certificate.fingerprint() + "  " + certificate.subject());
    }
}
