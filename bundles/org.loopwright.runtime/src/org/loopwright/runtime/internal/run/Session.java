package org.loopwright.runtime.internal.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.loopwright.api.Connection;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Location;
import org.loopwright.base.Names;
import org.loopwright.base.Problem;
import org.loopwright.base.Range;
import org.loopwright.engine.live.LiveLoop;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Pace;
import org.loopwright.engine.live.Point;
import org.loopwright.engine.live.Status;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Node;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.Preflight;
import org.loopwright.runtime.Setup;
import org.loopwright.runtime.Snapshot;
import org.loopwright.runtime.internal.alarm.Board;
import org.loopwright.runtime.internal.field.Bindings;
import org.loopwright.runtime.internal.field.Field;
import org.loopwright.runtime.internal.field.Peers;
import org.loopwright.runtime.internal.field.Placement;

/** One loop with its connections, from its checks until it is stopped or replaced. It serves one thread at a time. */
public final class Session implements AutoCloseable {
    private static final Duration SHORTEST_CALL = Duration.ofSeconds(1);
    private static final Duration LONGEST_CALL = Duration.ofSeconds(5);
    private static final Duration LOCK_STEP_CALL = Duration.ofMinutes(10);

    private final Setup setup;
    private final String revision;
    private final LiveLoop loop;
    private final Placement placement;
    private final Bindings bindings;
    private final Field field;
    private final List<Link> links = new ArrayList<>();
    private final Commissioning commissioning;
    private final Camera camera;
    private final Commentary commentary;
    private final Duration callDeadline;
    private final Consumer<Event> events;
    private Optional<Board> board = Optional.empty();
    private Optional<Lookout> lookout = Optional.empty();
    private Pace pace = Pace.WAITING;
    private long nextBeat = System.nanoTime();
    private long instants;
    private long late;

    /**
     * Checks the loop and its tags, and begins to connect. Everything is in shadow.
     *
     * @param self the node that runs it; empty in the foreground
     * @throws InputException with every error found
     */
    public Session(Setup setup, Optional<String> self, String revision, Field.Access access, Consumer<Event> events) {
        this.setup = setup;
        this.revision = revision;
        this.events = events;
        Placement places = new Placement(setup.project().loop(), setup.deployment(), self);
        placement = places;
        loop = LiveLoop.prepare(
                setup.project(), access.library(), setup.options(), setup.injectsFaults(), places::isOwn);
        bindings = new Bindings(loop, setup.deployment(), places);
        field = new Field(bindings, access, events);
        try {
            places.others()
                    .forEach(node -> links.add(
                            new Link(node.getName(), revision, dial(node, access), places.heartbeat(), events)));
        } catch (RuntimeException e) {
            links.forEach(Link::close);
            field.close();
            throw e;
        }
        commissioning = new Commissioning(loop, places, bindings, field);
        camera = new Camera(loop, places, bindings, field, commissioning);
        commentary = new Commentary(loop, events);
        double period = loop.members().stream()
                .filter(member -> member.active() && places.isOwn(member.name()))
                .mapToDouble(member -> Durations.seconds(member.period()) / setup.speed())
                .min()
                .orElse(0);
        callDeadline = setup.speed() == Setup.LOCK_STEP
                ? LOCK_STEP_CALL
                : Durations.of(new Range(SHORTEST_CALL.toSeconds(), LONGEST_CALL.toSeconds()).clamp(period / 2));
    }

    /** Nodes only read each other, for which their certificates are enough. */
    private static Connection dial(Node node, Field.Access access) {
        Map<String, String> settings = Peers.settings(node);
        settings.keySet().removeAll(Set.of("user", "login", "identity"));
        return InputException.at(
                LoopFile.locate(node),
                () -> Peers.open(access.library(), node.getUrl(), settings, access.identity(), access.home()));
    }

    public Setup setup() {
        return setup;
    }

    public LiveLoop loop() {
        return loop;
    }

    public Field field() {
        return field;
    }

    public Commissioning commissioning() {
        return commissioning;
    }

    public Placement placement() {
        return placement;
    }

    public List<Snapshot.Signal> signals() {
        return camera.signals();
    }

    /** For each block that drives tags, on whichever node, their servers and addresses. */
    public Map<String, Set<String>> targets() {
        return bindings.targets();
    }

    Duration callDeadline() {
        return callDeadline;
    }

    /** Waits until every endpoint has been checked. Returns whether they have. */
    public boolean awaitPlant(Duration patience, BooleanSupplier giveUp) {
        long start = System.nanoTime();
        field.attend();
        while (!field.isReady() && System.nanoTime() - start < patience.toNanos() && !giveUp.getAsBoolean()) {
            LockSupport.parkNanos(10_000_000);
            field.attend();
        }
        return field.isReady();
    }

    /** @param patience for the other nodes to let this one in */
    public Preflight preflight(Duration patience) {
        List<Problem> problems = new ArrayList<>(loop.warnings());
        loop.points().stream()
                .filter(Point::isReplaced)
                .forEach(point -> problems.add(Problem.warning(
                        Location.NONE,
                        point.name() + " follows the scenario or --set, in place of its wire or its block.")));
        commissioning
                .modes()
                .keySet()
                .forEach(block -> bindings.lack(block)
                        .ifPresent(lack -> problems.add(
                                Problem.warning(Location.NONE, lack).within(block, Location.NONE))));
        links.forEach(link -> link.refusal(patience)
                .ifPresent(reason -> problems.add(
                        Problem.error(Location.NONE, "It cannot reach the node " + link.name() + ". " + reason))));
        return Preflight.join(
                List.of(new Preflight(List.of(), List.of(), problems), field.preflight(commissioning::acts)));
    }

    /** Takes over from a session of the same loop, which must not run again. */
    void succeed(Session old, long now) {
        loop.succeed(old.loop, now);
        commissioning.restore(old.commissioning.entries());
        camera.succeed(old.camera);
        commentary.succeed(old.commentary);
        instants = old.instants;
        late = old.late;
    }

    /** Before it starts: has it raise all its alarms there. Otherwise it only logs those that the loop declares. */
    public void raiseOn(Board ofNode) {
        board = Optional.of(ofNode);
    }

    void listen(Runnable wake) {
        links.forEach(link -> link.start(wake));
    }

    boolean hasHeardAll() {
        return links.stream().allMatch(Link::hasNews);
    }

    void start(Pace newPace, long now, Runnable wake) {
        pace = newPace;
        Board used = board.orElseGet(() -> new Board(events, changed -> {}, () -> 1000 * System.currentTimeMillis()));
        lookout = Optional.of(new Lookout(this, links, used, board.isPresent()));
        loop.start(pace, now, wake);
    }

    /** The real time until a link counts as lost, or a heartbeat is due. */
    long patience() {
        return Math.min(
                nextBeat - System.nanoTime(),
                links.stream().mapToLong(Link::patience).min().orElse(Long.MAX_VALUE));
    }

    /** Follows the connections. Returns whether a server has become ready, so that an instant should follow. */
    boolean attend(long now) {
        boolean arrived = field.attend();
        field.tell(commissioning::acts);
        if (arrived) {
            loop.retry(now);
        }
        return arrived;
    }

    void read(long now) {
        field.fetch(now, callDeadline);
    }

    /** @param fresh whether the plant has just been read */
    void computeAndWrite(long now, boolean fresh) {
        instants++;
        if (fresh) {
            field.readBack(commissioning::mode);
        }
        for (Link link : links) {
            link.news().ifPresent(news -> {
                loop.hear(news.bulletin(), pace.toLoop(3 * placement.heartbeat().toNanos()));
                commissioning.borrow(link.name(), news.entries());
            });
            if (link.isLost()) {
                loop.lose(controller -> placement.nodeOf(controller).equals(link.name()));
            }
        }
        loop.run(now, field::measure);
        long overdue = System.nanoTime() - nextBeat;
        long heartbeat = placement.heartbeat().toNanos();
        boolean beat = overdue >= 0;
        nextBeat += !beat ? 0 : overdue < heartbeat / 2 ? heartbeat : overdue + heartbeat;
        beat &= commissioning.modes().values().stream().anyMatch(mode -> mode != Mode.SHADOW);
        late += field.write(commissioning::acts, beat, pace, callDeadline);
    }

    Snapshot snapshot(long now) {
        List<Status> own = loop.statuses().stream()
                .filter(status -> placement.isOwn(status.name()))
                .toList();
        commentary.follow(own);
        List<Snapshot.Peer> peers = Stream.concat(
                        field.states().stream(), links.stream().map(Link::state))
                .toList();
        Snapshot taken = camera.take(now, own, commissioning, peers, new Camera.Counts(instants, late));
        lookout.ifPresent(present -> present.judge(taken, now));
        return taken;
    }

    News news(long now) {
        return links.isEmpty() ? News.NONE : new News(revision, loop.bulletin(now), commissioning.entries());
    }

    /**
     * Leaves each output as the loop declares.
     *
     * @param spared servers and addresses that another session goes on driving
     * @return the warning if that may not have worked
     */
    Optional<String> shutDown(Set<String> spared) {
        field.attend();
        loop.shutDown(Long.MAX_VALUE / 2);
        Predicate<String> closed = block -> commissioning.mode(block) == Mode.CLOSED;
        List<String> missed = field.writeLast(closed, spared, callDeadline);
        return missed.isEmpty()
                ? Optional.empty()
                : Optional.of("The safe value of " + Names.list(missed)
                        + " could not be written. Check the plant, and set it there.");
    }

    @Override
    public void close() {
        loop.close();
        links.forEach(Link::close);
        field.close();
    }
}
