/** The heater example, and the library of everyday compartments. */
@NonNullByDefault
package org.loopwright.plants.basic.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
