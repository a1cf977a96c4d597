package org.loopwright.charts.internal;

/** A trace as it stood when drawing began. */
public record Curve(String name, String unit, boolean stepped, Points points) {}
