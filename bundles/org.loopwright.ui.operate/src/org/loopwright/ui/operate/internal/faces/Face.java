package org.loopwright.ui.operate.internal.faces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.engine.live.Socket;
import org.loopwright.model.loop.Controller;

/**
 * What one controller's faceplate holds.
 *
 * @param active false for an alternative that does not run, which has no lines
 * @param lines in the order in which they are shown
 * @param spare the inputs without a wire, which have no line but can be set
 */
public record Face(String name, String type, String description, boolean active, List<Line> lines, List<Socket> spare) {
    public enum Kind {
        /** A measurement with its set point. */
        PV,
        /** A set point whose measurement is not known. */
        SP,
        OUT,
        IN
    }

    public record Line(Kind kind, String label, Socket socket, Optional<Socket> setpoint) {
        /** Of many inputs only the first are shown: those that are kept within limits, and then what is measured. */
        private int rank() {
            if (kind != Kind.IN) {
                return 0;
            }
            return socket.origin().writer() != Socket.Writer.COMPARTMENT
                    ? 2
                    : socket.limits().isEmpty() ? 1 : 0;
        }

        Stream<Socket> sockets() {
            return Stream.concat(Stream.of(socket), setpoint.stream());
        }
    }

    static Face of(Controller block, String type, List<Socket> sockets) {
        if (!sockets.stream().allMatch(Socket::active)) {
            return new Face(block.getName(), type, block.getDescription(), false, List.of(), List.of());
        }
        List<Socket> inputs = sockets.stream()
                .filter(socket -> socket.role() != Socket.Role.OUTPUT)
                .toList();
        Map<Socket, Socket> pairs = Pairing.of(inputs);
        Set<Socket> paired = new HashSet<>(pairs.values());
        List<Line> lines = new ArrayList<>();
        List<Socket> spare = new ArrayList<>();
        for (Socket socket : sockets) {
            String origin = socket.origin().signal();
            if (socket.role() == Socket.Role.OUTPUT) {
                String label =
                        socket.name().equals("output") && socket.actuators().size() == 1
                                ? socket.actuators().get(0)
                                : socket.name();
                lines.add(new Line(Kind.OUT, label, socket, Optional.empty()));
            } else if (pairs.containsKey(socket)) {
                lines.add(new Line(Kind.PV, origin, socket, Optional.ofNullable(pairs.get(socket))));
            } else if (!paired.contains(socket)) {
                if (socket.origin().writer() == Socket.Writer.NOBODY) {
                    spare.add(socket);
                } else {
                    lines.add(
                            new Line(Pairing.isSetpoint(socket) ? Kind.SP : Kind.IN, origin, socket, Optional.empty()));
                }
            }
        }
        lines.sort(Comparator.comparing(Line::kind).thenComparingInt(Line::rank));
        return new Face(block.getName(), type, block.getDescription(), true, lines, spare);
    }

    /** The input that selects manual mode, by the name that ours give it. */
    Optional<Socket> manual() {
        return Stream.concat(spare.stream(), lines.stream().map(Line::socket))
                .filter(socket ->
                        socket.role() != Socket.Role.OUTPUT && socket.name().equals("manual"))
                .findFirst();
    }

    List<Socket> setpoints() {
        return lines.stream()
                .flatMap(line -> line.kind == Kind.SP ? Stream.of(line.socket) : line.setpoint.stream())
                .toList();
    }
}
