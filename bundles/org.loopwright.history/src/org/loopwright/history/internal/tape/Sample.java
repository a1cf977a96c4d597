package org.loopwright.history.internal.tape;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;
import org.loopwright.history.Result;
import org.loopwright.history.internal.store.Packer;
import org.loopwright.history.internal.store.Unpacker;

/**
 * All that a controller learned during one sample, and what it made of it.
 *
 * @param number counts from 0 within a run
 * @param memory at sample 0, what the controller was given to recall; at some later ones, what it remembered before them
 * @param tookOver at sample 0, whether its predecessor itself gave it that memory
 */
public record Sample(
        long run,
        long number,
        Optional<Map<String, double[]>> memory,
        boolean tookOver,
        Sample.Seen seen,
        Result result) {
    private static final List<Reading.Quality> QUALITIES =
            List.of(Reading.Quality.GOOD, Reading.Quality.UNCERTAIN, Reading.Quality.BAD);

    /**
     * @param previews of the inputs for which it asked
     * @param expiry at which of its questions, counted from 1, it first heard that its time was up; 0 if it never did
     */
    public record Seen(
            double time,
            boolean resumed,
            List<Reading> inputs,
            List<Reading> before,
            Map<Integer, Preview> previews,
            double[] applied,
            List<Saturation> downstream,
            long expiry) {}

    /** Whether a replay can begin here. */
    public boolean isEntry() {
        return number == 0 || memory.isPresent();
    }

    public boolean follows(Sample earlier) {
        return run == earlier.run && number == earlier.number + 1;
    }

    byte[] pack() {
        Packer out = new Packer().count(run).count(number).flag(memory.isPresent());
        memory.ifPresent(kept ->
                out.each(kept.entrySet(), entry -> out.text(entry.getKey()).numbers(entry.getValue())));
        Consumer<Reading> reading = one -> out.number(one.value()).count(QUALITIES.indexOf(one.quality()));
        return out.flag(tookOver)
                .number(seen.time)
                .flag(seen.resumed)
                .each(seen.inputs, reading)
                .each(seen.before, reading)
                .each(seen.previews.entrySet(), entry -> entry.getValue().pack(out.count(entry.getKey())))
                .numbers(seen.applied)
                .each(seen.downstream, state -> pack(state, out))
                .count(seen.expiry)
                .text(result.failure())
                .numbers(result.outputs())
                .toBytes();
    }

    private static void pack(Saturation state, Packer out) {
        out.flag(state == Saturation.NONE);
        if (state != Saturation.NONE) {
            out.flag(state.high()).flag(state.low()).number(state.reached());
        }
    }

    public static Sample unpack(byte[] data) {
        Unpacker in = new Unpacker(data);
        Supplier<Reading> reading = () -> new Reading(in.number(), QUALITIES.get((int) in.count()));
        return new Sample(
                in.count(),
                in.count(),
                in.flag() ? Optional.of(in.map(in::text, in::numbers)) : Optional.empty(),
                in.flag(),
                new Seen(
                        in.number(),
                        in.flag(),
                        in.each(reading),
                        in.each(reading),
                        in.map(() -> (int) in.count(), () -> Preview.unpack(in)),
                        in.numbers(),
                        in.each(() -> in.flag() ? Saturation.NONE : new Saturation(in.flag(), in.flag(), in.number())),
                        in.count()),
                new Result(in.text(), in.numbers()));
    }
}
