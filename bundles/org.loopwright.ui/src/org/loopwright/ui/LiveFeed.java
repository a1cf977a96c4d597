package org.loopwright.ui;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.swt.widgets.Display;
import org.loopwright.charts.Backfill;
import org.loopwright.charts.Points;
import org.loopwright.engine.Column;
import org.loopwright.ui.editors.Feed;

/** What a feed has been given. The UI thread looks at it a few times a second, however often that changes. */
public final class LiveFeed implements Feed {
    private static final int LOOK_MILLIS = 250;

    private record Shown(Map<String, Value> values, Map<String, Badge> badges, long nanos) {}

    private final Display display = Display.getDefault();
    private final LoopDocument document;
    private final Recorded recorded;
    private final Map<String, Points> plans = new ConcurrentHashMap<>();
    private volatile Shown shown = new Shown(Map.of(), Map.of(), 0);
    private volatile double firstSeconds = Double.NaN;
    private volatile double reachedSeconds;
    private volatile double oldestSeconds = Double.POSITIVE_INFINITY;
    private volatile boolean closed;

    LiveFeed(LoopDocument document, String title, List<Column> columns) {
        this.document = document;
        recorded = new Recorded(Objects.requireNonNull(EcoreUtil.copy(document.loop())), title, columns);
    }

    void follow() {
        if (!closed) {
            document.fire(LoopDocument.Change.LIVE);
            display.timerExec(LOOK_MILLIS, this::follow);
        }
    }

    @Override
    public void show(Map<String, Value> values, Map<String, Badge> badges) {
        shown = new Shown(Map.copyOf(values), Map.copyOf(badges), System.nanoTime());
    }

    Optional<Value> value(String signal) {
        Shown last = shown;
        return Optional.ofNullable(last.values.get(signal))
                .map(value -> new Value(
                        value.reading(), value.age().plusNanos(System.nanoTime() - last.nanos), value.lifetime()));
    }

    Optional<Badge> badge(String block) {
        return Optional.ofNullable(shown.badges.get(block));
    }

    @Override
    public synchronized void record(double seconds, double[] values) {
        if (values.length != recorded.columns().size()) {
            throw new IllegalArgumentException(
                    values.length + " values for " + recorded.columns().size() + " columns");
        }
        if (!closed && Double.isFinite(seconds) && seconds >= reachedSeconds) {
            recorded.add(seconds, values);
            firstSeconds = Double.isNaN(firstSeconds) ? seconds : firstSeconds;
            reachedSeconds = seconds;
        }
    }

    @Override
    public void limits(String signal, List<Double> limits) {
        recorded.limit(signal, limits);
    }

    @Override
    public void plan(String signal, Points plan) {
        plans.put(signal, plan);
    }

    /** Replaces all plans. */
    public void plans(Map<String, Points> all) {
        plans.putAll(all);
        plans.keySet().retainAll(all.keySet());
    }

    /** Before the first row: its times are seconds since 1970, and the trends fetch whatever else they show from there. */
    public void fillFrom(Backfill.Source source) {
        recorded.fillFrom(new Backfill(
                source, () -> Background.post(display, () -> document.fire(LoopDocument.Change.LIVE))));
    }

    /** How far back that source reaches. */
    public void reachBack(double seconds) {
        oldestSeconds = seconds;
    }

    /** The earliest time that there is to see. */
    public double oldestSeconds() {
        return Math.min(oldestSeconds, firstSeconds());
    }

    public Points plan(int column) {
        return plans.getOrDefault(recorded.columns().get(column).name(), Points.NONE);
    }

    public Recorded recorded() {
        return recorded;
    }

    /** The time of the first row; 0 before there is one. */
    public double firstSeconds() {
        return Double.isNaN(firstSeconds) ? 0 : firstSeconds;
    }

    public double reachedSeconds() {
        return reachedSeconds;
    }

    @Override
    public void close() {
        discard();
        Background.post(display, () -> document.closed(this));
    }

    synchronized void discard() {
        closed = true;
        recorded.discard();
    }
}
