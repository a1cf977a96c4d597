package org.loopwright.runtime;

import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Problem;
import org.loopwright.engine.Library;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.history.History;
import org.loopwright.history.Replay;
import org.loopwright.history.Run;
import org.loopwright.history.Span;
import org.loopwright.runtime.internal.node.Needs;
import org.loopwright.runtime.internal.node.Shipment;
import org.loopwright.runtime.internal.run.Json;

/** Opens the loops that nodes have put in their history. */
public final class RecordedLoops {
    private RecordedLoops() {}

    /** Makes their controllers as a node did, and connects to nothing. */
    public static Replay.Maker maker(Library library) {
        return (loop, sets, changes) -> {
            Shipment shipment = Json.read(loop, Shipment.class);
            Setup setup = shipment.open().with(sets).with(changes);
            try (LiveLoop live = make(setup, library)) {
                changes.forEach(change -> check(change, live));
                return live.members().stream()
                        .collect(Collectors.toMap(
                                LiveLoop.Member::name,
                                member -> new Replay.Made(live.controller(member.name()), member.period())));
            } catch (InputException e) {
                List<Problem> missing = Needs.missing(shipment.bundles(), library);
                throw missing.isEmpty() ? e : new InputException(missing);
            }
        };
    }

    static LiveLoop make(Setup setup, Library library) {
        return LiveLoop.prepare(setup.project(), library, setup.options(), setup.injectsFaults(), name -> true);
    }

    /** The loop that these nodes last began to run before a time, with the tunings of each. Empty if there is none. */
    public static Optional<Setup> at(List<History> nodes, long time) {
        Map<Run, History> runs = new LinkedHashMap<>();
        nodes.forEach(node -> node.runs(new Span(time, time)).forEach(run -> runs.put(run, node)));
        return runs.entrySet().stream()
                .max(Comparator.comparingLong(entry -> entry.getKey().time()))
                .flatMap(last -> last.getValue()
                        .loop(last.getKey().revision())
                        .map(loop -> Json.read(loop, Shipment.class)
                                .open()
                                .with(runs.keySet().stream()
                                        .filter(run -> run.revision()
                                                .equals(last.getKey().revision()))
                                        .flatMap(run -> run.sets().stream())
                                        .toList())));
    }

    private static void check(String change, LiveLoop loop) {
        String name = change.split("=", 2)[0].strip();
        if (loop.find(name).isPresent()) {
            throw new InputException(
                    Location.of("--set"),
                    name
                            + " is a signal, and a replay gives controllers the recorded ones. Set a tuning, or try it in a what-if simulation.");
        }
    }

    /** The loop file, and then those that it reads, by their names. */
    public static Map<String, byte[]> files(String loop) {
        Shipment shipment = Json.read(loop, Shipment.class);
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(
                shipment.name().endsWith(".loop") ? shipment.name() : shipment.name() + ".loop",
                Base64.getDecoder().decode(shipment.loop()));
        shipment.files()
                .forEach((name, content) -> files.put(name, Base64.getDecoder().decode(content)));
        return files;
    }

    /** The scenario and the settings with which it was deployed, as options of the command line. */
    public static List<String> options(String loop) {
        Shipment shipment = Json.read(loop, Shipment.class);
        return Stream.concat(
                        shipment.scenario().map(name -> "--scenario " + name).stream(),
                        shipment.sets().stream().map(set -> "--set " + set))
                .toList();
    }
}
