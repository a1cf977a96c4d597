/** Trends, gauges and tanks drawn by Nebula Visualization. It uses only what any bundle may. */
@NonNullByDefault
package org.loopwright.ui.nebula;

import org.eclipse.jdt.annotation.NonNullByDefault;
