package org.loopwright.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.loopwright.base.Numbers;
import org.loopwright.study.internal.Envelopes;
import org.loopwright.study.internal.Journal;

/** One go at a study's runs. What it has done when it is closed unfinished, the next attempt takes over. */
public final class Attempt implements AutoCloseable {
    private final Study study;
    private final Journal journal;
    private final Study.Listener listener;
    private final NavigableMap<Integer, Outcome> outcomes = new TreeMap<>();
    private final List<Case> cases = new ArrayList<>();
    private final Envelopes envelopes = new Envelopes();
    private boolean complete;

    Attempt(Study study, Journal journal, Study.Listener listener) {
        this.study = study;
        this.journal = journal;
        this.listener = listener;
        journal.open(this::take);
        if (!outcomes.isEmpty()) {
            listener.say(
                    "Resuming after " + Numbers.count(outcomes.size(), "run") + " that an earlier attempt has done.");
        }
    }

    /**
     * Returns when all is done, or soon after {@code stop} says so.
     *
     * @throws IOException if the spread cannot go on; the {@link #results} so far stand
     */
    public void run(Spread spread, BooleanSupplier stop) throws IOException {
        listener.progress(outcomes.size(), study.size());
        while (true) {
            List<Case> batch = study.plan()
                    .next(List.copyOf(outcomes.headMap(cases.size(), true).values()));
            complete = batch.isEmpty();
            if (complete) {
                return;
            }
            cases.addAll(batch);
            List<Case> open = undone(batch);
            if (!open.isEmpty()) {
                spread.run(study.job(), open, this::arrive, stop);
            }
            if (!undone(batch).isEmpty()) {
                return;
            }
        }
    }

    private synchronized List<Case> undone(List<Case> batch) {
        return batch.stream().filter(run -> !outcomes.containsKey(run.number())).toList();
    }

    private synchronized void arrive(Outcome outcome) {
        take(outcome).ifPresent(kept -> {
            journal.add(kept);
            listener.progress(outcomes.size(), study.size());
        });
    }

    /** Returns as much of it as another attempt would need; nothing if it is known. */
    private Optional<Outcome> take(Outcome outcome) {
        Outcome brief = outcome.withoutCourse();
        if (outcomes.putIfAbsent(outcome.number(), brief) != null) {
            return Optional.empty();
        }
        return Optional.of(envelopes.add(outcome.number(), outcome.course()) ? outcome : brief);
    }

    /** Of the runs so far. Call it once {@link #run} has ended. */
    public synchronized Results results() {
        List<Results.Row> rows = cases.stream()
                .flatMap(run ->
                        Optional.ofNullable(outcomes.get(run.number()))
                                .map(outcome -> new Results.Row(run, outcome))
                                .stream())
                .toList();
        return new Results(study, rows, envelopes, complete);
    }

    /** The results are safe. If they are complete, the same study starts afresh from now on. */
    public void finish() {
        if (complete) {
            journal.discard();
        }
    }

    @Override
    public void close() {
        journal.close();
    }
}
