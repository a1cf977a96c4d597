/** The heater, as an example and as a compartment type. */
@NonNullByDefault
package org.loopwright.plants.basic.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
