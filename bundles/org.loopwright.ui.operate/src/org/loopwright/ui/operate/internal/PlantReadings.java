package org.loopwright.ui.operate.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Widget;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Socket;
import org.loopwright.engine.live.Status;
import org.loopwright.runtime.Overview;
import org.loopwright.runtime.Snapshot;
import org.loopwright.ui.editors.Feed.Badge.Tone;
import org.loopwright.ui.editors.OpenLoop;
import org.loopwright.ui.operate.internal.faces.Readings;
import org.loopwright.ui.operate.internal.faces.Value;

/** Gives the Operator page the plant that the editor is online to, and the dialogs that change it. */
public final class PlantReadings implements Readings {
    private static final String MANUAL = "manual";
    private static final String AUTO = "auto";

    private final Station station;
    private final Online online;
    private final Picture picture;
    private final Changes changes;
    private final boolean complete;
    /** The places among the picture's alarms, by their source. */
    private final Map<String, List<Integer>> alarms;

    private PlantReadings(Station station, Online online) {
        this.station = station;
        this.online = online;
        picture = online.picture();
        changes = new Changes(online);
        complete = !picture.samples.isEmpty() && picture.nodes.stream().allMatch(node -> node.isFresh(picture.now));
        List<SeenAlarm> seen = picture.alarms;
        alarms = IntStream.range(0, seen.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        place -> seen.get(place).alarm().definition().source()));
    }

    /** Empty while the editor is offline. */
    public static Optional<Readings> of(OpenLoop loop) {
        return Station.of(loop).flatMap(station -> station.online().map(online -> new PlantReadings(station, online)));
    }

    /** Runs {@code listener} with each new picture of the plant, and when the editor goes online or offline. */
    public static void watch(OpenLoop loop, Widget owner, Runnable listener) {
        Station.of(loop).ifPresent(station -> station.watch(owner, listener));
    }

    private Stream<Overview.Running> running() {
        return picture.nodes.stream().flatMap(node -> node.running().stream());
    }

    @Override
    public Object source() {
        return online;
    }

    @Override
    public String caption() {
        return running().anyMatch(online::differs)
                ? "Laid out for the editor's loop, which is not the one that runs."
                : "Online: " + online.target().name();
    }

    @Override
    public Optional<String> scenario() {
        return running()
                .filter(running -> running.title().startsWith(running.loop() + ": "))
                .map(running -> running.title().substring(running.loop().length() + 2))
                .findFirst();
    }

    /** An edit that is not deployed may have given the name another unit, and the number would then mislead. */
    private Optional<Picture.Sample> sample(Socket socket) {
        return picture.sample(socket.origin().signal())
                .filter(sample ->
                        sample.signal().unit().equals(socket.origin().unit().toString()));
    }

    @Override
    public Value value(Socket socket) {
        return sample(socket)
                .map(sample -> value(socket, sample))
                .orElseGet(() -> complete
                        ? Value.without(
                                Value.Grade.ABSENT,
                                socket.origin().writer() == Socket.Writer.NOBODY ? "" : "not measured",
                                socket)
                        : Value.without(Value.Grade.OLD, "no news", socket));
    }

    private Value value(Socket socket, Picture.Sample sample) {
        Snapshot.Signal signal = sample.signal();
        Value.Grade grade = Value.grade(sample.reading());
        String remark = "";
        if (!sample.fresh()) {
            grade = Value.Grade.OLD;
            remark = Double.isNaN(sample.reading().value()) ? "no news" : Parts.age(sample.age()) + " old";
        } else if (socket.role() == Socket.Role.OUTPUT && signal.commanded() && isCutOff(socket)) {
            grade = Value.Grade.BAD;
        } else if (sample.overridden()) {
            grade = grade == Value.Grade.GOOD && !signal.setpoint() ? Value.Grade.FORCED : grade;
            remark = signal.setpoint() ? "entered" : "forced";
        }
        return new Value(
                socket.fromOrigin(sample.reading().value()),
                grade,
                remark,
                sample.fresh() ? socket.fromOrigin(sample.proposal()) : Double.NaN,
                // Limits may have been tuned on the node.
                signal.commanded()
                        ? new Range(socket.fromOrigin(signal.min()), socket.fromOrigin(signal.max()))
                        : socket.range());
    }

    /** An output is no better than the tag that it is written to. */
    private boolean isCutOff(Socket output) {
        return output.actuators().stream()
                .flatMap(name -> picture.sample(name).stream())
                .anyMatch(actuator -> !actuator.isLive());
    }

    private Optional<Picture.Member> member(String controller) {
        return Optional.ofNullable(picture.members.get(controller));
    }

    @Override
    public Standing standing(String controller) {
        Optional<Picture.Member> member = member(controller).filter(Picture.Member::fresh);
        Optional<Status> status = member.flatMap(Picture.Member::status);
        if (status.isEmpty()) {
            return new Standing("", true, complete ? "It runs on no node" : "No news from its node", Tone.NEUTRAL);
        }
        Status known = status.get();
        Mode mode = member.orElseThrow().mode();
        return Standing.of(
                known.active() ? Picture.name(mode) : "inactive",
                known.active() && mode == Mode.CLOSED,
                known.failure(),
                known.safetyMode());
    }

    private static Stream<String> names(Socket socket) {
        return Stream.concat(Stream.of(socket.origin().signal(), socket.signal()), socket.actuators().stream())
                .distinct();
    }

    private Stream<Integer> alarmsOn(String source) {
        return alarms.getOrDefault(source, List.of()).stream();
    }

    private Optional<Alert> mostUrgent(Stream<Integer> places) {
        return places.filter(place -> picture.alarms.get(place).state().isAnnunciated())
                .min(Comparator.naturalOrder())
                .map(place -> {
                    SeenAlarm seen = picture.alarms.get(place);
                    return new Alert(
                            seen.mark(),
                            seen.alarm().name() + ": " + seen.state().describe(),
                            seen.ink(),
                            place);
                });
    }

    @Override
    public Optional<Alert> alarm(Socket socket) {
        return sample(socket).flatMap(known -> mostUrgent(names(socket).flatMap(this::alarmsOn)));
    }

    @Override
    public Optional<Alert> alarm(String controller) {
        return member(controller).flatMap(known -> mostUrgent(alarmsOn(controller)));
    }

    @Override
    public List<Double> alarmLimits(Socket socket) {
        return names(socket)
                .flatMap(name -> picture.sample(name).stream())
                .flatMap(sample -> alarmsOn(sample.signal().name())
                        .map(place -> inUnit(
                                picture.alarms.get(place).alarm().definition().limit(),
                                Unit.parse(sample.signal().unit()),
                                socket.unit())))
                .filter(Double::isFinite)
                .toList();
    }

    /** As along a wire. NaN if the loop that runs has another kind of unit there. */
    private static double inUnit(double value, Unit from, Unit to) {
        return from.isAbsent() || to.isAbsent() ? value : from.converts(to) ? from.convert(value, to) : Double.NaN;
    }

    @Override
    public boolean isPlant() {
        return true;
    }

    @Override
    public Optional<Offer> set(Socket socket) {
        return sample(socket)
                .filter(sample -> sample.signal().setpoint())
                .map(sample -> new Offer(
                        "Set " + sample.signal().name() + "...", sample.fresh(), () -> changes.enter(sample)));
    }

    @Override
    public List<Offer> hold(Socket socket) {
        List<Offer> offers = new ArrayList<>();
        sample(socket).ifPresent(sample -> {
            String name = sample.signal().name();
            if (!sample.signal().setpoint()) {
                offers.add(new Offer("Force " + name + "...", sample.fresh(), () -> changes.enter(sample)));
            }
            if (sample.overridden()) {
                offers.add(new Offer(
                        "Release " + name + "...",
                        sample.fresh(),
                        () -> changes.release(sample, new Listings(station, online, picture).own(sample))));
            }
        });
        return offers;
    }

    @Override
    public List<Offer> modes(String controller, Optional<Socket> manual) {
        return Stream.concat(
                        manual
                                .flatMap(this::sample)
                                .filter(sample -> sample.signal().setpoint())
                                .stream()
                                .map(sample ->
                                        new Offer("Auto or Manual...", sample.fresh(), () -> switchManual(sample))),
                        member(controller).stream()
                                .map(member -> new Offer(
                                        "Shadow, Advisory or Closed Loop...",
                                        member.fresh(),
                                        () -> changes.changeMode(member))))
                .toList();
    }

    private void switchManual(Picture.Sample sample) {
        String name = sample.signal().name();
        new ChangeDialog(
                        online,
                        new ChangeDialog.Change(
                                "Switch",
                                name,
                                sample.node(),
                                "In manual mode the controller does not correct the plant. Its output stays, or follows its manual output.",
                                now -> now.sample(name)
                                        .filter(Picture.Sample::isLive)
                                        .map(found -> found.reading().value() == 0 ? AUTO : MANUAL),
                                text -> text,
                                List.of(AUTO, MANUAL),
                                (node, value) -> node.set(name, value.equals(MANUAL) ? "1" : "0")))
                .open();
    }

    @Override
    public Optional<Offer> accept(String controller) {
        return member(controller)
                .filter(member -> member.advice() > 0)
                .map(member -> new Offer("Accept Move", true, () -> changes.accept(member)));
    }
}
