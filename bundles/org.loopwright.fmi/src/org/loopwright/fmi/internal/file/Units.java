package org.loopwright.fmi.internal.file;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.base.Unit;

/** An FMU's units as ours. Its own definition of a name wins over what that name means here. */
final class Units {
    private static final List<String> BASES = List.of("kg", "m", "s", "A", "K", "mol", "cd", "rad");

    /** Exporters round their factors. */
    private static final double ROUNDING = 1e-4;

    private final Map<String, Tag> definitions = new HashMap<>();
    private final Map<String, Unit> known = new HashMap<>();

    Units(Tag unitDefinitions) {
        unitDefinitions.all("Unit").forEach(unit -> definitions.put(unit.text("name"), unit.child("BaseUnit")));
    }

    /** Absent for a name that is neither defined nor known. */
    Unit of(String name) {
        return known.computeIfAbsent(name, this::find);
    }

    private Unit find(String name) {
        Optional<Unit> ours = parse(name);
        Tag base = definitions.getOrDefault(name, Tag.NONE);
        // Some exporters write an empty BaseUnit for whatever they do not know.
        if (base == Tag.NONE || name.isEmpty() || base.attributes().isEmpty() && ours.isPresent()) {
            return ours.orElse(Unit.ABSENT);
        }
        Unit si = Unit.ONE;
        for (String symbol : BASES) {
            si = si.times(Unit.parse(symbol).pow(base.number(symbol).orElse(0)));
        }
        double factor = base.number("factor").orElse(1);
        double offset = base.number("offset").orElse(0);
        if (ours.isPresent()
                && ours.get().converts(si)
                && Math.abs(ours.get().scale() - factor) <= ROUNDING * factor
                && Math.abs(ours.get().offset() - offset) <= ROUNDING * Math.abs(offset)) {
            return ours.get();
        }
        String own = name.replaceAll("[^\\p{L}\\p{N}%°/.()]", "_") + "=" + plain(factor) + "*" + si
                + (offset == 0 ? "" : (offset > 0 ? "+" : "") + plain(offset));
        return parse(factor == 1 && offset == 0 ? si.toString() : own)
                .orElseThrow(() -> base.wrong("The unit " + Names.quote(name) + " has no usable definition."));
    }

    private static String plain(double number) {
        return Double.toString(number).replace('E', 'e').replaceFirst("\\.0(?=e|$)", "");
    }

    private static Optional<Unit> parse(String text) {
        try {
            return Optional.of(Unit.parse(text));
        } catch (InputException unknown) {
            return Optional.empty();
        }
    }
}
