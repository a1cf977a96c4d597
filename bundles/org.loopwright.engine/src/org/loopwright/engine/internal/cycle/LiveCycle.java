package org.loopwright.engine.internal.cycle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.api.Controller;
import org.loopwright.base.InputException;
import org.loopwright.base.guard.Vigil;
import org.loopwright.engine.Moment;
import org.loopwright.engine.live.Bulletin;
import org.loopwright.engine.live.Memory;
import org.loopwright.engine.live.Mode;
import org.loopwright.engine.live.Pace;
import org.loopwright.engine.live.Status;
import org.loopwright.engine.live.Witness;

/** The cycle of one node: its own controllers under a watchdog, and stand-ins for the others. It serves one thread. */
public final class LiveCycle implements AutoCloseable {
    private static final long ADVICE_GRACE_NANOS = 30_000_000_000L;

    private final ControlCycle cycle;
    private final Map<String, Task> tasks = new LinkedHashMap<>();
    private final List<Task> own = new ArrayList<>();
    private final Map<String, Mirror> mirrors = new LinkedHashMap<>();
    private final Map<Task, String> shapes = new HashMap<>();
    private Pace pace = Pace.WAITING;
    private Optional<Watchdog> watchdog = Optional.empty();

    /** Its own controllers begin in shadow. The others count as closed until they are heard of. */
    public LiveCycle(ControlCycle cycle, Predicate<String> isOwn) {
        this.cycle = cycle;
        for (Task task : cycle.tasks()) {
            String name = task.definition().name();
            tasks.put(name, task);
            if (isOwn.test(name)) {
                own.add(task);
                task.gate().set(Mode.SHADOW);
            } else {
                mirrors.put(name, new Mirror(task));
            }
        }
    }

    public List<Task.Definition> definitions() {
        return tasks.values().stream().map(Task::definition).toList();
    }

    public Controller controller(String name) {
        return task(name).definition().controller();
    }

    public void watch(BiFunction<String, Controller, Witness> witnesses) {
        own.forEach(task -> task.sampler()
                .watch(witnesses.apply(
                        task.definition().name(), task.definition().controller())));
    }

    public String consequence(String controller) {
        return task(controller).consequence();
    }

    /** @param wake called from any thread when a slow sample has ended, so that {@link #run} should be called soon */
    public void start(Pace newPace, long now, Runnable wake) {
        pace = newPace;
        watchdog = pace.isLive() ? Optional.of(new Watchdog(wake)) : Optional.empty();
        Map<Signal, Task> writers = new HashMap<>();
        for (Task task : own) {
            task.start(
                    pace,
                    now,
                    task.inputs().stream()
                            .flatMap(input -> Optional.ofNullable(writers.get(input.signal())).stream())
                            .distinct()
                            .toList());
            task.outputs().forEach(output -> writers.put(output, task));
        }
        settle();
    }

    /** @param measure gives the measured signals their present values */
    public void run(long now, Runnable measure) {
        own.forEach(task -> task.remember(now));
        cycle.followSchedules(now);
        measure.run();
        mirrors.values().forEach(mirror -> mirror.run(now));
        watchdog.ifPresentOrElse(
                guard -> guard.run(own, now),
                () -> Rounds.each(
                        own, Vigil.patience(), task -> ControlCycle.run(task, now), hung -> hung.giveUp(now)));
        own.forEach(task -> task.gate().offer(now, pace.toLoop(ADVICE_GRACE_NANOS)));
    }

    public void retry(long now) {
        own.forEach(task -> task.retry(now));
    }

    public long next() {
        return cycle.next(own);
    }

    public Mode mode(String controller) {
        return task(controller).gate().mode();
    }

    /** Changes nothing if a controller out of shadow would then measure with a value that stands still. */
    public void setModes(Map<String, Mode> modes) {
        Map<String, Mode> before = new HashMap<>();
        modes.keySet().forEach(name -> before.put(name, mode(name)));
        Set<Reader> excused = starved().collect(Collectors.toSet());
        assign(modes);
        Optional<Reader> starved =
                starved().filter(reader -> !excused.contains(reader)).findFirst();
        if (starved.isPresent()) {
            assign(before);
            String writer = tasks.values().stream()
                    .filter(task -> task.outputs().contains(starved.get().signal()))
                    .findFirst()
                    .orElseThrow()
                    .definition()
                    .name();
            throw new InputException(starved.get().name() + " would stand still, since " + writer
                    + " would not be in closed loop. Close " + writer + " too, or keep its reader in shadow.");
        }
        modes.forEach((name, mode) -> {
            if (mode != before.get(name)) {
                task(name).interrupt();
            }
        });
    }

    private Stream<Reader> starved() {
        return own.stream()
                .filter(task -> task.definition().active())
                .flatMap(task -> task.inputs().stream())
                .filter(Reader::isStarved);
    }

    private void assign(Map<String, Mode> modes) {
        modes.forEach((name, mode) -> {
            if (mode != mode(name)) {
                task(name).gate().set(mode);
            }
        });
        settle();
    }

    /** Call it when a signal has become an actuator. */
    public void settle() {
        tasks.values()
                .forEach(task ->
                        task.readers().forEach(reader -> reader.act(task.gate().mode() != Mode.SHADOW)));
        tasks.values().forEach(task -> task.gate().settle());
    }

    public void accept(String controller, long advice, long now) {
        Task task = task(controller);
        if (!task.gate().accept(advice, task.deadlineFrom(now))) {
            throw new InputException(
                    task.gate().mode() == Mode.ADVISORY
                            ? "Move " + advice + " of " + controller
                                    + " is not on offer, or no longer. Look at the present one."
                            : controller + " is not in advisory mode, so it has no move to accept.");
        }
    }

    /** Commands the safe value of each output that has one and is in closed loop. */
    public void shutDown(long deadline) {
        for (Task task : own) {
            task.abandon();
            for (int i = 0;
                    task.gate().mode() == Mode.CLOSED && i < task.outputs().size();
                    i++) {
                Signal output = task.outputs().get(i);
                task.definition().safe().get(i).ifPresent(safe -> output.shutDown(safe, deadline));
            }
        }
    }

    public List<Status> statuses() {
        return tasks.values().stream().map(Task::status).toList();
    }

    public List<Moment.Sample> samples() {
        return own.stream().flatMap(task -> task.lastSample().stream()).toList();
    }

    public List<String> statistics() {
        return own.stream()
                .map(Task::statistics)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** It tells only of controllers that share a wire with another node's. */
    public Bulletin bulletin(long now) {
        Set<Signal> foreign = new HashSet<>();
        for (String name : mirrors.keySet()) {
            foreign.addAll(task(name).outputs());
            task(name).readers().forEach(reader -> foreign.add(reader.signal()));
        }
        return new Bulletin(
                now,
                own.stream()
                        .filter(task -> task.outputs().stream().anyMatch(foreign::contains)
                                || task.readers().anyMatch(reader -> foreign.contains(reader.signal())))
                        .map(task -> Mirror.describe(task, now))
                        .toList());
    }

    public void hear(Bulletin bulletin, long delay) {
        Map<String, Mode> changed = new HashMap<>();
        for (Bulletin.Entry entry : bulletin.controllers()) {
            String name = entry.status().name();
            Optional.ofNullable(mirrors.get(name)).ifPresent(mirror -> {
                mirror.hear(entry, bulletin.time(), delay);
                if (mode(name) != entry.status().mode()) {
                    changed.put(name, entry.status().mode());
                }
            });
        }
        if (!changed.isEmpty()) {
            assign(changed);
        }
    }

    public void lose(Predicate<String> controllers) {
        mirrors.forEach((name, mirror) -> {
            if (controllers.test(name)) {
                mirror.lose();
            }
        });
    }

    /** It holds the last commands of other nodes too, with which a restart goes on until they are heard again. */
    public Memory memory() {
        Rounds.each(own, Task.patience(pace), task -> task.sampler().askForMemory());
        Map<String, Memory.Kept> kept = new TreeMap<>();
        tasks.forEach((name, task) -> kept.put(
                name,
                new Memory.Kept(
                        shape(task),
                        task.outputs().stream().mapToDouble(Signal::value).toArray(),
                        task.sampler().memory())));
        return new Memory(kept);
    }

    public void recall(Memory memory) {
        memory.controllers()
                .forEach((name, kept) -> Optional.ofNullable(tasks.get(name))
                        .filter(task -> shape(task).equals(kept.shape())
                                && kept.outputs().length == task.outputs().size())
                        .ifPresent(task -> {
                            task.sampler().recall(kept.memory());
                            for (int i = 0; i < kept.outputs().length; i++) {
                                if (task.sampler().ports().get(i).range().contains(kept.outputs()[i])) {
                                    task.outputs().get(i).followPlant(kept.outputs()[i]);
                                }
                            }
                        }));
    }

    /** Takes over outputs and memory of each controller that has kept its name, its type and its ports. */
    public void succeed(LiveCycle old, long now) {
        tasks.forEach((name, task) -> Optional.ofNullable(old.tasks.get(name))
                .filter(twin -> old.shape(twin).equals(shape(task)))
                .ifPresent(twin -> {
                    for (int i = 0; i < task.outputs().size(); i++) {
                        task.outputs().get(i).succeed(twin.outputs().get(i));
                    }
                    task.gate().numberFrom(twin.gate().lastNumber());
                    if (mirrors.containsKey(name)) {
                        Optional.ofNullable(old.mirrors.get(name))
                                .ifPresent(
                                        mirror -> mirrors.computeIfPresent(name, (same, next) -> next.succeed(mirror)));
                    } else if (!old.mirrors.containsKey(name)) {
                        task.succeed(twin, now);
                    }
                }));
    }

    private String shape(Task task) {
        return shapes.computeIfAbsent(task, LiveCycle::describe);
    }

    private static String describe(Task task) {
        Controller controller = task.definition().controller();
        return task.definition().type()
                + Stream.of(controller.inputs(), controller.outputs())
                        .map(ports -> ports.stream()
                                .map(port -> port.name() + " " + port.unit())
                                .toList())
                        .toList();
    }

    private Task task(String name) {
        return Objects.requireNonNull(tasks.get(name), name);
    }

    @Override
    public void close() {
        own.forEach(Task::abandon);
        watchdog.ifPresent(Watchdog::close);
    }
}
