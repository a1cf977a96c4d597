package org.loopwright.opcua;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;

/** The address of a server, as the user typed it. The host of an IPv6 address keeps its brackets. */
public record ServerUrl(String host, int port, String path) {
    public static final String SCHEME = "opc.tcp";

    private static final int DEFAULT_PORT = 4840;
    private static final Pattern FORM = Pattern.compile(
            "(?i)opc\\.tcp://([\\p{L}\\p{N}._-]+|\\[[0-9a-f:.]+(?:%[\\w.-]+)?])(?::(\\d{1,9}))?(/\\P{Cc}*)?");

    /** @throws InputException if it is no OPC UA address */
    public static ServerUrl parse(String text) {
        if (text.matches("(?s)[^/]*//[^/]*@.*")) {
            throw new InputException("A server's address cannot hold a user or a password. Give the user with --user,"
                    + " and store the password with 'loopwright trust URL --user NAME --store-password'.");
        }
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new InputException("'" + text + "' is not the address of an OPC UA server. Write it as"
                    + " opc.tcp://HOST:PORT, such as opc.tcp://plc1:4840.");
        }
        int port = Optional.ofNullable(parts.group(2)).map(Integer::parseInt).orElse(DEFAULT_PORT);
        if (port < 1 || port > 65_535) {
            throw new InputException("'" + text + "' has the port " + port + ". Give one from 1 to 65535.");
        }
        return new ServerUrl(
                parts.group(1), port, Optional.ofNullable(parts.group(3)).orElse(""));
    }

    /** The same for all spellings that differ only in letter case, the default port or a last slash. */
    public String key() {
        return new ServerUrl(host.toLowerCase(Locale.ROOT), port, path.replaceAll("/+$", "")).toString();
    }

    @Override
    public String toString() {
        return SCHEME + "://" + host + ":" + port + path;
    }
}
