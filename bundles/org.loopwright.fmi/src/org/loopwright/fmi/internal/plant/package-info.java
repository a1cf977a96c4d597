/** An FMU as a compartment: its settings and ports, and the way to the process that runs it. */
@NonNullByDefault
package org.loopwright.fmi.internal.plant;

import org.eclipse.jdt.annotation.NonNullByDefault;
