package org.loopwright.api;

/** A value of an output that has a name. */
public record Mode(double value, String name) {}
