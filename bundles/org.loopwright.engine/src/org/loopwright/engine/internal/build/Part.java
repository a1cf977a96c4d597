package org.loopwright.engine.internal.build;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.loopwright.api.Mode;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.BlockOutline;
import org.loopwright.equations.model.Constant;
import org.loopwright.equations.model.Model;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;

/** One block with its settings. Its constants can be read before it is built, since blocks refer to each other. */
abstract class Part {
    private final String name;
    private final Location location;
    private final Modifiers modifiers;
    private final Map<String, List<Pin>> groups = new LinkedHashMap<>();
    private List<Pin> pins = List.of();

    Part(Block block, Modifiers modifiers) {
        name = block.getName();
        location = LoopFile.locate(block);
        this.modifiers = modifiers;
    }

    abstract String title();

    /** Checks the block, and returns its pins. */
    abstract List<Pin> makePins();

    /** A parameter or a start value. */
    abstract Optional<Constant> constant(String local);

    abstract List<BlockOutline.Field> fields();

    /** Problems that show only once every block has been built. */
    List<Problem> problems() {
        return List.of();
    }

    BlockOutline.Carries carries(String port) {
        return BlockOutline.Carries.SIGNAL;
    }

    /** What, beside its pins, cannot change during a run. */
    String structure() {
        return "";
    }

    /** What its model says of a run, such as its StopTime. */
    OptionalDouble experiment(String key) {
        return OptionalDouble.empty();
    }

    Map<String, List<Mode>> modes() {
        return Map.of();
    }

    /** As {@link org.loopwright.api.Controller#limits}. */
    Map<String, List<Double>> limits() {
        return Map.of();
    }

    /** False for a controller that this run does not use. */
    boolean isActive() {
        return true;
    }

    /** Every name that can be set. */
    List<String> settableNames() {
        return fields().stream().map(BlockOutline.Field::name).toList();
    }

    final Part build() {
        pins = makePins();
        groups.clear();
        for (Pin pin : pins) {
            int bracket = pin.name().indexOf('[');
            for (String group : new HashSet<>(
                    List.of(pin.port(), bracket < 0 ? pin.name() : pin.name().substring(0, bracket), pin.name()))) {
                groups.computeIfAbsent(group, first -> new ArrayList<>()).add(pin);
            }
        }
        return this;
    }

    final String name() {
        return name;
    }

    final Location location() {
        return location;
    }

    final Modifiers modifiers() {
        return modifiers;
    }

    final List<Pin> pins() {
        return pins;
    }

    /** The pins of a port, of an array, or the one of that name; empty if there is none. */
    final List<Pin> pins(String local) {
        return groups.getOrDefault(local, List.of());
    }

    final List<String> ports(Pin.Direction direction) {
        return pins.stream()
                .filter(pin -> pin.direction() == direction)
                .map(Pin::port)
                .distinct()
                .toList();
    }

    final BlockOutline outline() {
        return new BlockOutline(title(), terminals(Pin.Direction.IN), terminals(Pin.Direction.OUT), fields(), modes());
    }

    private List<BlockOutline.Terminal> terminals(Pin.Direction direction) {
        return ports(direction).stream()
                .map(port -> {
                    Pin first = pins(port).get(0);
                    boolean signal = carries(port) == BlockOutline.Carries.SIGNAL;
                    return new BlockOutline.Terminal(
                            port,
                            carries(port),
                            signal ? first.unit().toString() : "",
                            first.help(),
                            Pin.members(pins(port)),
                            pins(port).stream().allMatch(Pin::isOptional));
                })
                .toList();
    }

    /** Equal for as long as a block asks the same of its type. */
    static Object question(Object type, ConfiguredBlock block) {
        return List.of(
                type,
                block.getName(),
                block.getSettings().stream()
                        .map(setting -> setting.getName() + "=" + setting.getValue())
                        .toList());
    }

    static List<BlockOutline.Field> fieldsOf(Model model) {
        return model.settables().stream()
                .map(settable -> new BlockOutline.Field(
                        settable.name(),
                        settable.unit().toString(),
                        settable.written(),
                        settable.range().describe(settable.unit()),
                        settable.truth() ? List.of("false", "true") : List.of(),
                        settable.description()))
                .toList();
    }
}
