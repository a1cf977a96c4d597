package org.loopwright.engine.tests;

import static org.loopwright.engine.tests.Runs.assertClose;
import static org.loopwright.engine.tests.Runs.numbers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.Folder;

/** Each part of the example against values from an independent program. They are given to five digits, and held to 0.05 %. */
class MelissaCheckValuesTest {
    private static final Folder FILES =
            Runs.LIBRARY.example("melissa").orElseThrow().folder();
    private static final double C0 = 40.34;
    private static final String AIR = "{" + 0.21 * C0 + ", " + 0.015 * C0 + ", " + 0.775 * C0 + "}";

    @Test
    void membrane() {
        var result = Runs.lone("Membrane.mo", FILES)
                .set("inlet.flow=84", "inlet.c=" + AIR)
                .run("0s");
        assertClose(numbers("0.20325"), result.last("richShare"));
        assertClose(
                numbers("0.41328 0.01476 0.57196 0.15814 0.015061 0.82680"),
                Arrays.stream(result.lastOf("rich.c[1], rich.c[2], rich.c[3], lean.c[1], lean.c[2], lean.c[3]"))
                        .map(c -> c / C0)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "20.8, 2, 7.0196 0.13852 19.589 20.651 200.45 109.37",
        "33.5, 6, 7.0199 0.18157 19.689 30.191 322.85 176.15"
    })
    void nitrifierAtSteadyState(double feed, double gas, String expected) {
        var result = Runs.lone("Nitrifier.mo", FILES)
                .set(
                        "inlet.flow=" + feed + " mL/min",
                        "inlet.c={7.14, 0, 0, 0.25, 20}",
                        "gasInlet.flow=" + gas,
                        "gasInlet.c={" + 0.41328 * C0 + ", " + 0.01476 * C0 + ", " + 0.57196 * C0 + "}")
                .record("outlet, gasOutlet, XA, XN")
                .run("20000h");
        assertClose(
                numbers(expected),
                result.last("outlet.c[3]"),
                result.last("outlet.c[4]"),
                result.last("outlet.c[5]"),
                100 * result.last("gasOutlet.c[1]") / C0,
                IntStream.rangeClosed(1, 5)
                        .mapToDouble(i -> result.last("XA[" + i + "]"))
                        .sum(),
                IntStream.rangeClosed(1, 5)
                        .mapToDouble(i -> result.last("XN[" + i + "]"))
                        .sum());
    }

    @ParameterizedTest
    @CsvSource({
        "20.8, 150, 0.82707 0.87751 0.32898 15.049 0.37894 60.687",
        "16.4, 225, 0.92070 0.18439 0.32174 17.540 0.42742 53.299",
        "33.5, 225, 0.60876 2.4935 0.33989 13.394 0.34672 71.799"
    })
    void photobioreactorAtSteadyState(double feed, double light, String expected) {
        String names = "biomass, nitrate, oxygen, carbon, CO2, production";
        var result = Runs.lone("Photobioreactor.mo", FILES)
                .set(
                        "inlet.flow=" + feed + " mL/min",
                        "inlet.c={0, 0, 7.0, 0.1, 20}",
                        "gasInlet.flow=84",
                        "gasInlet.c=" + AIR,
                        "light=" + light)
                .record(names)
                .run("2000h");
        assertClose(numbers(expected), result.lastOf(names));
    }

    @Test
    void wholePlantWithItsControllersForced() {
        String names =
                "cabin.O2, cabin.CO2, cabin.N2, c4a.O2, c4a.biomass, c4a.nitrate, c4a.carbon, c3.outlet.c[4], tank.level, tank.O2";
        var result = Runs.example("melissa")
                .set("level2.ratio=0.5", "pfc2.output=2", "pfc1.output=300, 12h: 40", "level2.tankFlow=4, 12h: -2")
                .record(names)
                .run("24h");
        assertClose(
                numbers("21.178 1.4558 77.142 22.163 0.79528 1.1856 17.398 0.14044 0.452 0.41407"),
                result.lastOf(names));
    }

    @Test
    void forecastFromNineInTheMorning() {
        List<Double> hourly = new ArrayList<>();
        var reader = Scripted.writing(cycle -> {
            IntStream.range(0, 6).forEach(hour -> hourly.add(cycle.preview(0).at(3600 * hour)));
            return 0;
        });
        String loop = Runs.body(FILES, "melissa.loop")
                + Scripted.block("reader", 1, "1h", "")
                + Runs.signals("forecast.nominal>reader.u");
        var result = Runs.loop(Optional.of(FILES), loop)
                .with(reader)
                .set("light.nominal=225, 3h: 84")
                .run("0s");
        assertClose(numbers("12.015 82.297"), result.lastOf("forecast.least, forecast.most"));
        assertClose(
                numbers("70.992 70.904 70.815 48.147 48.221 48.291"),
                hourly.stream().mapToDouble(x -> x).toArray());
    }

    @ParameterizedTest
    @CsvSource({"0.3, 76.789 -0.5600", "0.7, 65.203 0.5888"})
    void level3OnThatForecast(double level, String expected) {
        var result = Runs.example("melissa")
                .set(
                        "light.nominal=225, 3h: 84",
                        "crew.uptake=18.1, 3h: 10.5",
                        "level3.enrichment=0.25",
                        "tank.level.start=" + level)
                .run("0s");
        assertClose(numbers(expected), result.lastOf("level3.production, level3.tankFlow"));
    }

    @ParameterizedTest
    @CsvSource({"20.5, 0.5, 2, 0.50582 0.53116 22.552", "21.4, 0.85, 5, 0.84612 -0.17027 22.609"})
    void level2(double oxygen, double ratio, double gas, String expected) {
        String[] sets = Stream.of(
                        "O2=" + oxygen,
                        "CO2=1.5",
                        "level=0.4",
                        "enrichment=0.25",
                        "richShare=0.2",
                        "crew=1",
                        "uptake=" + 49 / 0.9,
                        "nitrifier=" + (71 - 49 / 0.9),
                        "plannedProduction=70",
                        "plannedFlow=0.1",
                        "span=70",
                        "reactorO2.start=22.5",
                        "ratio.start=" + ratio,
                        "nitrifierGas=" + gas)
                .map(set -> "level2." + set)
                .toArray(String[]::new);
        assertClose(
                numbers(expected),
                Runs.example("melissa").set(sets).run("0s").lastOf("level2.ratio, level2.tankFlow, level2.reactorO2"));
    }

    @Test
    void startValuesReachAllThatDependsOnThem() {
        String names = "cabin.N2, c4a.O2, c4a.N2, tank.level, diluted.level, tank.O2, c4a.biomass, c4a.nitrate";
        var result = Runs.example("melissa")
                .set(
                        "cabin.O2.start=19.5",
                        "cabin.CO2.start=2.5",
                        "tank.level.start=0.2",
                        "c4a.biomass.start=0.6",
                        "c4a.nitrate.start=2")
                .record(names)
                .run("0s");
        assertClose(numbers("78 21.5 78 0.2 0.8 0.41328 0.6 2"), result.lastOf(names));
    }
}
