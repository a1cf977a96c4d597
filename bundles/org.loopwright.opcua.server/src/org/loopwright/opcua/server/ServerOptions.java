package org.loopwright.opcua.server;

import java.nio.file.Path;

/**
 * How a server listens.
 *
 * @param identity the name of its certificate in the home folder, such as "node" or "emulator"
 * @param bind the address to listen on; {@link #LOOPBACK}, or empty, keeps other machines out
 * @param port 0 picks a free one
 * @param insecure adds an endpoint without security, where anonymous users are operators; only on loopback
 * @param home the folder with certificates, trust decisions and accounts
 */
public record ServerOptions(String identity, String namespaceUri, String bind, int port, boolean insecure, Path home) {
    public static final String LOOPBACK = "127.0.0.1";
}
