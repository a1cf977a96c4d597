/** The wastewater example. */
@NonNullByDefault
package org.loopwright.plants.wastewater.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
