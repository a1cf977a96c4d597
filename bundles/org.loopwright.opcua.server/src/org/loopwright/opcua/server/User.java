package org.loopwright.opcua.server;

/** Who is behind a request: an account's name, or {@link #ANONYMOUS}, which no account can have. */
public record User(String name, Role role) {
    public static final String ANONYMOUS = "anonymous";
}
