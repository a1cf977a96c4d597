package org.loopwright.history;

import java.util.List;

/**
 * A loop as it ran from one deployment, tuning or restart until the next.
 *
 * @param sets the tunings that had been changed on the node, as NAME=VALUE
 * @param user who deployed it
 */
public record Run(long time, long id, String revision, String title, List<String> sets, String user) {}
