package org.loopwright.opcua.stack;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.loopwright.opcua.ServerUrl;

/** The passwords with which we log in to servers, each in a file of the home that only its owner can read. */
public final class Passwords {
    public static final String VARIABLE = "LOOPWRIGHT_PASSWORD";

    private Passwords() {}

    /** The variable's if it is set, else the stored one. */
    public static Optional<String> find(Path home, ServerUrl url, String user) throws IOException {
        Optional<String> given = fromVariable();
        Path file = file(home, url, user);
        return given.isPresent() || !Files.exists(file)
                ? given
                : Optional.of(new String(PrivateFiles.readSecret(file), StandardCharsets.UTF_8));
    }

    public static Optional<String> fromVariable() {
        return Optional.ofNullable(System.getenv(VARIABLE)).filter(text -> !text.isEmpty());
    }

    public static Path file(Path home, ServerUrl url, String user) {
        return home.resolve("passwords")
                .resolve(Certificates.digest("SHA-256", (url.key() + "\n" + user).getBytes(StandardCharsets.UTF_8)));
    }
}
