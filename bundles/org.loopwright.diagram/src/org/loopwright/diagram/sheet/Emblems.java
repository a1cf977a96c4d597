package org.loopwright.diagram.sheet;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Named;

/** Finds a block's emblem. A compartment's symbol goes before its type, and for each a contributed emblem before ours. */
public record Emblems(Function<String, Optional<Emblem>> bySymbol, Function<String, Optional<Emblem>> byType) {
    /** With no contributions. */
    public static final Emblems OURS = new Emblems(symbol -> Optional.empty(), type -> Optional.empty());

    Optional<Emblem> of(Named element) {
        String symbol = element instanceof Compartment compartment
                ? compartment.getSymbol().toLowerCase(Locale.ROOT)
                : "";
        String type = element instanceof ConfiguredBlock block ? block.getType() : "";
        return bySymbol.apply(symbol)
                .or(() -> Symbols.of(symbol))
                .or(() -> byType.apply(type))
                .or(() -> Glyphs.of(type));
    }
}
