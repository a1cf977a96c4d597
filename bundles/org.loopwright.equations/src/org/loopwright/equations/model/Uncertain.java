package org.loopwright.equations.model;

import org.loopwright.equations.graph.Node;

/**
 * A parameter that is known only to within a range.
 *
 * @param symbol stands for it in {@link Model#flatWithUncertainty()}
 * @param radius how far it may be from its nominal value, either way, in its declared unit
 * @hidden
 */
public record Uncertain(String name, Node symbol, double nominal, double radius) {}
