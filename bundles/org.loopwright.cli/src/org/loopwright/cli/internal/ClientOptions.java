package org.loopwright.cli.internal;

import java.util.Map;
import java.util.TreeMap;
import org.loopwright.api.Endpoint;
import org.loopwright.base.Home;
import picocli.CommandLine.Option;

/** The options of every command that connects to a server. Declare a field of this type with {@code @Mixin}. */
final class ClientOptions {
    @Option(names = "--insecure", order = 80, description = "Use an endpoint without security, if the server has one.")
    boolean insecure;

    @Option(
            names = "--user",
            order = 81,
            paramLabel = "NAME",
            description =
                    "Log in as this user. The password is in LOOPWRIGHT_PASSWORD, or stored by 'loopwright trust'.")
    String user = "";

    @Option(
            names = "--login",
            order = 82,
            paramLabel = "KIND",
            description = "'certificate' logs in with our own certificate.")
    String login = "";

    @Option(
            names = "--policy",
            order = 83,
            paramLabel = "NAME",
            description =
                    "Basic256Sha256, Aes128_Sha256_RsaOaep or Aes256_Sha256_RsaPss. Without it, the strongest on offer.")
    String policy = "";

    @Option(
            names = "--accept-host",
            order = 84,
            paramLabel = "NAME",
            description = "Accept a certificate made for this host in place of the URL's.")
    String acceptHost = "";

    @Option(
            names = "--accept-uri",
            order = 85,
            paramLabel = "URI",
            description = "Accept a server that gives this application URI, though its certificate has another.")
    String acceptUri = "";

    /** Only those that were given, so that they can be laid over a loop's own. */
    Map<String, String> settings() {
        var settings = new TreeMap<>(Map.of(
                "insecure",
                insecure ? "true" : "",
                "user",
                user,
                "login",
                login,
                "policy",
                policy,
                "acceptHost",
                acceptHost,
                "acceptUri",
                acceptUri));
        settings.values().removeIf(String::isEmpty);
        return settings;
    }

    /** With these settings, and the user's home. */
    Endpoint endpoint(String url) {
        return new Endpoint(url, settings(), Home.ofUser());
    }
}
