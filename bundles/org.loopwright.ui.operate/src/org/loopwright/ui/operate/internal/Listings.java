package org.loopwright.ui.operate.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.Color;
import org.loopwright.base.Durations;
import org.loopwright.base.Numbers;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.Source;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Snapshot;
import org.loopwright.ui.Colours;

/** The rows of the {@link OnlineView}, at one instant. */
record Listings(Station station, Online online, Picture picture) {
    enum Kind {
        CONTROLLER("Controllers"),
        SETPOINT("Set points"),
        SIGNAL("Signals"),
        TUNING("Tunings"),
        NODE("Nodes"),
        PEER("");

        private final String title;

        Kind(String title) {
            this.title = title;
        }
    }

    /** @param name empty for the heading of its kind */
    record Key(Kind kind, String name, String node) {}

    record Offer(String label, boolean open, Runnable work) {}

    /** @param offers the first is the one that Enter takes */
    record Row(List<Cell> cells, Supplier<List<Lines.Line>> details, List<Offer> offers) {}

    List<Key> keys(Predicate<String> wanted) {
        List<Key> keys = new ArrayList<>();
        BiConsumer<Kind, Stream<String>> section = (kind, names) -> {
            List<Key> found =
                    names.filter(wanted).map(name -> new Key(kind, name, "")).toList();
            if (!found.isEmpty()) {
                keys.add(new Key(kind, "", ""));
                found.forEach(key -> keys.addAll(withPeers(key)));
            }
        };
        section.accept(Kind.CONTROLLER, picture.members.keySet().stream());
        section.accept(Kind.SETPOINT, signals(true));
        section.accept(Kind.NODE, picture.nodes.stream().map(NodeWatch.State::node));
        section.accept(Kind.SIGNAL, signals(false));
        section.accept(Kind.TUNING, picture.tunings.keySet().stream());
        return keys;
    }

    private Stream<String> signals(boolean setpoints) {
        return picture.samples.values().stream()
                .map(Picture.Sample::signal)
                .filter(signal -> signal.setpoint() == setpoints)
                .map(Snapshot.Signal::name);
    }

    private List<Key> withPeers(Key key) {
        Stream<Key> peers = key.kind == Kind.NODE
                ? peers(key.name).map(peer -> new Key(Kind.PEER, peer.name(), key.name))
                : Stream.empty();
        return Stream.concat(Stream.of(key), peers).toList();
    }

    private Optional<NodeWatch.State> node(String name) {
        return picture.nodes.stream().filter(node -> node.node().equals(name)).findFirst();
    }

    private Stream<Snapshot.Peer> peers(String node) {
        return node(node).flatMap(NodeWatch.State::snapshot).stream().flatMap(snapshot -> snapshot.peers().stream());
    }

    Optional<Row> row(Key key) {
        if (key.name.isEmpty()) {
            return Optional.of(
                    new Row(List.of(Cell.heading(key.kind.title), Cell.of(""), Cell.of("")), List::of, List.of()));
        }
        return switch (key.kind) {
            case CONTROLLER ->
                Optional.ofNullable(picture.members.get(key.name)).map(this::row);
            case SETPOINT, SIGNAL -> picture.sample(key.name).map(this::row);
            case TUNING -> Optional.ofNullable(picture.tunings.get(key.name)).map(this::row);
            case NODE -> node(key.name).map(this::row);
            case PEER ->
                peers(key.node)
                        .filter(peer -> peer.name().equals(key.name))
                        .findFirst()
                        .map(peer -> row(peer, key.node));
        };
    }

    private static List<Cell> cells(String name, String value, String state, boolean live, Color ink) {
        return List.of(Cell.of(" " + name), Cell.of(value, live ? Colours.INK : Colours.FAINT), Cell.of(state, ink));
    }

    private static List<Lines.Line> lines(String heading, Stream<String> texts) {
        return Stream.concat(
                        Stream.of(Lines.Line.heading(heading)),
                        texts.filter(text -> !text.isEmpty()).map(Lines.Line::of))
                .toList();
    }

    private Row row(Picture.Member member) {
        Color ink = switch (member.tone()) {
            case NEUTRAL -> Colours.FAINT;
            case GOOD -> Colours.GOOD;
            case WARNING -> member.trouble().isEmpty() ? Colours.GOOD : Colours.WARNING;
            case ERROR -> Colours.ERROR;
        };
        Changes changes = new Changes(online);
        return new Row(
                cells(
                        member.name(),
                        Picture.name(member.mode()),
                        member.trouble().isEmpty() ? "ok" : member.trouble(),
                        member.fresh(),
                        ink),
                () -> lines(
                        member.name() + " on " + member.node(),
                        Stream.concat(
                                picture.proposals(member.name()).stream()
                                        .map(move -> move.signal().name() + ": " + move.amount() + " \u2192 "
                                                + Parts.amount(
                                                        move.proposal(),
                                                        move.signal().unit()) + " proposed"),
                                Stream.of(
                                        member.help(),
                                        member.status()
                                                .map(status -> Numbers.count(status.samples(), "sample") + ", "
                                                        + status.failures() + " failed, "
                                                        + Numbers.count(status.overruns(), "overrun") + ".")
                                                .orElse("")))),
                List.of(
                        new Offer("Mode...", member.fresh(), () -> changes.changeMode(member)),
                        new Offer("Accept Move", member.advice() > 0, () -> changes.accept(member))));
    }

    private Row row(Picture.Sample sample) {
        Snapshot.Signal signal = sample.signal();
        Changes changes = new Changes(online);
        return new Row(
                cells(
                        signal.name(),
                        sample.amount(),
                        sample.state(),
                        sample.isLive(),
                        sample.reading().isUsable() ? Colours.WARNING : Colours.ERROR),
                () -> lines(
                        signal.name() + " on " + sample.node(),
                        Stream.of(
                                sample.amount() + ", " + (sample.state().isEmpty() ? "good" : sample.state()),
                                Double.isNaN(sample.proposal())
                                        ? ""
                                        : "Proposed: " + Parts.amount(sample.proposal(), signal.unit()),
                                signal.help())),
                List.of(
                        new Offer(
                                signal.setpoint() ? "Set..." : "Force...", sample.fresh(), () -> changes.enter(sample)),
                        new Offer(
                                "Release...",
                                sample.fresh() && sample.overridden(),
                                () -> changes.release(sample, own(sample))),
                        new Offer("Trend", true, () -> station.document().requestTrend(signal.name()))));
    }

    /** A node does not tell what a held signal would be. The editor knows a schedule, as long as it has the loop that runs. */
    String own(Picture.Sample sample) {
        Snapshot.Signal signal = sample.signal();
        if (!signal.setpoint()) {
            return signal.commanded() ? "what its controller sends" : "what the plant or its schedule gives";
        }
        boolean same = node(sample.node())
                .flatMap(NodeWatch.State::running)
                .filter(online::differs)
                .isEmpty();
        Loop loop = station.document().loop();
        boolean replaced = loop.getScenarios().stream()
                .flatMap(scenario -> scenario.getSettings().stream())
                .anyMatch(setting -> setting.getName().strip().equals(signal.name()));
        return loop.getBlocks().stream()
                .filter(block -> same && !replaced && block instanceof Source)
                .flatMap(block -> ((Source) block)
                        .getChannels().stream()
                                .filter(channel -> signal.name().equals(block.getName() + "." + channel.getName())))
                .findFirst()
                .map(channel -> "the loop's schedule: " + channel.getSchedule())
                .orElse("what the deployed loop gives");
    }

    private Row row(Picture.Tuned tuned) {
        Overview.Tuning tuning = tuned.tuning();
        return new Row(
                cells(
                        tuning.name(),
                        Parts.amount(tuning.value(), tuning.unit()),
                        tuning.changed() ? "tuned" : "",
                        tuned.fresh(),
                        Colours.WARNING),
                () -> lines(
                        tuning.name() + " on " + tuned.node(),
                        Stream.of(
                                Parts.amount(tuning.value(), tuning.unit())
                                        + (tuning.changed() ? ", tuned since it was deployed" : ""),
                                tuning.help())),
                List.of(new Offer("Tune...", tuned.fresh(), () -> new Changes(online).tune(tuned))));
    }

    private Row row(NodeWatch.State node) {
        boolean fresh = node.isFresh(picture.now);
        String state = fresh
                ? "running"
                : !node.answers(picture.now) ? "no answer" : node.running().isPresent() ? "no values" : "idle";
        return new Row(
                cells(
                        node.node(),
                        node.snapshot()
                                .map(now -> Parts.age(Durations.of(now.time())))
                                .orElse(""),
                        state,
                        fresh,
                        fresh ? Colours.GOOD : Colours.ERROR),
                () -> lines(
                        node.node() + " at " + node.url(),
                        Stream.of(
                                node.failure(),
                                node.overview().map(Overview::trouble).orElse(""),
                                node.running()
                                        .map(running -> running.title() + ", revision " + running.revision()
                                                + ", deployed by " + running.user() + " at "
                                                + Instant.ofEpochSecond(running.since() / 1000) + ".")
                                        .orElse(""),
                                node.snapshot()
                                        .map(now -> Numbers.count(now.overruns(), "overrun") + ".")
                                        .orElse(""))),
                List.of());
    }

    private Row row(Snapshot.Peer peer, String node) {
        boolean fresh = node(node).filter(state -> state.isFresh(picture.now)).isPresent();
        return new Row(
                cells(
                        "   \u2192 " + peer.name(),
                        "",
                        !fresh ? "no news" : peer.up() ? "connected" : "lost",
                        fresh,
                        !fresh ? Colours.FAINT : peer.up() ? Colours.GOOD : Colours.ERROR),
                () -> lines("From " + node + " to " + peer.name(), Stream.of(peer.detail())),
                List.of());
    }
}
