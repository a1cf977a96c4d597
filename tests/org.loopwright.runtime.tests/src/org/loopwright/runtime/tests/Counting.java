package org.loopwright.runtime.tests;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.history.Channel;
import org.loopwright.history.Place;
import org.loopwright.history.Recorder;
import org.loopwright.runtime.Event;

/** Records signals that all count up, by a clock at which each count takes a minute. As a program, it goes on while it is listened to. */
public final class Counting implements Recorder.Listener, AutoCloseable {
    static final long START = 1_800_000_000_000_000L;
    static final long MINUTE = 60_000_000;
    static final List<Channel> CHANNELS =
            IntStream.range(0, 70).mapToObj(i -> new Channel("c" + i, "m")).toList();

    final AtomicLong clock = new AtomicLong(START);
    final AtomicLong freeBytes = new AtomicLong(Long.MAX_VALUE);
    private static volatile boolean talking;
    final Log log = new Log();
    final Recorder recorder;

    Counting(Place place, Duration keep, long bufferBytes) {
        recorder = new Recorder(new Recorder.Options(place, keep, bufferBytes, clock::get, freeBytes::get), this);
    }

    Counting(Place place) {
        this(place, Durations.LONGEST, 64 << 20);
    }

    void record(long count) {
        double[] values = new double[CHANNELS.size()];
        Reading.Quality[] qualities = new Reading.Quality[values.length];
        Arrays.fill(values, count);
        Arrays.fill(qualities, Reading.Quality.GOOD);
        clock.set(START + count * MINUTE);
        recorder.values(CHANNELS, values, qualities);
    }

    void awaitStored() {
        if (!recorder.awaitStored(Duration.ofMinutes(2))) {
            throw new AssertionError("It was never stored.\n" + log);
        }
    }

    @Override
    public void written(Optional<String> failure) {
        failure.ifPresent(this::warn);
    }

    @Override
    public void warn(String message) {
        if (talking) {
            System.out.println(message);
        }
        log.accept(Event.warning("", message));
    }

    @Override
    public void close() {
        recorder.close();
    }

    /** Takes a folder or a URL, and the first count. Prints counts that have been stored, and with a password in its environment any trouble. */
    public static void main(String[] arguments) {
        talking = System.getenv(Place.PASSWORD_VARIABLE) != null;
        Place place =
                arguments[0].startsWith("jdbc:") ? Place.server(arguments[0], "a") : Place.in(Path.of(arguments[0]));
        try (var counting = new Counting(place)) {
            count(counting, new AtomicLong(Long.parseLong(arguments[1])));
        }
    }

    private static void count(Counting counting, AtomicLong last) {
        counting.record(last.get());
        Thread counter = new Thread(() -> {
            while (true) {
                LockSupport.parkNanos(1_000_000);
                counting.record(last.get() + 1);
                last.incrementAndGet();
            }
        });
        counter.setDaemon(true);
        counter.start();
        while (!System.out.checkError()) {
            long count = last.get();
            counting.awaitStored();
            System.out.println(count);
        }
    }
}
