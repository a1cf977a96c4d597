package org.loopwright.cli.internal;

import static org.loopwright.cli.internal.ExplanationLines.list;
import static org.loopwright.cli.internal.ExplanationLines.number;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.identify.Fit;
import org.loopwright.identify.Tuning;
import org.loopwright.model.file.LoopFile;
import org.loopwright.model.loop.Controller;
import org.loopwright.model.loop.Loop;
import org.loopwright.model.loop.LoopFactory;

/** What {@code identify} prints. */
record FitReport(Fit fit, String model, Optional<Controller> controller) {
    String text() {
        var sections = new Sections();
        int width = fit.values().stream()
                .mapToInt(value -> value.shown().length())
                .max()
                .orElse(0);
        for (Fit.Value value : fit.values()) {
            sections.add(
                    (value.input().isEmpty() ? "Parameters" : "From " + value.input())
                            + ", with 95 % confidence intervals",
                    value.name(),
                    value.shown() + " ".repeat(width - value.shown().length()) + "  (" + value.interval() + ")");
        }
        return fit.title() + "\n" + sections + fit.quality() + "\n"
                + controller
                        .map(block -> "\nFor the loop file. Add the output's limits and the wires:\n" + element(block))
                        .orElse("")
                + equations()
                        .map(text -> "\nSave as " + Tuning.MODEL + ".mo beside the loop:\n" + text)
                        .orElse("");
    }

    /** The first input's values stand at the top, where a script finds them whatever the number of inputs. */
    String json() {
        Map<String, List<Fit.Value>> byInput = fit.values().stream()
                .collect(Collectors.groupingBy(Fit.Value::input, LinkedHashMap::new, Collectors.toList()));
        List<Fit.Value> first = byInput.values().iterator().next();
        var members = new StringJoiner(",", "{", "}\n");
        members.add("\"model\":" + ExplanationLines.text(model));
        members.add(
                fit.plant().isPresent()
                        ? values(first)
                        : "\"parameters\":{" + members(first, value -> number(value.value())) + "}");
        members.add("\"fit\":" + number(fit.percent()))
                .add("\"samples\":" + fit.samples())
                .add(details(first));
        if (fit.plant().isPresent()) {
            members.add("\"inputs\":"
                    + list(byInput.entrySet().stream()
                            .map(input -> "{\"name\":" + ExplanationLines.text(input.getKey()) + ","
                                    + values(input.getValue()) + "," + details(input.getValue()) + "}")));
        }
        controller.ifPresent(block -> members.add("\"controller\":" + ExplanationLines.text(element(block))));
        equations().ifPresent(text -> members.add("\"equations\":" + ExplanationLines.text(text)));
        members.add("\"warnings\":"
                + list(fit.warnings().stream().map(warning -> ExplanationLines.text(warning.message()))));
        // JSON is Unicode, whatever the locale's encoding.
        return members.toString()
                .chars()
                .mapToObj(c -> c < 128 ? Character.toString(c) : "\\u%04x".formatted(c))
                .collect(Collectors.joining());
    }

    private static String values(List<Fit.Value> values) {
        return members(values, value -> number(value.value()));
    }

    private static String details(List<Fit.Value> values) {
        return "\"intervals\":{" + members(values, value -> list(Stream.of(number(value.low()), number(value.high()))))
                + "},\"units\":{"
                + members(values, value -> ExplanationLines.text(value.unit().toString())) + "}";
    }

    private static String members(List<Fit.Value> values, Function<Fit.Value, String> content) {
        return values.stream()
                .map(value -> ExplanationLines.text(value.name()) + ":" + content.apply(value))
                .collect(Collectors.joining(","));
    }

    private Optional<String> equations() {
        return controller
                .filter(block -> !block.getModel().isEmpty())
                .flatMap(block -> fit.plant())
                .map(plant -> plant.equations(Tuning.MODEL));
    }

    private static String element(Controller block) {
        Loop loop = LoopFactory.eINSTANCE.createLoop();
        block.setName(block.getType().replace("linear-", ""));
        loop.getBlocks().add(block);
        String file = new String(LoopFile.write(loop), StandardCharsets.UTF_8);
        return file.substring(file.indexOf("  <controller"), file.lastIndexOf("</loop>"));
    }
}
