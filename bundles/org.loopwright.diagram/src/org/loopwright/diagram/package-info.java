/** A loop's diagram, drawn without a window. */
@NonNullByDefault
package org.loopwright.diagram;

import org.eclipse.jdt.annotation.NonNullByDefault;
