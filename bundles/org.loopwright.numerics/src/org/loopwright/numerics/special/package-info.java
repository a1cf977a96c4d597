/** Special functions that Hipparchus lacks. */
@NonNullByDefault
package org.loopwright.numerics.special;

import org.eclipse.jdt.annotation.NonNullByDefault;
