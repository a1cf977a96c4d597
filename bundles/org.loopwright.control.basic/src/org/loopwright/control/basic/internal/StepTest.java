package org.loopwright.control.basic.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loopwright.api.Configuration;
import org.loopwright.api.Controller;
import org.loopwright.api.Cycle;
import org.loopwright.api.Outcome;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;

/**
 * Rests for one stay, runs its pattern around the output that it found, and returns there. Time is counted in samples, so
 * that a test goes on where it was after a restart.
 */
final class StepTest implements Controller {
    private enum Phase {
        IDLE,
        RUNNING,
        DONE,
        GIVEN_UP
    }

    private static final int MEASUREMENT = 0;
    private static final int RUN = 1;
    private static final String MEMORY = "test";

    private final List<Port> inputs;
    private final List<Port> outputs;
    private final Range allowed;
    private final double size;
    private final long staySamples;
    private final int[] pattern;
    private final long stays;

    private Phase phase = Phase.IDLE;
    private long sample;
    private double base = Double.NaN;
    /** Whether a step may still be in force. */
    private boolean away;

    private String cause = "";

    StepTest(Configuration configuration) {
        Unit in = configuration.unit(SingleLoop.INPUT_UNIT.name());
        Unit out = configuration.unit(SingleLoop.OUTPUT_UNIT.name());
        inputs = List.of(
                new Port("measurement", in, "What must stay within the limits"),
                new Port("run", Unit.ONE, "0 stops the test, and anything else starts it anew").startingAt(1));
        outputs = List.of(
                configuration.output("output", out, "What the test sends"),
                new Port("phase", Unit.ONE, "0 idle, 1 running, 2 done, 3 given up").startingAt(0));
        allowed = new Range(
                configuration.number("low", in).orElse(Double.NEGATIVE_INFINITY),
                configuration.number("high", in).orElse(Double.POSITIVE_INFINITY));
        if (allowed.min() >= allowed.max()) {
            throw new InputException(configuration.location("low"), "low is not below high. Correct one of them.");
        }
        size = configuration.number("size", out.difference()).orElse(0);
        if (size == 0) {
            throw new InputException(
                    configuration.location("size"), "size is zero. Give a positive or a negative step.");
        }
        staySamples = Math.round(configuration.number("stay") / Durations.seconds(configuration.period()));
        if (staySamples == 0) {
            throw new InputException(
                    configuration.location("stay"),
                    "stay is shorter than the period. Lengthen it, or shorten the period.");
        }
        int[] levels = switch (configuration.text("pattern")) {
            case "step" -> new int[] {1, 0};
            case "doublet" -> new int[] {1, -1, 0};
            default -> pseudoRandom();
        };
        pattern = levels;
        stays = 1 + levels.length * (long) configuration.number("repeats");
    }

    /** The longest sequence of a shift register of five bits, which excites all frequencies alike, and then a rest. */
    private static int[] pseudoRandom() {
        int[] levels = new int[32];
        for (int i = 0, register = 1; i < levels.length - 1; i++) {
            levels[i] = 2 * (register & 1) - 1;
            register = register >> 1 | ((register ^ register >> 2) & 1) << 4;
        }
        return levels;
    }

    @Override
    public List<Port> inputs() {
        return inputs;
    }

    @Override
    public List<Port> outputs() {
        return outputs;
    }

    @Override
    public Map<String, List<Double>> limits() {
        return Map.of(
                "measurement",
                Stream.of(allowed.min(), allowed.max()).filter(Double::isFinite).toList());
    }

    @Override
    public Outcome step(Cycle cycle) {
        away &= phase == Phase.RUNNING || !isAt(cycle.applied(0), 0);
        if (cycle.resumed() || Double.isNaN(base)) {
            resume(cycle.applied(0));
        }
        Reading run = cycle.input(RUN);
        if (run.isUsable() && run.value() == 0) {
            phase = Phase.IDLE;
        } else if (run.isUsable() && phase == Phase.IDLE) {
            phase = Phase.RUNNING;
            sample = 0;
        }
        if (phase == Phase.RUNNING) {
            watch(cycle.input(MEASUREMENT), run);
        }
        long stay = sample / staySamples;
        int level = phase == Phase.RUNNING && stay > 0 ? pattern[(int) ((stay - 1) % pattern.length)] : 0;
        sample += phase == Phase.RUNNING ? 1 : 0;
        away |= level != 0;
        cycle.write(0, output(level));
        cycle.write(1, phase.ordinal());
        return Outcome.OK;
    }

    private double output(int level) {
        return outputs.get(0).range().clamp(base + level * size);
    }

    /** The plant may keep the value with single precision, or as a raw count. */
    private boolean isAt(double applied, int level) {
        return Math.abs(applied - output(level)) <= 0.02 * Math.abs(size) + 1e-6 * Math.abs(applied);
    }

    /** If something else has moved the actuator meanwhile, the test neither goes on nor undoes that. */
    private void resume(double applied) {
        if (!away) {
            base = applied;
            sample = 0;
        } else if (Arrays.stream(pattern).noneMatch(level -> isAt(applied, level))) {
            base = applied;
            away = false;
            if (phase == Phase.RUNNING) {
                giveUp("the output was moved from elsewhere");
            }
        }
    }

    /** Giving up is no failure: a fallback would hold the step, where the way to safety is back. */
    private void watch(Reading measurement, Reading run) {
        if (sample / staySamples >= stays) {
            phase = Phase.DONE;
        } else if (!measurement.isUsable() || !run.isUsable()) {
            // Before the first step there is nothing to undo, so it waits.
            if (sample <= staySamples) {
                sample = 0;
            } else {
                giveUp("an input was unusable");
            }
        } else if (!allowed.contains(measurement.value())) {
            giveUp("the measurement reached " + inputs.get(MEASUREMENT).unit().format(measurement.value()));
        }
    }

    private void giveUp(String why) {
        phase = Phase.GIVEN_UP;
        cause = why;
    }

    @Override
    public String statistics() {
        return switch (phase) {
            case IDLE -> "test not running";
            case RUNNING -> "test under way";
            case DONE -> "test done";
            case GIVEN_UP -> "test given up" + (cause.isEmpty() ? "" : ": " + cause);
        };
    }

    @Override
    public Map<String, double[]> memory() {
        return Double.isNaN(base)
                ? Map.of()
                : Map.of(MEMORY, new double[] {phase.ordinal(), (double) sample / staySamples, base, away ? 1 : 0});
    }

    @Override
    public void recall(Map<String, double[]> memory) {
        double[] kept = memory.getOrDefault(MEMORY, new double[0]);
        if (kept.length == 4
                && Arrays.stream(kept).allMatch(Double::isFinite)
                && kept[0] >= 0
                && kept[0] < Phase.values().length
                && kept[1] >= 0) {
            phase = Phase.values()[(int) kept[0]];
            sample = Math.round(kept[1] * staySamples);
            base = kept[2];
            away = kept[3] != 0;
        }
    }
}
