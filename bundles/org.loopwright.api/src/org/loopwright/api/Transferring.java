package org.loopwright.api;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loopwright.base.Range;

/** See {@link Transfer}. */
final class Transferring implements Controller {
    /** An output that comes back from a plant's single precision, or from another unit, is still the same output. */
    private static final double ROUNDING = 1e-6;

    private final Controller law;
    private final double samples;
    private final double period;
    private final int[] actuators;
    private final List<Port> ports;

    /** For each actuator; empty before the first sample, and before the first transfer. */
    private double[] last = {};

    private double[] origin = {};
    private double began = Double.NaN;

    /** @param actuators places among the outputs, rising */
    Transferring(Controller law, double samples, double period, int[] actuators) {
        this.law = law;
        this.samples = samples;
        this.period = period;
        this.actuators = actuators;
        ports = List.copyOf(law.outputs());
    }

    @Override
    public Outcome step(Cycle cycle) {
        if (cycle.resumed() && IntStream.range(0, actuators.length).anyMatch(i -> wasMoved(cycle, i))) {
            origin = Arrays.stream(actuators)
                    .mapToDouble(output -> ports.get(output).range().clamp(cycle.applied(output)))
                    .toArray();
            began = cycle.time();
        }
        double done = cycle.periodsSince(began, period) / samples;
        Blend blend = new Blend(cycle, done >= 0 && done < 1 ? done : 1);
        Outcome outcome = law.step(blend);
        if (outcome.failure().isEmpty()) {
            last = blend.written;
        }
        return outcome;
    }

    private boolean wasMoved(Cycle cycle, int actuator) {
        double applied = cycle.applied(actuators[actuator]);
        if (last.length == 0) {
            Port port = ports.get(actuators[actuator]);
            return cycle.time() != 0
                    || applied != port.start().orElse(port.range().clamp(0));
        }
        return Math.abs(applied - last[actuator]) > ROUNDING * Math.abs(last[actuator]);
    }

    @Override
    public Map<String, double[]> memory() {
        Map<String, double[]> memory = new HashMap<>(law.memory());
        if (last.length > 0) {
            Memory.put(memory, "transfer.last", last);
        }
        if (origin.length > 0) {
            Memory.put(memory, "transfer.origin", origin);
            Memory.put(memory, "transfer.began", began);
        }
        return memory;
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        law.recall(memory);
        last = Memory.values(memory, "transfer.last", actuators.length).orElse(new double[0]);
        origin = Memory.values(memory, "transfer.origin", actuators.length).orElse(new double[0]);
        began = origin.length == 0 ? Double.NaN : Memory.number(memory, "transfer.began");
    }

    @Override
    public void takeOver(Controller previous) {
        if (previous instanceof Transferring other) {
            law.takeOver(other.law);
            if (Arrays.equals(actuators, other.actuators)) {
                last = other.last;
                origin = other.origin;
                began = other.began;
            }
        } else {
            law.takeOver(previous);
        }
    }

    @Override
    public List<Port> inputs() {
        return law.inputs();
    }

    @Override
    public List<Port> outputs() {
        return ports;
    }

    @Override
    public Optional<Explanation> explanation() {
        return law.explanation();
    }

    @Override
    public Map<String, List<Double>> limits() {
        return law.limits();
    }

    @Override
    public Map<String, List<Mode>> modes() {
        return law.modes();
    }

    @Override
    public String statistics() {
        return law.statistics();
    }

    /** The law's view of a sample. */
    private final class Blend implements Cycle {
        private final Cycle cycle;
        private final double done;
        private final double[] written = new double[actuators.length];

        Blend(Cycle cycle, double done) {
            this.cycle = cycle;
            this.done = done;
        }

        /** A value that the engine would refuse is left as it is, so that it does. */
        private double sent(int output, double value) {
            int actuator = Arrays.binarySearch(actuators, output);
            if (actuator < 0) {
                return value;
            }
            Range range = ports.get(output).range();
            boolean blended = done < 1 && range.contains(value) && Double.isFinite(value + origin[actuator]);
            written[actuator] = blended ? range.clamp((1 - done) * origin[actuator] + done * value) : value;
            return written[actuator];
        }

        @Override
        public void write(int output, double value) {
            cycle.write(output, sent(output, value));
        }

        /** During a transfer nobody may count on the plan. */
        @Override
        public void write(int output, Profile plan) {
            double planned = plan.at(time());
            double value = sent(output, planned);
            cycle.write(output, value == planned ? plan : Profile.constant(value));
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
            return cycle.expired();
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
            return cycle.preview(input);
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
    }
}
