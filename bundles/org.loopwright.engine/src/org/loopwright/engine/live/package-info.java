/** A loop's controllers against hardware. Clocks, drivers and links are the runtime's. */
@NonNullByDefault
package org.loopwright.engine.live;

import org.eclipse.jdt.annotation.NonNullByDefault;
