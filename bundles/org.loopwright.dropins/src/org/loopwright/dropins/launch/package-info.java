/** Runs before Equinox, on the plain class path. It sees only the JDK and the base bundle. */
@NonNullByDefault
package org.loopwright.dropins.launch;

import org.eclipse.jdt.annotation.NonNullByDefault;
