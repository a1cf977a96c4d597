/** Stand-ins for contributions, which keep a fault in one from reaching the rest. */
@NonNullByDefault
package org.loopwright.engine.internal.guard;

import org.eclipse.jdt.annotation.NonNullByDefault;
