/** What a bundle implements to draw the operator's gauges and tanks. */
@NonNullByDefault
package org.loopwright.ui.operate;

import org.eclipse.jdt.annotation.NonNullByDefault;
