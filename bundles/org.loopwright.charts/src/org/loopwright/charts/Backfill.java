package org.loopwright.charts;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.loopwright.base.InputException;

/**
 * Series whose past is fetched, on a thread of its own, for whatever span is drawn. Until it arrives they give what they have.
 * Any thread may use it, and none waits for the source.
 */
public final class Backfill implements AutoCloseable {
    /** Of the span, to each side, so that a pan or the passing time need not wait. */
    private static final double MARGIN = 0.25;

    /** Recorded values lie closer together than this, so a longer stretch without any is a gap. */
    private static final double NEAR_SECONDS = 5;

    private static final double PATIENCE_SECONDS = 2;

    /** A span that reaches beyond the last value is fetched again when this share of it has passed. */
    private static final double STALE = 1 / 300.0;

    private static final int MOST_KEPT = 600;

    /** Gives a signal's values within a span, with the ends and the peaks of so many equal intervals. */
    public interface Source {
        /** @throws InputException if they cannot be had now */
        Points fetch(String signal, double fromSeconds, double toSeconds, int intervals);
    }

    private record Request(double from, double to, int pixels) {
        double grain() {
            return (to - from) / pixels;
        }

        Request widened() {
            double margin = MARGIN * (to - from) + NEAR_SECONDS;
            return new Request(from - margin, to + margin, (int)
                    Math.min(Integer.MAX_VALUE, pixels * (1 + 2 * margin / (to - from))));
        }
    }

    private record Piece(Request request, Points points, long nanos) {
        double end() {
            return points.size() == 0 ? Double.NEGATIVE_INFINITY : points.seconds()[points.size() - 1];
        }

        boolean serves(Request wanted) {
            boolean fresh =
                    (System.nanoTime() - nanos) / 1e9 < Math.max(PATIENCE_SECONDS, STALE * (wanted.to - wanted.from));
            return request.from <= wanted.from
                    && request.to >= wanted.to
                    && request.grain() < 1.5 * wanted.grain()
                    && (fresh || end() >= wanted.to);
        }
    }

    private final Source source;
    private final Runnable arrived;
    private final Map<String, Piece> pieces = new LinkedHashMap<>();
    private final Map<String, Request> waiting = new LinkedHashMap<>();
    private String failure = "";
    private long failed;
    private int edition;
    private boolean fetching;
    private boolean closed;

    /** @param arrived is called on the fetching thread when there is something new to draw, or a failure */
    public Backfill(Source source, Runnable arrived) {
        this.source = source;
        this.arrived = arrived;
    }

    /** @param recent stands for all that is newer than the fetched values */
    public Series series(String signal, Series recent) {
        return (from, to, pixels) -> ask(signal, new Request(from, to, Math.max(1, pixels)))
                .map(piece -> join(piece, recent, from, to, pixels))
                .orElseGet(() -> recent.points(from, to, pixels));
    }

    private synchronized Optional<Piece> ask(String signal, Request wanted) {
        Optional<Piece> known = Optional.ofNullable(pieces.get(signal));
        boolean resting = !failure.isEmpty() && (System.nanoTime() - failed) / 1e9 < PATIENCE_SECONDS;
        // A single time is asked for by a cursor, which reads what is drawn.
        if (wanted.to > wanted.from
                && !closed
                && !resting
                && known.filter(piece -> piece.serves(wanted)).isEmpty()) {
            waiting.put(signal, wanted);
            if (!fetching) {
                fetching = true;
                Thread thread = new Thread(this::fetchAll, "Fetching trends");
                thread.setDaemon(true);
                thread.start();
            }
        }
        return known;
    }

    private static Points join(Piece piece, Series recent, double from, double to, int pixels) {
        Points past = piece.points.points(from, to, pixels);
        double end = piece.end();
        Points tail = to < end ? Points.NONE : recent.points(Math.max(from, end), to, pixels);
        int first = tail.countUntil(end);
        if (first == tail.size()) {
            return past;
        }
        int gap = past.size() > 0 && tail.seconds()[first] - end > NEAR_SECONDS + (to - from) / Math.max(1, pixels)
                ? 1
                : 0;
        int added = tail.size() - first;
        double[] seconds = Arrays.copyOf(past.seconds(), past.size() + gap + added);
        double[] values = Arrays.copyOf(past.values(), seconds.length);
        seconds[past.size()] = Math.nextUp(end);
        values[past.size()] = Double.NaN;
        System.arraycopy(tail.seconds(), first, seconds, past.size() + gap, added);
        System.arraycopy(tail.values(), first, values, past.size() + gap, added);
        return new Points(seconds, values);
    }

    private void fetchAll() {
        for (Optional<Map.Entry<String, Request>> next = next(); next.isPresent(); next = next()) {
            String signal = next.get().getKey();
            Request wide = next.get().getValue().widened();
            try {
                Points points = source.fetch(signal, wide.from, wide.to, wide.pixels);
                keep(signal, new Piece(wide, points, System.nanoTime()));
            } catch (RuntimeException e) {
                fail(
                        e instanceof InputException refusal
                                ? refusal.problems().get(0).message()
                                : e.toString());
            }
            arrived.run();
        }
    }

    private synchronized Optional<Map.Entry<String, Request>> next() {
        waiting.entrySet()
                .removeIf(entry -> closed
                        || Optional.ofNullable(pieces.get(entry.getKey()))
                                .filter(piece -> piece.serves(entry.getValue()))
                                .isPresent());
        Optional<Map.Entry<String, Request>> first = waiting.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
                .findFirst();
        first.ifPresent(entry -> waiting.remove(entry.getKey()));
        fetching = first.isPresent();
        return first;
    }

    private synchronized void keep(String signal, Piece piece) {
        pieces.remove(signal);
        pieces.put(signal, piece);
        if (pieces.size() > MOST_KEPT) {
            pieces.remove(pieces.keySet().iterator().next());
        }
        failure = "";
        edition++;
    }

    private synchronized void fail(String cause) {
        failure = cause;
        failed = System.nanoTime();
        waiting.clear();
    }

    /** Rises whenever a series has got other values. */
    public synchronized int edition() {
        return edition;
    }

    /** Why the last fetch failed; empty if it did not. */
    public synchronized String failure() {
        return failure;
    }

    @Override
    public synchronized void close() {
        closed = true;
    }
}
