package org.loopwright.ui.trends.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.loopwright.base.Names;
import org.loopwright.ui.LoopDocument;
import org.loopwright.ui.Recorded;

/** Which signals of a loop are plotted together, and over what time. It outlives the runs and the view. */
public final class Board {
    /** More could not be told apart by their colours, and a picture of more plots would take too much memory. */
    private static final int MOST_TRACES = 14;

    private static final int MOST_PLOTS = 40;

    private static final Map<LoopDocument, Board> BOARDS = new WeakHashMap<>();

    private final TimeWindow window = new TimeWindow();
    private final List<Group> groups = new ArrayList<>();
    private final Set<String> waiting = new LinkedHashSet<>();
    private Optional<Signals> signals = Optional.empty();
    private List<String> loopPlots = List.of();
    private boolean arranged;
    private boolean overlaid = true;
    private String note = "";

    public static Board of(LoopDocument document) {
        return BOARDS.computeIfAbsent(document, first -> new Board());
    }

    TimeWindow window() {
        return window;
    }

    /** Takes up a new run. What the user has arranged stays, unless the loop's own plots have been changed. */
    void use(Recorded run) {
        if (signals.filter(known -> known.run() == run).isPresent()) {
            return;
        }
        signals = Optional.of(new Signals(run));
        List<String> plots = run.loop().getPlots().stream()
                .map(plot -> plot.getName() + "\n" + plot.getSignals())
                .toList();
        keep(signal -> run.place(signal).isPresent());
        if (!arranged || groups.isEmpty() || !plots.equals(loopPlots)) {
            reset();
        }
        loopPlots = plots;
        window.restart();
        List<String> asked = List.copyOf(waiting);
        waiting.clear();
        note = "";
        asked.forEach(name -> add(name, OptionalInt.empty()));
    }

    /** Goes back to the loop's own plots. */
    void reset() {
        groups.clear();
        signals.ifPresent(known -> groups.addAll(known.defaults()));
        arranged = false;
    }

    /** The next run brings its own plots. */
    void forgetArranging() {
        arranged = false;
    }

    public List<Group> groups() {
        return List.copyOf(groups);
    }

    boolean shows(String signal) {
        return groups.stream().anyMatch(group -> group.signals().contains(signal));
    }

    /** What the user should know of the last signal asked for; mostly empty. */
    String note() {
        return note;
    }

    /** Plots a signal, a stream or an array: in the plot given if the unit is the same, and else in new ones below it. */
    void add(String name, OptionalInt onto) {
        if (signals.isEmpty()) {
            waiting.add(name);
            note = "The next run will show " + Names.list(waiting) + ".";
            return;
        }
        Signals known = signals.get();
        List<String> members = known.named(name);
        note = members.isEmpty()
                ? name
                        + " is not in this run. It will be shown if the next run records it: every output is, and all that the loop's plots name."
                : "";
        if (members.isEmpty()) {
            waiting.add(name);
        }
        Map<String, List<String>> byUnit = new LinkedHashMap<>();
        members.stream()
                .filter(member -> onto.isPresent() || !shows(member))
                .forEach(member -> byUnit.computeIfAbsent(known.unit(member), unit -> new ArrayList<>())
                        .addAll(known.withSetpoints(member)));
        if (!members.isEmpty() && byUnit.isEmpty()) {
            note = name + " is shown already.";
        }
        byUnit.forEach((unit, added) -> place(
                added,
                unit,
                onto.stream().filter(index -> index < groups.size()).findFirst()));
    }

    private void place(List<String> added, String unit, OptionalInt onto) {
        arranged = true;
        if (onto.isPresent()
                && signals.orElseThrow()
                        .unit(groups.get(onto.getAsInt()).signals().get(0))
                        .equals(unit)) {
            Group old = groups.get(onto.getAsInt());
            groups.set(onto.getAsInt(), retitled(old, bounded(Stream.concat(old.signals().stream(), added.stream()))));
        } else if (groups.size() < MOST_PLOTS) {
            groups.add(onto.orElse(groups.size() - 1) + 1, new Group("", bounded(added.stream())));
        } else {
            note = "There is room for " + MOST_PLOTS + " plots. Remove one first.";
        }
    }

    private List<String> bounded(Stream<String> names) {
        List<String> all = names.distinct().toList();
        if (all.size() > MOST_TRACES) {
            note = "A plot holds " + MOST_TRACES + " signals, so " + (all.size() - MOST_TRACES)
                    + " were left out. Pick them from the list.";
        }
        return all.subList(0, Math.min(all.size(), MOST_TRACES));
    }

    /** A title that only named or counted the signals is no longer true. */
    private Group retitled(Group old, List<String> names) {
        boolean given = signals.orElseThrow().run().loop().getPlots().stream()
                .anyMatch(plot -> plot.getName().equals(old.title()));
        return new Group(given || names.equals(old.signals()) ? old.title() : "", names);
    }

    void remove(String signal) {
        arranged = true;
        keep(other -> !other.equals(signal));
    }

    void remove(int plot, List<String> removed) {
        arranged = true;
        Group old = groups.get(plot);
        groups.set(
                plot,
                retitled(
                        old,
                        old.signals().stream()
                                .filter(signal -> !removed.contains(signal))
                                .toList()));
        keep(signal -> true);
    }

    private void keep(Predicate<String> wanted) {
        groups.replaceAll(
                group -> retitled(group, group.signals().stream().filter(wanted).toList()));
        groups.removeIf(group -> group.signals().isEmpty());
        note = "";
    }

    void swap(int plot, int other) {
        arranged = true;
        Collections.swap(groups, plot, other);
    }

    /** Whether earlier runs are drawn. */
    boolean isOverlaid() {
        return overlaid;
    }

    void setOverlaid(boolean shown) {
        overlaid = shown;
    }
}
