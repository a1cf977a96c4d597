package org.loopwright.history;

/** A recorded signal. One whose unit a deployment has changed is another channel. */
public record Channel(String name, String unit) {}
