package org.loopwright.opcua.server.internal;

import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.User;

/** @param proof what a login is checked against; see {@link Proofs} */
public record Account(String name, Role role, String proof) {
    public Account {
        checkName(name);
    }

    public static void checkName(String name) {
        if (!name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.@-]{0,63}")) {
            throw new InputException(Names.quote(name) + " cannot be a user's name."
                    + " Give up to 64 letters, digits and _ . @ -, starting with a letter or a digit.");
        }
        if (name.equalsIgnoreCase(User.ANONYMOUS)) {
            throw new InputException(Names.quote(name) + " stands for users who do not log in. Choose another name.");
        }
    }
}
