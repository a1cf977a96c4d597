package org.loopwright.history;

import org.loopwright.api.Explanation;

/**
 * One sample of a controller that explains itself.
 *
 * @param time when the sample ended
 * @param loopTime of the sample, in seconds
 * @param failure why it gave no move; empty if it gave one
 */
public record Explained(long time, double loopTime, double solveSeconds, String failure, Explanation explanation) {}
