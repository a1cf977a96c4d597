package org.loopwright.history.internal.tape;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.loopwright.api.Profile;
import org.loopwright.history.internal.store.Packer;
import org.loopwright.history.internal.store.Unpacker;

/**
 * An input's future, as a controller was told it. The steps reach further than it looked, for a replay with a longer horizon.
 * Where they would not give the very answer that it got, as within rounding of a change, that answer is kept beside them.
 *
 * @param values by the time that was asked about, like {@code changes}
 */
record Preview(double[] starts, double[] steps, Map<Double, Double> values, Map<Double, Double> changes) {
    private static final int MOST_STEPS = 2000;
    private static final int REACH = 4;

    /** Notes the questions, which may come from several threads. */
    static final class Questions implements Profile {
        private final Profile source;
        private final Map<Double, Double> values = new ConcurrentHashMap<>();
        private final Map<Double, Double> changes = new ConcurrentHashMap<>();

        Questions(Profile source) {
            this.source = source;
        }

        @Override
        public double at(double time) {
            return values.computeIfAbsent(time, source::at);
        }

        @Override
        public double nextChange(double time) {
            return changes.computeIfAbsent(time, source::nextChange);
        }

        Preview sumUp(double now) {
            double furthest = Stream.concat(values.keySet().stream(), changes.keySet().stream())
                    .reduce(now, Math::max);
            double end = now + REACH * (furthest - now);
            DoubleStream.Builder found = DoubleStream.builder().add(now);
            double time = now;
            for (int i = 0; i < MOST_STEPS && time <= end; i++) {
                double next = source.nextChange(time);
                if (!(next > time && Double.isFinite(next))) {
                    break;
                }
                found.add(next);
                time = next;
            }
            double[] starts = found.build().toArray();
            double[] steps = Arrays.stream(starts).map(source::at).toArray();
            Profile plain = Profile.steps(starts, steps);
            return new Preview(starts, steps, unlike(values, plain::at), unlike(changes, plain::nextChange));
        }

        private static Map<Double, Double> unlike(Map<Double, Double> answers, DoubleUnaryOperator plain) {
            Map<Double, Double> odd = new HashMap<>(answers);
            odd.entrySet()
                    .removeIf(answer -> Double.compare(answer.getValue(), plain.applyAsDouble(answer.getKey())) == 0);
            return odd;
        }
    }

    Profile profile() {
        Profile plain = Profile.steps(starts, steps);
        return new Profile() {
            @Override
            public double at(double time) {
                return values.getOrDefault(time, plain.at(time));
            }

            @Override
            public double nextChange(double time) {
                return changes.getOrDefault(time, plain.nextChange(time));
            }
        };
    }

    void pack(Packer out) {
        out.numbers(starts).numbers(steps);
        for (Map<Double, Double> answers : List.of(values, changes)) {
            out.each(answers.entrySet(), answer -> out.number(answer.getKey()).number(answer.getValue()));
        }
    }

    static Preview unpack(Unpacker in) {
        return new Preview(in.numbers(), in.numbers(), in.map(in::number, in::number), in.map(in::number, in::number));
    }
}
