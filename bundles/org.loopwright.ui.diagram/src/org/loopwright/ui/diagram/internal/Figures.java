package org.loopwright.ui.diagram.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.loopwright.diagram.sheet.Emblem;
import org.loopwright.diagram.sheet.Emblems;
import org.loopwright.ui.diagram.BlockSymbol;

/** Reads the contributed figures. */
public final class Figures {
    /** They, and ours for the rest. */
    public static final Emblems INSTALLED = load();

    private Figures() {}

    private static Emblems load() {
        Map<String, BlockSymbol> symbols = new HashMap<>();
        Map<String, BlockSymbol> types = new HashMap<>();
        for (IConfigurationElement entry :
                Platform.getExtensionRegistry().getConfigurationElementsFor("org.loopwright.ui.diagram.figures")) {
            try {
                boolean byType = entry.getAttribute("symbol") == null;
                (byType ? types : symbols)
                        .putIfAbsent(String.valueOf(entry.getAttribute(byType ? "type" : "symbol")), (BlockSymbol)
                                entry.createExecutableExtension("class"));
            } catch (CoreException | ClassCastException e) {
                ILog.of(Figures.class)
                        .error("A figure of " + entry.getContributor().getName() + " is left out", e);
            }
        }
        return new Emblems(symbol -> find(symbols, symbol), type -> find(types, type));
    }

    private static Optional<Emblem> find(Map<String, BlockSymbol> figures, String name) {
        return Optional.ofNullable(figures.get(name)).map(ContributedEmblem::new);
    }
}
