package org.loopwright.opcua.server;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.Emulation;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.model.loop.Tag;
import org.loopwright.opcua.server.internal.MiloServer;
import org.loopwright.opcua.server.internal.PacedPlant;

/** A loop's compartments as an OPC UA server, in place of the real plant. Safe for several threads. */
public final class Emulator implements AutoCloseable {
    public static final String NAMESPACE = "urn:loopwright:plant";
    /** Loop time in seconds. In lock step, a write advances the plant to that time before it is answered. */
    public static final String TIME = "emulator:time";
    /** 1 in lock step, else 0. */
    public static final String LOCK_STEP = "emulator:lockStep";

    public static final double FASTEST = 1e6;

    private static final List<String> OWN_FOLDER = List.of("Emulator");

    private final List<Emulation.Point> points;
    private final PacedPlant plant;
    private final Server server;

    /**
     * The last four are as in {@link ServerOptions}.
     *
     * @param speed seconds of loop time in each second; empty for lock step
     */
    public record Options(OptionalDouble speed, String bind, int port, boolean insecure, Path home) {
        public Options {
            if (speed.isPresent() && !(speed.getAsDouble() > 0 && speed.getAsDouble() <= FASTEST)) {
                throw new InputException(Numbers.brief(speed.getAsDouble())
                        + " is not a speed. Give a number above 0 and up to a million, such as 20.");
            }
        }
    }

    private Emulator(Emulation emulation, Options options, Consumer<String> log) {
        points = emulation.points();
        plant = new PacedPlant(emulation, options.speed(), log);
        server = MiloServer.start(
                new ServerOptions(
                        "emulator", NAMESPACE, options.bind(), options.port(), options.insecure(), options.home()),
                items(emulation, options.speed().isEmpty()),
                List.of(),
                Optional.empty(),
                log,
                plant);
        plant.start();
    }

    /**
     * Listens, and starts the plant's clock. Nobody else may use the emulation from then on.
     *
     * @param log takes one line for each refusal and each new warning, from any thread
     * @throws InputException if it cannot listen as asked
     */
    public static Emulator start(Emulation emulation, Options options, Consumer<String> log) {
        return new Emulator(emulation, options, log);
    }

    /** The server calls suppliers and handlers inside {@link PacedPlant#execute}, one request at a time. */
    private List<Item> items(Emulation emulation, boolean lockStep) {
        var items = new ArrayList<Item>();
        for (int i = 0; i < points.size(); i++) {
            int place = i;
            Emulation.Point point = points.get(i);
            Item.Numeric item = Item.number(
                    point.name(),
                    point.block().isEmpty() ? List.of() : List.of(point.block()),
                    point.help(),
                    point.unit(),
                    point.range(),
                    () -> good(emulation.read(place)));
            items.add(
                    point.writable() ? item.writable(Role.OPERATOR, (user, value) -> plant.write(place, value)) : item);
        }
        Item.Numeric time = Item.number(
                TIME,
                OWN_FOLDER,
                "Loop time",
                Unit.SECOND,
                new Range(0, Durations.seconds(Durations.LONGEST)),
                () -> good(emulation.time()));
        items.add(lockStep ? time.writable(Role.OPERATOR, (user, seconds) -> plant.stepTo(seconds)) : time);
        items.add(Item.number(
                LOCK_STEP,
                OWN_FOLDER,
                "1 if time moves only when it is written",
                Unit.ABSENT,
                new Range(0, 1),
                () -> good(lockStep ? 1 : 0)));
        return items;
    }

    private static Reading good(double value) {
        return new Reading(value, Reading.Quality.GOOD);
    }

    public String url() {
        return server.url();
    }

    /** New tags for every output, and for every input that a controller drives. */
    public List<Tag> tags() {
        return points.stream()
                .filter(Emulation.Point::listed)
                .map(point -> {
                    Tag tag = LoopFactory.eINSTANCE.createTag();
                    tag.setSignal(point.name());
                    tag.setNode("nsu=" + NAMESPACE + ";s=" + point.name());
                    return tag;
                })
                .toList();
    }

    /** Why the plant has stopped for good. It is still served, with bad quality, until closed. */
    public Optional<Problem> failure() {
        return plant.failure();
    }

    @Override
    public void close() {
        plant.close();
        server.close();
    }
}
