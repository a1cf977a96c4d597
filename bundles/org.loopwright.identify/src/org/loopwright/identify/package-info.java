/** Fits models to plant data, and makes controller settings from them. */
@NonNullByDefault
package org.loopwright.identify;

import org.eclipse.jdt.annotation.NonNullByDefault;
