package org.loopwright.fmi.internal.host;

import java.io.Serializable;

/**
 * One variable as the FMU's functions know it.
 *
 * @param reference its value reference, unsigned
 * @param size 1, or the number of an array's elements
 * @param continuous whether it may change between events
 */
public record Slot(String name, Type type, int reference, int size, boolean continuous) implements Serializable {}
