/** Runs a loop many times, over uncertain values, faults or tunings, and says what the runs show. */
@NonNullByDefault
package org.loopwright.study;

import org.eclipse.jdt.annotation.NonNullByDefault;
