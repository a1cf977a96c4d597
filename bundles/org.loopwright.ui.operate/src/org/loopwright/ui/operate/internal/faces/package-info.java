/** The Operator page: faceplates, gauges and tanks, found from the loop's ports and wires. */
@NonNullByDefault
package org.loopwright.ui.operate.internal.faces;

import org.eclipse.jdt.annotation.NonNullByDefault;
