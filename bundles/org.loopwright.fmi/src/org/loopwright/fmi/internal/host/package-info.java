/** The process in which one FMU's code runs. It has no OSGi, and sees only JNA and the integrator. */
@NonNullByDefault
package org.loopwright.fmi.internal.host;

import org.eclipse.jdt.annotation.NonNullByDefault;
