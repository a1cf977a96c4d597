/** A fixed-point coordinator over agents that each predict and control a part of the plant. */
@NonNullByDefault
package org.loopwright.control.coordination.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
