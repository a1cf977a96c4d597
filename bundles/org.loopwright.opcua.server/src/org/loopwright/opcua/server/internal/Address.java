package org.loopwright.opcua.server.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.opcua.server.ServerOptions;

/**
 * Where a server listens.
 *
 * @param host as it stands in a URL
 */
record Address(InetAddress bound, String host, int port) {
    static Address of(ServerOptions options) {
        if (options.port() < 0 || options.port() > 65_535) {
            throw new InputException(options.port() + " is not a port. Give 1 to 65535, or 0 for any that is free.");
        }
        String name = options.bind().isBlank()
                ? ServerOptions.LOOPBACK
                : options.bind().strip();
        InetAddress bound;
        try {
            bound = InetAddress.getByName(name);
        } catch (UnknownHostException e) {
            throw new InputException(Names.quote(name)
                    + " is not a known address. Give one of this machine's, or 0.0.0.0 for all of them.");
        }
        if (options.insecure() && !bound.isLoopbackAddress()) {
            throw new InputException("On " + name + ", an endpoint without security would let anybody on the network"
                    + " write. Leave out --insecure, or listen on " + ServerOptions.LOOPBACK + ".");
        }
        String host = name.contains(":") && !name.startsWith("[") ? "[" + name + "]" : name;
        return new Address(bound, bound.isAnyLocalAddress() ? machine() : host, options.port());
    }

    private static String machine() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException nameless) {
            return "localhost";
        }
    }

    /** The other loopback addresses that this machine's names lead to, such as ::1 and Debian's 127.0.1.1. */
    List<InetAddress> aliases() {
        if (!host.equals(ServerOptions.LOOPBACK) && !host.equals("localhost")) {
            return List.of();
        }
        return Stream.of("localhost", machine())
                .flatMap(Address::resolve)
                .filter(other -> other.isLoopbackAddress() && !other.equals(bound))
                .distinct()
                .toList();
    }

    private static Stream<InetAddress> resolve(String name) {
        try {
            return Stream.of(InetAddress.getAllByName(name));
        } catch (UnknownHostException unknown) {
            return Stream.empty();
        }
    }

    /** Holds the port with this socket, which accepts nobody. Gives the address with the port that 0 has picked. */
    Address reserve(Socket socket) throws IOException {
        socket.setReuseAddress(true); // A restart must not wait for the last run's connections to time out.
        socket.bind(new InetSocketAddress(bound, port));
        return new Address(bound, host, socket.getLocalPort());
    }

    InputException unusable(Exception cause) {
        String reason = String.valueOf(cause.getMessage());
        String lower = reason.toLowerCase(Locale.ROOT);
        String explanation = reason + ". Choose another address or port.";
        if (lower.contains("in use")) {
            explanation = "the port is in use. Stop the program that has it, or choose another port.";
        } else if (lower.contains("permission denied")) {
            explanation = "you have no permission. Choose a port above 1023.";
        } else if (lower.contains("assign requested address")) {
            explanation = "this machine has no such address. Give one that it has, or 0.0.0.0 for all of them.";
        }
        return new InputException("Cannot listen on " + host + ":" + port + ": " + explanation);
    }

    String url() {
        return "opc.tcp://" + host + ":" + port;
    }
}
