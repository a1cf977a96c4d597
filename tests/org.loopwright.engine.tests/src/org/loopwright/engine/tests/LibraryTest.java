package org.loopwright.engine.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.loopwright.engine.tests.Runs.settings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.api.CompartmentType;
import org.loopwright.engine.Outline;

class LibraryTest {
    private static String block(String name, String type, String... sets) {
        return "<compartment name='" + name + "' type='" + type + "'>" + settings(sets) + "</compartment>";
    }

    private static String stream(String from, String to) {
        return "<stream from='" + from + "' to='" + to + "'/>";
    }

    @Test
    void everyBlockIsSoundButForItsWires() {
        for (CompartmentType type : Runs.LIBRARY.compartments()) {
            Outline outline = Runs.loop(block("b", type.id())).outline();
            assertEquals(
                    List.of(),
                    outline.problems().stream()
                            .filter(problem -> !problem.message().contains("not wired"))
                            .toList());
            assertFalse(
                    outline.blocks().get("b").outputs().isEmpty()
                            || type.description().isEmpty(),
                    type.id());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lag | u=2; gain=3; tau=10 | y | 3.792723353
            dead-time | u=5; deadTime=11; y0=1 | y | 1
            dead-time | u=5, 1s: 6; deadTime=9.5; y0=1 | y | 5
            state-space | A={{0, 1}, {-1, 0}}; B={{0}, {1}}; C={{1, 0}}; D={{2}}; u=1 | y[1] | 3.839071529
            sum | a=5; b=3; kb=-1 | y | 2
            gain | u=5; gain=2; offset=1 | y | 11
            limit | u=500 | y | 100
            selector | a=5; b=3 | y | 3
            selector | a=5; b=3; highest=true | y | 5
            expression | a=3; b=16; formula=a * sqrt(b) + time | y | 22
            sensor | u=1.26; noise=0; bias=1; resolution=0.5 | y | 2.5
            valve | opening=150; tau=0.1; drop=4 | flow | 400
            valve | opening=50; tau=0.1; rangeability=49 | flow | 25
            """)
    void signalBlocksGiveTheirKnownValueAfterTenSeconds(String type, String sets, String output, double expected) {
        assertEquals(
                expected,
                Runs.loop(block("b", type, sets.split("; "))).run("10s").last("b." + output),
                1e-5);
    }

    @Test
    void sensorNoiseHasItsDeviationAndItsOwnSeed() {
        var result = Runs.loop(
                        block("a", "sensor", "u=0", "noise=2") + block("b", "sensor", "u=0", "noise=2", "seed=2"))
                .every("1s")
                .run("4000s");
        double[] a = result.series("a.y");
        double[] b = result.series("b.y");
        // Each bound is four standard errors of 4,000 samples.
        assertEquals(0, Arrays.stream(a).average().orElseThrow(), 0.13);
        assertEquals(4, Arrays.stream(a).map(x -> x * x).average().orElseThrow(), 0.36);
        assertEquals(
                0,
                IntStream.range(0, 4000).mapToDouble(i -> a[i] * b[i]).average().orElseThrow(),
                0.26);
        assertEquals(
                0,
                IntStream.range(0, 4000)
                        .mapToDouble(i -> a[i] * a[i + 1])
                        .average()
                        .orElseThrow(),
                0.26);
    }

    @Test
    void aLiquidTrainSettlesWhereItsBalancesSay() {
        String loop = block("hot", "feed", "flow=150", "c=4", "T=60")
                + block("cold", "feed", "flow=50", "c=0")
                + block("mix", "mixer")
                + block("split", "splitter")
                + block("tank", "tank")
                + block("reactor", "stirred-reactor", "activation=0", "UA=0")
                + stream("hot.outlet", "mix.first")
                + stream("cold.outlet", "mix.second")
                + stream("mix.outlet", "split.inlet")
                + stream("split.branch", "tank.inlet")
                + stream("split.rest", "reactor.inlet");
        var result = Runs.loop(loop).run("40h");
        assertEquals(1, result.last("tank.level"), 1e-6);
        assertEquals(50, result.last("tank.T"), 1e-6);
        assertEquals(1.5, result.last("reactor.c"), 1e-6);
        assertEquals(50 + 1.5 * 2 / 4.18, result.last("reactor.T"), 1e-6);
    }

    @Test
    void aTankNeitherRunsBelowEmptyNorRisesAboveItsRim() {
        assertEquals(0, Runs.loop(block("t", "tank", "pump=500")).run("1h").last("t.level"), 1e-6);
        String flooded = block("t", "tank") + block("f", "feed", "flow=1000") + stream("f.outlet", "t.inlet");
        assertEquals(2, Runs.loop(flooded).run("1h").last("t.level"), 1e-3);
    }
}
