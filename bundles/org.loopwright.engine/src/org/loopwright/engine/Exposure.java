package org.loopwright.engine;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.loopwright.base.Range;

/**
 * What a study can vary or break in a loop. Names are in full, as {@code --set} takes them.
 *
 * @param controllers the active ones
 * @param sensors the plant's signals that these read
 * @param seeds the settings that choose a sequence of noise
 * @param marks the compartments' parameters that are marked as uncertain, each with its range in its own unit
 * @param units of all settings and ports
 * @hidden
 */
public record Exposure(
        Duration duration,
        List<String> controllers,
        List<String> sensors,
        List<String> seeds,
        Map<String, Range> marks,
        Map<String, String> units) {}
