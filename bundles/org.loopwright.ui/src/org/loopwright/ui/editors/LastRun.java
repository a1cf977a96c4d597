package org.loopwright.ui.editors;

import java.util.Optional;
import org.loopwright.engine.RunReport;

/**
 * How a simulation stands.
 *
 * @param scenario empty for the loop's first
 * @param summary one line for the user
 * @param fresh whether it is a run of the loop as it is now
 * @param report empty until the end, and for a loop that could not be run
 */
public record LastRun(
        Optional<String> scenario, String summary, boolean running, boolean fresh, Optional<RunReport> report) {}
