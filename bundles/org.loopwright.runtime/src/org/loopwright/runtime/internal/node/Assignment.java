package org.loopwright.runtime.internal.node;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one node runs. It is stored, so its names are a file format.
 *
 * @param revision of the shipment
 * @param self the node's name in its deployment
 * @param tunings those changed while it ran, by their full names
 * @param since when it was deployed: UTC, in milliseconds since 1970
 */
public record Assignment(String revision, String self, Map<String, String> tunings, String user, long since) {
    Assignment withTuning(String name, String value) {
        Map<String, String> next = new TreeMap<>(tunings);
        next.put(name, value);
        return new Assignment(revision, self, next, user, since);
    }

    List<String> sets() {
        return tunings.entrySet().stream()
                .map(tuning -> tuning.getKey() + "=" + tuning.getValue())
                .toList();
    }
}
