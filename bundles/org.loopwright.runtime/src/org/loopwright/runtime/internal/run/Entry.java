package org.loopwright.runtime.internal.run;

/**
 * A value that a person has put in place of a signal's own. It is stored, so its names are a file format.
 *
 * @param schedule what the signal followed then; a deployment that changes it ends the entry
 */
public record Entry(double value, String unit, String user, String schedule) {}
