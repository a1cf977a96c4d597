package org.loopwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loopwright.engine.Column;
import org.loopwright.engine.CsvWriter;

class CsvWriterTest {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    private List<String> lines() {
        return bytes.toString(StandardCharsets.UTF_8).lines().toList();
    }

    private static Column column(String name, String unit) {
        return new Column(name, unit, false);
    }

    @Test
    void quotesHeadersAndKeepsThemFromBeingFormulas() throws IOException {
        new CsvWriter(
                bytes,
                List.of(
                        column("cabin.O2", "%"),
                        column("n", ""),
                        column("c[1,2]", "µg/L"),
                        column("=1+1", ""),
                        column("@a\"b", "")));
        assertEquals(List.of("time [s],cabin.O2 [%],n,\"c[1,2] [µg/L]\",'=1+1,\"'@a\"\"b\""), lines());
    }

    @Test
    void writesNumbersPlainlyAndRepeatsHeldOnes() throws IOException {
        var csv = new CsvWriter(bytes, List.of(column("a", ""), column("b", "")));
        csv.row(0, new double[] {0, 21});
        csv.row(0.1, new double[] {1e-5, 21});
        csv.row(10_368_000, new double[] {-2.5e20, Double.NaN});
        csv.row(10_368_001, new double[] {-0.0, 21});
        assertEquals(
                List.of("time [s],a,b", "0,0,21", "0.1,1e-5,21", "10368000,-2.5e20,NaN", "10368001,0,21"), lines());
    }

    @Test
    void writesTheNearestOfTheShortestNumbersThatReadBack() throws IOException {
        var random = new Random(3);
        DoubleStream powers = IntStream.rangeClosed(-1074, 1023)
                .mapToDouble(exponent -> Math.scalb(1.0, exponent))
                .flatMap(power -> DoubleStream.of(Math.nextDown(power), power, Math.nextUp(power)));
        DoubleStream others = DoubleStream.concat(
                DoubleStream.of(2e23, 1e23, 0.001, 9_999_999.5, 10_000_000.5, Double.MAX_VALUE),
                random.doubles(3000).map(share -> -share * Math.pow(10, random.nextInt(-20, 20))));
        var csv = new CsvWriter(bytes, List.of());
        for (double value : DoubleStream.concat(powers, others).toArray()) {
            bytes.reset();
            csv.row(value, new double[0]);
            assertEquals(0, shortest(value).compareTo(new BigDecimal(lines().get(0))), lines().get(0));
        }
    }

    private static BigDecimal shortest(double value) {
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 1; ; digits++) {
            for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP, RoundingMode.DOWN)) {
                BigDecimal rounded = exact.round(new MathContext(digits, mode));
                if (Double.parseDouble(rounded.toString()) == value) {
                    return rounded;
                }
            }
        }
    }

    @Test
    void changesToAnExponentBelowAThousandthAndFromTenMillion() throws IOException {
        new CsvWriter(bytes, Collections.nCopies(5, column("x", "")))
                .row(0.001, new double[] {0.00099, 9_999_999.5, 10_000_000.5, 1e15, Double.NEGATIVE_INFINITY});
        assertEquals("0.001,9.9e-4,9999999.5,1.00000005e7,1e15,-Infinity", lines().get(1));
    }

    @Test
    void everyNumberReadsBackExactly() throws IOException {
        var random = new Random(2);
        double[] values = new double[30_000];
        Arrays.setAll(values, i -> switch (i % 3) {
            case 0 -> Double.longBitsToDouble(random.nextLong());
            case 1 -> (double) (random.nextLong() >> random.nextInt(60));
            default -> random.nextGaussian() * Math.pow(10, random.nextInt(-9, 9));
        });
        var csv = new CsvWriter(bytes, List.of(column("x", "")));
        for (double value : values) {
            csv.row(0, new double[] {value});
        }
        assertArrayEquals(
                values,
                lines().stream()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.substring(2)))
                        .toArray());
    }
}
