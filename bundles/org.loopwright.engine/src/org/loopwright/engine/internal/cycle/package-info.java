/** The control cycle: schedules, signals and controllers at their own rates. It reads no clock and knows no plant. */
@NonNullByDefault
package org.loopwright.engine.internal.cycle;

import org.eclipse.jdt.annotation.NonNullByDefault;
