/** Draws a sheet with a pen. */
@NonNullByDefault
package org.loopwright.diagram.figure;

import org.eclipse.jdt.annotation.NonNullByDefault;
