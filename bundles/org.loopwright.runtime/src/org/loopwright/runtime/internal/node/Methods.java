package org.loopwright.runtime.internal.node;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.loopwright.base.InputException;
import org.loopwright.base.Quantity;
import org.loopwright.engine.live.Mode;
import org.loopwright.history.Span;
import org.loopwright.opcua.server.Method;
import org.loopwright.opcua.server.Role;
import org.loopwright.opcua.server.User;
import org.loopwright.runtime.AlarmOrder;
import org.loopwright.runtime.Event;
import org.loopwright.runtime.internal.run.Json;
import org.loopwright.runtime.internal.run.Link;
import org.loopwright.runtime.internal.run.News;

/** The methods by which the workbench, the command line and other nodes talk to a node. */
public final class Methods {
    private final List<Method> methods = new ArrayList<>();
    private final Consumer<Event> events;

    public Methods(Host host, Deployments deployments, Controls controls, Consumer<Event> events) {
        this.events = events;
        methods.add(new Method(
                Link.METHOD,
                Role.VIEWER,
                (user, nothing) -> Json.write(
                        host.active().map(running -> running.runner().news()).orElse(News.NONE))));
        add(Protocol.OVERVIEW, (user, nothing) -> host.overview());
        addChange(Protocol.SET, (user, change) -> controls.set(user, change.name(), change.value()));
        addChange(Protocol.RELEASE, (user, change) -> controls.release(user, change.name()));
        addChange(Protocol.MODE, (user, change) -> controls.mode(user, change.name(), Mode.parse(change.value())));
        addChange(
                Protocol.ACCEPT,
                (user, change) -> controls.accept(user, change.name(), (long)
                        Quantity.parse(change.value()).value()));
        addChange(Protocol.FORCE, (user, change) -> controls.force(user, change.name(), change.value()));
        addChange(Protocol.TUNE, (user, change) -> controls.tune(user, change.name(), change.value()));
        add(Protocol.ALARM, (user, text) -> {
            host.alarms().perform(List.of(Json.read(text, AlarmOrder[].class)), user.name());
            return true;
        });
        add(Protocol.PREPARE, (user, text) -> deployments.prepare(Json.read(text, Protocol.Order.class), user.name()));
        addStep(Protocol.COMMIT, deployments::commit);
        addStep(Protocol.CONFIRM, step -> deployments.confirm(step.token()));
        addStep(
                Protocol.ABORT,
                step -> deployments.abort(step.token(), "the deployment did not succeed on every node"));
        add(Protocol.CLOCK, (user, nothing) -> Span.micros(Instant.now()));
        // A refusal changes nothing, and a trend asks again and again, so it is no event.
        add(
                Protocol.HISTORY,
                (user, text) -> host.historian()
                        .answer(Json.read(text, String.class), user.role().includes(Role.ENGINEER)),
                refusal -> {});
        add(Protocol.PREVIOUS, (user, nothing) -> deployments.previous());
        add(Protocol.STOP, (user, nothing) -> deployments.stop(user.name()).orElse(""));
    }

    public List<Method> all() {
        return List.copyOf(methods);
    }

    private void addChange(String name, BiConsumer<User, Protocol.Change> work) {
        add(name, (user, text) -> {
            work.accept(user, Json.read(text, Protocol.Change.class));
            return true;
        });
    }

    private void addStep(String name, Consumer<Protocol.Step> work) {
        add(name, (user, text) -> {
            work.accept(Json.read(text, Protocol.Step.class));
            return true;
        });
    }

    private void add(String name, BiFunction<User, String, Object> work) {
        add(name, work, events);
    }

    private void add(String name, BiFunction<User, String, Object> work, Consumer<Event> refusals) {
        methods.add(new Method(name, Protocol.least(name), (user, text) -> {
            try {
                return Json.write(new Protocol.Reply(Json.write(work.apply(user, text)), List.of()));
            } catch (InputException e) {
                refusals.accept(Event.warning("", name + " was refused: " + e.getMessage())
                        .by(user.name()));
                return Json.write(new Protocol.Reply("", e.problems()));
            }
        }));
    }
}
