/** Sorts equations, and solves them for their unknowns. */
@NonNullByDefault
package org.loopwright.equations.solve;

import org.eclipse.jdt.annotation.NonNullByDefault;
