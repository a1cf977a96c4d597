/** Integrates a flat model in time: initial equations, time events, delays and assertions. */
@NonNullByDefault
package org.loopwright.equations.run;

import org.eclipse.jdt.annotation.NonNullByDefault;
