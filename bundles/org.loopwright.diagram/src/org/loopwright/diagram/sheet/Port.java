package org.loopwright.diagram.sheet;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.BlockOutline.Carries;
import org.loopwright.engine.BlockOutline.Terminal;

/**
 * An end for a wire.
 *
 * @param address as a wire names it: {@code block.port}
 */
public record Port(String address, Terminal terminal, boolean input) {
    public static List<Port> of(String block, Map<String, BlockOutline> outlines, boolean input) {
        BlockOutline outline = outlines.get(block);
        if (outline == null) {
            return List.of();
        }
        return (input ? outline.inputs() : outline.outputs())
                .stream()
                        .map(terminal -> new Port(block + "." + terminal.name(), terminal, input))
                        .toList();
    }

    /** The port that an end of a wire names; for an element of an array or a stream, that one number. */
    public static Optional<Port> at(String end, Map<String, BlockOutline> outlines, boolean input) {
        String address = end.strip();
        return of(blockOf(end), outlines, input).stream()
                .filter(port -> port.covers(address))
                .findFirst()
                .map(port -> port.address.equals(address) ? port : port.element(address));
    }

    private Port element(String name) {
        return new Port(
                name,
                new Terminal(
                        nameOf(name),
                        Carries.SIGNAL,
                        terminal.unit(),
                        terminal.help(),
                        List.of(""),
                        terminal.optional()),
                input);
    }

    /** Whether {@code end} is this port or a part of it. */
    public boolean covers(String end) {
        return end.startsWith(address)
                && (end.length() == address.length() || "[.".indexOf(end.charAt(address.length())) >= 0);
    }

    public static String blockOf(String end) {
        int dot = end.indexOf('.');
        return (dot < 0 ? end : end.substring(0, dot)).strip();
    }

    public static String nameOf(String end) {
        return end.substring(end.indexOf('.') + 1).strip();
    }
}
