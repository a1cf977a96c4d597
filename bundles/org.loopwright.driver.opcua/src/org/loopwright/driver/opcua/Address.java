package org.loopwright.driver.opcua;

import java.util.Base64;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/**
 * A node id as a user wrote it. A text identifier is kept exactly, with its quotes, spaces and semicolons.
 *
 * @param uri of its namespace, unless that is given by {@code index}
 */
record Address(Optional<String> uri, int index, Object identifier) {
    private static final Pattern FORM = Pattern.compile("(?s)\\s*(?:nsu=(.+?);|ns=(\\d{1,5});)?([isgb])=(.+)");
    private static final Pattern GUID = Pattern.compile("\\{?(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})}?");

    static Optional<Address> parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int index = Optional.ofNullable(parts.group(2)).map(Integer::parseInt).orElse(0);
        return identifier(parts.group(3), parts.group(4))
                .filter(id -> index <= UShort.MAX_VALUE)
                .map(id -> new Address(Optional.ofNullable(parts.group(1)), index, id));
    }

    static NodeId node(int index, Object identifier) {
        if (identifier instanceof UInteger number) {
            return new NodeId(index, number);
        }
        if (identifier instanceof UUID guid) {
            return new NodeId(index, guid);
        }
        return identifier instanceof ByteString bytes
                ? new NodeId(index, bytes)
                : new NodeId(index, identifier.toString());
    }

    private static Optional<Object> identifier(String kind, String text) {
        try {
            return switch (kind) {
                case "i" -> Optional.of(UInteger.valueOf(Long.parseLong(text.strip())));
                case "g" ->
                    Optional.of(GUID.matcher(text.strip()))
                            .filter(Matcher::matches)
                            .map(guid -> UUID.fromString(guid.group(1)));
                case "b" -> Optional.of(ByteString.of(Base64.getDecoder().decode(text.strip())));
                default -> Optional.of(text);
            };
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }
}
