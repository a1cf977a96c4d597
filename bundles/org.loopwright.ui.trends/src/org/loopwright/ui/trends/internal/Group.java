package org.loopwright.ui.trends.internal;

import java.util.List;

/**
 * The signals of one plot, by their names.
 *
 * @param title empty if the signals' names say enough
 */
public record Group(String title, List<String> signals) {
    public Group {
        signals = List.copyOf(signals);
    }
}
