package org.loopwright.ui.study.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Quantity;
import org.loopwright.engine.BlockOutline;
import org.loopwright.model.edit.InScenario;
import org.loopwright.model.loop.Block;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Controller;
import org.loopwright.ui.LoopDocument;

/** What the form offers: names, and ways to vary each around its present value. */
final class Choices {
    private static final List<String> OF_CONTROLLERS = List.of("link", "failed", "late");
    private static final List<String> OF_SIGNALS = List.of("noise", "bias", "bad", "stuck");

    private Choices() {}

    static List<String> signals(LoopDocument document) {
        List<String> names = new ArrayList<>();
        document.outlines()
                .forEach((block, outline) -> Stream.concat(outline.outputs().stream(), outline.inputs().stream())
                        .forEach(port -> names.add(prefix(document, block) + port.name())));
        return names;
    }

    private static String prefix(LoopDocument document, String block) {
        return document.project().isLoneModel() ? "" : block + ".";
    }

    static List<String> names(LoopDocument document) {
        Set<String> names = new LinkedHashSet<>();
        document.outlines()
                .forEach((block, outline) ->
                        outline.settings().forEach(field -> names.add(prefix(document, block) + field.name())));
        names.addAll(signals(document));
        for (Block block : document.loop().getBlocks()) {
            if (block instanceof Controller) {
                OF_CONTROLLERS.forEach(fault -> names.add(block.getName() + ".fault." + fault));
                document.loop().getWires().stream()
                        .filter(wire -> wire.getTo().startsWith(block.getName() + "."))
                        .forEach(wire -> OF_SIGNALS.forEach(fault -> names.add(wire.getFrom() + ".fault." + fault)));
            }
        }
        return List.copyOf(names);
    }

    /** @param varying false if only fixed values are of use */
    static List<String> laws(LoopDocument document, String name, boolean varying) {
        if (name.matches(".*\\.fault\\.(noise|bias)")) {
            return varying ? List.of("0.1", "uniform(0, 0.2)") : List.of("0.1");
        }
        if (name.contains(".fault.")) {
            return varying
                    ? List.of("outage(5min, 10min, 2min)", "0, 5min: 1, 7min: 0")
                    : List.of("0, 5min: 1, 7min: 0");
        }
        Quantity now = present(document, name).orElse(new Quantity(1, Optional.empty()));
        double size = now.value() == 0 ? 1 : Math.abs(now.value());
        String unit = now.unit().map(given -> " " + given).orElse("");
        java.util.function.DoubleFunction<String> amount = value -> Numbers.format(value, 4) + unit;
        String low = amount.apply(now.value() - size / 5);
        String middle = amount.apply(now.value());
        String high = amount.apply(now.value() + size / 5);
        return !varying
                ? List.of(middle)
                : List.of(
                        "uniform(" + low + ", " + high + ")",
                        "normal(" + middle + ", " + amount.apply(size / 10) + ")",
                        "triangular(" + low + ", " + middle + ", " + high + ")",
                        "loguniform(" + amount.apply(size / 10) + ", " + amount.apply(size * 10) + ")",
                        "steps(" + low + ", " + high + ", 5)",
                        "choice(" + low + ", " + middle + ", " + high + ")",
                        middle);
    }

    /** Empty unless it is a plain number. */
    private static Optional<Quantity> present(LoopDocument document, String name) {
        for (Block block : document.loop().getBlocks()) {
            String prefix = prefix(document, block.getName());
            if (block instanceof ConfiguredBlock configured && name.startsWith(prefix)) {
                String local = name.substring(prefix.length());
                Stream<String> defaults = document.outline(block).stream()
                        .flatMap(outline -> outline.settings().stream())
                        .filter(field -> field.name().equals(local))
                        .map(BlockOutline.Field::defaultValue);
                return Stream.concat(Stream.of(InScenario.setting(configured, local, document.scenario())), defaults)
                        .filter(text -> !text.isBlank())
                        .findFirst()
                        .flatMap(Choices::number);
            }
        }
        return Optional.empty();
    }

    private static Optional<Quantity> number(String text) {
        try {
            return Optional.of(Quantity.parse(text));
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}
