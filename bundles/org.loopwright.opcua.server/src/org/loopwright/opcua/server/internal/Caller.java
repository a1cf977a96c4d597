package org.loopwright.opcua.server.internal;

import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.User;

/**
 * The user of a session, with the rights that they have now.
 *
 * @param barred why they may write nothing whatever their role, or empty
 */
record Caller(User user, String address, String barred) {
    /** Empty if they may. */
    String whyNotWrite(Role least) {
        return barred.isEmpty() ? whyNotCall(least) : barred;
    }

    /** Empty if they may. */
    String whyNotCall(Role least) {
        if (user.role().includes(least)) {
            return "";
        }
        return ("That takes the role " + least.word() + ", and they are " + (user.role() == Role.VIEWER ? "a " : "an ")
                + user.role().word() + ".");
    }

    @Override
    public String toString() {
        return user.name() + " at " + address;
    }
}
