package org.loopwright.tables.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.base.Unit;
import org.loopwright.tables.DataOptions;
import org.loopwright.tables.PlantData;
import org.loopwright.tables.Sheet;

class PlantDataTest {
    private static PlantData read(String text, String... options) {
        Map<String, String> values = new HashMap<>();
        Stream.of(options).map(option -> option.split("=")).forEach(pair -> values.put(pair[0], pair[1]));
        return PlantData.of(
                Sheet.read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), "d"), DataOptions.of(values));
    }

    private static PlantData timed(String times, String... options) {
        List<String> rows = new ArrayList<>(List.of("When;y"));
        Stream.of(times.split("~")).forEach(time -> rows.add(time + ";" + rows.size()));
        return read(String.join("\n", rows), options);
    }

    private static void assertRefused(String cause, Runnable reading) {
        String message = assertThrows(InputException.class, reading::run).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time [s],Valve [%],Temp [degC]~0,20,1031.25~30,20.5,1031.5~60,30,1032",
                "Line 2, north~Exported:;2024-03-05~Interval;30~~Zeit (min);Valve (%);Temp (°C)~0;20;1.031,25~0,5;20,5;1.031,5~1;30;1.032",
                ",Inputs,Outputs~Time,Valve,Temp~s,%,deg C~0,20,1031.25~30,20.5,1031.5~60,30,1032~Total,70.5,3094.75",
                "Time\tValve\tTemp~Stamp\tFeed valve\tOutlet~\t[%]\t[degC]~0\t20\t1031.25~30\t20.5\t1031.5~60\t30\t1032",
                "TEMP in °C,valve / %,time_ms~1032,30,60000~1031.5,20.5,30000~1031.25,20,0",
                "Date,Time,Valve,Temp~31.12.2023,23:59:30,20%,1031.25 °C~01.01.2024,00:00:00,20.5%,1031.5 °C~01.01.2024,00:00:30,30%,1032 °C",
                ",# elapsed,Valve [%],Temp [degC]~0,5,20,1031.25~1,35,20.5,1031.5~2,65,30,1032"
            })
    void theSameDataSavedInOtherWaysAreTheSame(String text) {
        PlantData data = read(text);
        assertArrayEquals(new double[] {0, 30, 60}, data.seconds());
        assertArrayEquals(new double[] {20, 20.5, 30}, data.column("Valve [%]").values());
        assertArrayEquals(
                new double[] {1031.25, 1031.5, 1032}, data.column("Temp").values());
        assertEquals(Unit.parse("degC"), data.column("Temp").unit());
        assertEquals(List.of(), data.warnings());
    }

    @Test
    void withoutAHeaderTheFirstRowIsDataAndColumnsHaveNumbers() {
        PlantData data = read("A title~0,Bad,7~2,5,8~4,6,#N/A~6,6,9");
        assertArrayEquals(new double[] {Double.NaN, 5, 6, 6}, data.column("2").values());
        assertArrayEquals(new double[] {7, 8, 8, 9}, data.column("3").held());
        assertEquals(
                "d:4: warning: '#N/A' in 'column 3' is no good number. Such cells are left out: 1 in all.",
                data.column("3").warnings().get(0).toString());
        assertRefused("no header. Give a number from 1 to 3", () -> data.column("Temp"));
    }

    @Test
    void aBadQualityHidesItsValueAndSwitchesAreNumbers() {
        PlantData data = read("t,y[1],Quality,Pump~0,1,Good,OFF~1,2,Bad_NoCommunication,ON~2,,Good,ON~3,4,Good,ON");
        assertEquals(List.of("y[1]", "Pump"), data.signals());
        assertArrayEquals(
                new double[] {1, Double.NaN, Double.NaN, 4}, data.column("y[1]").values());
        assertEquals("{1}", data.column("y[1]").bad().toString());
        assertArrayEquals(new double[] {0, 1, 1, 1}, data.column("pump").values());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-05T23:59:30~2024-03-06T00:00:00.5",
                "2024/03/05 23:59:30~2024/03/06 00:00:00,500",
                "05/03/2024 23:59:30~06/03/2024 00:00:00.5",
                "3/5/24 11:59:30 PM~3/6/24 12:00:00.5 AM",
                "05-Mar-24 23:59:30~06-Mar-24 00:00:00.5",
                "Mar 5, 2024, 11:59:30\u202fPM~Mar 6, 2024, 12:00:00.5\u202fAM",
                "Di, 5. März 2024 23:59:30~Mi, 6. März 2024 00:00:00:500",
                "20240305T235930Z~20240306T000000.5Z",
                "2024-10-27T02:59:30+02:00~2024-10-27T02:00:00.5+0100",
                "2024-11-03 01:59:30 EDT~2024-11-03 01:00:00.5 EST",
                "23:59:30~0:00:00.5",
                "59:30.0~00:00.5",
                "47:59:30~48:00:00.5",
                "5.3.2024 23.59.30~6.3.2024 0.00.00,5",
                "45356.9996527778~45357.000005787",
                "1709683170000~1709683200500"
            })
    void readsTimesInManySpellings(String times) {
        assertArrayEquals(new double[] {0, 30.5}, timed(times, "time=When").seconds());
    }

    @ParameterizedTest
    @CsvSource({
        "2024-10-27, 01:30 02:00 02:30 02:00 02:30 03:00, Europe/Berlin",
        "2024-11-03, 00:30 01:00 01:30 01:00 01:30 02:00, America/New_York",
        "2024-03-31, 00:30 01:00 01:30 03:00 03:30 04:00, Europe/Berlin"
    })
    void aChangeOfTheClocksLosesNoRowAndAddsNoTime(String day, String clocks, String zone) {
        String times =
                Stream.of(clocks.split(" ")).map(clock -> day + " " + clock).collect(Collectors.joining("~"));
        double[] even = {0, 1800, 3600, 5400, 7200, 9000};
        assertArrayEquals(even, timed(times, "zone=" + zone).seconds());
        assertEquals(List.of(), timed(times, "zone=" + zone).warnings());
        assertArrayEquals(even, timed(times).seconds());
        assertTrue(timed(times).warnings().toString().contains("d:5: warning: The clock seems"));
    }

    @Test
    void anHourWithoutRowsOnAnOrdinaryNightIsAGap() {
        assertEquals(
                3 * 1800 + 3600,
                timed("2024-07-09 01:00~2024-07-09 01:30~2024-07-09 03:00~2024-07-09 03:30")
                        .seconds()[3]);
    }

    @Test
    void whatCanBeReadInTwoWaysNeedsAnOption() {
        String numbers = "t;y~0;1,250~1;1,375";
        assertRefused(
                "d:2: error: '1,250' may mean 1250 or 1.250",
                () -> read(numbers).column("y"));
        assertEquals(1.375, read(numbers, "decimal=comma").column("y").values()[1]);
        assertRefused("day or the month first", () -> timed("01/02/2024~01/03/2024"));
        assertEquals(86_400, timed("01/02/2024~01/03/2024", "dates=mdy").seconds()[1]);
        assertEquals(120, read("t,y~0,1~2,1", "time-unit=min").seconds()[1]);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,y | no rows of numbers",
                "t,y~0,1,5~1,2,5 | d:2: error: The row has 3 cells",
                "Sample,y~1,5~2,3~3,4 | option time",
                "t,y~0,1~1,1~2,1~30,1~31,1~0,2~1,2 | d:7: error: The time goes back",
                "t [fortnights],y~0,1~1,2 | time-unit",
                "Time,y~1.2.2024 10:00,1~1.2.2024 10:00,2~1.2.2024 10:00,3~1.2.2024 10:00,4 | with their seconds",
                "Time,y,Time,u~10:00:00,1,10:00:03,1~10:00:05,2,10:00:09,1 | Several columns hold times",
                "t,y,y~0,1,2~1,1,2 | names the columns 2, 3",
                "t,y,u~0,Bad,1~1,,2 | no good number",
                "t,u~0,1~1,1 | no column 'y'"
            })
    void namesWhatIsWrong(String text, String cause) {
        assertRefused(cause, () -> read(text).column("y"));
    }

    @Test
    void strayRowsAreSortedOrLeftOutWithAWarning() {
        PlantData data = read("t,y~0,1~?,9~2,3~1,2~3,0~3,4~t,y~4,5~5,6~6,7~7,8~8,9");
        assertArrayEquals(
                new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9}, data.column("y").values());
        assertEquals(3, data.warnings().size(), data.warnings().toString());
    }

    @Test
    void readsAWorkbooksDatesAndNumbers() throws IOException {
        String rows = "<row><c s='1'><v>45322</v></c><c s='2'><v>0.5</v></c><c><v>1.013</v></c></row>"
                + "<row><c s='1'><v>45323</v></c><c s='2'><v>0.25</v></c><c><v>1.014</v></c></row>";
        PlantData data = PlantData.of(Sheet.read(Workbooks.of("", "", rows), "d"), DataOptions.NONE);
        assertArrayEquals(new double[] {0, 18 * 3600}, data.seconds());
        assertArrayEquals(new double[] {1.013, 1.014}, data.column("3").values());
    }
}
