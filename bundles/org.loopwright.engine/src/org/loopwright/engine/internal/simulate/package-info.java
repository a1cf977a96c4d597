/** Runs the control cycle against the loop's own compartments, and records and judges the run. */
@NonNullByDefault
package org.loopwright.engine.internal.simulate;

import org.eclipse.jdt.annotation.NonNullByDefault;
