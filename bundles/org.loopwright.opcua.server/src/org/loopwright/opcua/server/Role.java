package org.loopwright.opcua.server;

import java.util.Arrays;
import java.util.Locale;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;

/** What a user may do. Each role includes those before it. */
public enum Role {
    VIEWER,
    OPERATOR,
    ENGINEER;

    /** @throws InputException unless it is a role's name, in any letter case */
    public static Role parse(String text) {
        return Arrays.stream(values())
                .filter(role -> role.name().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() ->
                        new InputException(Names.quote(text) + " is not a role. Give viewer, operator or engineer."));
    }

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    /** In lower case, as users write it. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
