/** Steady states, and linear models around them. */
@NonNullByDefault
package org.loopwright.equations.linear;

import org.eclipse.jdt.annotation.NonNullByDefault;
