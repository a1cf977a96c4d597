package org.loopwright.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.loopwright.api.Controller;
import org.loopwright.api.ControllerType;
import org.loopwright.api.Outcome;
import org.loopwright.api.Parameter;
import org.loopwright.api.Port;
import org.loopwright.api.Reading;
import org.loopwright.api.Table;
import org.loopwright.base.Durations;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;

/**
 * What a live plant asks of every controller. Tune the specimen so that it controls the {@link #rig()}, and give its actuator
 * limits.
 *
 * <pre>{@code
 * class MyPiTest extends ControllerContract {
 *     protected Specimen specimen() {
 *         return Specimen.of(new MyPiType()).set("gain=1", "integralTime=8", "output.min=0", "output.max=10");
 *     }
 * }
 * }</pre>
 *
 * <p>To claim an exemption, override that test, and give the reason in {@code @Disabled}.
 */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class ControllerContract {
    /** The share of a step that counts as no move. */
    private static final double STILL = 0.01;

    /** How often threads that were under way may still ask, once time has run out. */
    private static final int LAST_QUESTIONS = 100;

    /** For a subclass. */
    protected ControllerContract() {}

    /** A new specimen at each call. */
    protected abstract Specimen specimen();

    /** By default a lag with a gain of 1 and a time constant of ten periods. */
    protected Rig rig() {
        return Rig.lag(1, specimen().period().multipliedBy(10));
    }

    /**
     * How far the outputs may differ after its memory has gone to a new controller. Raise it from 0 only for a solver that
     * then starts from another guess, to the accuracy at which that stops.
     */
    protected double solverTolerance() {
        return 0;
    }

    /** Forms, checks and the manual are made from the description. */
    @Test
    public void describesItself() {
        ControllerType type = specimen().controllerType();
        Descriptions.checkType(type.id(), type.description());
        Descriptions.checkLine("The title", type.title());
        Descriptions.checkParameters(type.parameters());
        for (Parameter parameter : type.parameters()) {
            assertFalse(
                    List.of("period", "hold", "active", "fallback").contains(parameter.name()),
                    "Every controller has the setting " + parameter.name() + " already");
        }
        Descriptions.checkDistinct(
                "tables", type.tables().stream().map(Table::name).toList());
        for (Table table : type.tables()) {
            Descriptions.checkLine("The help of " + table.name(), table.help());
            Descriptions.checkParameters(table.columns());
        }
        Bench bench = bench();
        List<String> ports = portsOf(bench.controller());
        Controller used = bench.runTo(periods(3)).controller();
        assertEquals(ports, portsOf(used), "Ports must not change");
        assertTrue(ports.containsAll(used.limits().keySet()), "limits() must name ports");
        assertTrue(ports.containsAll(used.modes().keySet()), "modes() must name ports");
    }

    /** Each number that a user may type is refused with an {@link InputException}, or else does no harm. */
    @Test
    public void refusesOrSurvivesOddSettings() {
        bench().runTo(periods(1));
        for (Parameter parameter : specimen().controllerType().parameters()) {
            if (parameter.kind() == Parameter.Kind.NUMBER || parameter.kind() == Parameter.Kind.INTEGER) {
                Descriptions.ODD_VALUES.forEach(value -> trySetting(parameter.name() + "=" + value));
            }
        }
    }

    private void trySetting(String setting) {
        try {
            Bench bench = new Bench(specimen().set(setting), rig());
            bench.sample();
            bench.next();
            bench.next();
        } catch (InputException refusal) {
            assertFalse(
                    refusal.problems().get(0).message().isBlank(), "The refusal of " + setting + " gives no reason");
        } catch (AssertionError e) {
            throw new AssertionError("With " + setting + ": " + e.getMessage(), e);
        }
    }

    /** The number in a bad reading has no effect, then or later, and the controller recovers when the input does. */
    @Test
    public void ignoresBadValuesAndRecovers() {
        Rig rig = rig();
        for (Port input : specimen().controller().inputs()) {
            double[] expected = afterBadSpell(input, Double.NaN);
            assertArrayEquals(
                    expected,
                    afterBadSpell(input, rig.restingMeasurement + 3 * rig.step),
                    "It used the number in a bad reading of " + input.name());
        }
    }

    private double[] afterBadSpell(Port input, double number) {
        Reading bad = new Reading(number, Reading.Quality.BAD);
        Bench bench = bench();
        DoubleStream.Builder seen = DoubleStream.builder();
        // Once at its very first sample, and once while it is at work.
        for (int spell = 0; spell < 2; spell++) {
            bench.force(input.name(), bad).next();
            bench.next();
            Arrays.stream(bench.outputs()).forEach(seen);
            assertRecovers(bench.release(), "a bad " + input.name());
            Arrays.stream(bench.outputs()).forEach(seen);
        }
        return seen.build().toArray();
    }

    /** A good reading can be absurd. The sample may fail, but must leave nothing behind that spoils later ones. */
    @Test
    public void survivesAbsurdValues() {
        for (Port input : specimen().controller().inputs()) {
            for (double value : new double[] {Double.MAX_VALUE, -1e150, 0}) {
                Bench bench = bench().runTo(periods(2));
                bench.force(input.name(), new Reading(value, Reading.Quality.GOOD))
                        .sample();
                bench.next();
                assertRecovers(bench.release(), input.name() + " = " + value);
            }
        }
    }

    /**
     * A set point out of reach takes no output beyond its limits. However long that lasts, the controller leaves the limit
     * as soon: it does not wind up.
     */
    @Test
    public void keepsItsLimitsWithoutWindingUp() {
        Rig rig = rig();
        for (int direction : new int[] {1, -1}) {
            Bench probe = bench();
            Range range = probe.actuator().map(Port::range).orElse(Range.ALL);
            double limit = direction * rig.move() > 0 ? range.max() : range.min();
            double reach = Double.isFinite(limit) ? Math.abs((limit - rig.restingActuator) / rig.move()) : 0;
            double setpoint = rig.restingMeasurement + direction * (2 * reach + 2) * rig.step;
            int brief = samplesAtLimit(setpoint, limit, 60);
            int lasting = samplesAtLimit(setpoint, limit, 180);
            assertTrue(
                    lasting <= brief + 2,
                    "It winds up: it left " + limit + " after " + brief + " samples, and after " + lasting
                            + " when it had been there for longer");
        }
    }

    private int samplesAtLimit(double setpoint, double limit, int samples) {
        Bench bench = bench().want(setpoint).endureTo(periods(samples)).want(rig().restingMeasurement);
        int count = 0;
        while (count < 1000
                && bench.actuator()
                        .filter(port -> bench.output(port.name()) == limit)
                        .isPresent()) {
            bench.endureTo(bench.time() + periods(1));
            count++;
        }
        return count;
    }

    /**
     * An operator has brought the plant to rest at its set point, against a load. The first sample leaves the actuator where
     * it is. A law that wants it elsewhere goes there gradually, as with {@code Transfer}: by no more than a quarter of the
     * operator's move in a sample.
     */
    @Test
    public void startsWithoutABump() {
        assertLeavesAtRest(bench());
    }

    /** The same, after the controller has been at work elsewhere and has lost control. */
    @Test
    public void resumesWithoutABump() {
        assertLeavesAtRest(bench().runTo(periods(10)).holdTo(periods(500)).interrupt());
    }

    private void assertLeavesAtRest(Bench bench) {
        Rig rig = rig();
        bench.actuator().ifPresent(port -> {
            double held = rig.restingActuator + 3 * rig.move();
            double level = rig.restingMeasurement + 2 * rig.step;
            bench.apply(port.name(), held).load(-rig.move()).measure(level).want(level);
            assertEquals(Optional.empty(), bench.sample().failure());
            assertEquals(
                    held, bench.output(port.name()), STILL * Math.abs(rig.move()), "It bumped at its first sample");
            for (int sample = 2; sample <= 10; sample++) {
                double before = bench.output(port.name());
                assertEquals(Optional.empty(), bench.next().failure());
                assertEquals(
                        before,
                        bench.output(port.name()),
                        0.75 * Math.abs(rig.move()),
                        "It bumped at sample " + sample);
            }
        });
    }

    /** A retuning or a deployment puts a new controller in its place. With the same settings, nothing changes. */
    @Test
    public void goesOnAsBeforeWhenItIsReplaced() {
        Rig rig = rig();
        Bench calm = bench().load(rig.move() / 2);
        Bench replaced = bench().load(rig.move() / 2);
        for (int sample = 1; sample < 40; sample++) {
            double setpoint = rig.restingMeasurement + (sample < 3 ? 1 : 2) * rig.step;
            assertArrayEquals(
                    calm.want(setpoint).runTo(periods(sample)).outputs(),
                    replaced.want(setpoint).runTo(periods(sample)).outputs(),
                    solverTolerance(),
                    "Its memory lacks something: the outputs differ at sample " + sample);
            if (sample % 6 == 5) {
                replaced.replace(specimen().controller());
            }
        }
    }

    /** A node saves the memory as finite numbers. After a power cut, a settled loop goes on without a bump. */
    @Test
    public void restartsFromItsMemory() {
        Rig rig = rig();
        Bench calm = bench().load(rig.move() / 2).runTo(periods(131));
        Bench cut = bench().load(rig.move() / 2).runTo(periods(131));
        Map<String, double[]> memory = cut.controller().memory();
        memory.forEach((key, values) ->
                assertTrue(Arrays.stream(values).allMatch(Double::isFinite), "The memory " + key + " is not finite"));
        cut.holdTo(periods(133)).restart(specimen().controller(), memory).runTo(periods(133.5));
        calm.runTo(periods(133.5));
        cut.actuator()
                .map(Port::name)
                .ifPresent(name ->
                        assertEquals(calm.output(name), cut.output(name), STILL * Math.abs(rig.move()), "It bumped"));
        assertRecovers(cut.holdTo(periods(1e6)).restart(specimen().controller(), memory), "a long outage");
    }

    /** Memory may come from another release, or from a damaged file. */
    @Test
    public void ignoresDamagedMemory() {
        Map<String, double[]> sound = bench().runTo(periods(12)).controller().memory();
        double[] expected = afterRecalling(Map.of());
        List<UnaryOperator<double[]>> damages = List.of(
                values -> Arrays.copyOf(values, values.length + 1),
                values -> new double[0],
                values -> Arrays.stream(values).map(value -> Double.NaN).toArray(),
                values -> Arrays.stream(values)
                        .map(value -> Double.POSITIVE_INFINITY)
                        .toArray());
        for (UnaryOperator<double[]> damage : damages) {
            Map<String, double[]> memory = new HashMap<>(sound);
            memory.replaceAll((key, values) -> damage.apply(values));
            assertArrayEquals(expected, afterRecalling(memory), "It used damaged memory");
        }
        for (String lost : sound.keySet()) {
            Map<String, double[]> memory = new HashMap<>(sound);
            memory.remove(lost);
            afterRecalling(memory);
        }
    }

    private double[] afterRecalling(Map<String, double[]> memory) {
        Bench bench = bench().holdTo(periods(12));
        try {
            bench.restart(bench.controller(), memory);
        } catch (RuntimeException e) {
            throw new AssertionError("It threw " + e + " on memory that does not fit", e);
        }
        return bench.runTo(periods(15)).outputs();
    }

    /** The same inputs give the same bits: no clock, no unseeded chance, nothing shared, and no harm in being watched. */
    @Test
    public void repeatsItself() {
        Rig rig = rig();
        Specimen specimen = specimen();
        Bench alone = new Bench(specimen, rig);
        List<double[]> expected = IntStream.rangeClosed(1, 20)
                .mapToObj(sample -> alone.runTo(periods(sample)).outputs())
                .toList();
        Bench again = new Bench(specimen, rig);
        Bench other = new Bench(specimen, rig).want(rig.restingMeasurement + 2 * rig.step);
        for (int sample = 1; sample <= expected.size(); sample++) {
            other.runTo(periods(sample));
            assertArrayEquals(
                    expected.get(sample - 1), again.runTo(periods(sample)).outputs(), "Sample " + sample);
            again.controller().explanation();
            again.controller().statistics();
            again.controller().memory();
        }
    }

    /** Live samples come late, and some not at all. The plant is brought to where it would have been. */
    @Test
    public void toleratesLateAndMissedSamples() {
        Bench irregular = bench();
        Random random = new Random(1);
        for (double at = 0; at < 150; at += random.nextInt(3) == 0 ? 2 : 0.3 + 1.4 * random.nextDouble()) {
            assertEquals(
                    Optional.empty(), irregular.holdTo(periods(at)).sample().failure(), "After " + at + " periods");
        }
        Bench regular = bench();
        DoubleSummaryStatistics end = IntStream.rangeClosed(120, 150)
                .mapToDouble(sample -> regular.runTo(periods(sample)).measurement())
                .summaryStatistics();
        // Under a law that switches, the plant never comes to rest.
        if (end.getMax() - end.getMin() < STILL * Math.abs(rig().step)) {
            assertEquals(
                    regular.measurement(),
                    irregular.holdTo(periods(150)).measurement(),
                    STILL * Math.abs(rig().step),
                    "It settles elsewhere");
        }
    }

    /**
     * Whenever its time runs out, a solver gives up, and is fit for the next sample. A controller that never asks must need
     * less processor time than its period.
     */
    @Test
    public void givesUpAtItsDeadline() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        Bench bench = bench();
        for (int allowed = 0; ; allowed = 2 * allowed + 1) {
            assertEquals(Optional.empty(), bench.expiring(() -> false).next().failure(), "After a late sample");
            AtomicInteger left = new AtomicInteger(allowed);
            long before = threads.getCurrentThreadCpuTime();
            Outcome outcome = bench.expiring(() -> left.getAndDecrement() <= 0).next();
            long used = threads.getCurrentThreadCpuTime() - before;
            if (left.get() >= 0) {
                assertEquals(Optional.empty(), outcome.failure());
                assertTrue(
                        allowed > 0 || used < specimen().period().toNanos(),
                        "A sample takes longer than the period, and never asks Cycle.expired()");
                return;
            }
            assertEquals(Outcome.EXPIRED.failure(), outcome.failure(), "Its time ran out at question " + (allowed + 1));
            assertTrue(left.get() > -LAST_QUESTIONS, "It went on after its time had run out");
        }
    }

    /** A filter may need some samples to forget. */
    private static void assertRecovers(Bench bench, String cause) {
        Optional<String> failure = Optional.empty();
        for (int sample = 0, sound = 0; sample < 20; sample++) {
            failure = bench.next().failure();
            sound = failure.isEmpty() ? sound + 1 : 0;
            if (sound == 3) {
                return;
            }
        }
        throw new AssertionError("It does not recover from " + cause + ": " + failure.orElse("it fails now and then"));
    }

    private static List<String> portsOf(Controller controller) {
        return Stream.concat(controller.inputs().stream(), controller.outputs().stream())
                .map(Port::name)
                .toList();
    }

    private Bench bench() {
        return new Bench(specimen(), rig());
    }

    private double periods(double count) {
        return count * Durations.seconds(specimen().period());
    }
}
