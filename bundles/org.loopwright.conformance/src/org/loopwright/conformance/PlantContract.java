package org.loopwright.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.loopwright.base.InputException;
import org.loopwright.base.Range;
import org.loopwright.engine.BlockOutline;

/**
 * What a simulation asks of every type of compartment, whether it has equations or is computed by code. It is run by the engine, with its inputs at their defaults and then
 * moved. An input without a default starts at 1, unless the specimen sets it.
 *
 * <pre>{@code
 * class MyTankTest extends PlantContract {
 *     protected Specimen specimen() {
 *         return Specimen.of(new MyTankType()).set("area=2").every(Duration.ofMinutes(1));
 *     }
 * }
 * }</pre>
 *
 * <p>To claim an exemption, override that test, and give the reason in {@code @Disabled}.
 */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class PlantContract {
    private static final int PERIODS = 40;

    private final List<PlantRun> runs = new ArrayList<>();

    /** For a subclass. */
    protected PlantContract() {}

    /** A new specimen at each call. */
    protected abstract Specimen specimen();

    /**
     * The share of its largest value by which an output may depend on how time is cut into steps. The default is a hundred
     * times the integrator's tolerance for one step.
     */
    protected double stepTolerance() {
        return 1e-4;
    }

    /** Forms, checks and the manual are made from the description. */
    @Test
    public void describesItself() {
        Specimen specimen = specimen();
        Descriptions.checkType(specimen.type(), specimen.description());
        Descriptions.checkParameters(specimen.plantParameters());
        BlockOutline outline = PlantRun.outline(specimen());
        assertFalse(outline.outputs().isEmpty(), "It has no output");
        for (BlockOutline.Field field : parameters()) {
            Descriptions.checkLine("The help of " + field.name(), field.help());
        }
    }

    /** Each number that a user may type is refused, ends the run with a reason, or gives finite outputs. */
    @Test
    public void refusesOrSurvivesOddSettings() {
        start(specimen()).advance(1);
        for (BlockOutline.Field field : parameters()) {
            for (String value : Descriptions.ODD_VALUES) {
                String setting = field.name() + "=" + value;
                try {
                    start(specimen().set(setting)).survives(setting);
                } catch (InputException refusal) {
                    PlantRun.assertExplained(refusal.problems().get(0), setting);
                }
            }
        }
    }

    /** The same for each input, within its limits. */
    @Test
    public void survivesAbsurdInputs() {
        for (int input : start(specimen()).inputs()) {
            for (double value : new double[] {1e150, -1e150, 0}) {
                PlantRun run = start(specimen());
                run.write(input, value);
                run.survives(run.name(input) + " = " + value);
            }
        }
    }

    /** It runs, and its outputs stay within the limits that it declares, as each input goes to each of its own. */
    @Test
    public void keepsItsLimits() {
        PlantRun usual = start(specimen());
        IntStream.range(0, PERIODS).forEach(period -> usual.stirAndAdvance(period, 1));
        for (int input : usual.inputs()) {
            Range range = usual.range(input);
            for (double end : DoubleStream.of(range.min(), range.max())
                    .filter(Double::isFinite)
                    .toArray()) {
                PlantRun run = start(specimen());
                run.write(input, end);
                IntStream.range(0, PERIODS).forEach(period -> run.advance(1));
            }
        }
    }

    /** The same inputs give the same bits, also while another block of the type runs. */
    @Test
    public void repeatsItself() {
        Specimen specimen = specimen();
        PlantRun alone = start(specimen);
        List<double[]> expected = IntStream.range(0, PERIODS)
                .mapToObj(period -> alone.stirAndAdvance(period, 1))
                .toList();
        PlantRun again = start(specimen);
        PlantRun other = start(specimen);
        for (int period = 0; period < PERIODS; period++) {
            other.stirAndAdvance(period + PERIODS / 3, 2);
            assertArrayEquals(expected.get(period), again.stirAndAdvance(period, 1), "Period " + (period + 1));
        }
    }

    /** All that it remembers is in its states: how often it is stopped and read does not matter. */
    @Test
    public void doesNotDependOnItsSteps() {
        PlantRun coarse = start(specimen());
        PlantRun fine = start(specimen());
        List<double[]> expected = IntStream.range(0, PERIODS)
                .mapToObj(period -> coarse.stirAndAdvance(period, 1))
                .toList();
        for (int period = 0; period < PERIODS; period++) {
            double[] values = fine.stirAndAdvance(period, 5);
            for (int point = 0; point < values.length; point++) {
                int column = point;
                double size = expected.stream()
                        .mapToDouble(row -> Math.abs(row[column]))
                        .max()
                        .orElseThrow();
                assertEquals(
                        expected.get(period)[point],
                        values[point],
                        stepTolerance() * size + 1e-12,
                        fine.name(point) + " in period " + (period + 1));
            }
        }
    }

    /** Closes the plants that a test has opened. */
    @AfterEach
    public void closePlants() {
        runs.forEach(PlantRun::close);
        runs.clear();
    }

    private PlantRun start(Specimen specimen) {
        PlantRun run = new PlantRun(specimen);
        runs.add(run);
        return run;
    }

    private List<BlockOutline.Field> parameters() {
        BlockOutline outline = PlantRun.outline(specimen());
        List<String> inputs =
                outline.inputs().stream().map(BlockOutline.Terminal::name).toList();
        return outline.settings().stream()
                .filter(field -> !field.name().endsWith(".start") && !inputs.contains(field.name()))
                .toList();
    }
}
