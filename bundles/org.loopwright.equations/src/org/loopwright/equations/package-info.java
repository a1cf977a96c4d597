/** The functions that bundles add to the equation language. */
@NonNullByDefault
package org.loopwright.equations;

import org.eclipse.jdt.annotation.NonNullByDefault;
