package org.loopwright.engine;

/**
 * How far a run stayed from breaking a requirement.
 *
 * @param value to the nearer limit, or the time that is left of an allowance; negative if the requirement failed, and NaN if
 *     it was skipped
 * @hidden
 */
public record Margin(String requirement, String signal, String unit, double value) {}
