package org.loopwright.ui.operate.internal.faces;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Unit;
import org.loopwright.engine.Library;
import org.loopwright.engine.Project;
import org.loopwright.engine.live.Socket;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.Controller;
import org.loopwright.ui.operate.GaugeRenderer;

/**
 * All that the Operator page shows of a loop.
 *
 * @param faces from the top level down, and then those that are inactive
 * @param gauges the tanks first
 */
public record Instruments(List<Face> faces, List<Gauge> gauges) {
    static final Instruments NONE = new Instruments(List.of(), List.of());

    private static final Pattern LEVEL = Pattern.compile("(?i:(?<![a-z])level(?![a-z]))|(?<=[a-z])Level(?![a-z])");

    public record Gauge(GaugeRenderer.Kind kind, Socket socket) {}

    /** It builds the loop, so it is not for the UI thread. Blocks with errors are left out. */
    public static Instruments of(Project project, Library library, Optional<String> scenario) {
        List<Socket> sockets = Socket.of(project, library, scenario);
        Map<String, List<Socket>> byBlock = sockets.stream().collect(Collectors.groupingBy(Socket::block));
        Map<String, String> titles = new HashMap<>();
        library.controllers().forEach(type -> titles.put(type.id(), type.title()));
        List<Controller> controllers = project.loop().getBlocks().stream()
                .flatMap(block -> block instanceof Controller controller && byBlock.containsKey(block.getName())
                        ? Stream.of(controller)
                        : Stream.empty())
                .sorted(Comparator.comparingInt(controller -> -level(controller)))
                .toList();
        Set<String> names = controllers.stream().map(Controller::getName).collect(Collectors.toSet());
        Set<String> read = sockets.stream()
                .filter(socket -> socket.active() && names.contains(socket.block()))
                .map(socket -> socket.origin().signal())
                .collect(Collectors.toCollection(HashSet::new));
        project.loop().getAlarms().forEach(alarm -> read.add(alarm.getSource().strip()));
        return new Instruments(
                controllers.stream()
                        .map(block -> Face.of(
                                block,
                                titles.getOrDefault(block.getType(), block.getType()),
                                byBlock.getOrDefault(block.getName(), List.of())))
                        .sorted(Comparator.comparing(face -> !face.active()))
                        .toList(),
                project.loop().getBlocks().stream()
                        .flatMap(block -> gauges(
                                block,
                                byBlock.getOrDefault(block.getName(), List.of()),
                                socket -> names.isEmpty() && !socket.name().contains(".")
                                        || read.contains(socket.signal())))
                        .sorted(Comparator.comparing(gauge -> gauge.kind != GaugeRenderer.Kind.TANK))
                        .toList());
    }

    private static int level(Controller controller) {
        String level = controller.getLevel().strip();
        return level.matches("\\d{1,2}") ? Integer.parseInt(level) : 1;
    }

    /** Levels, and the outputs that have limits or are wanted. */
    private static Stream<Gauge> gauges(Block block, List<Socket> sockets, Predicate<Socket> wanted) {
        if (!(block instanceof Compartment compartment)) {
            return Stream.empty();
        }
        return sockets.stream()
                .filter(socket -> socket.role() == Socket.Role.OUTPUT)
                .map(socket -> new Gauge(
                        isLevel(compartment, socket) ? GaugeRenderer.Kind.TANK : GaugeRenderer.Kind.DIAL, socket))
                .filter(gauge -> gauge.kind == GaugeRenderer.Kind.TANK
                        || !gauge.socket.limits().isEmpty()
                        || wanted.test(gauge.socket));
    }

    private static boolean isLevel(Compartment compartment, Socket socket) {
        Unit unit = socket.unit();
        boolean height = !unit.isAbsent() && unit.converts(Unit.parse("m"));
        boolean tank = compartment.getSymbol().equalsIgnoreCase("tank");
        boolean called = LEVEL.matcher(socket.name()).find()
                || tank && LEVEL.matcher(socket.help()).find();
        return height
                ? tank || called || LEVEL.matcher(socket.help()).find()
                : called && (unit.isAbsent() || unit.isDimensionless() || unit.converts(Unit.parse("L")));
    }
}
