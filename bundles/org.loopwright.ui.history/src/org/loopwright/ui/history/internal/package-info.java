/** The History view: a node's past, why its controllers moved, and what another tuning would have done. */
@NonNullByDefault
package org.loopwright.ui.history.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
