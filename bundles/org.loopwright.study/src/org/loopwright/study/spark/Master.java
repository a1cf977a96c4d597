package org.loopwright.study.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.base.InputException;

/**
 * Where Spark is to run.
 *
 * @param addresses of a standalone master and its stand-bys, unresolved; none for any other kind
 */
record Master(String url, List<InetSocketAddress> addresses) {
    private static final String STANDALONE = "spark://";
    private static final Pattern ADDRESS = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):(\\d{1,5})");
    private static final int CONNECT_MILLIS = 10_000;

    static Master parse(String url) {
        if (url.matches("local(\\[([1-9]\\d{0,3}|\\*)(,[1-9]\\d?)?])?|yarn|k8s://\\S+")) {
            return new Master(url, List.of());
        }
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (String part : (url.startsWith(STANDALONE) ? url.substring(STANDALONE.length()) : "").split(",", -1)) {
            Matcher address = ADDRESS.matcher(part);
            int port = address.matches() ? Integer.parseInt(address.group(2)) : 0;
            if (port < 1 || port > 0xFFFF) {
                throw new InputException("'" + url + "' is not a Spark master. Write spark://HOST:PORT for a cluster,"
                        + " or local[N] for N cores of this machine.");
            }
            addresses.add(InetSocketAddress.createUnresolved(address.group(1), port));
        }
        return new Master(url, List.copyOf(addresses));
    }

    boolean isLocal() {
        return url.startsWith("local");
    }

    /** Whether nothing on another machine can take part. */
    boolean isOnLoopback() {
        return isLocal() || !addresses.isEmpty() && addresses.stream().allMatch(Master::isLoopback);
    }

    private static boolean isLoopback(InetSocketAddress address) {
        try {
            return InetAddress.getByName(address.getHostString()).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }

    /** Spark would try for a minute, and then not say why it failed. */
    void checkReachable() {
        String reason = "";
        for (InetSocketAddress address : addresses) {
            try (var socket = new Socket()) {
                socket.connect(new InetSocketAddress(address.getHostString(), address.getPort()), CONNECT_MILLIS);
                return;
            } catch (IOException e) {
                reason = e instanceof UnknownHostException ? "unknown host" : String.valueOf(e.getMessage());
            }
        }
        if (!addresses.isEmpty()) {
            throw new InputException("The Spark master " + url + " cannot be reached (" + reason
                    + "). Start it, or give the URL that its log and its web page show.");
        }
    }
}
