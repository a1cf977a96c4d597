package org.loopwright.ui.diagram.internal.sheet;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.loopwright.model.loop.Compartment;
import org.loopwright.model.loop.ConfiguredBlock;
import org.loopwright.model.loop.Named;
import org.loopwright.ui.diagram.BlockSymbol;

/** The contributed figures. A compartment's symbol goes before its type. */
final class Figures {
    private static final Map<String, BlockSymbol> INSTALLED = load();

    private Figures() {}

    private static Map<String, BlockSymbol> load() {
        Map<String, BlockSymbol> figures = new HashMap<>();
        for (IConfigurationElement entry :
                Platform.getExtensionRegistry().getConfigurationElementsFor("org.loopwright.ui.diagram.figures")) {
            try {
                String key = entry.getAttribute("symbol") == null ? "type" : "symbol";
                figures.putIfAbsent(
                        key + " " + entry.getAttribute(key), (BlockSymbol) entry.createExecutableExtension("class"));
            } catch (CoreException | ClassCastException e) {
                ILog.of(Figures.class)
                        .error("A figure of " + entry.getContributor().getName() + " is left out", e);
            }
        }
        return figures;
    }

    static Optional<BlockSymbol> of(Named element) {
        String symbol = element instanceof Compartment compartment ? compartment.getSymbol() : "";
        String type = element instanceof ConfiguredBlock block ? block.getType() : "";
        return Optional.ofNullable(INSTALLED.get("symbol " + symbol.toLowerCase(Locale.ROOT)))
                .or(() -> Optional.ofNullable(INSTALLED.get("type " + type)));
    }
}
