package org.loopwright.cli.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.api.Explanation;
import org.loopwright.api.Trajectory;
import org.loopwright.engine.Moment;

/** A controller's sample as one line of JSON. */
final class ExplanationLines {
    private ExplanationLines() {}

    static byte[] line(Moment.Sample sample) {
        Explanation why = sample.explanation();
        String object = "{\"time\":" + number(sample.time())
                + ",\"block\":" + text(sample.block())
                + ",\"status\":" + text(why.status())
                + ",\"failure\":" + sample.failure().map(ExplanationLines::text).orElse("null")
                + ",\"iterations\":" + why.iterations()
                + ",\"solveTime\":" + number(sample.solveSeconds())
                + ",\"active\":" + list(why.active().stream().map(ExplanationLines::text))
                + ",\"gaveWay\":" + list(why.gaveWay().stream().map(ExplanationLines::excess))
                + ",\"plan\":" + list(why.plan().stream().map(ExplanationLines::path))
                + "}\n";
        return object.getBytes(StandardCharsets.UTF_8);
    }

    private static String excess(Explanation.Excess excess) {
        return "{\"limit\":" + text(excess.limit()) + ",\"amount\":" + number(excess.amount()) + ",\"unit\":"
                + text(excess.unit().toString()) + "}";
    }

    private static String path(Trajectory path) {
        return "{\"port\":" + text(path.port()) + ",\"stepped\":" + path.stepped() + ",\"times\":"
                + numbers(path.times()) + ",\"values\":" + numbers(path.values()) + "}";
    }

    private static String numbers(double[] values) {
        return list(Arrays.stream(values).mapToObj(ExplanationLines::number));
    }

    static String list(Stream<String> items) {
        return items.collect(Collectors.joining(",", "[", "]"));
    }

    static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "null";
    }

    static String text(String value) {
        return value.chars()
                .mapToObj(c -> c < ' ' || c == '"' || c == '\\' ? "\\u%04x".formatted(c) : String.valueOf((char) c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
