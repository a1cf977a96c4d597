/** Alarms: what detects their conditions, and the board that keeps their states. */
@NonNullByDefault
package org.loopwright.runtime.internal.alarm;

import org.eclipse.jdt.annotation.NonNullByDefault;
