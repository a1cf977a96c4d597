package org.loopwright.ui.operate.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.loopwright.base.InputException;
import org.loopwright.engine.Project;
import org.loopwright.history.History;
import org.loopwright.model.loop.Deployment;
import org.loopwright.model.loop.Endpoint;
import org.loopwright.runtime.AlarmState;
import org.loopwright.ui.ConsentDialog;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.LoopView;
import org.loopwright.ui.editors.OpenLoop;

/** What the page, the banner and the views of one open loop share. */
public final class Station {
    private static final Map<OpenLoop, Station> OPEN = new HashMap<>();

    private final LoopDocument document;
    private final Wiring wiring;
    private final List<Runnable> listeners = new ArrayList<>();
    private final List<Runnable> watchers = new ArrayList<>();
    private Optional<Online> online = Optional.empty();
    private Optional<Endpoint> browsed = Optional.empty();
    private String busy = "";
    private String user = "";
    private Set<Long> announced = Set.of();
    private int errand;

    private Station(LoopDocument document) {
        this.document = document;
        wiring = new Wiring(document, this::changed);
    }

    /** It lasts as long as {@code owner}. */
    static Station open(LoopDocument document, Widget owner) {
        Station station = new Station(document);
        OPEN.put(document, station);
        document.listen(owner, change -> {
            if (change == OpenLoop.Change.MODEL) {
                station.online.ifPresent(Online::edited);
                station.wiring.edited();
            }
        });
        owner.addListener(SWT.Dispose, event -> {
            OPEN.remove(document);
            station.listeners.clear();
            station.watchers.clear();
            station.wiring.close();
            station.goOffline();
        });
        return station;
    }

    public static Optional<Station> of(OpenLoop loop) {
        return Optional.ofNullable(OPEN.get(loop));
    }

    static Optional<Station> active() {
        return LoopView.activeLoop().flatMap(Station::of);
    }

    boolean isOpen() {
        return OPEN.containsKey(document);
    }

    LoopDocument document() {
        return document;
    }

    Wiring wiring() {
        return wiring;
    }

    Edits edits() {
        return new Edits(document);
    }

    Optional<Online> online() {
        return online;
    }

    /** What the editor is online to. */
    public Optional<Target> target() {
        return online.map(Online::target);
    }

    /** Of the nodes that the editor is online to, by their names. They are not to be got on the UI thread. */
    public Map<String, Supplier<History>> histories() {
        return online.map(Online::histories).orElse(Map.of());
    }

    /** What is being waited for; empty if nothing is. */
    String busy() {
        return busy;
    }

    /** Runs {@code listener} now, after each edit and check, and when the editor goes online or offline. */
    void listen(Widget owner, Runnable listener) {
        add(listeners, owner, listener);
    }

    /** The same, and a few times a second while the editor is online. */
    void watch(Widget owner, Runnable listener) {
        add(watchers, owner, listener);
    }

    private static void add(List<Runnable> list, Widget owner, Runnable listener) {
        list.add(listener);
        owner.addListener(SWT.Dispose, event -> list.remove(listener));
        listener.run();
    }

    private static void tell(List<Runnable> list) {
        List.copyOf(list).stream().filter(list::contains).forEach(Runnable::run);
    }

    void changed() {
        tell(listeners);
        tell(watchers);
    }

    void browse(Endpoint endpoint) {
        browsed = Optional.of(endpoint);
        Parts.showView("browser");
        changed();
    }

    Optional<Endpoint> takeBrowsed() {
        Optional<Endpoint> taken = browsed;
        browsed = Optional.empty();
        return taken;
    }

    /** @param speed empty for one that suits the loop's periods */
    void emulate(OptionalDouble speed) {
        document.commitTyping();
        if (!ConsentDialog.obtain(document)) {
            return;
        }
        goOffline();
        Supplier<Project> copy = document.snapshot();
        int place = wiring.place();
        Optional<String> scenario = document.runs().scenario();
        await(
                "Starting the emulated plant",
                "The emulated plant was not started",
                () -> {
                    Project project = copy.get();
                    return Target.emulate(
                            project,
                            document.library(),
                            scenario,
                            place < 0
                                    ? Optional.empty()
                                    : Optional.of(
                                            project.loop().getDeployments().get(place)),
                            speed.orElseGet(() -> Catalogue.of(copy.get(), document.library(), -1)
                                    .speed()));
                },
                this::goOnline);
    }

    /** Logs in to the nodes of the chosen deployment. */
    void reach(Consumer<Target> then) {
        document.commitTyping();
        Optional<Deployment> copy = wiring.deployment().map(EcoreUtil::copy);
        String known = user;
        user = "";
        await(
                "Connecting to the nodes",
                "The nodes were not reached",
                () -> Target.reach(
                        copy.orElseThrow(
                                () -> new InputException(
                                        "The loop has no deployment. Add one on the Deployment page, or deploy to the emulated plant.")),
                        document.library(),
                        known),
                target -> {
                    user = target.login().settings().getOrDefault(Server.USER, "");
                    then.accept(target);
                });
    }

    private void await(String what, String failure, Work.Job<Target> job, Consumer<Target> then) {
        int ticket = ++errand;
        setBusy(what);
        Work.run(
                Work.APART,
                job,
                target -> {
                    if (ticket == errand) {
                        setBusy("");
                        then.accept(target);
                    } else {
                        Work.APART.execute(target::close);
                    }
                },
                cause -> {
                    if (ticket == errand) {
                        setBusy("");
                        Parts.complain(failure, cause);
                    }
                });
    }

    private void setBusy(String what) {
        busy = what;
        changed();
    }

    void goOnline(Target target) {
        if (isOpen() && target().filter(target::sameAs).isEmpty()) {
            online.ifPresent(Online::close);
            online = Optional.of(new Online(document, target, this::looked));
            Parts.showView("online");
            Parts.showView("alarms");
            Parts.showView("events");
            changed();
        }
    }

    /** A new alarm brings the list to the front. */
    private void looked() {
        Set<Long> waiting = online.stream()
                .flatMap(link -> link.picture().alarms.stream())
                .map(SeenAlarm::state)
                .filter(AlarmState::unacknowledged)
                .map(AlarmState::raised)
                .collect(Collectors.toSet());
        if (!announced.containsAll(waiting)) {
            Parts.showView("alarms");
        }
        announced = waiting;
        tell(watchers);
    }

    /** Also gives up what is being waited for. The next login may be another user's. */
    void goOffline() {
        errand++;
        user = "";
        online.ifPresent(Online::close);
        online = Optional.empty();
        setBusy("");
    }
}
