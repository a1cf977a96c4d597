package org.loopwright.runtime;

import java.util.List;
import java.util.Map;
import org.loopwright.engine.live.Mode;

/**
 * What a deployment would do on one node.
 *
 * @param differences from what runs there; empty if there are none
 * @param modes that its blocks would be in
 */
public record Proposal(
        String node, String url, List<String> differences, Map<String, Mode> modes, Preflight preflight) {}
