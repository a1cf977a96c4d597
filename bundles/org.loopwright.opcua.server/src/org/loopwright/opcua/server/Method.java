package org.loopwright.opcua.server;

import java.util.function.BiFunction;

/**
 * A method from one text to another, on the object {@code s=Node}. Its own id is {@code s=Node:<name>}.
 *
 * <p>The handler may take seconds, and is called from several threads at once. If it throws an InputException, the
 * client gets Bad_InvalidArgument, with the message as the one output.
 */
public record Method(String name, Role least, BiFunction<User, String, String> handler) {
    public static final String OBJECT = "Node";

    /** The identifier of the method with this name. */
    public static String id(String name) {
        return OBJECT + ":" + name;
    }
}
