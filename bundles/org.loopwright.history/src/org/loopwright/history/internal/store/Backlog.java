package org.loopwright.history.internal.store;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.loopwright.base.Durations;
import org.loopwright.base.Numbers;
import org.loopwright.history.Recorder;

/**
 * What waits for the store. Once it is full, values and samples are dropped until it is half empty again, so that there is
 * one gap and not many. Events have as much room again.
 */
public final class Backlog {
    private static final int ITEM_BYTES = 100;

    private final Recorder.Options options;
    private final Recorder.Listener listener;
    private final Deque<Waiting> queue = new ArrayDeque<>();
    private long bytes;
    private long accepted;
    private long stored;
    private boolean dropping;
    private long gapMarks;
    private long droppingSince;
    private long lostEvents;

    /**
     * @param wall UTC in microseconds
     * @param nanos by the monotonic clock
     */
    record Waiting(Item item, long wall, long nanos) {
        long weight() {
            return ITEM_BYTES + item.weight();
        }
    }

    public Backlog(Recorder.Options options, Recorder.Listener listener) {
        this.options = options;
        this.listener = listener;
    }

    /** Returns false if it is dropped. */
    public boolean offer(Item item) {
        boolean begins;
        boolean taken;
        synchronized (this) {
            begins = !dropping && bytes > options.bufferBytes();
            if (begins) {
                dropping = true;
                gapMarks++;
                droppingSince = System.nanoTime();
                add(new Item.GapBegun());
            }
            // Without its loop, nothing of a run could be replayed. People deploy seldom, so the room for that is wide.
            long room = (item instanceof Item.Begun ? 4 : 2) * options.bufferBytes();
            taken = !dropping || !item.isBulk() && bytes <= room;
            if (taken) {
                add(item);
            } else if (item instanceof Item.Event) {
                lostEvents++;
            }
        }
        if (begins) {
            listener.warn("A gap in the history begins, since " + options.place()
                    + " has fallen too far behind. Control goes on. Check the store, its disk and the network.");
        }
        return taken;
    }

    private void add(Item item) {
        Waiting waiting = new Waiting(item, options.clock().getAsLong(), System.nanoTime());
        queue.addLast(waiting);
        bytes += waiting.weight();
        accepted++;
    }

    /** The oldest items. They count as waiting until they are given to {@link #stored}. */
    synchronized List<Waiting> take(long mostBytes) {
        List<Waiting> batch = new ArrayList<>();
        for (long sum = 0; sum < mostBytes && !queue.isEmpty(); ) {
            sum += queue.getFirst().weight();
            batch.add(queue.removeFirst());
        }
        return batch;
    }

    public synchronized long gapMarks() {
        return gapMarks;
    }

    synchronized boolean holds(long leastBytes) {
        return bytes >= leastBytes;
    }

    void stored(List<Waiting> batch) {
        long weight = batch.stream().mapToLong(Waiting::weight).sum();
        synchronized (this) {
            bytes -= weight;
            stored += batch.size();
            notifyAll();
        }
        endGapWithin(options.bufferBytes() / 2);
    }

    public void endGap() {
        endGapWithin(Long.MAX_VALUE);
    }

    /** The room is judged under the same lock, since others may fill it at any moment. */
    private void endGapWithin(long mostBytes) {
        String message;
        synchronized (this) {
            if (!dropping || bytes > mostBytes) {
                return;
            }
            dropping = false;
            gapMarks++;
            add(new Item.GapEnded());
            message = "The gap in the history has ended. It lacks the values and samples of "
                    + Durations.format(Duration.ofMillis((System.nanoTime() - droppingSince) / 1_000_000))
                    + (lostEvents == 0 ? "." : ", and " + Numbers.count(lostEvents, "event") + ".");
            lostEvents = 0;
        }
        listener.warn(message);
    }

    public synchronized boolean awaitStored(Duration patience) {
        long wanted = accepted;
        long end = System.nanoTime() + patience.toNanos();
        try {
            while (stored < wanted && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return stored >= wanted;
    }
}
