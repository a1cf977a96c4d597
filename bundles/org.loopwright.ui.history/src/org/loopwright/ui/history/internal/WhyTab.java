package org.loopwright.ui.history.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.base.Durations;
import org.loopwright.base.Numbers;
import org.loopwright.charts.Chart;
import org.loopwright.charts.Points;
import org.loopwright.charts.Trace;
import org.loopwright.engine.Moment;
import org.loopwright.history.Explained;
import org.loopwright.history.Gap;
import org.loopwright.history.History;
import org.loopwright.history.Run;
import org.loopwright.history.Span;
import org.loopwright.ui.Colours;
import org.loopwright.ui.Latest;
import org.loopwright.ui.analysis.internal.MpcView;
import org.loopwright.ui.internal.Notes;
import org.loopwright.ui.internal.Notes.Note;

/** What ran at the moment, and each optimising controller's account of the sample that was in force. */
final class WhyTab implements Tab {
    private static final int MOST_CONTROLLERS = 50;
    private static final int MOST_PATHS = 12;

    private final Composite page;
    private final Notes notes;
    private final Latest reading;
    private final Runnable redraw;
    private Map<String, Points> plans = Map.of();
    private List<Object> asked = List.of();

    WhyTab(Composite parent, Runnable redraw) {
        this.redraw = redraw;
        page = Widgets.page(parent);
        notes = Widgets.notes(page, 0);
        reading = new Latest(page);
    }

    static String until(Gap gap) {
        return (gap.span().to() == Span.ALL.to()
                        ? "that has not ended"
                        : "until " + Clock.LOCAL.format(gap.span().to()))
                + ". " + gap.reason();
    }

    @Override
    public Control control() {
        return page;
    }

    @Override
    public void see(Sight sight) {
        List<Object> wanted = List.of(sight.archive(), sight.moment(), sight.legend());
        if (!wanted.equals(asked)) {
            asked = wanted;
            reading.start(stale -> sight.archive().read(history -> explain(history, sight)), problems -> {
                clear();
                notes.show(Widgets.errors(problems));
            });
        }
    }

    @Override
    public void clear() {
        reading.cancel();
        asked = List.of();
        plans = Map.of();
        notes.show(List.of());
    }

    private Runnable explain(History history, Sight sight) {
        Span instant = new Span(sight.moment(), sight.moment());
        List<Note> found = new ArrayList<>();
        Map<String, Points> planned = new HashMap<>();
        history.gaps(instant).forEach(gap -> found.add(new Note("A gap", Colours.WARNING, until(gap))));
        List<String> explainers = history.explainers();
        int explained = 0;
        for (String name : explainers.subList(0, Math.min(MOST_CONTROLLERS, explainers.size()))) {
            Optional<Explained> sample = history.explanationAt(name, sight.moment());
            explained += sample.isPresent() ? 1 : 0;
            sample.ifPresent(last -> {
                describe(name, last, sight.moment(), found);
                sight.legend()
                        .ifPresent(legend -> legend.plans(name, last)
                                .forEach((signal, path) ->
                                        planned.put(signal, new Points(path.times(), path.values()))));
            });
        }
        if (explained == 0) {
            found.add(Note.of(
                    "", "No MPC had taken a sample by then. For other controllers, read the plots and the events."));
        }
        if (explainers.size() > MOST_CONTROLLERS) {
            found.add(Note.of(
                    "",
                    "For the other " + (explainers.size() - MOST_CONTROLLERS)
                            + " controllers, use 'loopwright history explanations'."));
        }
        history.runs(instant).forEach(run -> found.add(describe(run)));
        return () -> {
            notes.show(found);
            plans = planned;
            redraw.run();
        };
    }

    private static Note describe(Run run) {
        return new Note(
                "Loop",
                Colours.FAINT,
                run.title() + ", revision " + run.revision() + ", deployed by " + run.user()
                        + (run.sets().isEmpty() ? "" : ", tuned to " + String.join(", ", run.sets()))
                        + ". In force since "
                        + Clock.LOCAL.format(run.time()) + ".");
    }

    private static void describe(String name, Explained sample, long moment, List<Note> notes) {
        boolean sameDay = Clock.LOCAL.format(sample.time(), "uuuu-DDD").equals(Clock.LOCAL.format(moment, "uuuu-DDD"));
        MpcView.describe(
                new Moment.Sample(
                        name,
                        sample.loopTime(),
                        sample.solveSeconds(),
                        Optional.of(sample.failure()).filter(text -> !text.isEmpty()),
                        sample.explanation()),
                sameDay ? Clock.LOCAL.format(sample.time(), "HH:mm:ss") : Clock.LOCAL.format(sample.time()),
                notes);
        sample.explanation().plan().stream()
                .filter(path -> path.values().length > 0)
                .limit(MOST_PATHS)
                .forEach(path -> {
                    int last = path.values().length - 1;
                    notes.add(new Note(
                            "    Plan of " + path.port(),
                            Colours.FAINT,
                            Numbers.format(path.values()[0], 5) + " at first, " + Numbers.format(path.values()[last], 5)
                                    + " after " + Durations.format(path.times()[last] - sample.loopTime())));
                });
    }

    @Override
    public Chart decorate(Chart recorded) {
        return Tab.with(
                recorded,
                Tab.map(
                        recorded,
                        trace -> new Trace(
                                trace.name(),
                                trace.unit(),
                                trace.stepped(),
                                trace.series(),
                                List.of(),
                                plans.getOrDefault(trace.name(), Points.NONE))),
                plans.isEmpty() ? List.of() : List.of("Recorded. Dotted: what was planned at the moment"));
    }
}
