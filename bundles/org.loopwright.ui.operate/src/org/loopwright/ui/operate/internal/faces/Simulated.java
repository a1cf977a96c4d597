package org.loopwright.ui.operate.internal.faces;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.api.Reading;
import org.loopwright.engine.Moment;
import org.loopwright.engine.RunReport;
import org.loopwright.engine.live.Socket;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Run;
import org.loopwright.ui.editors.Feed.Badge.Tone;

/** The run under way or last made, or else the feed that a bundle shows in its place. */
final class Simulated implements Readings {
    private final LoopDocument document;
    private final Optional<Run> run;
    private final Map<String, Moment.Activity> activities;
    private final boolean outdated;

    Simulated(LoopDocument document) {
        this.document = document;
        run = document.run().filter(last -> document.feed().isEmpty());
        activities = run.map(Run::activities).orElse(Map.of());
        outdated = run.isPresent()
                && (!document.runs().isFresh()
                        || run.flatMap(Run::report)
                                .filter(report -> report.ending() == RunReport.Ending.FAILED)
                                .isPresent());
    }

    @Override
    public Object source() {
        return List.of(run, document.feed());
    }

    @Override
    public String caption() {
        return document.feedTitle()
                .orElse(
                        run.isEmpty()
                                ? "No values yet. Press F5 to simulate, or go online."
                                : outdated ? "Simulation, broken off or edited since" : "Simulation");
    }

    @Override
    public Optional<String> scenario() {
        return run.isPresent() ? run.get().scenario() : document.runs().scenario();
    }

    @Override
    public Value value(Socket socket) {
        Optional<Moment.Activity> activity = Optional.ofNullable(activities.get(socket.block()));
        if (activity.filter(known -> !known.active()).isPresent()) {
            return Value.without(Value.Grade.ABSENT, "", socket);
        }
        return activity.flatMap(known -> Optional.ofNullable(known.ports().get(socket.signal())))
                .map(reading -> value(socket, reading, outdated))
                .or(() -> document.value(socket.origin().signal())
                        .map(fed -> value(
                                socket,
                                new Reading(
                                        socket.fromOrigin(fed.reading().value()),
                                        fed.reading().quality()),
                                outdated || fed.isStale())))
                .orElseGet(() -> Value.without(Value.Grade.ABSENT, "", socket));
    }

    private static Value value(Socket socket, Reading reading, boolean old) {
        boolean aged = old && reading.isUsable();
        return new Value(
                reading.value(),
                aged ? Value.Grade.OLD : Value.grade(reading),
                aged ? "old" : "",
                Double.NaN,
                socket.range());
    }

    @Override
    public Standing standing(String controller) {
        Moment.Activity activity = activities.get(controller);
        if (activity == null || outdated) {
            return document.badge(controller)
                    .map(badge -> new Standing(
                            badge.text(),
                            badge.tone() == Tone.GOOD,
                            badge.tone() == Tone.ERROR ? badge.help() : "",
                            badge.tone()))
                    .orElse(Standing.UNKNOWN);
        }
        return Standing.of(
                activity.active() ? "simulated" : "inactive",
                activity.active(),
                activity.failure(),
                activity.safetyMode());
    }
}
