package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.engine.tests.Runs.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.Folder;

/** The example against an independent program, within the bands that were set for it. */
class PhotobioreactorTest {
    private static final Folder FILES =
            Runs.LIBRARY.example("photobioreactor").orElseThrow().folder();
    private static final String WORST = "rho_m=11.16; K_s=0.084; mu_bar=2.4; K_Q=1.44; K_sI=120; K_iI=2400";

    private static Runs scenario(String name) {
        return Runs.example("photobioreactor").scenario(name);
    }

    /** Error: rms, largest, at 12 h, at 24 h. Dilution: mean, least, just before the rise. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            S0-nmpc, 0.288 1.097 -0.018 0.000 0.695 0.000 0.000
            S0-minmax, 0.268 0.956 -0.048 -0.042 0.698 0.000 0.000
            S0-lrmpc, 0.266 1.019 -0.002 0.000 0.695 0.000 0.000
            S1-nmpc, 0.537 1.599 0.423 0.438 1.017 0.001 0.001
            S1-minmax, 0.410 1.346 0.269 0.259 1.028 0.000 0.000
            S1-lrmpc, 0.434 1.340 0.317 0.303 1.025 0.000 0.000
            S1-ism, 0.403 1.297 0.274 0.261 1.028 0.051 0.051
            S1-ism-retuned, 0.292 0.998 0.001 0.002 1.044 0.350 0.350
            S2-nmpc, 0.655 0.908 0.411 -0.908 0.429 0.002 0.303
            S2-minmax, 0.495 0.672 0.256 -0.672 0.420 0.001 0.395
            S2-lrmpc, 0.463 0.611 0.300 -0.611 0.418 0.000 0.402
            S2-ism, 0.398 0.521 0.259 -0.521 0.414 0.000 0.453
            S2-ism-retuned, 0.176 0.305 0.004 -0.120 0.399 0.000 0.644
            S3-nmpc, 0.294 0.491 0.465 0.001 0.391 0.000 0.511
            S3-minmax, 0.187 0.303 0.275 0.000 0.392 0.000 0.580
            S3-lrmpc, 0.209 0.346 0.321 0.000 0.392 0.000 0.561
            S3-ism, 0.183 0.301 0.277 0.000 0.392 0.000 0.585
            S3-ism-retuned, 0.069 0.100 0.001 -0.085 0.398 0.000 0.730
            """)
    void eachScenarioMatches(String scenario, String row) {
        var result = scenario(scenario).run();
        double[] biomass = result.series("reactor.X");
        double[] setpoint = result.series("setpoint.value");
        double[] error = IntStream.rangeClosed(1, 72)
                .mapToDouble(k -> biomass[k] - setpoint[k])
                .toArray();
        double[] dilution = Arrays.copyOf(result.series("reactor.D"), 72);
        double[] actual = {
            Math.sqrt(Arrays.stream(error).map(e -> e * e).average().orElseThrow()),
            Arrays.stream(error).map(Math::abs).max().orElseThrow(),
            error[35],
            error[71],
            Arrays.stream(dilution).average().orElseThrow(),
            Arrays.stream(dilution).min().orElseThrow(),
            dilution[23]
        };
        double[] expected = numbers(row);
        for (int i = 0; i < expected.length; i++) {
            double band = scenario.endsWith("minmax")
                    ? Math.max(0.05 * Math.abs(expected[i]), 0.01)
                    : Math.max(0.03 * Math.abs(expected[i]), 0.005);
            assertEquals(expected[i], actual[i], band, "Figure " + (i + 1));
        }
        assertEquals(List.of(), result.report().warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"S0-ism", "S0-ism-retuned"})
    void withAPerfectModelTheSlidingModeAddsNothing(String scenario) {
        assertArrayEquals(
                scenario("S0-lrmpc").run().series("reactor.D"),
                scenario(scenario).run().series("reactor.D"),
                1e-4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            S1-lrmpc | mpc.ball=scaled | 0.303
            S1-lrmpc | mpc.period=10min; ism.period=10min; mpc.steps=5 x 10min | 0.172
            S1-ism | mpc.period=10min; ism.period=10min; mpc.steps=5 x 10min | 0.160
            S1-ism | ism.switchingGain=0 | 0.264
            S1-ism | ism.switchingGain=100 | -0.033
            S1-ism | ism.xi2=-144 | -0.295
            S1-ism | ism.xi2=-240 | -2.11
            S1-ism | ism.predictWith=command | 0.266
            """)
    void variantsEndWhereTheyShould(String scenario, String sets, double error) {
        assertEquals(
                error,
                scenario(scenario).set(sets.split("; ")).run().last("reactor.X") - 25,
                Math.max(0.03 * Math.abs(error), 0.005));
    }

    @Test
    void givenTheTrueGrowthTheSlidingModeAlmostRemovesTheError() {
        String loop = Runs.body(FILES, "photobioreactor.loop").replace("model=\"Reactor.mo\"", "model=\"Watched.mo\"")
                + Runs.signals("reactor.growth>ism.drift");
        var result = Runs.loop(
                        Optional.of(FILES),
                        loop,
                        "Watched extends Reactor; output Real growth(unit = \"um3/(L.d)\") = mu * X;")
                .run();
        assertEquals(-0.041, result.last("reactor.X") - 25, 0.005);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            D=0.710453 | false | 1d | 25 3.998153 0.046173
            X.start=27; D=0.663965 | false | 1d | 27 3.702306 0.037726
            D=0 | false | 6h | 29.4754 3.39265 0
            D=1.6 | false | 1d | 12.1140 7.26484 11.9939
            D=0.710453; WORST | false | 1d | 32.3247 3.09297 0.0205964
            D=0.5 | true | 1d | 20.1312 4.96551 0.0382125
            """)
    void theCultureUnderAFixedDilution(String sets, boolean daily, String span, String expected) {
        var result = Runs.lone("LitReactor.mo", FILES)
                .set((sets.replace("WORST", WORST) + "; daily=" + daily).split("; "))
                .run(span);
        double[] state = result.lastOf("X, Q, S");
        for (int i = 0; i < 3; i++) {
            assertEquals(numbers(expected)[i], state[i], Math.max(5e-4 * state[i], 1e-6));
        }
        assertEquals(100, state[0] * state[1] + state[2], 1e-3);
    }

    @Test
    void theWorstCultureNeedsMoreDilution() {
        var result = Runs.lone("LitReactor.mo", FILES)
                .set((WORST + "; D=1.060983").split("; "))
                .run("30d");
        assertEquals(25, result.last("X"), 0.001);
    }

    private static Runs justAboveTheSetPoint(String scenario) {
        return scenario(scenario).set("setpoint.value=25", "mpc.X=25.2");
    }

    @ParameterizedTest
    @CsvSource({"S0-nmpc, 0.86938", "S0-minmax, 0.99302", "S0-lrmpc, 0.94323"})
    void theFirstInputOfEachLaw(String scenario, double expected) {
        Runs.assertClose(
                new double[] {expected},
                justAboveTheSetPoint(scenario).run("0s").last("mpc.D"));
    }

    @Test
    void theLinearisedLawsWholePlan() {
        double[] plan = justAboveTheSetPoint("S0-lrmpc")
                .firstSample()
                .explanation()
                .plan()
                .get(0)
                .values();
        Runs.assertClose(
                numbers("0.232778 0.179862 0.135445 0.094082 0.050705"),
                Arrays.stream(plan, 0, 5).map(d -> d - 0.710453).toArray());
    }

    @Test
    void theSensitivitiesThatThePlanRestsOn() {
        Function<String, double[]> path = sets -> Arrays.copyOfRange(
                Runs.lone("LitReactor.mo", FILES)
                        .set(("X.start=25.2; Q.start=3.998153; S.start=0.046173; " + sets).split("; "))
                        .tolerance(1e-11)
                        .every("20min")
                        .run("100min")
                        .series("X"),
                1,
                6);
        double[] above = path.apply("D=0.710553, 20min: 0.710453");
        double[] below = path.apply("D=0.710353, 20min: 0.710453");
        Runs.assertClose(
                numbers("-0.348775 -0.346003 -0.343241 -0.340501 -0.337782"),
                IntStream.range(0, 5)
                        .mapToDouble(k -> (above[k] - below[k]) / 2e-4)
                        .toArray());
        Map<String, Double> nominal =
                Map.of("rho_m", 9.3, "K_s", 0.105, "mu_bar", 2.0, "K_Q", 1.8, "K_sI", 150.0, "K_iI", 2000.0);
        Runs.assertClose(
                numbers("6.8825e-5 -4.2486e-3 0.609164 -0.554438 -1.43907e-3 1.07646e-4"),
                Stream.of("rho_m", "K_s", "mu_bar", "K_Q", "K_sI", "K_iI")
                        .mapToDouble(name -> (path.apply("D=0.710453; " + name + "=" + nominal.get(name) * 1.001)[4]
                                        - path.apply("D=0.710453; " + name + "=" + nominal.get(name) * 0.999)[4])
                                / (0.002 * nominal.get(name)))
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({"S0-ism, 0.049137", "S0-ism-retuned, 0.349466"})
    void oneStepOfTheSlidingMode(String scenario, double expected) {
        var result = scenario(scenario)
                .set(
                        "ism.command=0.710453",
                        "ism.X=25, 20min: 25.121548",
                        "ism.Q=3.998153, 20min: 3.979512",
                        "ism.S=0.046173, 20min: 0.028508")
                .run("20min");
        Runs.assertClose(new double[] {expected}, result.last("ism.correctionTerm"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"S1-nmpc", "S1-minmax", "S1-ism"})
    void aBadMeasurementHoldsTheDilutionAndTheNextSampleRecovers(String scenario) {
        var result = scenario(scenario)
                .set("reactor.X.fault.bad=0, 20min: 1, 40min: 0")
                .record("reactor.D, mpc.failing, ism.failing")
                .run("40min");
        assertEquals(result.at(0, "reactor.D"), result.at(1200, "reactor.D"));
        assertArrayEquals(new double[] {0, 1, 0}, result.series("mpc.failing"));
        assertArrayEquals(new double[] {0, 1, 0}, result.series("ism.failing"));
        assertTrue(result.last("reactor.D") > result.at(0, "reactor.D"));
    }
}
