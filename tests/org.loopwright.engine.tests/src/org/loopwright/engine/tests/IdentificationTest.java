package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.assertContains;
import static org.loopwright.engine.tests.Runs.settings;
import static org.loopwright.engine.tests.Runs.signals;
import static org.loopwright.engine.tests.Runs.source;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.Folder;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Range;
import org.loopwright.base.Unit;
import org.loopwright.equations.model.ModelFile;
import org.loopwright.equations.model.Modifiers;
import org.loopwright.identify.Experiment;
import org.loopwright.identify.Fit;
import org.loopwright.identify.FittedPlant;
import org.loopwright.identify.LagModel;
import org.loopwright.identify.ModelFit;
import org.loopwright.identify.Tuning;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;
import org.loopwright.tables.DataOptions;
import org.loopwright.tables.PlantData;
import org.loopwright.tables.Sheet;

/** From a step test on a simulated plant, through its data file and a fit, to a closed loop on the same plant. */
class IdentificationTest {
    private static final String PLANT = """
            Plant parameter Real K(unit="K/%") = 2; parameter Real a(unit="s", min=0) = 100; parameter Real b(unit="s2") = 1;
            parameter Real L(unit="s", min=0) = 10; parameter Real k[2](each unit="1") = {1, 1}; parameter Real rest(unit="degC") = 60;
            input Real u(unit="%") = 40; input Real d(unit="%") = 0; output Real y(unit="degC");
            Real x(unit="K", start=0); Real v(unit="K/s", start=0);
            equation der(x) = v; b * der(v) + a * v + x = k[2] * K * (delay(u, L) + d - 40'%'); y = rest + x;""";

    private static String plant(String... values) {
        return "<compartment name='p' model='Plant.mo'>" + settings(values) + "</compartment>";
    }

    private static Experiment experiment(String csv) {
        return new Experiment(
                PlantData.of(Sheet.read(csv.getBytes(StandardCharsets.UTF_8), "d.csv"), DataOptions.NONE), 0, 1e9);
    }

    /** Of a doublet, with noise and with a third of the rows between the steps lost. */
    private static String record(String plant, double stay) {
        Runs.Result run = Runs.loop(
                        plant + "<controller name='t' type='step-test' period='" + stay / 100 + "s'>"
                                + settings(
                                        "inputUnit=degC",
                                        "outputUnit=%",
                                        "size=5",
                                        "stay=" + stay,
                                        "pattern=doublet",
                                        "output.start=40")
                                + "</controller>" + signals("p.y>t.measurement", "t.output>p.u"),
                        PLANT)
                .every(stay / 100 + "s")
                .record("p.u, p.y")
                .run(4 * stay + "s");
        var random = new Random(1);
        var csv = new StringBuilder("time [s],Valve [%],Temp [degC]\n");
        for (int i = 0; i < run.rows().size(); i++) {
            double[] row = run.rows().get(i);
            if (i % 100 == 0 || random.nextInt(3) > 0) {
                csv.append(row[0] + "," + row[1] + "," + (row[2] + 0.05 * random.nextGaussian()) + "\n");
            }
        }
        return csv.toString();
    }

    private static Fit fit(LagModel model, String csv, String... inputs) {
        return model.fit(experiment(csv), List.of(inputs), "Temp", () -> false);
    }

    /** A set point step of 5 K, and half way a load of 1 K, on a plant whose gain is a fifth higher than in the test. */
    @ParameterizedTest
    @CsvSource({
        "FOPDT, 2, 100, 1, 10, 400",
        "FOPDT, -3, 20, 1, 80, 300",
        "FOPDT, 2, 600, 1, 0, 1000",
        "SOPDT, 2, 100, 2000, 15, 400",
        "SOPDT, 1, 20, 400, 5, 300"
    })
    void everyKindOfTuningControlsThePlantThatWasTested(
            LagModel model, double gain, double a, double b, double delay, double stay) {
        String plant = plant("K=" + gain, "a=" + a, "b=" + b, "L=" + delay);
        Fit fit = fit(model, record(plant, stay), "Valve");
        assertEquals(List.of(), fit.warnings());
        assertEquals(gain, fit.values().get(0).value(), 0.02 * Math.abs(gain));
        FittedPlant fitted = fit.plant().orElseThrow();
        for (Tuning tuning : Tuning.values()) {
            Controller block = tuning.block(fitted, OptionalDouble.empty(), OptionalDouble.empty());
            block.setName("c");
            if (tuning != Tuning.MPC) {
                Tuning.set(block.getSettings(), "output.start", "40");
            }
            Loop holder = LoopFactory.eINSTANCE.createLoop();
            holder.getBlocks().add(block);
            String element = new String(LoopFile.write(holder), StandardCharsets.UTF_8)
                    .replaceAll("(?s)^.*<loop[^>]*>|</loop>", "");
            List<String> ports = tuning.ports();
            Runs.Result run = Runs.loop(
                            plant
                                    + element
                                    + source("r", "degC", "60, " + stay / 2 + "s: 65")
                                    + signals(
                                            "r.value>c." + ports.get(0),
                                            "p.y>c." + ports.get(1),
                                            "c." + ports.get(2) + ">p.u"),
                            PLANT,
                            fitted.equations(Tuning.MODEL))
                    .set("p.K=" + 1.2 * gain, "p.d=0, " + 4 * stay + "s: " + -1 / gain)
                    .every(stay / 100 + "s")
                    .run(8 * stay + "s");
            String context = tuning + " " + element;
            assertEquals(65, run.at(4 * stay, "p.y"), 0.05, context);
            assertEquals(65, run.last("p.y"), 0.05, context);
            assertTrue(Arrays.stream(run.series("p.y")).max().orElseThrow() < 65 + 0.25 * 5, context);
        }
    }

    private static Fit fitFile(String csv, String parameters, String... sets) {
        byte[] text = ("model " + PLANT + " end Plant;").getBytes(StandardCharsets.UTF_8);
        var folder = new Folder() {
            @Override
            public byte[] bytes(String name) {
                return text;
            }

            @Override
            public String label(String name) {
                return name;
            }
        };
        return new ModelFit(
                        ModelFile.load(folder, "Plant.mo"),
                        List.of(),
                        Stream.of(sets).map(Modifiers.Modifier::ofOption).toList())
                .fit(experiment(csv), List.of("u=Valve"), List.of("Temp"), Names.split(parameters), () -> false);
    }

    @Test
    void fitsAModelFilesParametersInItsOwnUnits() {
        String csv = record(plant("K=3", "a=60", "L=25", "rest=70"), 300);
        Fit fit = fitFile(csv, "k[2], a, L, rest");
        double[] truth = {1.5, 60, 25, 70};
        for (int i = 0; i < truth.length; i++) {
            Fit.Value value = fit.values().get(i);
            assertEquals(truth[i], value.value(), value.high() - value.low(), value.toString());
            assertTrue(value.high() - value.low() < 0.05 * Math.abs(truth[i]), value.toString());
        }
        assertEquals(
                70 - 273.15,
                fitFile(csv.replace("[degC]", "[K]"), "rest", "K=3", "a=60", "L=25")
                        .values()
                        .get(0)
                        .value(),
                0.05);
    }

    @Test
    void saysWhichParametersTheDataCannotDetermine() {
        String csv = record(plant(), 300);
        Fit fit = fitFile(csv, "K, k[2], k[1], a");
        assertEquals(
                List.of(false, false, false, true),
                fit.values().stream()
                        .map(value -> Double.isFinite(value.high()))
                        .toList());
        assertContains(fit.warnings().toString(), "do not determine K");
        assertContains(
                assertThrows(InputException.class, () -> fitFile(csv, "k")).getMessage(), "k[1]");
        assertContains(
                assertThrows(InputException.class, () -> fitFile(csv, "a", "rset=1"))
                        .getMessage(),
                "Did you mean rest?");
    }

    @Test
    void spikesAndBadCellsAreLeftOut() {
        String csv = record(plant(), 400);
        Fit fit = fit(
                LagModel.FOPDT,
                csv.replaceFirst("(?m)^(400.0,45.0),.*", "$1,-9999").replaceFirst("(?m)^(800.0,35.0),.*", "$1,Bad"),
                "Valve");
        assertEquals(2, fit.values().get(0).value(), 0.02);
        assertContains(fit.warnings().toString(), "leaps to -9999", "'Bad'");
    }

    @Test
    void dataThatCannotTellAreRefusedWithTheCause() {
        var random = new Random(2);
        String csv = "t,Still,Noise,Step,Twin,Late,Temp\n"
                + IntStream.range(0, 200)
                        .mapToObj(i -> i + ",5," + random.nextGaussian() + "," + i / 100 + "," + i / 100 * 3 + ","
                                + i / 198 + "," + random.nextGaussian() + "\n")
                        .collect(Collectors.joining());
        Map.of(
                        "Still",
                        "'Still' never moves",
                        "Noise",
                        "no response to 'Noise'",
                        "Step,Twin",
                        "always move together",
                        "Late",
                        "follow the first move",
                        "Temp",
                        "same as the output")
                .forEach((inputs, cause) -> assertContains(
                        assertThrows(InputException.class, () -> fit(LagModel.FOPDT, csv, inputs.split(",")))
                                .getMessage(),
                        cause));
    }

    @Test
    void aPlantTakesAControllersUnits() {
        var plant = new FittedPlant(
                Unit.parse("degC"),
                20,
                List.of(new FittedPlant.Input("F", Unit.parse("L/h"), 120, new Range(60, 180), 0.5, 9, 0, 1, true)));
        FittedPlant converted = plant.in(Unit.parse("degF"), Unit.parse("L/min"));
        assertArrayEquals(
                new double[] {68, 2, 0.5 * 1.8 * 60},
                new double[] {
                    converted.level(),
                    converted.inputs().get(0).nominal(),
                    converted.inputs().get(0).gain()
                },
                1e-9);
        assertThrows(InputException.class, () -> plant.in(Unit.parse("m"), Unit.ABSENT));
    }

    private static Runs watched(String... settings) {
        return Runs.loop("<compartment name='p' type='heater'/>" + source("u", "%", "30, 5min: 60, repeat 10min")
                        + "<controller name='w' type='model-watch' period='10s'>"
                        + settings(
                                "inputUnit=degC",
                                "outputUnit=%",
                                "processGain=0.6",
                                "timeConstant=150",
                                "deadTime=15",
                                "window=20min")
                        + settings(settings) + "</controller>"
                        + signals("u.value>p.Q", "u.value>w.actuator", "p.T>w.measurement"))
                .every("1min");
    }

    @ParameterizedTest
    @ValueSource(strings = {"threshold=0.2", "every=20min"})
    void aWatchProposesAChangedPlantAndWaitsForApproval(String trigger) {
        Runs.Result run = watched(trigger)
                .set("p.gain=0.9", "p.tau=100", "w.approve=0, 30min: 1")
                .run("40min");
        assertTrue(run.at(29 * 60, "w.error") > 1);
        assertArrayEquals(
                new double[] {1, 0.6},
                new double[] {run.at(29 * 60, "w.proposing"), run.at(29 * 60, "w.acceptedGain")});
        assertArrayEquals(
                new double[] {0, 0, 0.9, 100, 15},
                run.lastOf("w.error, w.proposing, w.acceptedGain, w.acceptedTimeConstant, w.acceptedDeadTime"),
                0.5);
        assertEquals(0.9, run.last("w.acceptedGain"), 0.005);
    }

    @Test
    void aWatchProposesNothingWhileTheModelHoldsOrNothingMoves() {
        Runs.Result right = watched("threshold=0.2").run("40min");
        assertTrue(Arrays.stream(right.series("w.error")).allMatch(error -> error < 0.2));
        assertEquals(0, right.last("w.proposing"));
        assertEquals(
                0,
                watched("every=5min")
                        .set("p.gain=0.9", "u.value=30")
                        .run("40min")
                        .last("w.proposing"));
    }
}
