package org.loopwright.engine;

import java.util.List;

/**
 * Signals of one unit that belong on one axis.
 *
 * @param columns places in the rows of the run
 * @param limits those that requirements set on these signals
 */
public record PlotPanel(String title, List<Integer> columns, List<Double> limits) {}
