package org.loopwright.dropins;

/**
 * A service or an extension.
 *
 * @param kind in the singular, such as "Controller type"
 */
public record Contribution(String kind, String name, String description) {}
