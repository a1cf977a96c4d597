/** The heater and four-tank examples, and the library of everyday compartments. */
@NonNullByDefault
package org.loopwright.plants.basic.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
