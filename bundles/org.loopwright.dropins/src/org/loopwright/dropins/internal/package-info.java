/** Checks, installs and starts drop-ins so that a faulty one costs nothing else. */
@NonNullByDefault
package org.loopwright.dropins.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
