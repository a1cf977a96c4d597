package org.loopwright.history.internal.tape;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.loopwright.api.Cycle;
import org.loopwright.api.Profile;
import org.loopwright.api.Reading;
import org.loopwright.api.Saturation;

/** A live sample, as the controller sees it. It passes everything on, and notes what could not be asked again later. */
final class Overheard implements Cycle {
    private final Cycle cycle;
    private final double[] outputs;
    private final Map<Integer, Preview.Questions> previews = new ConcurrentHashMap<>();
    private final AtomicLong questions = new AtomicLong();
    private final AtomicLong expiry = new AtomicLong();

    Overheard(Cycle cycle, int outputCount) {
        this.cycle = cycle;
        outputs = new double[outputCount];
        Arrays.fill(outputs, Double.NaN);
    }

    double[] outputs() {
        return outputs;
    }

    Sample.Seen seen(int inputCount) {
        List<Reading> inputs = new ArrayList<>(inputCount);
        List<Reading> before = new ArrayList<>(inputCount);
        for (int i = 0; i < inputCount; i++) {
            inputs.add(input(i));
            before.add(before(i));
        }
        double[] applied = new double[outputs.length];
        List<Saturation> downstream = new ArrayList<>(outputs.length);
        for (int i = 0; i < outputs.length; i++) {
            applied[i] = applied(i);
            downstream.add(downstream(i));
        }
        Map<Integer, Preview> futures = new TreeMap<>();
        previews.forEach((input, asked) -> futures.put(input, asked.sumUp(time())));
        return new Sample.Seen(time(), resumed(), inputs, before, futures, applied, downstream, expiry.get());
    }

    @Override
    public double time() {
        return cycle.time();
    }

    @Override
    public boolean resumed() {
        return cycle.resumed();
    }

    @Override
    public boolean expired() {
        long question = questions.incrementAndGet();
        boolean expired = cycle.expired();
        if (expired) {
            expiry.compareAndSet(0, question);
        }
        return expired;
    }

    @Override
    public Reading input(int input) {
        return cycle.input(input);
    }

    @Override
    public Reading before(int input) {
        return cycle.before(input);
    }

    @Override
    public Profile preview(int input) {
        return previews.computeIfAbsent(input, first -> new Preview.Questions(cycle.preview(input)));
    }

    @Override
    public double applied(int output) {
        return cycle.applied(output);
    }

    @Override
    public Saturation downstream(int output) {
        return cycle.downstream(output);
    }

    @Override
    public void saturated(int input, Saturation saturation) {
        cycle.saturated(input, saturation);
    }

    @Override
    public void wakeAfter(Duration time) {
        cycle.wakeAfter(time);
    }

    @Override
    public void write(int output, double value) {
        cycle.write(output, value);
        outputs[output] = value;
    }

    @Override
    public void write(int output, Profile plan) {
        cycle.write(output, plan);
        outputs[output] = plan.at(time());
    }
}
