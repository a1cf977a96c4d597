package org.loopwright.engine.internal.build;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.loopwright.api.Port;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.base.Unit;
import org.loopwright.engine.BlockOutline;
import org.loopwright.engine.internal.cycle.Schedule;
import org.loopwright.equations.model.Constant;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Channel;
import org.loopwright.model.loop.Source;

/** A block whose outputs follow schedules. */
final class SourcePart extends Part {
    private final List<Channel> channels;
    private final Workshop workshop;
    private final Set<Problem> warnings = new LinkedHashSet<>();

    SourcePart(Source source, Modifiers modifiers, Workshop workshop) {
        super(source, modifiers);
        this.workshop = workshop;
        channels = List.copyOf(source.getChannels());
    }

    @Override
    String title() {
        return "Source";
    }

    @Override
    List<Pin> makePins() {
        Set<String> names = new HashSet<>();
        List<Pin> pins = new ArrayList<>();
        for (Channel channel : channels) {
            InputException.at(LoopFile.locate(channel), () -> Assembly.newName(channel.getName(), names));
            schedule(channel.getName());
            pins.add(Pin.of(
                    name(), new Port(channel.getName(), unit(channel), channel.getDescription()), Pin.Direction.OUT));
        }
        return pins;
    }

    /** As it is drawn. */
    Schedule schedule(String output) {
        Channel channel = channel(output).orElseThrow();
        return workshop.schedule(channel.getSchedule(), unit(channel), LoopFile.locate(channel), warnings::add);
    }

    @Override
    List<Problem> problems() {
        return List.copyOf(warnings);
    }

    Location location(String output) {
        return LoopFile.locate(channel(output).orElseThrow());
    }

    @Override
    Optional<Constant> constant(String local) {
        return channel(local.endsWith(".start") ? local.substring(0, local.lastIndexOf('.')) : "")
                .map(channel -> {
                    Schedule schedule = modifiers()
                            .peek(channel.getName())
                            .map(forced ->
                                    workshop.schedule(forced.text(), unit(channel), forced.location(), warnings::add))
                            .orElseGet(() -> schedule(channel.getName()));
                    return Constant.of(schedule.valueAt(0), unit(channel));
                });
    }

    @Override
    List<BlockOutline.Field> fields() {
        return List.of();
    }

    private Optional<Channel> channel(String output) {
        return channels.stream()
                .filter(channel -> channel.getName().equals(output))
                .findFirst();
    }

    private static Unit unit(Channel channel) {
        return InputException.at(LoopFile.locate(channel), () -> Unit.parse(channel.getUnit()));
    }
}
