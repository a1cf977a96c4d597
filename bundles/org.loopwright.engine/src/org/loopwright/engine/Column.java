package org.loopwright.engine;

/**
 * A recorded signal.
 *
 * @param unit empty if it declares none
 * @param stepped whether it is held between samples, as a controller's output is
 */
public record Column(String name, String unit, boolean stepped) {}
