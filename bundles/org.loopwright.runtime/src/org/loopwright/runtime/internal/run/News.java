package org.loopwright.runtime.internal.run;

import java.util.List;
import java.util.Map;
import org.loopwright.engine.live.Bulletin;

/**
 * A node's answer to another's heartbeat.
 *
 * @param revision of its deployment; empty unless its cycle is running
 * @param entries by signal
 */
public record News(String revision, Bulletin bulletin, Map<String, Entry> entries) {
    public static final News NONE = new News("", new Bulletin(0, List.of()), Map.of());
}
