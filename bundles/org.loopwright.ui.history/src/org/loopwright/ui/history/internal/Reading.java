package org.loopwright.ui.history.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import org.eclipse.swt.widgets.Display;
import org.loopwright.base.InputException;
import org.loopwright.charts.Backfill;
import org.loopwright.engine.Column;
import org.loopwright.engine.Library;
import org.loopwright.history.Channel;
import org.loopwright.history.Run;
import org.loopwright.history.Span;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.runtime.Legend;
import org.loopwright.runtime.RecordedLoops;
import org.loopwright.runtime.Trends;
import org.loopwright.ui.Background;
import org.loopwright.ui.Recorded;

/** Keeps up with one open history: how far it reaches, its signals, and the loop that ran at the moment. */
final class Reading {
    private static final long NOW = Span.ALL.to();

    /** @param trouble why the loop that ran is not known, so that limits and plans are not drawn; else empty */
    record State(
            long oldest,
            long newest,
            List<Channel> channels,
            List<String> controllers,
            List<Run> runs,
            Optional<Legend> legend,
            String trouble) {}

    private final Archive archive;
    private final Display display = Display.getDefault();
    private final ExecutorService worker = Background.worker("Reading the history");
    private final Map<String, Channel> channels = new ConcurrentHashMap<>();
    private final Backfill backfill;
    private final Runnable changed;
    private Optional<State> state = Optional.empty();
    private Optional<Recorded> rows = Optional.empty();
    private String failure = "";
    private long wanted = NOW;
    private boolean busy;
    private boolean closed;

    /**
     * @param changed runs on the UI thread after each {@link #look}
     * @param arrived likewise, when there is more to draw
     */
    Reading(Archive archive, Runnable changed, Runnable arrived) {
        this.archive = archive;
        this.changed = changed;
        Map<String, Channel> known = channels;
        Display ui = display;
        backfill = new Backfill(
                (signal, from, to, intervals) -> archive.read(history -> Trends.fetch(
                        history, known.getOrDefault(signal, new Channel(signal, "")), from, to, intervals)),
                () -> Background.post(ui, arrived));
    }

    Archive archive() {
        return archive;
    }

    Optional<State> state() {
        return state;
    }

    /** The same for as long as the signals and the loop are. */
    Optional<Recorded> rows() {
        return rows;
    }

    /** Empty if all is well. */
    String failure() {
        return failure.isEmpty() ? backfill.failure() : failure;
    }

    /** @param moment empty for the last record */
    void look(OptionalLong moment) {
        long time = moment.orElse(NOW);
        wanted = time;
        if (busy || closed) {
            return;
        }
        busy = true;
        Optional<State> before = state;
        worker.execute(() -> {
            try {
                State found = read(time, before);
                Background.post(display, () -> take(Optional.of(found), "", time));
            } catch (RuntimeException | LinkageError | VirtualMachineError e) {
                String cause = Background.problems(e).get(0).message();
                Background.post(display, () -> take(before, cause, time));
            }
        });
    }

    private State read(long time, Optional<State> before) {
        State plain = archive.read(history -> new State(
                history.oldest(),
                history.newest(),
                history.channels(),
                history.controllers(),
                history.runs(new Span(time, time)),
                Optional.empty(),
                ""));
        Optional<State> same = before.filter(old -> plain.runs.isEmpty() || old.runs.equals(plain.runs));
        Optional<Legend> legend = same.flatMap(State::legend);
        String trouble = same.map(State::trouble).orElse("");
        try {
            legend = same.isPresent()
                    ? legend
                    : archive.readAll(histories -> RecordedLoops.at(histories, time))
                            .map(setup -> new Legend(setup, Library.installed()));
        } catch (InputException e) {
            trouble = "Limits and plans are not drawn. " + e.problems().get(0).message();
        }
        return new State(plain.oldest, plain.newest, plain.channels, plain.controllers, plain.runs, legend, trouble);
    }

    private void take(Optional<State> found, String cause, long time) {
        busy = false;
        if (closed) {
            return;
        }
        found.filter(now -> state.filter(old -> old.channels.equals(now.channels) && old.legend.equals(now.legend))
                        .isEmpty())
                .ifPresent(this::describe);
        state = found;
        failure = cause;
        changed.run();
        if (wanted != time) {
            look(OptionalLong.of(wanted));
        }
    }

    /** Of a signal whose unit has been changed, it shows the channel that the loop of the moment had, or else the last. */
    private void describe(State now) {
        Map<String, Channel> chosen = new LinkedHashMap<>();
        now.channels.forEach(channel -> chosen.merge(
                channel.name(),
                channel,
                (old, next) -> now.legend.filter(legend -> legend.has(old)).isPresent() ? old : next));
        channels.putAll(chosen);
        List<Column> columns = chosen.values().stream()
                .map(channel -> new Column(
                        channel.name(),
                        channel.unit(),
                        now.legend
                                .map(legend -> legend.isStepped(channel.name()))
                                .orElse(true)))
                .toList();
        Recorded made = new Recorded(
                now.legend.map(Legend::loop).orElseGet(LoopFactory.eINSTANCE::createLoop), archive.title(), columns);
        made.fillFrom(backfill);
        now.legend.ifPresent(legend -> legend.limits().forEach(made::limit));
        rows = Optional.of(made);
    }

    void close() {
        closed = true;
        backfill.close();
        worker.shutdown();
    }
}
