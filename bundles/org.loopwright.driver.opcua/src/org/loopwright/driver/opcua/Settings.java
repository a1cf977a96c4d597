package org.loopwright.driver.opcua;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.loopwright.api.Endpoint;
import org.loopwright.api.Parameter;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.opcua.ServerUrl;
import org.loopwright.opcua.Trust;

/** An endpoint, checked. A text that was not given is empty. */
record Settings(
        ServerUrl url,
        Path home,
        boolean insecure,
        Login login,
        String user,
        String policy,
        String identity,
        String acceptHost,
        String acceptUri) {
    enum Login {
        ANONYMOUS,
        PASSWORD,
        CERTIFICATE
    }

    private static final String AUTOMATIC = "auto";
    private static final Parameter INSECURE = Parameter.choice(
            "insecure", List.of("false", "true"), "Whether to use an endpoint without security, if the server has one");
    private static final Parameter USER = Parameter.text(
                    "user", "The name to log in with. Its password is stored by 'loopwright trust'")
            .orElse("");
    private static final Parameter LOGIN = Parameter.choice(
            "login",
            List.of(AUTOMATIC, "anonymous", "password", "certificate"),
            "How to log in. 'auto' is by password if there is a user, else anonymous");
    private static final Parameter POLICY = Parameter.choice(
            "policy",
            List.of(AUTOMATIC, "Basic256Sha256", "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss"),
            "The security policy. 'auto' is the strongest on offer");
    private static final Parameter IDENTITY =
            Parameter.choice("identity", Trust.IDENTITIES, "Which of our certificates to present");
    private static final Parameter HOST = Parameter.text(
                    "acceptHost", "A host that the server's certificate may name in place of the URL's")
            .orElse("");
    private static final Parameter APPLICATION = Parameter.text(
                    "acceptUri", "An application URI that the server may give, though its certificate has another")
            .orElse("");

    static final List<Parameter> ALL = List.of(INSECURE, USER, LOGIN, POLICY, IDENTITY, HOST, APPLICATION);

    /** @throws InputException if the URL or a setting is wrong */
    static Settings of(Endpoint endpoint) {
        List<String> names = ALL.stream().map(Parameter::name).toList();
        for (String name : endpoint.settings().keySet()) {
            if (!names.contains(name)) {
                throw new InputException(Names.quote(name) + " is not a setting of an OPC UA endpoint. "
                        + (name.equalsIgnoreCase("password")
                                ? "Remove it, and store the password with 'loopwright trust URL --user NAME --store-password'."
                                : Names.suggest(name, names)));
            }
        }
        String user = value(endpoint, USER);
        String policy = value(endpoint, POLICY);
        return new Settings(
                ServerUrl.parse(endpoint.url()),
                endpoint.home().toAbsolutePath().normalize(),
                Boolean.parseBoolean(value(endpoint, INSECURE)),
                login(value(endpoint, LOGIN), user),
                user,
                policy.equals(AUTOMATIC) ? "" : policy,
                value(endpoint, IDENTITY),
                value(endpoint, HOST),
                value(endpoint, APPLICATION));
    }

    /** Equal for those that can share a session. */
    Settings normalized() {
        return new Settings(
                ServerUrl.parse(url.key()), home, insecure, login, user, policy, identity, acceptHost, acceptUri);
    }

    private static Login login(String choice, String user) {
        Login implied = user.isEmpty() ? Login.ANONYMOUS : Login.PASSWORD;
        Login login = choice.equals(AUTOMATIC) ? implied : Login.valueOf(choice.toUpperCase(Locale.ROOT));
        if ((login == Login.PASSWORD) == user.isEmpty()) {
            throw new InputException(
                    user.isEmpty()
                            ? "A login by password needs a user. Give one."
                            : "The login '" + choice + "' takes no user. Leave out one of the two.");
        }
        return login;
    }

    private static String value(Endpoint endpoint, Parameter setting) {
        String given = endpoint.settings().getOrDefault(setting.name(), "");
        if (given.isBlank()) {
            return setting.defaultValue().orElse("");
        }
        return setting.choices().isEmpty()
                ? given
                : setting.choices().stream()
                        .filter(given.strip()::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new InputException(Names.quote(given) + " is not a choice for '"
                                + setting.name() + "'. Give one of " + String.join(", ", setting.choices()) + "."));
    }
}
