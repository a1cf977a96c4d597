package org.loopwright.fmi.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lone FMUs against their closed forms. */
class SteppingTest {
    private static final String ALL = "2, model-exchange|2, co-simulation|3, model-exchange|3, co-simulation";

    @TempDir
    Path folder;

    static Stream<Arguments> kinds() {
        return Stream.of(ALL.split("\\|"))
                .map(kind -> Arguments.of(kind.charAt(0) - '0', "fmi.interface=" + kind.substring(3)));
    }

    private Outcome run(Fmus fmu, String options) throws IOException {
        return Outcome.simulate(fmu.write(folder.resolve("tank.fmu")), options);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aTankFollowsItsClosedFormThroughAStepOfItsInput(int version, String how) throws IOException {
        Outcome run = run(
                Fmus.tank(version),
                how + " h.start=50cm tank.k=1 direct=0.1 feed.q[1]=0,2s:3000L/s --record h,y,der(h),area");
        assertEquals("time [s],h [m],y [m],der(h) [m/s],area [m2]", run.header());
        assertArrayEquals(new double[] {0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4}, run.series("time"));
        for (int row = 0; row < 9; row++) {
            double t = row / 2.0;
            double q = t >= 2 ? 3 : 0;
            double h = 0.5 * Math.exp(-t / 2) - q * Math.expm1(-(t - 2) / 2);
            assertEquals(h, run.series("h")[row], 1e-6);
            assertEquals(h + 0.1 * q, run.series("y")[row], 1e-6);
            assertEquals((q - h) / 2, run.series("der(h)")[row], 1e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aBallBouncesTicksWaitsAndEndsTheRun(int version, String how) throws IOException {
        Outcome run = run(Fmus.ball(version), how + " lastTick=23 held=1,0.2s:0 --duration 5s --every 0.1s");
        run.says(0, "At time 2.3 s: The plant's code ended the run", "completed 2.3 s of 5 s");
        // Our integrator is exact for a parabola, and the FMU's own notices a bounce up to 1 ms late, three times.
        double tolerance = how.endsWith("exchange") ? 1e-9 : 0.03;
        for (int row = 0; row <= 23; row++) {
            assertEquals(row, run.series("ticks")[row]);
            assertEquals(height(row / 10.0 - 0.2), run.series("h")[row], tolerance, "Row " + row);
        }
        assertEquals(3, run.last("bounces"));
        assertEquals(how.endsWith("exchange") ? 1 : 0, run.last("rose"));
    }

    private static double height(double time) {
        double fall = Math.sqrt(2 / 9.81);
        double speed = 9.81 * fall;
        double since = Math.max(time, 0) + fall;
        for (; since > 2 * speed / 9.81; speed *= 0.8) {
            since -= 2 * speed / 9.81;
        }
        return speed * since - 9.81 / 2 * since * since;
    }

    @Test
    void noBounceIsLostBetweenRowsThatAreFarApart() throws IOException {
        Outcome run =
                run(Fmus.ball(2).edit("start='0.8'", "start='0.9'"), "e=1 lastTick=900 --duration 1000s --every 1000s");
        assertEquals(Math.floor((90 / Math.sqrt(2 / 9.81) + 1) / 2), run.last("bounces"));
    }

    @Test
    void aStiffSparseChainMeetsItsTolerance() throws IOException {
        // The fast lag hands over within a microsecond, which leaves a Poisson distribution.
        Outcome run = run(Fmus.chain(), "--duration 3s --every 3s");
        assertEquals(Math.exp(-3) * 27 / 6, run.last("x4"), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model-exchange", "co-simulation"})
    void everyTypeArrivesAtItsExtremes(String how) throws IOException {
        Map<String, Double> extremes = new TreeMap<>(Map.of(
                "Float32",
                0.1,
                "Int8",
                -128.0,
                "UInt8",
                255.0,
                "Int16",
                -32768.0,
                "UInt16",
                65535.0,
                "Int32",
                -0x1p31,
                "UInt32",
                0x1p32 - 1,
                "Int64",
                -0x1p63,
                "UInt64",
                0x1.8p63,
                "Boolean",
                1.0));
        Outcome run = run(
                Fmus.types(List.copyOf(extremes.keySet())),
                "fmi.interface=" + how + " --duration 2s --every 1s "
                        + extremes.entrySet().stream()
                                .map(type -> "in" + type.getKey() + "=0,1s:" + type.getValue())
                                .collect(Collectors.joining(" ")));
        extremes.forEach(
                (type, value) -> assertArrayEquals(new double[] {0, value, value}, run.series("out" + type), type));
    }

    @Test
    void arraysFollowTheirStructuralParameterAndTextAndLargeIntegersArriveWhole() throws IOException {
        Outcome run = run(
                Fmus.types(List.of()),
                "n=3 B={{1,2,3},{4,5,6}} B[2,1]=7 u={1,10,100} big=18446744073709551615 text=four bytes=00fe speed=5"
                        + " --duration 1s --record y,z[2],length,lastByte,odd,speed");
        assertArrayEquals(
                new double[] {321, 657, 657, 4, 254, 615, 5},
                Stream.of("y[1]", "y[2]", "z[2]", "length", "lastByte", "odd", "speed")
                        .mapToDouble(run::last)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A={1,2,3}                | A has 4 elements, but 3 values
            A[1,1]=2 B[1,1]=3        | B is another name for A
            n=1 A={1,2} A[2,2]=3     | no element [2,2]
            n=5                      | out of range
            speed=2                  | 1=slow, 5=fast
            big=18446744073709551616 | cannot hold
            bytes=0g                 | hexadecimal
            inInt8=200               | out of range
            lenght=1                 | is unknown
            fmi.step=0               | too short
            """)
    void aWrongSettingIsRefusedBeforeAnythingRuns(String sets, String message) throws IOException {
        run(Fmus.types(List.of("Int8")), sets).says(2, message);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void resourcesAreFoundInAFolderWithAnAwkwardName(int version) throws IOException {
        String usual = System.getProperty("java.io.tmpdir");
        Fmus fmu = Fmus.tank(version).with("resources\\tables\\level.txt", "2.5");
        Path awkward = Files.createDirectory(folder.resolve("100% my " + "long ".repeat(20) + "folder"));
        System.setProperty("java.io.tmpdir", awkward.toString());
        try {
            assertEquals(2.5, run(fmu, "trick=7 --duration 1s").series("h")[0]);
        } finally {
            System.setProperty("java.io.tmpdir", usual);
        }
        assertArrayEquals(new String[0], awkward.toFile().list());
    }

    @Test
    void anFmuOfFixedStepsHoldsItsOutputsBetweenThem() throws IOException {
        Outcome run = run(
                Fmus.tank(2).edit(" canHandle\\w+='true'", ""),
                "fmi.interface=co-simulation --every 0.3s --duration 1.5s");
        assertArrayEquals(
                DoubleStream.of(0, 0, 0.5, 0.5, 1, 1.5)
                        .map(t -> Math.exp(-t / 4))
                        .toArray(),
                run.series("h"),
                1e-6);
    }

    @Test
    void anFmuThatRefusesTheEventModeItDeclaresRunsWithout() throws IOException {
        Fmus fmu = Fmus.tank(3);
        fmu.with(fmu.binary(), Fmus.compile("tank", "-DNO_EVENT_MODE"));
        assertEquals(Math.exp(-1), run(fmu, "fmi.interface=co-simulation").last("h"), 1e-6);
    }

    @Test
    void aDiscardedStepIsHalvedInFmi3AndExplainedInFmi2() throws IOException {
        String options = "fmi.interface=co-simulation trick=6";
        assertEquals(Math.exp(-1), run(Fmus.tank(3), options).last("h"), 1e-6);
        run(Fmus.tank(2), options).says(1, "discarded a step", "fmi.step");
        assertEquals(Math.exp(-1), run(Fmus.tank(2), options + " fmi.step=2ms").last("h"), 1e-6);
    }
}
