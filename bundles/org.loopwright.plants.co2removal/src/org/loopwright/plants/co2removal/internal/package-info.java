/** The CO2-removal example. */
@NonNullByDefault
package org.loopwright.plants.co2removal.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
